#include "nodes/file/mend.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "nodes/geom/facets.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/overlay.h"
#include "nodes/geom/predicates.h"

/* Most faces are convex quads. Their shorter diagonal gives the better triangles. */
static bool fill_quad(NgArena *scratch, const NgVec2 *points, NgTriangles *triangles) {
    for (int i = 0; i < 4; i++) {
        if (ng_orient(points[i], points[(i + 1) % 4], points[(i + 2) % 4]) <= 0) {
            return false;
        }
    }
    int first = ng_distance2(points[1], points[3]) < 0.999 * ng_distance2(points[0], points[2]);
    NG_PUSH(scratch, triangles, (NgTriangle){{first, first + 1, first + 2}});
    NG_PUSH(scratch, triangles, (NgTriangle){{first, first + 2, (first + 3) % 4}});
    return true;
}

/* A face with a hole runs to it and back along one edge; the two directions cancel. */
static NgEdges border_of(NgArena *scratch, NgVec3s corners, NgVec2s points) {
    NgEdges edges = {0};
    NgMap firsts = {0};
    NgMap open = {0};
    int *first = NG_NEW(scratch, int, points.count);
    for (int i = 0; i < points.count; i++) {
        int *slot = ng_map_slot(scratch, &firsts, ng_hash_vec2(0, points.items[i]));
        *slot = first[i] =
            *slot >= 0 && ng_equal3(corners.items[*slot], corners.items[i]) ? *slot : i;
    }
    for (int i = 0; i < points.count; i++) {
        *ng_map_slot(scratch, &open, ng_pair_key(first[i], first[(i + 1) % points.count])) = 1;
    }
    for (int i = 0; i < points.count; i++) {
        NgEdge edge = {first[i], first[(i + 1) % points.count]};
        if (ng_map_get(&open, ng_pair_key(edge.to, edge.from)) < 0) {
            NG_PUSH(scratch, &edges, edge);
        }
    }
    return edges;
}

bool ng_fill_face(NgArena *scratch, NgVec3s corners, NgTriangles *triangles) {
    NgVec3 normal = {0, 0, 0};
    for (int i = 2; i < corners.count; i++) {
        normal = ng_add3(normal, ng_cross3(ng_sub3(corners.items[i - 1], corners.items[0]),
                                           ng_sub3(corners.items[i], corners.items[0])));
    }
    if (!isnormal(ng_dot3(normal, normal))) {
        return false;
    }
    NgFacet facet = ng_facet_facing(normal);
    NgVec2s points = {0};
    for (int i = 0; i < corners.count; i++) {
        NG_PUSH(scratch, &points,
                (NgVec2){ng_dot3(corners.items[i], facet.u), ng_dot3(corners.items[i], facet.v)});
    }
    if (points.count == 4 && fill_quad(scratch, points.items, triangles)) {
        return true;
    }
    NgEdges edges = border_of(scratch, corners, points);
    return ng_triangulate(scratch, scratch, points, edges, triangles) && triangles->count > 0;
}

static bool mend_polygon(NgArena *arena, NgPolygon polygon, NgLog *log, NgPolygons *pieces) {
    NgPolygons outline = {0};
    NgPolygons holes = {0};
    for (int r = 0; r < polygon.ring_count; r++) {
        if (!ng_fill_rings(arena, (NgRings){&polygon.rings[r], 1, 0}, NG_FILL_NONZERO, log,
                           r == 0 ? &outline : &holes)) {
            return false;
        }
    }
    return ng_overlay(arena, NG_DIFFERENCE, outline, holes, log, pieces);
}

/* A plan of shape `index` alone, with each ring in both directions: where a ring crosses itself,
 * mending turns some of its edges around, and they must find their attributes all the same. */
static const NgPlan *both_ways(NgArena *arena, const NgPlan *plan, int index) {
    NgShape shape = plan->shapes.items[index];
    NgRings rings = {0};
    NgInts rows = {0};
    for (int r = 0, first = shape.first_edge; r < shape.polygon.ring_count; r++) {
        NgRing ring = shape.polygon.rings[r];
        NgRing reversed = ng_ring_copy(arena, ring);
        ng_ring_reverse(reversed);
        NG_PUSH(arena, &rings, ring);
        NG_PUSH(arena, &rings, reversed);
        for (int i = 0; i < 2 * ring.count; i++) {
            NG_PUSH(arena, &rows, first + ng_min_int(i, 2 * ring.count - 1 - i));
        }
        first += ring.count;
    }
    NgPlan *both = NG_NEW(arena, NgPlan, 1);
    shape.polygon = (NgPolygon){rings.items, rings.count};
    ng_plan_add(arena, both, shape);
    ng_table_copy_row(arena, &both->shape_attributes, 0, &plan->shape_attributes, index);
    ng_table_copy_rows(arena, &both->edge_attributes, 0, &plan->edge_attributes, rows.items,
                       rows.count);
    return both;
}

static bool is_sound(const NgShape *shape) {
    return shape->open || ng_polygon_is_valid(shape->polygon);
}

const NgPlan *ng_mend_plan(NgArena *arena, const NgPlan *plan, NgLog *log) {
    int sound = 0;
    while (sound < plan->shapes.count && is_sound(&plan->shapes.items[sound])) {
        sound++;
    }
    if (sound == plan->shapes.count) {
        return plan;
    }
    NgPlan *mended = NG_NEW(arena, NgPlan, 1);
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        if (i < sound || is_sound(shape)) {
            ng_plan_add_copy(arena, mended, plan, i);
            continue;
        }
        NgPolygons pieces = {0};
        if (!mend_polygon(arena, shape->polygon, log, &pieces)) {
            return NULL;
        }
        ng_warn_at(
            log, shape->origin.place,
            "this polygon crosses or touches itself, has a stray hole or has no area, and is "
            "repaired to %d shape%s; check its rings",
            pieces.count, pieces.count == 1 ? "" : "s");
        const NgPlan *source = both_ways(arena, plan, i);
        for (int k = 0; k < pieces.count; k++) {
            ng_plan_add_reshaped(arena, mended, source, 0, pieces.items[k], 0);
        }
    }
    return mended;
}
