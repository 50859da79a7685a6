#include "nodes/level/overlap.h"

#include "graph/base/sets.h"
#include "nodes/geom/overlay.h"
#include "nodes/level/nesting.h"

#include <limits.h>

NgVec2 ng_crossing_place(NgArena *scratch, const NgLevel *level, NgRelation crossing) {
    const NgPolygon *first = &level->pieces[crossing.first].polygon;
    NgPolygons shared = {0};
    /* If GEOS cannot tell the shared area, the middle of the room is still a help. */
    ng_overlay(scratch, NG_INTERSECTION, ng_one_polygon(first),
               ng_one_polygon(&level->pieces[crossing.second].polygon), &(NgLog){.arena = scratch},
               &shared);
    const NgPolygon *largest = shared.count > 0 ? shared.items : first;
    for (int i = 1; i < shared.count; i++) {
        largest = ng_polygon_area(shared.items[i]) > ng_polygon_area(*largest) ? &shared.items[i]
                                                                               : largest;
    }
    NgVec2 center = ng_polygon_centroid(*largest);
    return ng_polygon_contains(*largest, center) ? center : largest->rings[0].points[0];
}

static int depth_of(const NgLevel *level, NgRelation crossing) {
    return ng_nesting_depth(level, crossing.first) + ng_nesting_depth(level, crossing.second);
}

/* Per room, the later rooms to unite with it or cut from it. One that joins another is `gone`. */
static NgPolygons *find_partners(NgArena *scratch, const NgLevel *level, NgRelations crossings,
                                 NgOverlap overlap, bool *gone) {
    int outermost = INT_MAX;
    for (int i = 0; i < crossings.count; i++) {
        outermost = ng_min_int(outermost, depth_of(level, crossings.items[i]));
    }
    NgPolygons *partners = NG_NEW(scratch, NgPolygons, level->count);
    int *sets = ng_ints_counting(scratch, level->count);
    for (int i = 0; i < crossings.count; i++) {
        NgRelation crossing = crossings.items[i];
        if (depth_of(level, crossing) == outermost && overlap == NG_OVERLAP_STACK) {
            NG_PUSH(scratch, &partners[crossing.first], level->pieces[crossing.second].polygon);
        } else if (depth_of(level, crossing) == outermost) {
            ng_sets_join(sets, crossing.first, crossing.second);
        }
    }
    for (int room = 0; room < level->count; room++) {
        int first = ng_set_of(sets, room);
        gone[room] = first != room;
        if (gone[room]) {
            NG_PUSH(scratch, &partners[first], level->pieces[room].polygon);
        }
    }
    return partners;
}

const NgPlan *ng_resolve_crossings(NgArena *arena, NgArena *scratch, const NgLevel *level,
                                   NgRelations crossings, NgOverlap overlap, NgLog *log) {
    bool *gone = NG_NEW(scratch, bool, level->count);
    const NgPolygons *partners = find_partners(scratch, level, crossings, overlap, gone);
    NgOverlay operation = overlap == NG_OVERLAP_MERGE ? NG_UNION : NG_DIFFERENCE;
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    for (int room = 0; room < level->count; room++) {
        NgPolygons pieces = {0};
        if (partners[room].count == 0 && !gone[room]) {
            ng_plan_add_copy(arena, plan, level->plan, room);
        } else if (!gone[room] &&
                   !ng_overlay(arena, operation, ng_one_polygon(&level->pieces[room].polygon),
                               partners[room], log, &pieces)) {
            return NULL;
        }
        for (int i = 0; i < pieces.count; i++) {
            ng_plan_add_reshaped(arena, plan, level->plan, room, pieces.items[i], 0);
        }
    }
    return plan;
}
