/* Says why a node had to be cooked, by the fingerprints that its graph had on its last run. */
#pragma once

#include "graph/evaluate.h"

/* Returns per node a phrase such as "its parameters changed", or NULL where it did not run; and
 * keeps this run for the next. */
const char **ng_explain_run(NgArena *arena, const NgStore *store, const char *graph_path,
                            const NgGraph *graph, const NgResult *results);
