#include "nodes/extrude/solid/solid.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/parallel.h"
#include "graph/base/sets.h"
#include "graph/base/tolerance.h"
#include "nodes/extrude/solid/stages.h"
#include "nodes/geom/box_tree.h"

enum { POINTS_PER_BATCH = 1000, CREASE_ROUNDS = 4, FLOAT_STEPS_PER_FEATURE = 4 };

/* A piece that is not sound at one tolerance is tried at the next. */
static const double tolerance_ladder[] = {1, 1.7, 3.1, 5.9, 13};

/* Regions that touch no others, and their surface. */
typedef struct {
    NgInts regions;
    NgSkin skin;
    bool built;
    NgVec3 fault;
} Batch;

typedef struct {
    NgSolidScene scene;
    NG_ARRAY(Batch) batches;
} Job;

int ng_solid_add_region(NgSolid *solid, NgRings rings) {
    NgRings own = {NG_COPY(solid->arena, NgRing, rings.items, rings.count), rings.count, 0};
    return NG_PUSH(solid->arena, &solid->regions, own);
}

int ng_solid_add_body(NgSolid *solid, NgSolidBody body) {
    return NG_PUSH(solid->arena, &solid->bodies, body);
}

void ng_solid_add_sheet(NgSolid *solid, NgSolidSheet sheet) {
    NG_PUSH(solid->arena, &solid->sheets, sheet);
}

void ng_solid_add_prism(NgSolid *solid, int body, int region, NgPlane bottom, NgPlane top) {
    ng_solid_add_sheet(solid, (NgSolidSheet){body, region, bottom, 1});
    ng_solid_add_sheet(solid, (NgSolidSheet){body, region, top, -1});
}

static NgBox2 *region_bounds(NgArena *arena, const NgSolid *solid) {
    NgBox2 *boxes = NG_NEW(arena, NgBox2, solid->regions.count);
    for (int i = 0; i < solid->regions.count; i++) {
        boxes[i] = ng_polygon_bounds(
            (NgPolygon){solid->regions.items[i].items, solid->regions.items[i].count});
    }
    return boxes;
}

static double find_float_step(const NgSolid *solid) {
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < solid->sheets.count; i++) {
        NgSolidSheet sheet = solid->sheets.items[i];
        NgRings rings = solid->regions.items[sheet.region];
        for (const NgRing *ring = rings.items; rings.count-- > 0; ring++) {
            for (int point = 0; point < ring->count; point++) {
                bounds = ng_box3_add(
                    bounds, ng_at_height(ring->points[point],
                                         ng_plane_height(sheet.plane, ring->points[point])));
            }
        }
    }
    return ng_storage_step(bounds);
}

/* Level planes within the tolerance of one another become one, and are numbered first. */
static void merge_level_planes(NgArena *arena, NgSolidScene *scene) {
    const NgSolid *solid = scene->solid;
    double *heights = NG_NEW(arena, double, solid->sheets.count);
    NgInts level = {0};
    for (int i = 0; i < solid->sheets.count; i++) {
        heights[i] = solid->sheets.items[i].plane.point.z;
        if (ng_plane_is_level(solid->sheets.items[i].plane)) {
            NG_PUSH(arena, &level, i);
        }
    }
    ng_sort_by_key(arena, level.items, level.count, heights);
    for (int i = 0; i < level.count; i++) {
        double height = heights[level.items[i]];
        if (i == 0 || height - NG_LAST(&scene->planes).point.z > scene->tolerance) {
            NG_PUSH(arena, &scene->planes, ng_level_plane(height));
        }
        scene->plane_of[level.items[i]] = scene->planes.count - 1;
    }
}

static NgSolidScene make_scene(NgArena *arena, const NgSolid *solid) {
    NgSolidScene scene = {.solid = solid,
                          .plane_of = NG_NEW(arena, int, solid->sheets.count),
                          .float_step = find_float_step(solid)};
    scene.tolerance = ng_max(NG_FEATURE, FLOAT_STEPS_PER_FEATURE * scene.float_step);
    merge_level_planes(arena, &scene);
    int *regions = NG_NEW(arena, int, solid->sheets.count);
    NgMap sloped = {0};
    for (int i = 0; i < solid->sheets.count; i++) {
        NgPlane plane = solid->sheets.items[i].plane;
        regions[i] = solid->sheets.items[i].region;
        if (!ng_plane_is_level(plane)) {
            int *known = ng_map_slot(arena, &sloped, ng_hash_bytes(0, &plane, sizeof plane));
            scene.plane_of[i] = *known =
                *known >= 0 ? *known : NG_PUSH(arena, &scene.planes, plane);
        }
    }
    scene.sheets_of = ng_group_by(arena, regions, solid->sheets.count, solid->regions.count);
    return scene;
}

static void join_regions(void *sets, int a, int b) {
    ng_sets_join(sets, a, b);
}

