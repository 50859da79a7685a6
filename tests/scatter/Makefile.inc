run_tests_SOURCES += %D%/halton.c
run_tests_SOURCES += %D%/instance.c
run_tests_SOURCES += %D%/overlap.c
run_tests_SOURCES += %D%/rasterize.c
run_tests_SOURCES += %D%/series.c
run_tests_SOURCES += %D%/support.c %D%/support.h
run_tests_SOURCES += %D%/uniformity.c
run_tests_SOURCES += %D%/zeta_pack.c
