/* Features stand on the edges of the wavefront at their height, so they follow walls that lean,
 * split or vanish. A second section, at the feature's top, tells whether the wall reaches that far.
 */
#include "nodes/extrude/skeleton/anchors.h"

#include "graph/base/limits.h"
#include "graph/base/parallel.h"
#include "graph/base/sort.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"

enum { MAX_FEATURES = 1000000 };

/* How far a wall may bend away behind a feature, as a share of the feature's height. */
static const double bend_behind = 0.1;

const NgParam ng_anchor_fields[NG_ANCHOR_FIELDS] = {
    NG_TEXT(NgAnchorParams, feature,
            .help = "Which of the features, by the name of its node; needless if there is one."),
    NG_NUMBERS(NgAnchorParams, heights, .fallback = "0", .unit = "m", NG_BETWEEN(0, NG_MAX_HEIGHT),
               .help = "The heights of the rows, above the shape's start."),
    NG_NUMBER(NgAnchorParams, spacing, .fallback = "3", .unit = "m", NG_AT_LEAST(0.01),
              .help = "From one feature to the next; each row is centered on its edge."),
    NG_INTEGER(NgAnchorParams, count, NG_BETWEEN(1, MAX_FEATURES),
               .help = "This many on each edge, evenly spread, in place of a spacing."),
    NG_NUMBER(NgAnchorParams, margin, .fallback = "0.3", .unit = "m", NG_BETWEEN(-1000, 1000),
              .help = "The least distance from a feature to the ends of its edge."),
    NG_NUMBER(NgAnchorParams, inset, .fallback = "0", .unit = "m", NG_BETWEEN(-1000, 1000),
              .help = "How far behind the wall's face the feature's origin lies."),
    NG_TEXTS(NgAnchorParams, profiles, .help = "Only on edges with one of these profiles."),
    NG_CONDITION(NgAnchorParams, where, .help = "Only on the shapes for which this holds."),
    NG_BOOLEAN(NgAnchorParams, fit, .fallback = "true",
               .help = "Only where the wall is as high as the feature, with no eave or ledge in "
                       "the way; on a roof, only if it is deep enough to reach that with its top."),
    NG_BOOLEAN(NgAnchorParams, align, .fallback = "false",
               .help = "Lean the feature with the wall; otherwise it stands upright."),
};

/* One anchor at one height. */
typedef struct {
    const NgAnchorParams *anchor;
    const NgMesh *feature;
    NgBox3 size;
    const bool *on_shape;
    NgInts entries; /* the profiles that it is for; none means all */
    double height;
} Row;

typedef struct {
    NG_ARRAY(NgInstance) instances;
    bool overflows;
} Placed;

typedef struct {
    const NgBuildings *buildings;
    NG_ARRAY(Row) rows;
    NgNumbers heights; /* rising */
    int *sections;     /* per row, the places in `heights` of its foot and its top */
    Placed *placed;    /* per building */
} Job;

typedef struct {
    NgVec2 from;
    NgVec2 along; /* of unit length */
    double length;
    int source;
    double slope;
} Wall;

typedef NG_ARRAY(Wall) Walls;

/* One row on one building. */
typedef struct {
    const NgBuildings *buildings;
    const NgBuilding *building;
    const Row *row;
    Walls tops;
    NgGroups tops_by_source;
    NgWorker worker;
    NgInts near;
} Placer;

static Walls walls_of(NgArena *arena, NgSections sections, int index) {
    Walls walls = {0};
    NgRings rings = index < sections.count ? sections.items[index].rings : (NgRings){0};
    for (int r = 0; r < rings.count; r++) {
        for (int i = 0; i < rings.items[r].count; i++) {
            NgVec2 from = rings.items[r].points[i];
            NgVec2 along = ng_sub2(ng_ring_next(rings.items[r], i), from);
            Wall wall = {from, ng_unit2(along), ng_length2(along),
                         sections.items[index].sources[walls.count],
                         sections.items[index].slopes[walls.count]};
            NG_PUSH(arena, &walls, wall);
        }
    }
    return walls;
}

