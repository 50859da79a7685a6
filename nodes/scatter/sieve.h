/* Throws a great many uniform trials into a box at once, and keeps those that have room. */
#pragma once

#include "graph/base/random.h"
#include "nodes/scatter/ball_grid.h"
#include "nodes/scatter/form.h"

/* Trials fall on a lattice of this many bits along each side of the box. */
enum { NG_LATTICE_BITS = 31 };

typedef struct {
    int32_t at[3];
    float room; /* a little under its distance from the obstacles, as a share of `most` */
} NgFreeSpot;

typedef NG_ARRAY(NgFreeSpot) NgFreeSpots;

typedef struct {
    NgBox3 bounds; /* flat, for the plane */
    /* The obstacles. The sieve changes their order. */
    NG_ARRAY(NgBall) balls;
    NG_ARRAY(const NgBody *) bodies;
    const NgBody *rough; /* or NULL: one of those that only rules out whole cells, to save time */
    double least;        /* the room that a spot must have */
    double most;         /* the room beyond which nobody asks; above 0 */
    double trials;       /* the mean of their number */
    int limit;           /* the most spots to keep */
} NgSieve;

typedef struct {
    NgFreeSpots spots; /* in random order */
    double trials;     /* as asked for, or fewer so as to keep to the limit */
    double open_cells; /* how many cells might have had room; 0 proves that there is none */
} NgSifted;

/* The spots are independent, and uniform over all places with at least the least room. */
NgSifted ng_sieve(NgArena *arena, const NgSieve *sieve, NgRandom *random);

/* The lattice's step along each axis. */
static inline NgVec3 ng_lattice_step(NgBox3 bounds) {
    return ng_scale3(ng_box3_size(bounds), 1.0 / (1U << NG_LATTICE_BITS));
}

static inline NgVec3 ng_spot_position(NgVec3 origin, NgVec3 step, NgFreeSpot spot) {
    return ng_add3(origin, ng_multiply3(step, (NgVec3){spot.at[0], spot.at[1], spot.at[2]}));
}
