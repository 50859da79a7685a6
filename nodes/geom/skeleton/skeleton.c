/* A weighted straight skeleton, swept upward: Kelly and Wonka, "Interactive Architectural Modeling
 * with Procedural Extrusions" (2011). front.h is the place to start reading.
 *
 * The sweep works in doubles and treats what is closer than a tolerance as touching, which can go
 * wrong when features are about that size. So no result is trusted: it must be closed, its corners
 * must lie on their planes, no wall may be without thickness, and each facet must be a simple
 * region that faces the right way. If not, the sweep runs again with the next tolerance of a fixed
 * ladder. */
#include "nodes/geom/skeleton/skeleton.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/skeleton/front.h"
#include "nodes/geom/skeleton/slivers.h"

#include <float.h>

typedef struct {
    double tolerance;  /* as a share of the polygon's size */
    double resolution; /* in gaps between floats */
} Rung;

static const Rung ladder[] = {{1e-10, 2}, {3e-9, 2.5}, {3e-12, 3}, {1e-7, 4},
                              {2e-8, 7},  {1e-6, 12},  {1e-5, 32}};

/* In resolutions: how far mending may have moved a corner off its plane. */
static const double plane_slack = 16;

typedef struct {
    const NgSweep *sweep;
    NgBox2 bounds;
    NgVec3 origin; /* of the coordinates that the sweep works in */
} Frame;

static Frame frame_of(const NgSweep *sweep) {
    NgBox2 bounds = ng_polygon_bounds(sweep->polygon);
    NgVec2 center = ng_box2_center(bounds);
    NgVec2 size = ng_box2_size(bounds);
    /* Subtracting a center this far away is exact, and a nearer one would gain nothing. */
    center.x = fabs(center.x) > 2 * size.x ? center.x : 0;
    center.y = fabs(center.y) > 2 * size.y ? center.y : 0;
    return (Frame){sweep, bounds, ng_at_height(center, sweep->base)};
}

static double storage_step(const Frame *frame, NgVec3s nodes) {
    NgBox3 bounds = {ng_at_height(frame->bounds.min, frame->origin.z),
                     ng_at_height(frame->bounds.max, frame->origin.z)};
    for (int i = 0; i < nodes.count; i++) {
        bounds = ng_box3_add(bounds, ng_add3(nodes.items[i], frame->origin));
    }
    return ng_max(frame->sweep->storage_step, ng_storage_step(bounds));
}

static bool lies_on_planes(const NgWake *wake, double slack, NgVec3 *fault) {
    const NgFacets *facets = &wake->facets;
    for (int i = 0; i < facets->edges.count; i++) {
        const NgSweptPlane *plane = &wake->planes.items[facets->edge_facets.items[i]];
        *fault = facets->positions.items[facets->edges.items[i].from];
        if (!(fabs(ng_dot3(plane->normal, ng_sub3(*fault, plane->point))) <= slack)) {
            return false;
        }
    }
    return true;
}

/* Whether two upright facets lie back to back: a ledge can leave a wall that is too thick to close
 * and too thin to store. Such a pair shares an edge that is longer than `slack` seen from above. */
static bool has_fin(NgArena *scratch, const NgWake *wake, double slack, NgVec3 *fault) {
    const NgFacets *facets = &wake->facets;
    NgMap walls = {0};
    for (int i = 0; i < facets->edges.count; i++) {
        NgEdge edge = facets->edges.items[i];
        NgVec3 normal = wake->planes.items[facets->edge_facets.items[i]].normal;
        if (fabs(normal.z) > NG_PARALLEL ||
            ng_distance2(ng_xy(facets->positions.items[edge.from]),
                         ng_xy(facets->positions.items[edge.to])) <= slack) {
            continue;
        }
        int other = ng_map_get(&walls, ng_pair_key(edge.to, edge.from));
        if (other >= 0 && ng_dot3(normal, wake->planes.items[other].normal) < 0) {
            *fault = facets->positions.items[edge.from];
            return true;
        }
        *ng_map_slot(scratch, &walls, ng_pair_key(edge.from, edge.to)) =
            facets->edge_facets.items[i];
    }
    return false;
}

/* Whether the vertices that each vertex leads to are those that lead to it. */
static bool is_closed(NgArena *scratch, const NgFacetMesh *mesh, NgVec3 *fault) {
    uint64_t *balances = NG_NEW(scratch, uint64_t, mesh->positions.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        const int *corners = mesh->faces.items[face].corners;
        for (int i = 0; i < 3; i++) {
            balances[corners[i]] += ng_hash_mix((uint64_t)corners[(i + 1) % 3] + 1) -
                                    ng_hash_mix((uint64_t)corners[(i + 2) % 3] + 1);
        }
    }
    for (int vertex = 0; vertex < mesh->positions.count; vertex++) {
        if (balances[vertex] != 0) {
            *fault = mesh->positions.items[vertex];
            return false;
        }
    }
    return true;
}

