/* Fills a node's parameter struct from the object that a graph file gives for it. */
#pragma once

#include "graph/files.h"
#include "graph/param.h"

typedef struct {
    NgScope scope;
    const char *input_folder; /* the bases of relative paths */
    const char *output_folder;
    NgFileUses reads; /* filled with the files that the parameters name */
    NgFileUses writes;
} NgBinder;

/* The filled struct, or NULL after logging every mistake. `other_keys` may stand in the object
 * too, and are left to the caller. A null value counts as not given. */
void *ng_bind(NgBinder *binder, NgParams params, const NgTree *object, NgTexts other_keys);
