run_tests_SOURCES += %D%/blueprint.c
run_tests_SOURCES += %D%/node.c
run_tests_SOURCES += %D%/picture.c %D%/picture.h
run_tests_SOURCES += %D%/view.c
