run_tests_SOURCES += %D%/grid_mesh.c
