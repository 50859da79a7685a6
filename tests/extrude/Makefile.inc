run_tests_SOURCES += %D%/pieces.c
run_tests_SOURCES += %D%/random_plans.c
run_tests_SOURCES += %D%/wild_plans.c
