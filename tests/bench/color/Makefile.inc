BENCHMARKS += bench-color
EXTRA_PROGRAMS += bench-atlas-fidelity
bench_atlas_fidelity_SOURCES = %D%/main.c tests/color/fidelity.c tests/color/fidelity.h
EXTRA_DIST += %D%/run %D%/blender_bake.py %D%/blender_render.py %D%/xatlas.js
EXTRA_DIST += %D%/package.json %D%/package-lock.json %D%/.npmrc

bench-color: nodegraph$(EXEEXT) bench-atlas-fidelity$(EXEEXT)
	$(srcdir)/scripts/install-packages python3 python3-numpy blender
	command -v npm >/dev/null || $(srcdir)/scripts/install-packages nodejs npm
	cd $(srcdir)/%D% && npm ci --no-audit --no-fund --ignore-scripts --loglevel=error
	python3 $(srcdir)/%D%/run ./nodegraph$(EXEEXT) ./bench-atlas-fidelity$(EXEEXT) $(PARTS)
