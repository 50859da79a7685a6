run_tests_SOURCES += %D%/calls.c
