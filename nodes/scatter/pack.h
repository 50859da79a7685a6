/* Zeta packing of the plane and of space. */
#pragma once

#include "nodes/scatter/form.h"
#include "nodes/scatter/series.h"

#include <stdint.h>

typedef struct {
    int dimension;            /* 2 or 3 */
    NgBox3 bounds;            /* of the region */
    double measure;           /* of the region */
    const NgBoundary *region; /* NULL to fill the bounds as a tile that wraps around */
    const NgForm *forms;
    const double *weights; /* how often each form is picked; NULL for equally often */
    int form_count;
    NgVec3 rotation; /* degrees */
    bool random_rotation;
    bool hasty; /* gives a shape up several times as soon */
    /* Optional: hears from time to time what share of the shapes is placed. */
    void (*progress)(const void *listener, double share);
    const void *listener;
} NgPack;

/* Places the first `count` shapes of the series, each uniformly among the places where it fits, and
 * fewer if one fits nowhere. Whatever the count, a seed gives the same shapes in the same order.
 * In a tile, the centers lie within the bounds. */
NgBodies ng_pack(NgArena *arena, const NgPack *pack, NgSeries series, uint64_t seed, int count);

/* Circles and spheres are placed fastest, and a jam of them is proved and not just presumed. */
bool ng_pack_has_only_balls(const NgPack *pack);

/* The measure of the smallest shape that can be placed accurately. */
double ng_pack_finest(const NgPack *pack);
