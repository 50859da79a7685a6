#pragma once

#include "graph/evaluate.h"

/* The JSON of `--report`. `graph` and `evaluation->results` are NULL if it never came to them. */
NgBytes ng_report(NgArena *arena, const NgGraph *graph, const NgEvaluation *evaluation,
                  const NgLog *log);
