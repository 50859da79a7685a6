BENCHMARKS += bench-terrain
EXTRA_PROGRAMS += bench-mst-terrain
bench_mst_terrain_SOURCES = %D%/main.c %D%/direct.c %D%/direct.h
run_tests_SOURCES += %D%/direct.c

bench-terrain: bench-mst-terrain$(EXEEXT)
	./bench-mst-terrain$(EXEEXT)
