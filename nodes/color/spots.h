/* Visiting the samples of a mesh, on all cores. */
#pragma once

#include "graph/base/parallel.h"
#include "graph/data/lattice.h"
#include "io/format/shading.h"

enum { NG_SPOTS_PER_BATCH = 1024 };

/* The shape of a face. */
typedef struct {
    NgVec3 corners[3];
    NgVec3 normal;     /* of its plane */
    NgVec3 normals[3]; /* to shade its corners by */
    bool is_smooth;
} NgFaceShape;

NgFaceShape ng_face_shape(const NgShading *shading, int face);

static inline NgVec3 ng_shape_normal(const NgFaceShape *shape, NgFacePoint point) {
    return shape->is_smooth ? ng_unit3(ng_blend_corners(shape->normals, point)) : shape->normal;
}

/* One sample in its place. */
typedef struct {
    int face;
    const NgFaceShape *shape;
    int i, j;
    NgFacePoint point;
    NgVec3 position;
} NgSpot;

/* Samples that follow one another in a lattice, from sample `first` on. */
typedef struct {
    const NgSpot *items;
    int count;
    int first;
} NgSpots;

typedef void NgSpotsBody(void *context, NgSpots spots, NgWorker worker);

static inline int ng_batch_count(const NgLattice *lattice) {
    return (ng_lattice_count(lattice) - 1) / NG_SPOTS_PER_BATCH + 1;
}

/* Calls `body` for each batch of samples, in any order. The batches are the same on any number of
 * threads, and equally large however unequal the faces. */
void ng_for_spots(NgArena *arena, const NgMesh *mesh, const NgLattice *lattice, NgSpotsBody *body,
                  void *context);
