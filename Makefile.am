# One make for the whole tree. Each folder lists its own files in its Makefile.inc.

AM_CPPFLAGS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 $(DEPENDENCIES_CFLAGS)
# Without fused multiply-adds, arithmetic is the same on every processor, and exact sums are exact.
AM_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno $(OPENMP_CFLAGS) $(WARNINGS)
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wvla -Wno-unused-parameter
ARFLAGS = cr
LDADD = libnodegraph.a $(DEPENDENCIES_LIBS) -lm

bin_PROGRAMS = nodegraph
nodegraph_SOURCES = main.c

noinst_LIBRARIES = libnodegraph.a
libnodegraph_a_SOURCES =

EXTRA_PROGRAMS = run-tests
run_tests_SOURCES =
run_tests_LDADD = $(LDADD) $(CHECK_LIBS)

EXTRA_DIST = bootstrap docs examples scripts tests/slurm/run
EXTRA_DIST += .ci .clang-format .clang-tidy .gitignore .npmrc
EXTRA_DIST += debian/changelog debian/control debian/copyright debian/links debian/rules debian/source
CLEANFILES = $(EXTRA_PROGRAMS) $(EMBEDDED)

# Files that the program carries: FILE.bytes lists the bytes of FILE, to #include in an array.
EMBEDDED =
SUFFIXES = .json .json.bytes .svg .svg.bytes
SUFFIXES += .css .css.bytes .glsl .glsl.bytes .html .html.bytes .js .js.bytes
embed = $(MKDIR_P) $(@D) && od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@
.json.json.bytes:
	$(AM_V_GEN)$(embed)
.svg.svg.bytes:
	$(AM_V_GEN)$(embed)
.css.css.bytes:
	$(AM_V_GEN)$(embed)
.glsl.glsl.bytes:
	$(AM_V_GEN)$(embed)
.html.html.bytes:
	$(AM_V_GEN)$(embed)
.js.js.bytes:
	$(AM_V_GEN)$(embed)

include graph/Makefile.inc
include graph/base/Makefile.inc
include graph/cache/Makefile.inc
include graph/data/Makefile.inc
include graph/expr/Makefile.inc
include io/cache/Makefile.inc
include io/cli/Makefile.inc
include io/csv/Makefile.inc
include io/diagram/Makefile.inc
include io/file/Makefile.inc
include io/format/Makefile.inc
include io/geojson/Makefile.inc
include io/gltf/Makefile.inc
include io/graph_file/Makefile.inc
include io/html/Makefile.inc
include io/json/Makefile.inc
include io/ngmc/Makefile.inc
include io/obj/Makefile.inc
include io/png/Makefile.inc
include io/preview/Makefile.inc
include io/run/Makefile.inc
include io/svg/Makefile.inc
include io/template/Makefile.inc
include io/text_map/Makefile.inc
include io/vox/Makefile.inc
include io/wedge/Makefile.inc
include nodes/Makefile.inc
include nodes/color/Makefile.inc
include nodes/extrude/Makefile.inc
include nodes/extrude/skeleton/Makefile.inc
include nodes/file/Makefile.inc
include nodes/flow/Makefile.inc
include nodes/general/Makefile.inc
include nodes/geom/Makefile.inc
include nodes/level/Makefile.inc
include nodes/plan/Makefile.inc
include nodes/plan/svg_import/Makefile.inc
include nodes/scatter/Makefile.inc
include nodes/synthesis/Makefile.inc
include nodes/terrain/Makefile.inc
include nodes/voxel/Makefile.inc

include share/Makefile.inc

include tests/support/Makefile.inc
include tests/cli/Makefile.inc
include tests/color/Makefile.inc
include tests/extrude/Makefile.inc
include tests/flow/Makefile.inc
include tests/formats/Makefile.inc
include tests/general/Makefile.inc
include tests/generators/Makefile.inc
include tests/geom/Makefile.inc
include tests/graph/Makefile.inc
include tests/level/Makefile.inc
include tests/preview/Makefile.inc
include tests/scatter/Makefile.inc
include tests/skeleton/Makefile.inc
include tests/svg/Makefile.inc
include tests/synthesis/Makefile.inc
include tests/voxel/Makefile.inc
include tests/walk/Makefile.inc
include tests/bench/Makefile.inc
include tests/fuzz/Makefile.inc
include tests/interop/Makefile.inc
include tests/release/Makefile.inc

if HAVE_CHECK
check-local: nodegraph$(EXEEXT) run-tests$(EXEEXT)
	./run-tests$(EXEEXT)
else
check-local:
	@echo "The tests need the Check library; install it and configure again." >&2; exit 1
endif

dist-hook:
	find $(distdir)/examples -name out -prune -exec rm -r {} +

reference: nodegraph$(EXEEXT)
	./nodegraph$(EXEEXT) nodes --markdown > $(srcdir)/docs/nodes.md
.PHONY: reference

lint-flags:
	@echo $(AM_CPPFLAGS) $(AM_CFLAGS)
embedded: $(EMBEDDED)
.PHONY: lint-flags embedded
