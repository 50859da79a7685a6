run_tests_SOURCES += %D%/sweep.c
run_tests_SOURCES += %D%/triangulate.c
