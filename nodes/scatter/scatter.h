/* Scattering layers of points along one Halton sequence. */
#pragma once

#include "nodes/scatter/ground.h"

#include <stdint.h>

typedef struct {
    int count;
    double min_distance; /* two points keep the smaller distance of their two layers */
    double clearance;    /* later layers keep at least this far from its points */
    double max_slope;    /* degrees */
} NgScatterLayer;

typedef struct {
    NgGroundSite site;
    int64_t index; /* in the sequence, from 1 */
    int layer;
} NgScattered;

typedef NG_ARRAY(NgScattered) NgScattereds;

typedef struct {
    const NgGround *ground;
    int bases[3]; /* different primes, one for each dimension of the ground */
    int64_t skip; /* points at the start of the sequence */
    bool scramble;
    uint64_t seed;
    const NgScatterLayer *layers;
    int layer_count;
    /* Optional: multiplies each density by the share of the points to keep there. All points are of
     * one layer. False stops the run. */
    bool (*weigh)(void *context, const NgScattered *points, int count, double *densities);
    void *context;
} NgScatter;

/* Adds the points, layer after layer. Each takes up the sequence after the last point of the one
 * before, and stays short of its count only when there is next to no room left. */
bool ng_scatter(NgArena *arena, const NgScatter *scatter, NgScattereds *points);
