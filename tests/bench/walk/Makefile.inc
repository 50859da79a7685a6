BENCHMARKS += bench-barycentric bench-paging
EXTRA_PROGRAMS += bench-barycentric-vertices
bench_barycentric_vertices_SOURCES = %D%/vertices.c
EXTRA_DIST += %D%/models.json %D%/landscape.json %D%/paging

bench-barycentric: nodegraph$(EXEEXT) bench-barycentric-vertices$(EXEEXT)
	./nodegraph$(EXEEXT) eval -q --no-cache --out-dir bench-models $(srcdir)/%D%/models.json
	@echo '| model | vertices | naive | greedy | ours | ours/naive | ours/greedy | provoking | Malan | CPU ms |'
	@for model in sphere torus level remeshed terrain; do \
	    ./bench-barycentric-vertices$(EXEEXT) $$model bench-models/$$model.glb || exit; done
	@rm -r bench-models

bench-paging: nodegraph$(EXEEXT)
	$(srcdir)/scripts/install-packages python3
	python3 $(srcdir)/%D%/paging ./nodegraph$(EXEEXT) $(PARTS)
