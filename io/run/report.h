#pragma once

#include "graph/evaluate.h"
#include "io/json/write.h"

/* The JSON of `--report`. `graph` and `evaluation->results` are NULL if it never came to them. */
void ng_write_report(NgJsonWriter *json, const char *key, const NgGraph *graph,
                     const NgEvaluation *evaluation, const NgLog *log);
