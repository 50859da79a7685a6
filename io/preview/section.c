/* Each face that crosses the height leaves a directed segment. Segments that belong to no loop are
 * pruned, and a sweep from south to north fills the rest by the non-zero rule, so that solids which
 * overlap get one lid. A trapezoid stays open for as long as the same two segments bound it. */
#include "io/preview/section.h"

#include "graph/base/hash.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

typedef struct {
    NgVec2 from, to;
} Segment;

typedef NG_ARRAY(Segment) Segments;

/* Both faces of an edge get the very same point, as they go from its low end to its high end. */
static NgVec2 crossing(NgVec3 low, NgVec3 high, double height) {
    return ng_lerp2(ng_xy(low), ng_xy(high), (height - low.z) / (high.z - low.z));
}

static Segments slice(NgArena *arena, const NgScene *scene, int prop, double height) {
    const NgMesh *mesh = ng_scene_model(scene, prop)->mesh;
    Segments segments = {0};
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 corners[3];
        ng_scene_corners(scene, prop, face, corners);
        Segment segment = {0};
        for (int i = 0; i < 3; i++) {
            NgVec3 start = corners[i];
            NgVec3 end = corners[(i + 1) % 3];
            if (start.z <= height && end.z > height) {
                segment.to = crossing(start, end, height);
            } else if (start.z > height && end.z <= height) {
                segment.from = crossing(end, start, height);
            }
        }
        if (!ng_equal2(segment.from, segment.to)) {
            NG_PUSH(arena, &segments, segment);
        }
    }
    return segments;
}

static int number_point(NgArena *arena, NgMap *numbers, NgVec2 point) {
    int *number = ng_map_slot(arena, numbers, ng_hash_vec2(0, point));
    *number = *number < 0 ? numbers->count - 1 : *number;
    return *number;
}

/* Removes chains that start or end in nothing, by walking each from its loose start. */
static void keep_loops(NgArena *arena, Segments *segments) {
    NgMap numbers = {0};
    int *starts = NG_NEW(arena, int, segments->count);
    int *ends = NG_NEW(arena, int, segments->count);
    int *surplus = NG_NEW(arena, int, 2 * segments->count); /* of leaving over arriving */
    for (int i = 0; i < segments->count; i++) {
        starts[i] = number_point(arena, &numbers, segments->items[i].from);
        ends[i] = number_point(arena, &numbers, segments->items[i].to);
        surplus[starts[i]]++;
        surplus[ends[i]]--;
    }
    NgGroups leaving = ng_group_by(arena, starts, segments->count, numbers.count);
    int *walked = NG_NEW(arena, int, numbers.count);
    for (int start = 0; start < numbers.count; start++) {
        for (; surplus[start] > 0; surplus[start]--) {
            int point = start;
            while (surplus[point] >= 0) {
                int segment = ng_group(leaving, point).items[walked[point]++];
                starts[segment] = -1;
                point = ends[segment];
            }
            surplus[point]++;
        }
    }
    int kept = 0;
    for (int i = 0; i < segments->count; i++) {
        if (starts[i] >= 0) {
            segments->items[kept++] = segments->items[i];
        }
    }
    segments->count = kept;
}

/* A segment that runs north, and the trapezoid that is open to its east. */
typedef struct {
    NgVec2 low, high;
    double slope;
    int winding;
    int partner; /* the trapezoid's other side, or -1 */
    double since;
} Side;

typedef struct {
    NgArena *arena;
    NgMesh *lids;
    double height;
    NG_ARRAY(Side) sides;
    NgInts active; /* from west to east */
} Sweep;

static double x_at(const Side *side, double y) {
    return side->low.x + (y - side->low.y) * side->slope;
}

static void set_partner(Sweep *sweep, Side *side, int partner, double y) {
    if (side->partner == partner) {
        return;
    }
    if (side->partner >= 0) {
        const Side *east = &sweep->sides.items[side->partner];
        const NgVec2 corners[] = {{x_at(side, side->since), side->since},
                                  {x_at(east, side->since), side->since},
                                  {x_at(east, y), y},
                                  {x_at(side, y), y}};
        int first = sweep->lids->positions.count;
        for (int i = 0; i < 4; i++) {
            NG_PUSH(sweep->arena, &sweep->lids->positions, ng_at_height(corners[i], sweep->height));
        }
        NG_PUSH(sweep->arena, &sweep->lids->faces, (NgTriangle){{first, first + 1, first + 2}});
        NG_PUSH(sweep->arena, &sweep->lids->faces, (NgTriangle){{first, first + 2, first + 3}});
    }
    side->partner = partner;
    side->since = y;
}

