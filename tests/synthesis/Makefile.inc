run_tests_SOURCES += %D%/continuous_plans.c
run_tests_SOURCES += %D%/continuous_solids.c
run_tests_SOURCES += %D%/discrete.c
run_tests_SOURCES += %D%/exemplars.c %D%/exemplars.h
run_tests_SOURCES += %D%/solver.c
