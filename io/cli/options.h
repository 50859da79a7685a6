/* The options of all commands: one table gives their parsing and their help. */
#pragma once

#include "graph/base/log.h"

typedef struct {
    NgTexts operands;
    NgTexts settings; /* from --set and --seed, in order */
    NgTexts variations;
    const char *output;
    const char *shard;
    const char *out_dir;
    const char *cache_dir;
    const char *report;
    const char *preview;
    int jobs; /* 0 for one per core */
    int rows;
    bool no_cache;
    bool watch;
    bool slurm;
    bool json;
    bool markdown;
    bool quiet;
    bool verbose;
    bool help;
} NgOptions;

/* Reads the arguments after the command's name. `allowed` lists long names, ending with NULL. */
bool ng_options_parse(NgArena *arena, NgTexts arguments, const char *const *allowed, NgLog *log,
                      NgOptions *options);

/* Prints a line of help for each. */
void ng_options_print_help(NgArena *arena, const char *const *allowed);
