run_tests_SOURCES += %D%/check_level.c
run_tests_SOURCES += %D%/classify.c
run_tests_SOURCES += %D%/plans.c %D%/plans.h
run_tests_SOURCES += %D%/relate.c
