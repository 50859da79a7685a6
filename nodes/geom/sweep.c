/* Bentley and Ottmann, "Algorithms for reporting and counting geometric intersections" (1979).
 *
 * The segments that the sweep line meets are kept in order. Two can cross only after being
 * neighbors, so only neighbors are tested. There are no special cases for shared ends, overlaps
 * or many segments through one point: every event takes out all segments that hold its point, and
 * puts back those that go on, by slope. */
#include "nodes/geom/sweep.h"

#include "graph/base/sort.h"
#include "nodes/geom/predicates.h"
#include "nodes/geom/sequence.h"

typedef struct {
    NgArena *arena;
    const NgSegment *segments;
    int *ends; /* 2s for the start of segment s and 2s + 1 for its end, in sweep order */
    int end_count;
    int next_end;
    NgSequence line;
    NG_ARRAY(NgCrossing) crossings;
    NgSequence ahead; /* the crossings still to come */
    NgCrossing point; /* the current event's */
} Sweep;

static NgVec2 end_point(const Sweep *sweep, int end) {
    return end % 2 ? sweep->segments[end / 2].to : sweep->segments[end / 2].from;
}

static int *order_ends(const Sweep *sweep) {
    double *keys = NG_NEW(sweep->arena, double, sweep->end_count);
    int *order = ng_ints_counting(sweep->arena, sweep->end_count);
    for (int axis = 1; axis >= 0; axis--) {
        for (int end = 0; end < sweep->end_count; end++) {
            keys[end] = axis ? end_point(sweep, end).y : end_point(sweep, end).x;
        }
        ng_sort_by_key(sweep->arena, order, sweep->end_count, keys);
    }
    return order;
}

static bool passes_below(const void *context, int segment) {
    const Sweep *sweep = context;
    return ng_crossing_side(&sweep->point, &sweep->segments[segment]) > 0;
}

static bool comes_before_newest(const void *context, int crossing) {
    const Sweep *sweep = context;
    return ng_crossing_compare(&sweep->crossings.items[crossing], &NG_LAST(&sweep->crossings)) <= 0;
}

static int compare_slopes(const void *context, int a, int b) {
    const NgSegment *segments = context;
    int turn = ng_turn(segments[b].from, segments[b].to, segments[a].from, segments[a].to);
    return turn != 0 ? turn : a - b;
}

/* Queues the crossing of two neighbors, if it is still to come and not yet known. */
static void look_ahead(Sweep *sweep, int lower, int upper) {
    if (lower == NG_NO_ITEM || upper == NG_NO_ITEM) {
        return;
    }
    const NgSegment *a = &sweep->segments[lower];
    const NgSegment *b = &sweep->segments[upper];
    bool apart = ng_max(a->from.y, a->to.y) <= ng_min(b->from.y, b->to.y);
    if (apart || !ng_segments_cross(a->from, a->to, b->from, b->to) ||
        compare_slopes(sweep->segments, lower, upper) < 0) {
        return;
    }
    int newest = NG_PUSH(sweep->arena, &sweep->crossings, ng_crossing(a, b));
    int previous = ng_sequence_search(&sweep->ahead, comes_before_newest, sweep);
    if (previous != NG_NO_ITEM &&
        ng_crossing_compare(&sweep->crossings.items[previous], &NG_LAST(&sweep->crossings)) == 0) {
        sweep->crossings.count--;
    } else {
        ng_sequence_insert(&sweep->ahead, previous, newest);
    }
}

/* Moves to the next event, and lists the segments that start there. Returns a segment on the
 * sweep line that is known to hold the point, or NG_NO_ITEM. */
static int advance(Sweep *sweep, NgInts *starting) {
    NgCrossing end = {.near = end_point(sweep, sweep->ends[sweep->next_end])};
    int crossing = sweep->ahead.first;
    int order =
        crossing == NG_NO_ITEM ? 1 : ng_crossing_compare(&sweep->crossings.items[crossing], &end);
    if (order <= 0) {
        ng_sequence_remove(&sweep->ahead, crossing);
    }
    if (order < 0) {
        sweep->point = sweep->crossings.items[crossing];
        return (int)(sweep->point.segments[0] - sweep->segments);
    }
    sweep->point = end;
    int holder = NG_NO_ITEM;
    for (; sweep->next_end < sweep->end_count &&
           ng_equal2(end_point(sweep, sweep->ends[sweep->next_end]), end.near);
         sweep->next_end++) {
        int found = sweep->ends[sweep->next_end];
        if (found % 2) {
            holder = found / 2;
        } else {
            NG_PUSH(sweep->arena, starting, found / 2);
        }
    }
    return holder;
}

static void handle_event(Sweep *sweep, NgSweepEvent *event) {
    event->before.count = event->after.count = 0;
    int below = advance(sweep, &event->after);
    if (below == NG_NO_ITEM) {
        below = ng_sequence_search(&sweep->line, passes_below, sweep);
    } else {
        while (below != NG_NO_ITEM && !passes_below(sweep, below)) {
            below = ng_sequence_previous(&sweep->line, below);
        }
    }
    int above = ng_sequence_next(&sweep->line, below);
    while (above != NG_NO_ITEM && ng_crossing_side(&sweep->point, &sweep->segments[above]) == 0) {
        NG_PUSH(sweep->arena, &event->before, above);
        if (sweep->point.segments[0] || !ng_equal2(sweep->segments[above].to, sweep->point.near)) {
            NG_PUSH(sweep->arena, &event->after, above);
        }
        ng_sequence_remove(&sweep->line, above);
        above = ng_sequence_next(&sweep->line, below);
    }
    NgInts after = event->after;
    ng_sort(sweep->arena, after.items, after.count, compare_slopes, sweep->segments);
    for (int i = 0; i < after.count; i++) {
        ng_sequence_insert(&sweep->line, i > 0 ? after.items[i - 1] : below, after.items[i]);
    }
    look_ahead(sweep, below, after.count > 0 ? after.items[0] : above);
    look_ahead(sweep, after.count > 0 ? NG_LAST(&after) : NG_NO_ITEM, above);
    event->point = sweep->point.near;
    event->below = below;
}

void ng_sweep(const NgSegment *segments, int count,
              void (*visit)(void *context, const NgSweepEvent *event), void *context) {
    NgArena *arena = ng_arena_create();
    Sweep sweep = {.arena = arena,
                   .segments = segments,
                   .end_count = 2 * count,
                   .line = ng_sequence(arena),
                   .ahead = ng_sequence(arena)};
    sweep.ends = order_ends(&sweep);
    NgSweepEvent event = {0};
    while (sweep.next_end < sweep.end_count) {
        handle_event(&sweep, &event);
        visit(context, &event);
    }
    ng_arena_destroy(arena);
}
