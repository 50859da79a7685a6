run_tests_SOURCES += %D%/cache.c
run_tests_SOURCES += %D%/eval.c
run_tests_SOURCES += %D%/mistakes.c
