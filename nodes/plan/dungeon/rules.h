/* What the designer asks of each prefab, from its tags or from the node's parameters. */
#pragma once

#include "graph/expr/formula.h"
#include "nodes/plan/dungeon/library.h"

enum { NG_MOST_ROOMS = 10000 };

/* Each goes before the tag of its name, for the rooms where it is not null. */
typedef struct {
    const NgFormula *weight, *min, *max, *start;
} NgRuleFormulas;

/* Sets the rules of all prefabs; at least one of them then starts. */
bool ng_read_rules(NgArena *arena, const NgPlan *plan, NgRuleFormulas formulas, NgLog *log,
                   NgLibrary *library);
