/* Pulls together the points and edges that lie within a tolerance of one another. */
#pragma once

#include "nodes/geom/triangulate.h"

/* An edge, with a number of the caller's that its pieces keep. */
typedef struct {
    int from, to;
    int source;
} NgStroke;

typedef NG_ARRAY(NgStroke) NgStrokes;

typedef struct {
    NgVec2s points;
    NgStrokes strokes;
} NgLinework;

typedef struct {
    double tolerance;
    bool split_crossings; /* add a point where edges cross */
    bool straighten;      /* move a point onto an edge of earlier points, rather than bend that */
} NgSnapOptions;

/* Afterwards no point is within the tolerance of another, or of an edge that does not end at it.
 * Of close points the earliest stays in place. Each stroke is replaced by its pieces, in order, and
 * so vanishes if it is too short; one from a point to itself marks a place to split edges at.
 * False if things do not come to rest, which another tolerance cures. */
bool ng_snap(NgArena *arena, NgLinework *lines, NgSnapOptions options);

/* Lists each pair of points that strokes join once, from its lower point, and returns the index in
 * that list of each stroke. */
int *ng_distinct_edges(NgArena *arena, NgStrokes strokes, int point_count, NgEdges *edges);

/* Adds the points of a ring, and a stroke for each edge; those count their `source` up from the
 * given one by `source_step`. */
void ng_linework_add_ring(NgArena *arena, NgLinework *lines, NgRing ring, bool open, int source,
                          int source_step);
