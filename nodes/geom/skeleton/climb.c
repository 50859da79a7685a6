/* Drives the wavefront upward, from one level where a profile bends to the next. At each level the
 * edges first take their horizontal steps, then set off at their new speeds. */
#include "nodes/geom/skeleton/front.h"

#include "graph/base/sort.h"

/* A roof that has moved this many times the shape's size without closing never will. */
static const double farthest_travel = 1000;

/* A profile at the present level. */
typedef struct {
    int point; /* the last one reached, or -1 */
    bool bends;
    bool ends;
    double step;
    double speed;
} Progress;

typedef struct {
    NgFront *front;
    const NgSweep *sweep;
    NgVec2 center;
    double resolution;
    Progress *progress;
    int level_facet; /* of the last level */
    bool any_ended;
    NgArena *section_arena;
    NgSections *sections;
} Climb;

static double slope_after(NgProfile profile, int point) {
    const NgVec2 *from = &profile.points[ng_min_int(point, profile.count - 2)];
    return (from[1].x - from[0].x) / (from[1].y - from[0].y);
}

double ng_profile_inset(NgProfile profile, double height) {
    int point = 0;
    while (point + 2 < profile.count && (profile.points[point + 1].y < height ||
                                         profile.points[point + 1].y == profile.points[point].y)) {
        point++;
    }
    NgVec2 from = profile.points[point];
    return from.x + slope_after(profile, point) * (height - from.y);
}

static int add_level_facet(NgFront *front) {
    NgSweptPlane plane = {.normal = {0, 0, 1}, .point = {0, 0, front->level_height}};
    return ng_wake_add_facet(front->arena, &front->wake, plane);
}

static void add_ring(const Climb *climb, NgRing ring, int first_source, int facet) {
    NgFront *front = climb->front;
    int first = front->edges.count;
    for (int i = 0; i < ring.count; i++) {
        NgVec2 along = ng_sub2(ng_ring_next(ring, i), ring.points[i]);
        if (ng_length2(along) == 0) {
            continue;
        }
        NgVec2 at = ng_sub2(ring.points[i], climb->center);
        NgVec2 direction = ng_unit2(along);
        const int *profiles = climb->sweep->edge_profiles;
        NgFrontEdge edge = {
            .corner = {.origin = at, .node = ng_front_add_node(front, at)},
            .direction = direction,
            .offset = ng_cross2(direction, at),
            .previous = front->edges.count - 1,
            .next = front->edges.count + 1,
            .source = first_source + i,
            .profile = profiles ? profiles[first_source + i] : 0,
            .beside = -1,
            .facet = facet,
        };
        NG_PUSH(front->arena, &front->edges, edge);
    }
    if (front->edges.count > first) {
        ng_front_edge(front, first)->previous = front->edges.count - 1;
        NG_LAST(&front->edges).next = first;
    }
}

/* Lays the polygon on the underside, whose facet is returned. */
static int start_front(const Climb *climb) {
    NgFront *front = climb->front;
    NgPolygon polygon = climb->sweep->polygon;
    int facet = add_level_facet(front);
    front->wake.planes.items[facet].faces_down = true;
    int count = ng_polygon_point_count(polygon);
    NG_RESERVE(front->arena, &front->edges, count + count / 2);
    for (int ring = 0, source = 0; ring < polygon.ring_count; ring++) {
        add_ring(climb, polygon.rings[ring], source, facet);
        source += polygon.rings[ring].count;
    }
    front->live_count = front->edges.count;
    ng_front_index(front);
    return facet;
}

/* The heights at which any profile bends, rising; also finds out whether any leans outward. */
static NgNumbers find_levels(const Climb *climb) {
    NgFront *front = climb->front;
    NgNumbers heights = {0};
    for (int i = 0; i < climb->sweep->profile_count; i++) {
        NgProfile profile = climb->sweep->profiles[i];
        for (int point = 0; point < profile.count; point++) {
            front->grows |= profile.points[point].x < (point ? profile.points[point - 1].x : 0);
            if (profile.flat || point + 1 < profile.count) {
                NG_PUSH(front->arena, &heights, profile.points[point].y);
            }
        }
    }
    const int *order = ng_order_by_key(front->arena, heights.items, heights.count);
    NgNumbers levels = {0};
    for (int i = 0; i < heights.count; i++) {
        if (i == 0 || heights.items[order[i]] > NG_LAST(&levels) + climb->resolution) {
            NG_PUSH(front->arena, &levels, heights.items[order[i]]);
        }
    }
    return levels;
}

