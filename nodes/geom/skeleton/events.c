/* Finds when the wavefront next touches itself: an edge collapses, or a corner hits an edge.
 *
 * Each edge looks a short time ahead, and enters the ground that it covers until then in an index.
 * Two edges that meet both cover the place, so whichever looked last has seen the other. An edge
 * that sees few others looks further the next time, and one that sees many less far. */
#include "nodes/geom/skeleton/front.h"

enum {
    MANY_NEIGHBORS = 24,
    LARGE_FRONT = 2000,
    WORK_PER_BUILD = 64,
    QUEUED_SHARE = 32,
    FEW_EVENTS = 1024
};

/* In tolerances: how far rounding may have carried a corner through an edge. */
static const double overshoot = 4;

/* An edge looks ahead at least this share of the time since the last level. */
static const double shortest_look = 1.0 / 1024;

/* A turn with a smaller sine than this may be rounding. */
static const double straight = 1e-9;

static double collapse_time(const NgFront *front, const NgFrontEdge *edge) {
    const NgCorner *start = &edge->corner;
    const NgCorner *end = &ng_front_edge(front, edge->next)->corner;
    double shrinking = ng_dot2(edge->direction, ng_sub2(start->velocity, end->velocity));
    if (shrinking <= 0) {
        return INFINITY;
    }
    double time = ng_max(start->born, end->born);
    NgVec2 along = ng_sub2(ng_corner_at(end, time), ng_corner_at(start, time));
    return ng_max(front->now, time + ng_dot2(edge->direction, along) / shrinking);
}

/* When the corner of `edge` hits `target`, if that is before `limit`; else INFINITY. */
static double hit_time(const NgFront *front, const NgFrontEdge *edge, const NgFrontEdge *target,
                       double limit) {
    const NgCorner *corner = &edge->corner;
    const NgFrontEdge *before = ng_front_edge(front, edge->previous);
    double rate = ng_cross2(target->direction, corner->velocity) - target->speed;
    double side = rate < 0 ? 1 : -1;
    /* Only a tip can hit: a reflex one from inside or a convex one from outside, edges trailing. */
    if (rate == 0 || side * ng_cross2(before->direction, edge->direction) > 0 ||
        side * ng_cross2(target->direction, edge->direction) < -straight ||
        side * ng_cross2(target->direction, before->direction) > straight) {
        return INFINITY;
    }
    double from = ng_max(corner->born, target->since);
    double time = from - ng_edge_gap(target, ng_corner_at(corner, from), from) / rate;
    if (time > limit || (front->now - time) * fabs(rate) > overshoot * front->tolerance) {
        return INFINITY;
    }
    /* What shares a node has been resolved there, and a neighbor is reached by a collapse. */
    const NgFrontEdge *after = ng_front_edge(front, target->next);
    if (target->corner.node == corner->node || after->corner.node == corner->node ||
        after == before || ng_front_edge(front, edge->next) == target) {
        return INFINITY;
    }
    time = ng_max(time, front->now);
    NgVec2 at = ng_corner_at(corner, time);
    double past_start =
        ng_dot2(target->direction, ng_sub2(at, ng_corner_at(&target->corner, time)));
    double to_end = ng_dot2(target->direction, ng_sub2(ng_corner_at(&after->corner, time), at));
    return ng_min(past_start, to_end) >= -front->tolerance ? time : INFINITY;
}

/* Whether the ends of `edge` lie clearly on both sides of the line of `other`. */
static bool straddles(const NgFront *front, int edge, int other) {
    const NgFrontEdge *line = ng_front_edge(front, other);
    double start = ng_edge_gap(line, ng_front_start(front, edge), front->now);
    double end =
        ng_edge_gap(line, ng_front_start(front, ng_front_edge(front, edge)->next), front->now);
    return start * end < 0 && ng_min(fabs(start), fabs(end)) > 64 * overshoot * front->tolerance;
}

/* The ground that an edge covers from now until a time. */
static NgStrip ground_covered(const NgFront *front, const NgFrontEdge *edge, double until) {
    const NgCorner *corners[] = {&edge->corner, &ng_front_edge(front, edge->next)->corner};
    NgVec2 origin = ng_corner_at(corners[0], front->now);
    NgBox2 box = {{0, 0}, {0, 0}};
    for (int i = 1; i < 4; i++) {
        NgVec2 at = ng_sub2(ng_corner_at(corners[i % 2], i < 2 ? front->now : until), origin);
        box = ng_box2_add(box,
                          (NgVec2){ng_dot2(edge->direction, at), ng_cross2(edge->direction, at)});
    }
    return ng_strip_of(origin, edge->direction, ng_box2_grow(box, overshoot * front->tolerance));
}

