/* A channel of mesh colors as a whole. */
#pragma once

#include "graph/data/mesh.h"

/* One channel of a mesh while it is written: the samples of all faces, one face after another. */
typedef struct {
    int face_count;
    uint8_t *orders;
    int *first; /* per face and one more; a face without mesh colors has no samples */
    NgSample *samples;
    NgPager *pager; /* of the samples, or NULL; loops over them pace it */
} NgLattice;

/* Zeroed samples for the faces that have mesh colors, `level` mip levels above their own. They are
 * paged if the mesh's are. */
NgLattice ng_lattice_create(NgArena *arena, const NgMesh *mesh, int level);

/* The same for faces of the given orders, of which the negative ones have no samples. */
NgLattice ng_lattice_of_orders(NgArena *arena, const int *orders, int face_count, NgPager *pager);

static inline int ng_lattice_count(const NgLattice *lattice) {
    return lattice->first[lattice->face_count];
}

/* Whether the face has samples. */
static inline bool ng_lattice_covers(const NgLattice *lattice, int face) {
    return lattice->first[face + 1] > lattice->first[face];
}

/* A face of the lattice, to be filtered; all its channels are the lattice. */
static inline NgFaceColors ng_lattice_face(const NgLattice *lattice, int face) {
    const NgSample *samples = lattice->samples + lattice->first[face];
    return (NgFaceColors){{samples, samples, samples}, .order = lattice->orders[face]};
}

/* Makes the lattice, which is kept by reference, a channel of the faces that it covers. */
void ng_lattice_attach(NgArena *arena, NgMesh *mesh, NgChannel channel, const NgLattice *lattice);

/* A copy of a channel. Faces that lack it are white, or have their own normal. */
NgLattice ng_lattice_of_channel(NgArena *arena, const NgMesh *mesh, NgChannel channel);

/* The same only to be read, which saves the copy if the samples lie in order. */
NgLattice ng_lattice_view(NgArena *arena, const NgMesh *mesh, NgChannel channel);
