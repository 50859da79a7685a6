# `make fuzz` builds the fuzzer with Clang and runs every target for ten minutes; FUZZ_SECONDS and
# FUZZ_TARGETS change that.
EXTRA_PROGRAMS += fuzzer
fuzzer_SOURCES = %D%/main.c %D%/targets.h
fuzzer_SOURCES += %D%/files.c %D%/level.c tests/support/solid.c
fuzzer_LDFLAGS = -fsanitize=fuzzer
EXTRA_DIST += %D%/run %D%/seeds %D%/words.dict

FUZZ_SECONDS = 600
fuzz: nodegraph$(EXEEXT)
	$(srcdir)/%D%/run $(FUZZ_SECONDS) $(FUZZ_TARGETS)
.PHONY: fuzz
