run_tests_SOURCES += %D%/cache.c
run_tests_SOURCES += %D%/eval.c
run_tests_SOURCES += %D%/manual.c
run_tests_SOURCES += %D%/mistakes.c
run_tests_SOURCES += %D%/starting.c
run_tests_SOURCES += %D%/wedge.c
EXTRA_DIST += %D%/listings
