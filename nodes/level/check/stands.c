/* A vertical line through each point meets the mesh's floors. A player stands on one if no face
 * comes within its radius between its knees and its head. That distance is measured to the faces
 * themselves, so the grid limits where the player is tried, not how thin a wall may be. */
#include "nodes/level/check/stands.h"

#include "graph/base/parallel.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/predicates.h"

enum { TILE = 8, MOST_POINTS = 100000000 };

typedef struct {
    NG_ARRAY(NgStand) stands;
    NgInts points;
} Row;

typedef struct {
    const NgProbe *probe;
    NgPlayer player;
    const NgStands *grid;
    Row *rows; /* one per TILE rows of points */
} Job;

typedef struct {
    NgNumbers heights;
    NgInts faces;
    NgInts order;
} Hits;

static void find_hits(NgArena *arena, const NgProbe *probe, NgInts near, NgVec2 point, Hits *hits) {
    hits->heights.count = hits->faces.count = hits->order.count = 0;
    for (int i = 0; i < near.count; i++) {
        int face = near.items[i];
        if (!ng_box2_contains(probe->boxes[face], point)) {
            continue;
        }
        int sides = 0;
        for (int corner = 0; corner < 3; corner++) {
            sides += ng_orient(ng_xy(ng_mesh_corner(probe->mesh, face, corner)),
                               ng_xy(ng_mesh_corner(probe->mesh, face, (corner + 1) % 3)), point);
        }
        if (sides == 3 || sides == -3) {
            NgVec3 normal = ng_mesh_face_vector(probe->mesh, face);
            NgVec3 corner = ng_mesh_corner(probe->mesh, face, 0);
            NG_PUSH(arena, &hits->order, hits->faces.count);
            NG_PUSH(arena, &hits->faces, face);
            NG_PUSH(arena, &hits->heights,
                    corner.z - ng_dot2(ng_xy(normal), ng_sub2(point, ng_xy(corner))) / normal.z);
        }
    }
    ng_sort_by_key(arena, hits->order.items, hits->order.count, hits->heights.items);
}

/* Ground that rises as steeply as the player can walk is no obstacle, so the knees are higher at
 * the rim of the body than near its axis. The radius gives way by half a cell, as the best place to
 * stand may lie between two points. */
static bool has_room(const Job *job, NgInts near, NgVec3 feet) {
    const NgMesh *mesh = job->probe->mesh;
    NgPlayer player = job->player;
    const double radii[] = {player.radius - job->grid->cell / 2, 0.75 * job->grid->cell};
    double head = feet.z + player.height - NG_FEATURE;
    double knees = feet.z + player.step + NG_FEATURE;
    for (int i = 0; i < near.count; i++) {
        int face = near.items[i];
        if (!ng_box2_contains(ng_box2_grow(job->probe->boxes[face], player.radius), ng_xy(feet))) {
            continue;
        }
        const double heights[] = {ng_mesh_corner(mesh, face, 0).z, ng_mesh_corner(mesh, face, 1).z,
                                  ng_mesh_corner(mesh, face, 2).z};
        if (ng_max(ng_max(heights[0], heights[1]), heights[2]) <= knees ||
            ng_min(ng_min(heights[0], heights[1]), heights[2]) >= head) {
            continue;
        }
        for (int ring = 0; ring < NG_COUNT(radii); ring++) {
            double low = ng_min(knees + radii[ring] * player.slope, (knees + head) / 2);
            if (ng_face_distance(mesh, face, ng_xy(feet), low, head) < radii[ring]) {
                return false;
            }
        }
    }
    return true;
}

static void add_stands_at(const Job *job, NgInts near, int point, Hits *hits, Row *row,
                          NgWorker worker) {
    const NgStands *grid = job->grid;
    int north = point / grid->width;
    NgVec2 at = ng_step2(grid->origin, (NgVec2){point % grid->width, north}, grid->cell);
    find_hits(worker.scratch, job->probe, near, at, hits);
    /* From the top down, counting the solids that the line is in, as merged meshes may overlap. */
    for (int rank = hits->order.count - 1, inside = 0; rank >= 0; rank--) {
        int hit = hits->order.items[rank];
        NgVec3 normal = ng_mesh_face_vector(job->probe->mesh, hits->faces.items[hit]);
        bool walkable = inside == 0 && normal.z > 0 &&
                        ng_length2(ng_xy(normal)) <= normal.z * (job->player.slope + NG_FEATURE);
        inside = ng_max_int(inside + ng_sign(normal.z), 0);
        if (walkable && has_room(job, near, ng_at_height(at, hits->heights.items[hit]))) {
            NG_PUSH(worker.arena, &row->stands,
                    (NgStand){(float)hits->heights.items[hit], hits->faces.items[hit]});
            NG_PUSH(worker.arena, &row->points, point);
        }
    }
}

