run_tests_SOURCES += %D%/atlas.c
run_tests_SOURCES += %D%/fidelity.c %D%/fidelity.h
run_tests_SOURCES += %D%/files.c
run_tests_SOURCES += %D%/light.c
run_tests_SOURCES += %D%/mesh_colors.c
run_tests_SOURCES += %D%/paint.c
run_tests_SOURCES += %D%/remesh.c
run_tests_SOURCES += %D%/samples.c %D%/samples.h