/* Groups the regions that may touch, and then the small groups, to make work worth a thread. */
static void make_batches(NgArena *arena, Job *job) {
    const NgSolid *solid = job->scene.solid;
    int count = solid->regions.count;
    NgBox2 *boxes = region_bounds(arena, solid);
    for (int i = 0; i < count; i++) {
        boxes[i] = ng_box2_grow(boxes[i], 2 * job->scene.tolerance *
                                              tolerance_ladder[NG_COUNT(tolerance_ladder) - 1]);
    }
    NgBoxTree tree = ng_box_tree(arena, boxes, count);
    int *sets = ng_ints_counting(arena, count);
    ng_box_tree_pairs(&tree, join_regions, sets);
    int set_count = ng_sets_number(sets, count);
    NgGroups groups = ng_group_by(arena, sets, count, set_count);
    for (int set = 0, points = POINTS_PER_BATCH; set < set_count; set++) {
        if (points >= POINTS_PER_BATCH) {
            NG_PUSH(arena, &job->batches, (Batch){.regions.items = ng_group(groups, set).items});
            points = 0;
        }
        NgInts members = ng_group(groups, set);
        NG_LAST(&job->batches).regions.count += members.count;
        for (int i = 0; i < members.count; i++) {
            NgRings rings = solid->regions.items[members.items[i]];
            points += ng_polygon_point_count((NgPolygon){rings.items, rings.count});
        }
    }
}

static bool try_batch(const NgSolidScene *scene, Batch *batch, NgWorker worker) {
    NgLinework lines = {0};
    bool has_slopes = false;
    for (int i = 0; i < batch->regions.count; i++) {
        int region = batch->regions.items[i];
        NgInts sheets = ng_group(scene->sheets_of, region);
        for (int r = 0; r < scene->solid->regions.items[region].count && sheets.count > 0; r++) {
            ng_linework_add_ring(worker.scratch, &lines,
                                 scene->solid->regions.items[region].items[r], false, region, 0);
        }
        for (int s = 0; s < sheets.count; s++) {
            has_slopes =
                has_slopes || !ng_plane_is_level(scene->solid->sheets.items[sheets.items[s]].plane);
        }
    }
    batch->fault = ng_at_height(lines.points.count > 0 ? lines.points.items[0] : (NgVec2){0, 0}, 0);
    NgArena *round_arena = ng_arena_child(worker.scratch);
    NgArrangement arrangement;
    for (int round = 0;
         round < CREASE_ROUNDS && ng_arrange(round_arena, lines, scene->tolerance, &arrangement);
         round++) {
        if (!has_slopes || !ng_add_creases(worker.scratch, scene, &arrangement, &lines)) {
            const NgColumnLayers *columns = ng_find_columns(worker.scratch, scene, &arrangement);
            return ng_make_skin(worker.arena, worker.scratch, scene, &arrangement, columns,
                                &batch->skin, &batch->fault) &&
                   ng_skin_is_sound(scene, &batch->skin, &batch->fault);
        }
        batch->fault = ng_at_height(NG_LAST(&lines.points), 0);
        ng_arena_reset(round_arena);
    }
    return false;
}

static void build_batch(void *context, int index, NgWorker worker) {
    const Job *job = context;
    Batch *batch = &job->batches.items[index];
    NgSolidScene scene = job->scene;
    for (int rung = 0; rung < NG_COUNT(tolerance_ladder) && !batch->built; rung++) {
        ng_arena_reset(worker.scratch);
        scene.tolerance = job->scene.tolerance * tolerance_ladder[rung];
        batch->built = try_batch(&scene, batch, worker);
        batch->skin.retries = rung;
    }
}

static void append_skin(NgArena *arena, NgSkin *skin, const NgSkin *piece) {
    ng_triangles_append(arena, &skin->faces, piece->faces, skin->positions.count);
    for (int i = 0; i < piece->positions.count; i++) {
        NG_PUSH(arena, &skin->positions, piece->positions.items[i]);
    }
    for (int i = 0; i < piece->faces.count; i++) {
        NG_PUSH(arena, &skin->labels, piece->labels.items[i]);
    }
    skin->retries += piece->retries;
}

bool ng_solid_build(NgArena *arena, const NgSolid *solid, NgSkin *skin, NgVec3 *fault) {
    NgArena *scratch = ng_arena_create();
    Job job = {.scene = make_scene(scratch, solid)};
    make_batches(scratch, &job);
    ng_parallel_for(scratch, job.batches.count, build_batch, &job);
    *skin = (NgSkin){0};
    bool built = true;
    for (int i = 0; i < job.batches.count && built; i++) {
        built = job.batches.items[i].built;
        *fault = job.batches.items[i].fault;
        append_skin(arena, skin, &job.batches.items[i].skin);
    }
    ng_arena_destroy(scratch);
    return built;
}