static void find_row(void *context, int index, NgWorker worker) {
    const Job *job = context;
    const NgStands *grid = job->grid;
    NgInts near = {0};
    Hits hits = {0};
    for (int west = 0, south = index * TILE; west < grid->width; west += TILE) {
        NgVec2 corner = ng_step2(grid->origin, (NgVec2){west, south}, grid->cell);
        NgBox2 tile = {corner, ng_step2(corner, (NgVec2){TILE - 1, TILE - 1}, grid->cell)};
        ng_box_tree_find(worker.scratch, &job->probe->tree, ng_box2_grow(tile, job->player.radius),
                         &near);
        for (int i = 0; i < TILE * TILE && near.count > 0; i++) {
            if (west + i % TILE < grid->width && south + i / TILE < grid->depth) {
                add_stands_at(job, near, (south + i / TILE) * grid->width + west + i % TILE, &hits,
                              &job->rows[index], worker);
            }
        }
    }
}

static void gather_rows(NgArena *arena, const Job *job, int row_count, NgStands *stands) {
    int point_count = stands->width * stands->depth;
    stands->first = NG_NEW(arena, int, point_count + 1);
    for (const Row *row = job->rows; row < job->rows + row_count; row++) {
        for (int i = 0; i < row->points.count; i++) {
            stands->first[row->points.items[i]]++;
        }
    }
    for (int point = 0; point < point_count; point++) {
        stands->first[point + 1] += stands->first[point];
    }
    stands->stands.count = stands->points.count = stands->first[point_count];
    stands->stands.items = NG_NEW(arena, NgStand, stands->stands.count);
    stands->points.items = NG_NEW(arena, int, stands->stands.count);
    for (const Row *row = job->rows; row < job->rows + row_count; row++) {
        for (int i = 0; i < row->points.count; i++) {
            int stand = --stands->first[row->points.items[i]];
            stands->stands.items[stand] = row->stands.items[i];
            stands->points.items[stand] = row->points.items[i];
        }
    }
}

bool ng_find_stands(NgArena *arena, const NgProbe *probe, NgPlayer player, double cell, NgLog *log,
                    NgStands *stands) {
    NgBox3 bounds = ng_mesh_bounds(probe->mesh);
    NgVec2 size = ng_xy(ng_box3_size(bounds));
    double points = (size.x / cell + 2) * (size.y / cell + 2);
    if (points > MOST_POINTS) {
        return ng_fail(log,
                       "a level of %.0f x %.0f m is too large to check every %g m; check it in "
                       "parts, or raise \"cell\" to %.2g and \"radius\" with it",
                       size.x, size.y, cell, 1.1 * cell * sqrt(points / MOST_POINTS));
    }
    /* Odd shares of a cell keep the points off the edges of faces, which lie on round numbers. */
    *stands = (NgStands){.origin = ng_step2(ng_xy(bounds.min), (NgVec2){0.4871, 0.5233}, cell),
                         .cell = cell,
                         .width = (int)(size.x / cell) + 1,
                         .depth = (int)(size.y / cell) + 1};
    NgArena *scratch = ng_arena_create();
    int row_count = (stands->depth + TILE - 1) / TILE;
    Job job = {probe, player, stands, NG_NEW(scratch, Row, row_count)};
    ng_parallel_for(scratch, row_count, find_row, &job);
    gather_rows(arena, &job, row_count, stands);
    ng_arena_destroy(scratch);
    return true;
}

void ng_stands_within(NgArena *arena, const NgStands *stands, NgBox2 box, NgInts *found) {
    NgVec2 low = ng_scale2(ng_sub2(box.min, stands->origin), 1 / stands->cell);
    NgVec2 high = ng_scale2(ng_sub2(box.max, stands->origin), 1 / stands->cell);
    int west = (int)ng_clamp(ceil(low.x), 0, stands->width);
    int east = (int)ng_clamp(floor(high.x) + 1, 0, stands->width);
    found->count = 0;
    for (int row = (int)ng_clamp(ceil(low.y), 0, stands->depth);
         row < stands->depth && row <= high.y; row++) {
        for (int stand = stands->first[row * stands->width + west];
             stand < stands->first[row * stands->width + east]; stand++) {
            NG_PUSH(arena, found, stand);
        }
    }
}
