/* `--set`: changes to a graph document from the command line. */
#pragma once

#include "graph/base/tree.h"

/* Applies each "NAME=VALUE" to the params, and each "NODE.PARAM=VALUE" to a node. A value that is
 * no JSON is a text. A param must be declared in the graph, except `seed`. */
bool ng_apply_settings(NgArena *arena, NgTree *document, NgTexts settings, NgLog *log);
