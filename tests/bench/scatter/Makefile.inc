BENCHMARKS += bench-scatter
EXTRA_PROGRAMS += bench-zeta-pack
bench_zeta_pack_SOURCES = %D%/main.c %D%/baseline.c %D%/baseline.h

bench-scatter: bench-zeta-pack$(EXEEXT)
	./bench-zeta-pack$(EXEEXT)
