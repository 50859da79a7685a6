/* Finding a start from which a packing does not jam.
 *
 * Jams come early or not at all, so a start is judged by its first few hundred shapes. How many the
 * user wants has no say in that: a longer run must begin with a shorter one. */
#pragma once

#include "graph/base/arena.h"
#include "nodes/scatter/series.h"

#include <stdbool.h>
#include <stdint.h>

enum { NG_MAX_SERIES_OFFSET = 1000000 };

typedef struct {
    /* Packs, and tells how many of `count` shapes found room. */
    int (*run)(NgArena *arena, const void *job, NgSeries series, uint64_t seed, int count);
    const void *job;
    double finest; /* the smallest measure that it can place */
    uint64_t seed;
    /* For a packer that finds a jam by trying in vain, which is slow: the same job, giving up
     * sooner. Such a packer gets fewer starts, and advice that holds without long searches. */
    const void *hasty_job;
} NgPacking;

typedef struct {
    uint64_t seed;
    int restarts;
    int placed;
    bool sound; /* if not, this is the start that came farthest */
} NgStart;

/* Tries seeds that follow from the packing's, in a fixed order, until one is sound. */
NgStart ng_find_start(const NgPacking *packing, NgSeries series);

/* An exponent below the series', in twentieths or else 1.02, from which a good share of the starts
 * are sound and place `count` shapes; 0 if there is none. */
double ng_find_exponent(const NgPacking *packing, NgSeries series, int count);

/* The least power of 4 above the series' offset from which a start is sound; 0 if there is none. */
double ng_find_offset(const NgPacking *packing, NgSeries series);
