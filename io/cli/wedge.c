/* nodegraph wedge: a graph for every combination of some values. */
#include "io/wedge/wedge.h"
#include "graph/base/path.h"
#include "io/cli/command.h"
#include "io/file/write.h"
#include "io/run/terminal.h"

#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_TASKS = 1000 }; /* Slurm's default MaxArraySize allows no more */

typedef struct {
    long number; /* from 1 */
    long count;
} Shard;

static bool read_shard(NgCall *call, Shard *shard) {
    const char *text = call->options.shard ? call->options.shard : "1/1";
    char *end = NULL;
    shard->number = strtol(text, &end, 10);
    shard->count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || shard->number < 1 || shard->number > shard->count || shard->count > INT_MAX) {
        return ng_fail(&call->log,
                       "--shard cannot be \"%s\"; write I/N with I from 1 to N, as in 2/8", text);
    }
    return !call->options.slurm || !call->options.shard ||
           ng_fail(&call->log, "--slurm makes its own shards; leave out --shard");
}

/* A slip that every variation shares, such as a misspelt name, is told once. */
static bool check_names(NgCall *call, const NgWedge *wedge) {
    NgGraphSource source = wedge->run.source;
    source.settings = ng_wedge_settings(call->arena, wedge, 0);
    return ng_graph_file_read(call->arena, source, &call->log) != NULL;
}

static NgInts still_to_do(NgCall *call, const NgWedge *wedge, Shard shard) {
    NgArena *scratch = ng_arena_child(call->arena);
    NgInts indices = {0};
    int done = 0;
    for (long index = shard.number - 1; index < wedge->variations.count; index += shard.count) {
        if (ng_wedge_read(scratch, wedge, (int)index).ok) {
            done++;
        } else {
            NG_PUSH(call->arena, &indices, (int)index);
        }
        ng_arena_reset(scratch);
    }
    if (done > 0) {
        ng_note(&call->log, "%d variations are done already, and %d are left", done, indices.count);
    }
    ng_print_log(&call->log, ng_call_least_shown(call));
    return indices;
}

static void add_option(NgArena *arena, NgTexts *words, const char *name, NgTexts values) {
    for (int i = 0; i < values.count && values.items[i]; i++) {
        NG_PUSH(arena, words, ng_format(arena, "%s=%s", name, values.items[i]));
    }
}

/* This command again, for a task that starts in the same folder. */
static NgTexts task_command(NgCall *call, const NgWedge *wedge) {
    NgArena *arena = call->arena;
    const char *self = "/proc/self/exe";
    NgTexts words = {0};
    NG_PUSH(arena, &words, access(self, F_OK) == 0 ? ng_path_canonical(arena, self) : "nodegraph");
    NG_PUSH(arena, &words, "wedge");
    NG_PUSH(arena, &words,
            ng_format(arena, "%s%s", wedge->run.source.path[0] == '-' ? "./" : "",
                      wedge->run.source.path));
    add_option(arena, &words, "--vary", call->options.variations);
    add_option(arena, &words, "--set", call->options.settings);
    add_option(arena, &words, "--out-dir", (NgTexts){(const char *[]){wedge->folder}, 1, 0});
    add_option(arena, &words, "--cache-dir", (NgTexts){&call->options.cache_dir, 1, 0});
    if (call->options.no_cache) {
        NG_PUSH(arena, &words, "--no-cache");
    }
    return words;
}

static int run(NgCall *call) {
    const NgOptions *options = &call->options;
    NgWedge wedge;
    Shard shard;
    if (!ng_call_run_options(call, &wedge.run) || !read_shard(call, &shard) ||
        !ng_variations_parse(call->arena, options->variations, &call->log, &wedge.variations)) {
        return NG_EXIT_USAGE;
    }
    wedge.run.observer = NULL;
    wedge.folder = options->out_dir
                       ? options->out_dir
                       : ng_path_join(call->arena,
                                      ng_path_folder(call->arena, wedge.run.source.path), "wedge");
    if (!check_names(call, &wedge)) {
        return NG_EXIT_FAULT;
    }
    NgInts indices = still_to_do(call, &wedge, shard);
    int failed = 0;
    if (!options->slurm) {
        failed = ng_wedge_run(&wedge, indices, omp_get_max_threads(), ng_call_least_shown(call));
    } else if (indices.count > 0 &&
               !ng_wedge_submit(call->arena, &wedge, task_command(call, &wedge),
                                ng_min_int(wedge.variations.count, MOST_TASKS), &call->log)) {
        return NG_EXIT_FAULT;
    }
    failed = options->shard ? failed : ng_wedge_gather(call->arena, &wedge, &call->log);
    if (failed > 0) {
        ng_fail(&call->log,
                "%d of %d variations failed; %s says why, and the same command tries them again",
                failed, wedge.variations.count,
                options->shard ? "the variation.json of each"
                               : ng_path_join(call->arena, wedge.folder, "wedge.csv"));
    }
    return ng_call_status(call);
}

static const char *const options[] = {"--vary",  "--set",      "--seed",      "--out-dir",
                                      "--jobs",  "--no-cache", "--cache-dir", "--shard",
                                      "--slurm", "--quiet",    NULL};

const NgCommand ng_wedge_command = {
    .name = "wedge",
    .operands = "GRAPH",
    .summary = "Evaluate many variations, and make a contact sheet and a table of them.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
