/* A glTF file that is being read: its JSON, its buffers, and checked ways into both. */
#pragma once

#include "io/format/job.h"

typedef struct {
    const NgFileJob *job;
    const NgTree *root;
    NgBytes *buffers;
    size_t size; /* of the file and its buffers together */
} NgGltf;

/* Parses either form, and loads the buffers. */
bool ng_gltf_open(const NgFileJob *job, NgBytes file, NgGltf *gltf);

/* Fails with `problem`, which `tree` has. */
void ng_gltf_complain(const NgGltf *gltf, const NgTree *tree, const char *problem);
#define ng_gltf_fail(gltf, tree, problem) (ng_gltf_complain(gltf, tree, problem), ng_failed())

/* The list `name` of an object; empty if there is none. */
const NgTree *ng_gltf_list(const NgTree *object, const char *name);

/* The object in the top-level list `name` that `index` points to; NULL and an error if there is
 * none. `index` may be NULL. */
const NgTree *ng_gltf_follow(const NgGltf *gltf, const char *name, const NgTree *index);

/* The member `key`, a count or a code; if it is missing, `*number` stays as it is. */
bool ng_gltf_whole(const NgGltf *gltf, const NgTree *object, const char *key, int *number);

/* The same for a list of `count` numbers. */
bool ng_gltf_numbers(const NgGltf *gltf, const NgTree *object, const char *key, double *numbers,
                     int count);

/* The first three components of the elements of the accessor that `index` points to: all, or if
 * `picks` has items, those that it numbers. */
bool ng_gltf_accessor(const NgGltf *gltf, NgArena *arena, const NgTree *index, NgInts picks,
                      NgVec3s *elements);
