#pragma once

#include "graph/node.h"

/* Every node type, by family. Each family lists its own in its family.c. */
extern const NgFamily *const ng_node_table[];