/* Drops the sides that end at `y`, and sorts the rest as they lie just north of it. They are nearly
 * in order already, which suits insertion. */
static void order_active(Sweep *sweep, double y) {
    Side *sides = sweep->sides.items;
    int *active = sweep->active.items;
    double probe = y + NG_FEATURE / 2;
    int kept = 0;
    for (int i = 0; i < sweep->active.count; i++) {
        int side = active[i];
        if (sides[side].high.y <= probe) {
            set_partner(sweep, &sides[side], -1, y);
            continue;
        }
        int place = kept++;
        for (; place > 0 && x_at(&sides[active[place - 1]], probe) > x_at(&sides[side], probe);
             place--) {
            active[place] = active[place - 1];
        }
        active[place] = side;
    }
    sweep->active.count = kept;
}

/* Pairs the sides from `y` on, and returns where the next of them ends or crosses another. */
static double pair_active(Sweep *sweep, double y) {
    Side *sides = sweep->sides.items;
    double next = INFINITY;
    int winding = 0;
    Side *west = NULL;
    for (int i = 0; i < sweep->active.count; i++) {
        Side *side = &sides[sweep->active.items[i]];
        next = ng_min(next, side->high.y);
        const Side *before = i > 0 ? &sides[sweep->active.items[i - 1]] : side;
        if (before->slope > side->slope + NG_PARALLEL) {
            double gap = x_at(side, y) - x_at(before, y);
            next = ng_min(next, y + ng_max(gap / (before->slope - side->slope), NG_FEATURE));
        }
        if (winding == 0) {
            west = side;
        } else {
            set_partner(sweep, side, -1, y);
        }
        winding += side->winding;
        if (winding == 0) {
            set_partner(sweep, west, sweep->active.items[i], y);
        }
    }
    if (winding != 0) {
        set_partner(sweep, west, -1, y);
    }
    return next;
}

static void fill(Sweep sweep, NgArena *scratch, Segments segments) {
    double *starts = NG_NEW(scratch, double, segments.count);
    for (int i = 0; i < segments.count; i++) {
        NgVec2 from = segments.items[i].from;
        NgVec2 to = segments.items[i].to;
        if (from.y != to.y) {
            Side side = {from.y < to.y ? from : to, from.y < to.y ? to : from,
                         (to.x - from.x) / (to.y - from.y), from.y < to.y ? 1 : -1, .partner = -1};
            starts[NG_PUSH(scratch, &sweep.sides, side)] = side.low.y;
        }
    }
    const int *order = ng_order_by_key(scratch, starts, sweep.sides.count);
    double y = INFINITY;
    for (int entered = 0; entered < sweep.sides.count || sweep.active.count > 0;) {
        y = entered < sweep.sides.count ? ng_min(y, starts[order[entered]]) : y;
        while (entered < sweep.sides.count && starts[order[entered]] <= y + NG_FEATURE / 2) {
            NG_PUSH(scratch, &sweep.active, order[entered]);
            entered++;
        }
        order_active(&sweep, y);
        y = pair_active(&sweep, y);
    }
}

void ng_scene_cut(NgArena *arena, NgScene *scene, double height, NgVec3 color) {
    /* A cut at the very height of a floor or a ceiling passes just under it. */
    height -= NG_FEATURE;
    NgMesh *lids = NG_NEW(arena, NgMesh, 1);
    NgArena *scratch = ng_arena_child(arena);
    for (int prop = 0; prop < scene->props.count; prop++) {
        const NgProp *own = &scene->props.items[prop];
        NgBox3 box = ng_box_placed(scene->models.items[own->model].bounds, own->placement);
        if (box.min.z <= height && box.max.z > height) {
            Segments segments = slice(scratch, scene, prop, height);
            keep_loops(scratch, &segments);
            fill((Sweep){arena, lids, .height = height}, scratch, segments);
            ng_arena_reset(scratch);
        }
    }
    if (ng_mesh_end_part(arena, lids, "section") >= 0) {
        ng_table_set(arena, &lids->part_attributes, "color", 0, ng_color(color));
        ng_scene_add(arena, scene, lids);
    }
    scene->ceiling = height;
    scene->bounds.max.z = ng_clamp(height, scene->bounds.min.z, scene->bounds.max.z);
}