/* Whether the wall goes on much as it starts behind the feature, and meets no eave or ledge. */
static bool runs_straight(const Placer *placer, const Wall *wall) {
    const NgSweep *sweep = &placer->building->sweep;
    NgProfile profile = sweep->profiles[sweep->edge_profiles[wall->source]];
    double foot = placer->row->height;
    double height = placer->row->size.max.z;
    double inset = ng_profile_inset(profile, foot);
    for (int i = 0; i <= profile.count; i++) {
        NgVec2 point = i < profile.count
                           ? profile.points[i]
                           : (NgVec2){ng_profile_inset(profile, foot + height - NG_FEATURE),
                                      foot + height - NG_FEATURE};
        double rise = point.y - foot;
        if (rise > 0 && rise < height &&
            fabs(point.x - inset - wall->slope * rise) > bend_behind * height) {
            return false;
        }
    }
    return true;
}

/* Whether an upright feature is deep enough for a roof that leans away behind it, as a dormer is.
 */
static bool reaches_back(const Row *row, const Wall *wall) {
    const double lean_of_walls = 0.18;
    return row->anchor->align || (wall->slope - lean_of_walls) * row->size.max.z <=
                                     ng_max(row->size.max.y + row->anchor->inset, 0);
}

static bool fits_under_top(const Placer *placer, const Wall *wall, NgVec2 at) {
    NgInts tops = ng_group(placer->tops_by_source, wall->source);
    for (int i = 0; i < tops.count; i++) {
        const Wall *top = &placer->tops.items[tops.items[i]];
        double place = ng_dot2(top->along, ng_sub2(at, top->from));
        if (place + placer->row->size.min.x > -NG_FEATURE &&
            place + placer->row->size.max.x < top->length + NG_FEATURE) {
            return true;
        }
    }
    return false;
}

/* Whether a feature would stand in a doorway, or behind a wall of a neighbor. */
static bool is_blocked(Placer *placer, const Wall *wall, NgVec2 at) {
    const NgBuildings *buildings = placer->buildings;
    const NgLevel *level = buildings->level;
    NgBox3 size = placer->row->size;
    double foot = placer->building->sweep.base + placer->row->height;
    NgVec2 middle = ng_step2(at, wall->along, (size.min.x + size.max.x) / 2);
    NgVec2 outside = ng_step2(middle, ng_left2(wall->along), -NG_CURVE_TOLERANCE);
    double radius = (size.max.x - size.min.x) / 2;
    ng_box_tree_find(placer->worker.scratch, &level->tree,
                     ng_box2_around(middle, radius + NG_CURVE_TOLERANCE), &placer->near);
    for (int i = 0; i < placer->near.count; i++) {
        int index = placer->near.items[i];
        const NgPiece *piece = &level->pieces[index];
        int other = buildings->of_piece[index];
        double top = other >= 0 ? buildings->list.items[other].bounds.max.z : ng_piece_top(piece);
        bool is_portal = piece->kind == NG_KIND_PORTAL;
        bool is_filled = other >= 0 || piece->kind == NG_KIND_SOLID || piece->role == NG_ROLE_BLOCK;
        if (index == placer->building->piece || !(is_portal || is_filled) ||
            foot + size.min.z >= top || foot + size.max.z <= piece->base) {
            continue;
        }
        if ((!piece->open && ng_polygon_contains(piece->polygon, outside)) ||
            (is_portal && ng_polygon_border_distance(piece->polygon, middle) < radius)) {
            return true;
        }
    }
    return false;
}

