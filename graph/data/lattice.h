/* A channel of mesh colors as a whole: its continuity across edges, and its mip levels. */
#pragma once

#include "graph/data/mesh.h"

/* Edge 3f + e is edge e of face f. Gives for each the edge that runs against it, or -1 unless there
 * is exactly one. */
int *ng_mesh_twins(NgArena *arena, const NgMesh *mesh);

/* How the faces of a mesh hang together in one channel. Corners are numbered like edges. */
typedef struct {
    int *twins;   /* -1 where the channel is split, or a face has no mesh colors */
    int *corners; /* the first of the corners that share their sample with each */
} NgJoins;

NgJoins ng_mesh_joins(NgArena *arena, const NgMesh *mesh, NgChannel channel);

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

/* A face of the lattice, to be filtered; all its channels are the lattice. */
static inline NgFaceColors ng_lattice_face(const NgLattice *lattice, int face) {
    const NgSample *samples = lattice->samples + lattice->first[face];
    return (NgFaceColors){{samples, samples, samples}, .order = lattice->orders[face]};
}

/* Makes the lattice, which is kept by reference, a channel of the faces that it covers. */
void ng_lattice_attach(NgArena *arena, NgMesh *mesh, NgChannel channel, const NgLattice *lattice);

/* Replaces the copies of each shared sample by their mean, weighted by the positive `weights` (one
 * per sample) unless that is NULL. Where resolutions differ, the finer face's further edge samples
 * are put in line with the coarser one's, so that both filter to the same values along the edge. */
void ng_lattice_stitch(NgArena *scratch, NgLattice *lattice, NgJoins joins, const float *weights);

/* Fills `target` with `source` under a tent filter, and stitches it. Each face of `target` has the
 * same resolution as in `source`, or half of it. */
void ng_lattice_filter(NgArena *scratch, NgLattice *target, const NgLattice *source, NgJoins joins);

/* Each level halves the resolution of the one before, down to vertex colors. */
typedef struct {
    NgLattice levels[NG_MAX_ORDER + 1];
    int count;
} NgMips;

/* A copy of a channel. Faces that lack it are white, or have their own normal. */
NgLattice ng_lattice_of_channel(NgArena *arena, const NgMesh *mesh, NgChannel channel);

/* The same only to be read, which saves the copy if the samples lie in order. */
NgLattice ng_lattice_view(NgArena *arena, const NgMesh *mesh, NgChannel channel);

/* The levels of a lattice of the mesh; level 0 is that lattice itself. */
NgMips ng_mips_create(NgArena *arena, const NgMesh *mesh, NgLattice finest, NgJoins joins);

/* Filters linearly within the two levels around `level`, and between them. */
NgVec3 ng_mips_trilinear(const NgMips *mips, int face, NgFacePoint point, double level);