/* Sets the edge's own next event and its strip, and returns how far ahead that is. */
static double look_ahead(NgFront *front, int index) {
    NgFrontEdge *edge = ng_front_edge(front, index);
    const NgFrontEdge *before = ng_front_edge(front, edge->previous);
    const NgFrontEdge *after = ng_front_edge(front, edge->next);
    double fastest = sqrt(ng_max(ng_dot2(edge->corner.velocity, edge->corner.velocity),
                                 ng_dot2(after->corner.velocity, after->corner.velocity)));
    double until = front->now;
    edge->due = INFINITY;
    if (fastest > 0) {
        if (edge->span == 0) {
            double length =
                ng_distance2(ng_front_start(front, index), ng_front_start(front, edge->next));
            edge->span = ng_max(length, front->size / front->live_count) / fastest * 2;
        }
        /* A corner that looks right across a large front spoils the index for all. */
        if (front->live_count > LARGE_FRONT && !front->grows) {
            edge->span = ng_min(edge->span, front->size / 16 / fastest);
        }
        /* The floors keep a crowded edge from creeping. */
        edge->span = ng_max(edge->span, ng_max((front->now - front->level_time) * shortest_look,
                                               64 * front->tolerance / fastest));
        until = ng_min(front->now + edge->span, ng_min(before->collapse, after->collapse));
        /* Just after a neighbor's collapse, which will make this look needless. */
        edge->due = until = ng_min(until, edge->collapse) * (1 + 0x1p-51) + 0x1p-500;
    }
    edge->event = edge->collapse <= until ? NG_EVENT_COLLAPSE : NG_EVENT_LOOK;
    edge->due = ng_min(edge->due, edge->collapse);
    NgStripItem *item = &front->tree.items.items[index];
    item->strip = ground_covered(front, edge, until);
    item->marked = front->grows || ng_cross2(before->direction, edge->direction) < 0;
    return until - front->now;
}

/* Looks as far ahead as leaves few others in sight, and lists those in `front->found`. */
static void look_around(NgFront *front, int index) {
    NgFrontEdge *edge = ng_front_edge(front, index);
    const NgStripItem *item = &front->tree.items.items[index];
    NgInts *found = &front->found;
    /* The limit rises, for a crowd that is already there does not go away by looking less far. */
    for (int limit = ng_max_int(MANY_NEIGHBORS, edge->neighbors + edge->neighbors / 4);;
         limit *= 2) {
        double span = look_ahead(front, index);
        ng_strip_tree_find(front->arena, &front->tree, item->strip, !item->marked, limit, found);
        if (found->count <= limit) {
            edge->neighbors = found->count;
            return;
        }
        edge->span = span / 3;
    }
}

/* Makes a hit the edge's next event, if it comes sooner. */
static bool try_hit(NgFront *front, int index, int target) {
    NgFrontEdge *edge = ng_front_edge(front, index);
    double time = hit_time(front, edge, ng_front_edge(front, target), edge->due);
    if (time >= edge->due) {
        return false;
    }
    edge->due = time;
    edge->event = NG_EVENT_HIT;
    edge->target = target;
    return true;
}

static void queue_event(NgFront *front, int index) {
    double due = front->dues.items[index] = ng_front_edge(front, index)->due;
    if (due <= front->horizon && due < INFINITY) {
        ng_heap_push(front->arena, &front->events, due, index);
    }
}

/* Moves the horizon past a share of the events that wait, judged by a sample of them. */
static void queue_next_events(NgFront *front) {
    const NgNumbers *dues = &front->dues;
    int stride = 1 + dues->count / FEW_EVENTS;
    int wanted = ng_max_int(FEW_EVENTS, dues->count / QUEUED_SHARE) / stride;
    NgHeap sample = {0};
    ng_arena_reset(front->scratch);
    for (int edge = 0; edge < dues->count && stride > 1; edge += stride) {
        ng_heap_push(front->scratch, &sample, dues->items[edge], edge);
    }
    for (int i = 0; i < wanted && sample.count > 0; i++) {
        ng_heap_pop(&sample);
    }
    front->horizon = sample.count > 0 ? sample.items[0].key : INFINITY;
    for (int edge = 0; edge < dues->count; edge++) {
        if (dues->items[edge] <= front->horizon && dues->items[edge] < INFINITY) {
            ng_heap_push(front->arena, &front->events, dues->items[edge], edge);
        }
    }
}

