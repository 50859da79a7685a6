/* The node reference, made from the declarations. `type` picks one node type, or is NULL for all.
 */
#pragma once

#include "graph/node.h"

/* For a terminal. Of all types it gives a line each. */
NgBytes ng_reference_text(NgArena *arena, NgNodeTable table, const NgNodeType *type);

NgBytes ng_reference_markdown(NgArena *arena, NgNodeTable table, const NgNodeType *type);

/* An object for one type, and a list of them for all. */
NgBytes ng_reference_json(NgArena *arena, NgNodeTable table, const NgNodeType *type);
