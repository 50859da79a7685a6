run_tests_SOURCES += %D%/dialects.c
run_tests_SOURCES += %D%/files.c
run_tests_SOURCES += %D%/geometry.c
run_tests_SOURCES += %D%/style.c
run_tests_SOURCES += %D%/suite.c
run_tests_SOURCES += %D%/support.c %D%/support.h
run_tests_SOURCES += %D%/tags.c
EXTRA_DIST += %D%/dialects