static NgAffine placement_at(const Placer *placer, const Wall *wall, NgVec2 at) {
    const NgAnchorParams *anchor = placer->row->anchor;
    NgVec3 along = ng_at_height(wall->along, 0);
    NgVec3 up = ng_unit3(
        ng_at_height(ng_scale2(ng_left2(wall->along), anchor->align ? wall->slope : 0), 1));
    NgVec3 inward = ng_cross3(up, along);
    NgVec3 foot = ng_at_height(at, placer->building->sweep.base + placer->row->height);
    return (NgAffine){along, inward, up, ng_step3(foot, inward, anchor->inset)};
}

static void place_on_wall(Placer *placer, const Wall *wall, Placed *placed) {
    const Row *row = placer->row;
    const NgAnchorParams *anchor = row->anchor;
    if (anchor->fit && !(runs_straight(placer, wall) && reaches_back(row, wall))) {
        return;
    }
    double spare = wall->length - 2 * anchor->margin - (row->size.max.x - row->size.min.x);
    bool by_count = anchor->count != NG_UNSET;
    double count = by_count ? anchor->count : floor((spare + NG_FEATURE) / anchor->spacing) + 1;
    double spacing = by_count ? (wall->length - 2 * anchor->margin) / count : anchor->spacing;
    placed->overflows |= placed->instances.count + count > MAX_FEATURES;
    for (int i = 0; i < count && spare > -NG_FEATURE && !placed->overflows; i++) {
        double middle = wall->length / 2 + (i - (count - 1) / 2) * spacing;
        NgVec2 at = ng_step2(wall->from, wall->along, middle - ng_box3_center(row->size).x);
        if ((!anchor->fit || fits_under_top(placer, wall, at)) && !is_blocked(placer, wall, at)) {
            NG_PUSH(placer->worker.arena, &placed->instances,
                    (NgInstance){row->feature, placement_at(placer, wall, at)});
        }
    }
}

static void place_on_building(void *context, int index, NgWorker worker) {
    const Job *job = context;
    const NgBuilding *building = &job->buildings->list.items[index];
    NgSweep sweep = building->sweep;
    sweep.section_heights = job->heights;
    sweep.with_facets = false;
    NgSwept swept;
    ng_skeleton_sweep(worker.scratch, &sweep, &swept);
    for (int r = 0; r < job->rows.count; r++) {
        const Row *row = &job->rows.items[r];
        if (!row->on_shape[building->piece]) {
            continue;
        }
        Walls walls = walls_of(worker.scratch, swept.sections, job->sections[2 * r]);
        Placer placer = {job->buildings, building, row,
                         walls_of(worker.scratch, swept.sections, job->sections[2 * r + 1]),
                         .worker = worker};
        int *sources = NG_NEW(worker.scratch, int, placer.tops.count);
        for (int i = 0; i < placer.tops.count; i++) {
            sources[i] = placer.tops.items[i].source;
        }
        placer.tops_by_source = ng_group_by(worker.scratch, sources, placer.tops.count,
                                            ng_polygon_point_count(sweep.polygon));
        for (int i = 0; i < walls.count; i++) {
            int source = walls.items[i].source;
            if (source >= 0 &&
                (row->entries.count == 0 ||
                 ng_ints_find(row->entries, building->entries.items[sweep.edge_profiles[source]]) >=
                     0)) {
                place_on_wall(&placer, &walls.items[i], &job->placed[index]);
            }
        }
    }
}

static bool find_feature(NgCook *cook, const NgRecord *record, Row *row) {
    NgTexts names = ng_cook_input_names(cook, "features");
    const char *name = row->anchor->feature;
    int index = name ? ng_texts_find(names, name) : names.count == 1 ? 0 : -1;
    if (names.count == 0) {
        return ng_fail_at(cook->log, record->source->place,
                          "an anchor has nothing to place; wire a mesh to \"features\"");
    }
    if (index < 0) {
        return ng_fail_at(cook->log, record->source->place,
                          "an anchor's \"feature\" must name one of the \"features\"; %s",
                          ng_suggest(cook->scratch, names, name ? name : ""));
    }
    row->feature = ng_cook_inputs(cook, "features").items[index].mesh;
    row->size = ng_mesh_bounds(row->feature);
    return !ng_box3_is_empty(row->size) ||
           ng_fail_at(cook->log, record->source->place,
                      "the feature \"%s\" is empty; give it some faces", names.items[index]);
}