static NgVec3s moved_copy(NgArena *arena, NgVec3s positions, NgVec3 shift) {
    NgVec3s moved = {NG_NEW(arena, NgVec3, positions.count), positions.count, 0};
    for (int i = 0; i < positions.count; i++) {
        moved.items[i] = ng_add3(positions.items[i], shift);
    }
    return moved;
}

static NgInts copy_ints(NgArena *arena, NgInts ints) {
    return (NgInts){NG_COPY(arena, int, ints.items, ints.count), ints.count, 0};
}

static void hand_over(NgArena *arena, const Frame *frame, const NgWake *wake,
                      const NgFacetMesh *mesh, NgSwept *swept) {
    swept->mesh = (NgFacetMesh){
        moved_copy(arena, mesh->positions, frame->origin),
        {NG_COPY(arena, NgTriangle, mesh->faces.items, mesh->faces.count), mesh->faces.count, 0},
        copy_ints(arena, mesh->face_facets)};
    for (int facet = 0; facet < wake->planes.count; facet++) {
        NG_PUSH(arena, &swept->planes, wake->planes.items[facet]);
        NG_LAST(&swept->planes).point = ng_add3(wake->planes.items[facet].point, frame->origin);
    }
    if (frame->sweep->with_facets) {
        NgEdges edges = wake->facets.edges;
        swept->facets =
            (NgFacets){.positions = moved_copy(arena, wake->facets.positions, frame->origin),
                       .edges = {NG_COPY(arena, NgEdge, edges.items, edges.count), edges.count, 0},
                       .edge_facets = copy_ints(arena, wake->facets.edge_facets)};
    }
    for (int i = 0; i < swept->sections.count; i++) {
        NgRings rings = swept->sections.items[i].rings;
        for (const NgRing *ring = rings.items; rings.count-- > 0; ring++) {
            for (int point = 0; point < ring->count; point++) {
                ring->points[point] = ng_add2(ring->points[point], ng_xy(frame->origin));
            }
        }
    }
}

/* A fin raises `least_tolerance`, so that the next attempt closes it. */
static NgSweepStatus attempt(NgArena *arena, NgArena *work, const Frame *frame, Rung rung,
                             double *least_tolerance, bool faster_wins, NgSwept *swept) {
    double size = ng_length2(ng_box2_size(frame->bounds));
    double input_noise = DBL_EPSILON * ng_length2(ng_xy(frame->origin));
    NgFront front = {
        .arena = work,
        .scratch = ng_arena_child(work),
        .size = size,
        .faster_wins = faster_wins,
        .tolerance = ng_max(rung.tolerance * ng_max(size, 1e12 * input_noise), *least_tolerance)};
    double step = storage_step(frame, (NgVec3s){0});
    NgSweepStatus status = ng_front_sweep(&front, frame->sweep, ng_xy(frame->origin),
                                          rung.resolution * step, arena, &swept->sections);
    swept->fault = front.fault;
    if (status != NG_SWEPT) {
        return status;
    }
    NgWake *wake = &front.wake;
    step = storage_step(frame, wake->facets.positions);
    double resolution = ng_max(rung.resolution * step, 4 * front.tolerance);
    ng_wake_mend(work, wake, resolution);
    if (has_fin(work, wake, plane_slack * resolution, &swept->fault)) {
        *least_tolerance = resolution;
        return NG_SWEEP_TANGLED;
    }
    NgFacetMesh mesh;
    if (!lies_on_planes(wake, plane_slack * resolution, &swept->fault) ||
        !ng_facets_triangulate(work, &wake->facets, step / 16, &mesh, &swept->fault) ||
        !ng_flip_slivers(work, &mesh, frame->origin, &swept->fault) ||
        !is_closed(work, &mesh, &swept->fault)) {
        return NG_SWEEP_TANGLED;
    }
    if (mesh.faces.count == 0) {
        return NG_SWEEP_TOO_THIN;
    }
    hand_over(arena, frame, wake, &mesh, swept);
    return NG_SWEPT;
}

NgSweepStatus ng_skeleton_sweep(NgArena *arena, const NgSweep *sweep, NgSwept *swept) {
    Frame frame = frame_of(sweep);
    NgSweepStatus status = NG_SWEEP_TANGLED;
    /* A scrap of a tangled front can stay open too, so that verdict needs a second opinion. Then it
     * may still be that a gable has taken over the only slope that could close the roof. */
    const int opinions = 2;
    int open_verdicts = 0;
    double least_tolerance = 0;
    for (int rung = 0; rung < NG_COUNT(ladder) && open_verdicts < 2 * opinions; rung++) {
        NgArena *work = ng_arena_create();
        *swept = (NgSwept){.retries = rung};
        bool faster_wins = open_verdicts >= opinions;
        status = attempt(arena, work, &frame, ladder[rung], &least_tolerance, faster_wins, swept);
        ng_arena_destroy(work);
        swept->fault = ng_add3(swept->fault, frame.origin);
        if (status == NG_SWEPT || status == NG_SWEEP_TOO_THIN) {
            break;
        }
        open_verdicts += status == NG_SWEEP_NEVER_CLOSES;
    }
    return status;
}
