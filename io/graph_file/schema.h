#pragma once

#include "graph/node.h"

/* A JSON Schema (draft 7) of graph files, for completion and checking in editors. */
NgBytes ng_graph_schema(NgArena *arena, NgNodeTable table);
