/* nodegraph cache: how large the cache is, or to empty it. */
#include "io/cli/command.h"

#include <stdio.h>
#include <string.h>

static int run(NgCall *call) {
    const char *action = call->options.operands.items[0];
    bool clear = strcmp(action, "clear") == 0;
    if (!clear && strcmp(action, "info") != 0) {
        ng_fail(&call->log, "the cache cannot \"%s\"; use \"info\" or \"clear\"", action);
        return NG_EXIT_USAGE;
    }
    const NgDiskCache *cache = ng_cache_open(call->arena, call->options.cache_dir, &call->log);
    if (!cache) {
        return NG_EXIT_USAGE;
    }
    NgCacheUse use = ng_cache_trim(cache, clear ? 0 : INFINITY);
    if (clear && use.entries > 0) {
        ng_fail(&call->log, "%d entries could not be removed from \"%s\"; check its permissions",
                use.entries, cache->folder);
    }
    printf("folder   %s\nentries  %d\nsize     %.1f MB\nlimit    %.0f MB\n",
           ng_text_printable(call->arena, cache->folder), use.entries, use.bytes / 1e6,
           cache->limit / 1e6);
    return ng_call_status(call);
}

static const char *const options[] = {"--cache-dir", NULL};

const NgCommand ng_cache_command = {
    .name = "cache",
    .operands = "info|clear",
    .summary = "Show the size of the cache of results, or empty it.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