static void reach_level(Progress *progress, NgProfile profile, double height) {
    int last = profile.count - (profile.flat ? 1 : 2);
    int from = progress->point;
    while (progress->point < last && profile.points[progress->point + 1].y <= height) {
        progress->point++;
    }
    progress->bends = progress->point > from;
    progress->ends = profile.flat && progress->point == last;
    progress->step = 0;
    if (progress->bends && !progress->ends) {
        progress->step =
            profile.points[progress->point].x - (from < 0 ? 0 : profile.points[from + 1].x);
        progress->speed = slope_after(profile, progress->point);
    }
}

static Progress progress_of(const Climb *climb, const NgFrontEdge *edge) {
    Progress own = climb->progress[edge->profile];
    if (edge->beside >= 0) {
        const Progress *other = &climb->progress[edge->beside];
        own.bends |= other->bends;
        own.ends |= other->ends;
        own.step = ng_wall_share(edge->blunts, own.step, other->step);
        own.speed = ng_wall_share(edge->blunts, own.speed, other->speed);
    }
    return own;
}

static void set_speed(NgFront *front, int index, double speed) {
    NgFrontEdge *edge = ng_front_edge(front, index);
    if (edge->speed != speed) {
        ng_front_pin(front, index);
        ng_front_pin(front, edge->next);
        edge->offset += edge->speed * (front->now - edge->since);
        edge->since = front->now;
        edge->speed = speed;
        edge->span = 0;
    }
}

static void take_steps(const Climb *climb, int facet, double longest) {
    NgFront *front = climb->front;
    front->stepping = true;
    for (int index = 0; index < front->edges.count; index++) {
        const NgFrontEdge *edge = ng_front_edge(front, index);
        if (edge->next >= 0 && edge->profile >= 0) {
            double step = progress_of(climb, edge).step;
            set_speed(front, index, step / longest);
            if (step != 0) {
                ng_front_switch_facet(front, index, facet);
                front->wake.planes.items[facet].faces_up |= step > 0;
                front->wake.planes.items[facet].faces_down |= step < 0;
            }
        }
    }
    double end = front->now + longest;
    ng_front_advance(front, end);
    front->now = front->level_time = end;
    front->stepping = false;
}

/* Gives the edges their speeds above the level; true if the profile of any ends here. */
static bool set_off(const Climb *climb) {
    NgFront *front = climb->front;
    bool any_ends = false;
    for (int index = 0; index < front->edges.count; index++) {
        NgFrontEdge *edge = ng_front_edge(front, index);
        if (edge->next < 0 || edge->profile < 0) {
            continue;
        }
        Progress progress = progress_of(climb, edge);
        set_speed(front, index, progress.ends ? 0 : progress.speed);
        if (progress.bends || edge->beside >= 0) {
            int before = edge->facet;
            ng_front_switch_facet(front, index, ng_front_add_facet(front, index));
            const NgSweptPlane *planes = front->wake.planes.items;
            if (progress.step == 0 &&
                ng_equal3(planes[before].normal, planes[edge->facet].normal)) {
                front->wake.same_plane.items[edge->facet] = before;
            }
        }
        edge->profile = progress.ends ? -1 : edge->profile;
        any_ends |= progress.ends;
    }
    return any_ends;
}

static void pass_level(Climb *climb, int facet) {
    NgFront *front = climb->front;
    double longest_step = 0;
    for (int i = 0; i < climb->sweep->profile_count; i++) {
        Progress *progress = &climb->progress[i];
        reach_level(progress, climb->sweep->profiles[i], front->level_height + climb->resolution);
        longest_step = ng_max(longest_step, fabs(progress->step));
    }
    front->budget += 64 * (long long)front->live_count + 1000;
    if (longest_step > 0) {
        take_steps(climb, facet, longest_step);
    }
    if (!front->tangled && set_off(climb)) {
        climb->any_ended = true;
        ng_front_cap_ended(front, facet);
    }
}

