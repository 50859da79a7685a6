/* The sweep opens a gap between each two edges that leave a point, and every face of the overlay
 * starts as at least one gap. Counting the gaps that each polygon covers, and that each pair
 * covers together, decides everything: two polygons overlap if they share a gap, and one is inside
 * the other if it shares all of its own. No area is computed, so nothing is rounded. */
#include "nodes/level/relate.h"

#include "graph/base/map.h"
#include "nodes/geom/cover.h"
#include "nodes/geom/predicates.h"
#include "nodes/geom/sweep.h"

typedef struct {
    NgArena *arena;
    NG_ARRAY(NgSegment) segments;
    NgCover changes; /* per segment, what crossing it upward does */
    NgCover *above;  /* per segment */
    int *gaps;       /* per polygon */
    NgRelations relations;
    NgInts shared_gaps; /* per relation */
    NgMap by_pair;
    NgInts meeting;
    long long steps; /* how often a pair has been looked up */
    long long most_steps;
} Relater;

static int relation_of(Relater *relater, int a, int b) {
    relater->steps++;
    NgRelation relation = {.first = ng_min_int(a, b), .second = ng_max_int(a, b)};
    int *index = ng_map_slot(relater->arena, &relater->by_pair,
                             ng_pair_key(relation.first, relation.second));
    if (*index < 0) {
        *index = NG_PUSH(relater->arena, &relater->relations, relation);
        NG_PUSH(relater->arena, &relater->shared_gaps, 0);
    }
    return *index;
}

static void count_gap(Relater *relater, NgCover cover) {
    for (int i = 0; i < cover.count; i++) {
        if (cover.items[i].winding <= 0) {
            continue;
        }
        relater->gaps[cover.items[i].region]++;
        for (int j = 0; j < i; j++) {
            if (cover.items[j].winding > 0) {
                int relation = relation_of(relater, cover.items[i].region, cover.items[j].region);
                relater->shared_gaps.items[relation]++;
            }
        }
    }
}

static void note_meeting(Relater *relater, NgInts segments) {
    for (int i = 0; i < segments.count; i++) {
        int polygon = relater->changes.items[segments.items[i]].region;
        if (ng_ints_find(relater->meeting, polygon) < 0) {
            for (int j = 0; j < relater->meeting.count; j++) {
                relation_of(relater, polygon, relater->meeting.items[j]);
            }
            NG_PUSH(relater->arena, &relater->meeting, polygon);
        }
    }
}

static void visit_point(void *context, const NgSweepEvent *event) {
    Relater *relater = context;
    if (relater->steps > relater->most_steps) {
        return;
    }
    relater->meeting.count = 0;
    note_meeting(relater, event->before);
    note_meeting(relater, event->after);
    NgCover cover = event->below < 0 ? (NgCover){0} : relater->above[event->below];
    for (int i = 0; i < event->after.count; i++) {
        int segment = event->after.items[i];
        if (i > 0) {
            NgSegment lower = relater->segments.items[event->after.items[i - 1]];
            NgSegment upper = relater->segments.items[segment];
            if (ng_turn(lower.from, lower.to, upper.from, upper.to) != 0) {
                count_gap(relater, cover);
            }
        }
        cover = relater->above[segment] =
            ng_cover_change(relater->arena, cover, &relater->changes.items[segment], 1);
    }
}

static void add_ring(Relater *relater, NgRing ring, int polygon) {
    for (int i = 0; i < ring.count; i++) {
        NgVec2 from = ring.points[i];
        NgVec2 to = ng_ring_next(ring, i);
        int order = ng_compare_points(from, to);
        if (order != 0) {
            NG_PUSH(relater->arena, &relater->segments,
                    order < 0 ? (NgSegment){from, to} : (NgSegment){to, from});
            NG_PUSH(relater->arena, &relater->changes, (NgWinding){polygon, -order});
        }
    }
}

bool ng_relate(NgArena *arena, NgPolygons polygons, long long most_steps, NgRelations *relations) {
    Relater relater = {.arena = ng_arena_create(), .most_steps = most_steps};
    for (int i = 0; i < polygons.count; i++) {
        for (int r = 0; r < polygons.items[i].ring_count; r++) {
            add_ring(&relater, polygons.items[i].rings[r], i);
        }
    }
    relater.above = NG_NEW(relater.arena, NgCover, relater.segments.count);
    relater.gaps = NG_NEW(relater.arena, int, polygons.count);
    ng_sweep(relater.segments.items, relater.segments.count, visit_point, &relater);
    bool finished = relater.steps <= most_steps;
    *relations = (NgRelations){0};
    for (int i = 0; finished && i < relater.relations.count; i++) {
        NgRelation relation = relater.relations.items[i];
        int shared = relater.shared_gaps.items[i];
        relation.overlap = shared > 0;
        relation.first_inside = shared > 0 && shared == relater.gaps[relation.first];
        relation.second_inside = shared > 0 && shared == relater.gaps[relation.second];
        NG_PUSH(arena, relations, relation);
    }
    ng_arena_destroy(relater.arena);
    return finished;
}
