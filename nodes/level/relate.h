/* How polygons lie to one another, for all pairs in one sweep. */
#pragma once

#include "graph/data/polygon.h"

/* Pairs that are apart are not listed. */
typedef struct {
    int first, second; /* first < second */
    bool overlap;      /* they share some area; otherwise they only touch */
    bool first_inside; /* both, if they are equal */
    bool second_inside;
} NgRelation;

typedef NG_ARRAY(NgRelation) NgRelations;

static inline bool ng_relation_is_crossing(NgRelation relation) {
    return relation.overlap && !relation.first_inside && !relation.second_inside;
}

/* Exact for the coordinates as they are. Polygons without rings take no part. Each face of the
 * overlay costs a step per pair that covers it; false if that comes to more than `most_steps`. */
bool ng_relate(NgArena *arena, NgPolygons polygons, long long most_steps, NgRelations *relations);