/* No event may lie between the present and `time`. */
static NgSection section_at(NgArena *arena, NgFront front, double time) {
    front.now = time;
    NgInts firsts = {0};
    NgSection section = {ng_front_rings(arena, &front, &firsts),
                         NG_NEW(arena, int, front.live_count),
                         NG_NEW(arena, double, front.live_count)};
    for (int ring = 0, count = 0; ring < firsts.count; ring++) {
        const NgFrontEdge *edge = ng_front_edge(&front, firsts.items[ring]);
        for (int i = 0; i < section.rings.items[ring].count; i++) {
            section.sources[count] = edge->source;
            section.slopes[count++] = edge->speed;
            edge = ng_front_edge(&front, edge->next);
        }
    }
    return section;
}

/* Runs the events up to a height, and notes the sections on the way. */
static void rise_to(const Climb *climb, double height) {
    NgFront *front = climb->front;
    NgNumbers wanted = climb->sweep->section_heights;
    NgSections *sections = climb->sections;
    while (sections->count < wanted.count && wanted.items[sections->count] <= height) {
        double time = front->level_time + (wanted.items[sections->count] - front->level_height);
        ng_front_advance(front, time);
        if (front->live_count == 0 || front->tangled) {
            return;
        }
        NG_PUSH(climb->section_arena, sections, section_at(climb->section_arena, *front, time));
    }
    ng_front_advance(front, front->level_time + (height - front->level_height));
}

static void arrive_at(NgFront *front, double height) {
    front->now = front->level_time += height - front->level_height;
    front->level_height = height;
}

/* The lowest speed of a moving edge, or 0. */
static double slowest_speed(const NgFront *front) {
    double slowest = INFINITY;
    for (int index = 0; index < front->edges.count; index++) {
        const NgFrontEdge *edge = ng_front_edge(front, index);
        if (edge->next >= 0 && edge->speed != 0) {
            slowest = ng_min(slowest, fabs(edge->speed));
        }
    }
    return slowest < INFINITY ? slowest : 0;
}

/* Carries the last slopes on; false if they never meet. */
static bool close_roof(const Climb *climb) {
    NgFront *front = climb->front;
    double slowest = slowest_speed(front);
    rise_to(climb,
            front->level_height + (slowest > 0 ? farthest_travel * front->size / slowest : 0));
    if (front->live_count == 0 || front->tangled) {
        return true;
    }
    int open = 0;
    while (ng_front_edge(front, open)->next < 0) {
        open++;
    }
    front->fault = ng_at_height(ng_front_edge(front, open)->corner.origin,
                                NG_LAST(&front->wake.facets.positions).z);
    if (!climb->any_ended || slowest_speed(front) > 0) {
        return false;
    }
    /* Only walls are left, and a flat ending says what to do with those. */
    bool on_level = front->fault.z == front->level_height;
    arrive_at(front, front->fault.z);
    ng_front_cap(front, on_level ? climb->level_facet : add_level_facet(front));
    return true;
}

NgSweepStatus ng_front_sweep(NgFront *front, const NgSweep *sweep, NgVec2 center, double resolution,
                             NgArena *arena, NgSections *sections) {
    Climb climb = {front, sweep, center, resolution, .section_arena = arena, .sections = sections};
    climb.progress = NG_NEW(front->arena, Progress, sweep->profile_count);
    for (int i = 0; i < sweep->profile_count; i++) {
        climb.progress[i].point = -1;
    }
    NgNumbers levels = find_levels(&climb);
    climb.level_facet = start_front(&climb);
    pass_level(&climb, climb.level_facet);
    for (int level = 1; level < levels.count; level++) {
        rise_to(&climb, levels.items[level]);
        if (front->live_count == 0 || front->tangled) {
            break;
        }
        arrive_at(front, levels.items[level]);
        climb.level_facet = add_level_facet(front);
        pass_level(&climb, climb.level_facet);
    }
    if (!close_roof(&climb)) {
        return NG_SWEEP_NEVER_CLOSES;
    }
    return front->tangled ? NG_SWEEP_TANGLED : NG_SWEPT;
}
