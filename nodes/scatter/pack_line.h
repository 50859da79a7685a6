/* Zeta packing of lines. */
#pragma once

#include "graph/data/polygon.h"
#include "nodes/scatter/series.h"

#include <stdint.h>

/* A polyline, measured along its length. */
typedef struct {
    NgVec2 *points; /* a closed one ends with its first again */
    double *distances;
    int count;
    bool wraps; /* a stretch may run off its end, and on from its start */
} NgTrack;

typedef NG_ARRAY(NgTrack) NgTracks;

typedef struct {
    int track;
    double start, length;
} NgStretch;

typedef NG_ARRAY(NgStretch) NgStretches;

/* Adds the track along a ring, unless it has no length. A closed one always wraps. */
void ng_tracks_add(NgArena *arena, NgTracks *tracks, NgRing ring, bool open, bool wraps);

static inline double ng_track_length(const NgTrack *track) {
    return track->distances[track->count - 1];
}

/* The edge that holds the point `distance` along. */
int ng_track_edge(const NgTrack *track, double distance);

NgVec2 ng_track_point(const NgTrack *track, double distance);

/* Places the first `count` stretches of the series, each uniformly among the places where it fits,
 * and fewer if one fits nowhere. Whatever the count, a seed gives the same ones in the same order.
 */
NgStretches ng_pack_tracks(NgArena *arena, NgTracks tracks, NgSeries series, uint64_t seed,
                           int count);
