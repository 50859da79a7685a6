BENCHMARKS += bench-synthesis
EXTRA_PROGRAMS += synthesis-benchmark
synthesis_benchmark_SOURCES = %D%/main.c %D%/ac4.c %D%/ac4.h
synthesis_benchmark_SOURCES += tests/synthesis/exemplars.c tests/synthesis/exemplars.h

bench-synthesis: synthesis-benchmark$(EXEEXT)
	./synthesis-benchmark$(EXEEXT)
