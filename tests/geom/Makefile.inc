run_tests_SOURCES += %D%/triangulate.c
