run_tests_SOURCES += %D%/main.c
run_tests_SOURCES += %D%/measure.c %D%/measure.h
run_tests_SOURCES += %D%/run.c %D%/run.h
run_tests_SOURCES += %D%/solid.c %D%/solid.h
run_tests_SOURCES += %D%/test.c %D%/test.h
EXTRA_DIST += %D%/leaks.supp
