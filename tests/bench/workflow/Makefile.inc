BENCHMARKS += bench-workflow
EXTRA_DIST += %D%/run

bench-workflow: nodegraph$(EXEEXT)
	$(srcdir)/scripts/install-packages python3
	python3 $(srcdir)/%D%/run ./nodegraph$(EXEEXT) $(srcdir)/examples
