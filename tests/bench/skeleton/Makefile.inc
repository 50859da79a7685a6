BENCHMARKS += bench-skeleton
EXTRA_PROGRAMS += skeleton-benchmark
skeleton_benchmark_SOURCES = %D%/main.c
EXTRA_DIST += %D%/run %D%/cgal_skeleton.cpp
CLEANFILES += cgal-skeleton$(EXEEXT)

cgal-skeleton$(EXEEXT): $(srcdir)/%D%/cgal_skeleton.cpp
	$(srcdir)/scripts/install-packages g++ libcgal-dev
	g++ -O2 -DNDEBUG -frounding-math -o $@ $(srcdir)/%D%/cgal_skeleton.cpp -lgmp -lmpfr

bench-skeleton: skeleton-benchmark$(EXEEXT) cgal-skeleton$(EXEEXT)
	$(srcdir)/scripts/install-packages python3 time
	python3 $(srcdir)/%D%/run ./skeleton-benchmark$(EXEEXT) ./cgal-skeleton$(EXEEXT)
