/* A cache entry: all that cooking a node left behind. Its values are packed apart from the rest, as
 * a warm run needs only the files of the last nodes. */
#pragma once

#include "graph/graph.h"

typedef struct {
    NgFiles files;
    NG_ARRAY(NgDiagnostic) diagnostics;
    NgStats stats;
    NgBytes packed_values;
} NgEntry;

/* The bytes of an entry, in `scratch`. `entry.packed_values` is not read. There are none
 * if it holds anything paged, which is too large to keep. */
NgBytes ng_entry_pack(NgArena *scratch, const NgNode *node, NgEntry entry,
                      const NgValue outputs[NG_MAX_PORTS]);

/* False if the bytes are damaged. They must live as long as the entry. */
bool ng_entry_unpack(NgArena *arena, const NgNode *node, NgBytes bytes, NgEntry *entry);

void ng_entry_values(NgArena *arena, const NgEntry *entry, NgValue outputs[NG_MAX_PORTS]);
