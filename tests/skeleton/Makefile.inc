run_tests_SOURCES += %D%/closed_forms.c
run_tests_SOURCES += %D%/footprints.c
run_tests_SOURCES += %D%/node.c
run_tests_SOURCES += %D%/random_shapes.c
run_tests_SOURCES += %D%/shapes.c %D%/shapes.h
