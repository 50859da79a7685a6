# `make bench` runs every comparison; `make bench-NAME` runs one. Each folder adds its target to
# BENCHMARKS, and its programs, which only the benchmark builds, to EXTRA_PROGRAMS.
BENCHMARKS =
include %D%/color/Makefile.inc
include %D%/level/Makefile.inc
include %D%/scatter/Makefile.inc
include %D%/skeleton/Makefile.inc
include %D%/synthesis/Makefile.inc
include %D%/terrain/Makefile.inc
include %D%/workflow/Makefile.inc
include %D%/walk/Makefile.inc

# One at a time, so that they do not disturb each other.
bench: all
	@for target in $(BENCHMARKS); do $(MAKE) $(AM_MAKEFLAGS) $$target || exit; done
.PHONY: bench $(BENCHMARKS)
