run_tests_SOURCES += %D%/barycentric.c
