BENCHMARKS += bench-level
EXTRA_DIST += %D%/run %D%/blender_extrude.py

bench-level: nodegraph$(EXEEXT)
	$(srcdir)/scripts/install-packages python3 python3-numpy blender
	python3 $(srcdir)/%D%/run ./nodegraph$(EXEEXT)
