/* A mesh, ready to be asked what is where. */
#pragma once

#include "graph/data/mesh.h"
#include "nodes/geom/box_tree.h"

typedef struct {
    const NgMesh *mesh; /* without instances */
    NgBox2 *boxes;      /* per face, seen from above */
    NgBoxTree tree;
} NgProbe;

NgProbe ng_probe(NgArena *arena, const NgMesh *mesh);

/* How far a ray runs before it meets a face, but at most `reach`. `direction` has unit length. */
double ng_probe_ray(NgArena *scratch, const NgProbe *probe, NgVec3 from, NgVec3 direction,
                    double reach);

/* The distance, seen from above, from `point` to the part of a face between two heights. */
double ng_face_distance(const NgMesh *mesh, int face, NgVec2 point, double low, double high);
