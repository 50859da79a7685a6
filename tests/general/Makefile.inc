run_tests_SOURCES += %D%/nodes.c
