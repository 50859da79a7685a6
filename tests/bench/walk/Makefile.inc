BENCHMARKS += bench-barycentric
EXTRA_PROGRAMS += bench-barycentric-vertices
bench_barycentric_vertices_SOURCES = %D%/vertices.c
EXTRA_DIST += %D%/models.json

bench-barycentric: nodegraph$(EXEEXT) bench-barycentric-vertices$(EXEEXT)
	./nodegraph$(EXEEXT) eval -q --no-cache --out-dir bench-models $(srcdir)/%D%/models.json
	@echo '| model | vertices | naive | greedy | ours | ours/naive | ours/greedy | provoking | Malan | CPU ms |'
	@for model in sphere torus level remeshed terrain; do \
	    ./bench-barycentric-vertices$(EXEEXT) $$model bench-models/$$model.glb || exit; done
	@rm -r bench-models