/* Queues the edge's next event, and any earlier one that it means for others. */
static void predict(NgFront *front, int index) {
    NgStripItem *items = front->tree.items.items;
    NgFrontEdge *edge = ng_front_edge(front, index);
    look_around(front, index);
    for (int i = 0; i < front->found.count; i++) {
        int other = front->found.items[i];
        const NgFrontEdge *seen = ng_front_edge(front, other);
        if (other == index) {
            continue;
        }
        if (items[index].marked) {
            try_hit(front, index, other);
        }
        if (items[other].marked && !seen->stale && try_hit(front, other, index)) {
            queue_event(front, other);
        }
        /* A front that only shrinks cannot cross itself without turning a facet over. */
        if (front->grows && straddles(front, index, other) && straddles(front, other, index)) {
            ng_front_fail(front, ng_front_start(front, index));
        }
    }
    ng_strip_tree_update(&front->tree, index);
    edge->stale = false;
    queue_event(front, index);
}

static void build_tree(NgFront *front) {
    ng_arena_reset(front->scratch);
    int *next = NG_NEW(front->scratch, int, front->edges.count);
    for (int edge = 0; edge < front->edges.count; edge++) {
        next[edge] = ng_front_edge(front, edge)->next;
    }
    ng_strip_tree_build(front->arena, front->scratch, &front->tree, next);
}

static bool tree_is_loose(const NgFront *front) {
    return front->tree.work >
           (long long)WORK_PER_BUILD * (front->live_count + 8) + front->edges.count;
}

void ng_front_index(NgFront *front) {
    for (int edge = 0; edge < front->edges.count; edge++) {
        int next = ng_front_edge(front, edge)->next;
        NG_PUSH(front->arena, &front->dues, INFINITY);
        NgStrip strip = ng_strip_around(ng_front_start(front, edge), ng_front_start(front, next),
                                        overshoot * front->tolerance);
        NG_PUSH(front->arena, &front->tree.items, (NgStripItem){.strip = strip});
    }
    build_tree(front);
}

/* Finds the events of all stale edges. */
static void refresh(NgFront *front) {
    NgInts stale = {front->stale.items, 0, 0};
    for (int i = 0; i < front->stale.count; i++) {
        NgFrontEdge *edge = ng_front_edge(front, front->stale.items[i]);
        if (edge->next >= 0) {
            stale.items[stale.count++] = front->stale.items[i];
            edge->collapse = collapse_time(front, edge);
        }
    }
    if (stale.count > 8 + front->live_count / 4) {
        for (int i = 0; i < stale.count; i++) {
            look_ahead(front, stale.items[i]);
        }
        build_tree(front);
    }
    for (int i = 0; i < stale.count; i++) {
        predict(front, stale.items[i]);
    }
    front->stale.count = 0;
}

static void run_collapse(NgFront *front, int index) {
    const NgFrontEdge *edge = ng_front_edge(front, index);
    NgVec2 start = edge->corner.velocity;
    NgVec2 end = ng_front_edge(front, edge->next)->corner.velocity;
    int slower = ng_dot2(start, start) <= ng_dot2(end, end) ? index : edge->next;
    ng_front_resolve(front, ng_front_start(front, slower), index, edge->next, -1);
}

static void run_hit(NgFront *front, int index) {
    const NgFrontEdge *edge = ng_front_edge(front, index);
    const NgFrontEdge *target = ng_front_edge(front, edge->target);
    if (target->next >= 0 && hit_time(front, edge, target, front->now) <= front->now) {
        ng_front_resolve(front, ng_front_start(front, index), index, -1, edge->target);
        return;
    }
    /* Looking again at once lets a whole row of corners hit one long edge before that edge does. */
    predict(front, index);
}

static void run_event(NgFront *front, int index) {
    NgFrontEdge *edge = ng_front_edge(front, index);
    if (edge->event == NG_EVENT_LOOK) {
        edge->span *= 4;
        ng_front_touch(front, index);
    } else if (edge->event == NG_EVENT_COLLAPSE) {
        run_collapse(front, index);
    } else {
        run_hit(front, index);
    }
    ng_front_settle(front);
    if (tree_is_loose(front)) {
        build_tree(front);
    }
}

void ng_front_advance(NgFront *front, double time) {
    NgHeap *events = &front->events;
    ng_front_settle(front);
    while (!front->tangled && front->live_count > 0) {
        if (front->stale.count > 0 && (events->count == 0 || events->items[0].key > front->now)) {
            refresh(front);
        }
        if (events->count == 0 && front->horizon < INFINITY) {
            queue_next_events(front);
        }
        if (events->count == 0 || events->items[0].key > time) {
            return;
        }
        NgHeapEntry entry = ng_heap_pop(events);
        if (front->dues.items[entry.item] == entry.key) {

            front->now = entry.key;
            run_event(front, entry.item);
        }
    }
}
