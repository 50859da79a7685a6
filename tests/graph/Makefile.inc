run_tests_SOURCES += %D%/base.c
run_tests_SOURCES += %D%/evaluate.c
run_tests_SOURCES += %D%/expr.c
run_tests_SOURCES += %D%/json.c