static bool add_rows(NgCook *cook, const NgRecord *record, Job *job) {
    const NgProfiles *profiles = &job->buildings->profiles;
    const NgAnchorParams *anchor = record->values;
    NgElements shapes = ng_elements(ng_plan_value(job->buildings->level->plan), NG_SHAPES);
    Row row = {anchor,
               .on_shape = ng_formula_select(cook->scratch, &anchor->where, shapes, cook->log)};
    if (!row.on_shape || !find_feature(cook, record, &row)) {
        return false;
    }
    for (int i = 0; i < anchor->profiles.count; i++) {
        const char *name = anchor->profiles.items[i];
        NG_PUSH(cook->scratch, &row.entries, ng_profiles_find(profiles, name));
        if (NG_LAST(&row.entries) < 0) {
            return ng_fail_at(cook->log, record->source->place,
                              "an anchor names the unknown profile \"%s\"; %s", name,
                              ng_suggest(cook->scratch, profiles->names, name));
        }
    }
    for (int i = 0; i < anchor->heights.count; i++) {
        row.height = anchor->heights.items[i];
        NG_PUSH(cook->scratch, &job->rows, row);
    }
    return true;
}

static void list_heights(NgArena *arena, Job *job) {
    int count = 2 * job->rows.count;
    double *heights = NG_NEW(arena, double, count);
    for (int r = 0; r < job->rows.count; r++) {
        const Row *row = &job->rows.items[r];
        heights[2 * r] = row->height;
        heights[2 * r + 1] = row->height + ng_max(row->size.max.z - NG_FEATURE, 0);
    }
    const int *order = ng_order_by_key(arena, heights, count);
    job->sections = NG_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        job->sections[order[i]] = NG_PUSH(arena, &job->heights, heights[order[i]]);
    }
}

bool ng_place_anchors(NgCook *cook, NgRecords anchors, const NgBuildings *buildings, NgMesh *mesh) {
    Job job = {buildings, .placed = NG_NEW(cook->scratch, Placed, buildings->list.count)};
    for (int i = 0; i < anchors.count; i++) {
        if (!add_rows(cook, &anchors.items[i], &job)) {
            return false;
        }
    }
    list_heights(cook->scratch, &job);
    ng_parallel_for(cook->scratch, buildings->list.count, place_on_building, &job);
    const NgColumn *ids = ng_table_find(&buildings->level->plan->shape_attributes, "id");
    for (int i = 0; i < buildings->list.count; i++) {
        const Placed *placed = &job.placed[i];
        int piece = buildings->list.items[i].piece;
        if (placed->overflows || mesh->instances.count + placed->instances.count > MAX_FEATURES) {
            return ng_fail_param(cook, "anchors",
                                 "the anchors place more than %d features; widen their spacing",
                                 MAX_FEATURES);
        }
        for (int j = 0; j < placed->instances.count; j++) {
            int row = NG_PUSH(cook->arena, &mesh->instances, placed->instances.items[j]);
            ng_table_set(cook->arena, &mesh->instance_attributes, "room", row,
                         ng_number(ng_column_number(ids, piece, piece)));
        }
    }
    if (mesh->instances.count == 0) {
        ng_warn_at(
            cook->log, ng_node_place(cook->node, "anchors"),
            "the anchors place nothing; they need shapes with a profile (\"wall\" is a plain "
            "one) and walls that are wider and higher than the feature");
    }
    ng_cook_stat(cook, "features", mesh->instances.count);
    return true;
}
