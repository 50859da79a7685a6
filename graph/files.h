/* The ledger of the files that a node read and wants written. Nodes never write to the disk: the
 * command line does, for all of them at once, when the whole graph has succeeded. */
#pragma once

#include "graph/base/log.h"
#include "graph/base/pager.h"

#include <stdint.h>

/* A file that a parameter names. */
typedef struct {
    const char *path;
    NgPlace place;
} NgFileUse;

typedef NG_ARRAY(NgFileUse) NgFileUses;

typedef struct {
    const char *path;
    uint64_t hash; /* of the bytes that were read; 0 if none were */
} NgInput;

typedef struct {
    const char *path;
    NgBytes bytes;
    NgPager *pager; /* of the bytes, or NULL */
    NgPlace place;  /* of the node that made it */
    bool evidence;  /* shows why a node failed, and so is written all the same */
} NgOutput;

typedef struct {
    NgArena *arena;
    NG_ARRAY(NgInput) inputs;
    NG_ARRAY(NgOutput) outputs;
} NgFiles;

void ng_files_add_input(NgFiles *files, const char *path);

/* The bytes are kept by reference, so they must be in the ledger's arena. */
void ng_files_add_output(NgFiles *files, const char *path, NgBytes bytes);

/* Adds the entries of another ledger by reference, with its outputs as made at `place`. */
void ng_files_append(NgFiles *files, const NgFiles *other, NgPlace place);
