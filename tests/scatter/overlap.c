/* No shape meets another or leaves the region: by brute force, and for polygons by GEOS. */
#include "graph/base/random.h"
#include "nodes/geom/overlay.h"
#include "nodes/scatter/collide.h"
#include "tests/scatter/support.h"
#include "tests/support/measure.h"
#include "tests/support/solid.h"

#define PACK "'type': 'zeta_pack', 'in': 'region', "
#define TILE "'region': {'type': 'shape', 'size': [4, 3], 'center': [100, -7]},"
#define BOX "'region': {'type': 'shape', 'shape': 'box', 'size': [3, 2, 2]},"
#define TORUS \
    "'region': {'type': 'shape', 'shape': 'torus', 'radius': 3, 'inner': 0.3, 'sides': 12},"

/* Concave, with a large and a tiny hole, and a second piece. */
#define ISLANDS                                                                                  \
    "'land': {'type': 'shape', 'points': [[0, 0], [12, 0], [12, 5], [6, 6], [7, 12], [0, 10]]}," \
    "'lake': {'type': 'shape', 'shape': 'star', 'radius': 1.5, 'center': [3, 3]},"               \
    "'well': {'type': 'shape', 'size': 0.02, 'center': [3, 8]},"                                 \
    "'rock': {'type': 'shape', 'shape': 'polygon', 'radius': 2, 'center': [12, 10]},"            \
    "'dry': {'type': 'boolean', 'operation': 'difference', 'in': 'land', 'with': ['lake', "      \
    "'well']},"                                                                                  \
    "'region': {'type': 'merge', 'in': ['dry', 'rock']},"
#define HOOK                                                                                    \
    "'hook': {'type': 'shape', 'points': [[5, 5], [8, 5], [8, 6], [6, 6], [6, 7], [8, 7], [8, " \
    "8], [5, 8]]},"

static NgPolygons polygons_of(const NgPlan *plan) {
    NgPolygons polygons = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        NG_PUSH(test_arena, &polygons, plan->shapes.items[i].polygon);
    }
    return polygons;
}

TEST(every_flat_shape_stays_apart_and_inside_a_rugged_region) {
    static const char *const settings[] = {
        "'shape': 'circle'",
        "'shape': 'square', 'rotation': 20",
        "'shape': 'polygon', 'sides': 3, 'random_rotation': true",
        "'shape': 'star', 'random_rotation': true",
        "'shape': 'ring', 'inner': 0.7",
        "'shapes': 'hook', 'random_rotation': true",
        "'shape': ['circle', 'ring', 'rectangle'], 'shapes': 'hook', 'random_rotation': true",
    };
    NgPolygons region = polygons_of(test_cook(ISLANDS, "region").plan);
    for (int i = 0; i < NG_COUNT(settings); i++) {
        NgPolygons shapes = polygons_of(
            scatter_cook(ISLANDS HOOK, "shapes", PACK "'count': 300, 'offset': 3, %s", settings[i])
                .plan);
        ASSERT_INT(shapes.count, 300);
        ASSERT_NEAR(test_overlay_area(NG_INTERSECTION, shapes, region), test_area(shapes), 1e-9);
    }
}

TEST(a_tile_of_shapes_fits_its_neighbors) {
    const NgPlan *plan = scatter_cook(TILE HOOK, "shapes",
                                      PACK "'count': 200, 'periodic': true, 'shapes': 'hook', "
                                           "'shape': ['star', 'ring'], 'random_rotation': true")
                             .plan;
    NgPlan tiled = {0};
    for (int i = 0; i < 9; i++) {
        NgAffine shift = NG_IDENTITY;
        shift.origin = (NgVec3){4 * (i % 3 - 1), 3 * floor(i / 3.0) - 3, 0};
        ng_plan_append(test_arena, &tiled, plan, shift);
    }
    NgPolygon tile = ng_polygon_from_box(test_arena, (NgBox2){{98, -8.5}, {102, -5.5}});
    double area = test_area(polygons_of(plan));
    ASSERT_NEAR(test_overlay_area(NG_INTERSECTION, polygons_of(&tiled), ng_one_polygon(&tile)),
                area, 1e-9);
    ASSERT_TRUE(test_overlay_area(NG_INTERSECTION, polygons_of(plan), ng_one_polygon(&tile)) <
                area - 0.01);
}

TEST(the_holes_of_rings_get_filled) {
    const NgPoints *rings = scatter_cook(TILE, "out", PACK "'shape': 'ring', 'count': 400").points;
    int inside = 0;
    for (int i = 1; i < rings->positions.count; i++) {
        inside += ng_distance3(rings->positions.items[i], rings->positions.items[0]) <
                  point_number(rings, "scale", 0) / 4;
    }
    ASSERT_TRUE(inside > 5);
}

/* `period` is 0 for a region with walls. */
static void assert_balls_apart(const NgPoints *points, NgBox3 bounds, double period) {
    int count = points->positions.count;
    double *radii = NG_NEW(test_arena, double, count);
    NgVec3 size = ng_box3_size(bounds);
    for (int i = 0; i < count; i++) {
        NgVec3 center = points->positions.items[i];
        radii[i] = point_number(points, "scale", i) / 2;
        NgVec3 offset = ng_sub3(center, ng_box3_center(bounds));
        for (int axis = 0; axis < (size.z > 0 ? 3 : 2); axis++) {
            ASSERT_TRUE(fabs(ng_axis3(offset, axis)) + (1 - period) * radii[i] <=
                        ng_axis3(size, axis) / 2);
        }
        for (int j = 0; j < i; j++) {
            NgVec3 gap = ng_sub3(center, points->positions.items[j]);
            gap = (NgVec3){fabs(gap.x), fabs(gap.y), fabs(gap.z)};
            if (period > 0) {
                gap = (NgVec3){ng_min(gap.x, size.x - gap.x), ng_min(gap.y, size.y - gap.y),
                               ng_min(gap.z, size.z - gap.z)};
            }
            ASSERT(ng_length3(gap) >= radii[i] + radii[j], "%d and %d overlap", i, j);
        }
    }
}

TEST(no_two_circles_or_spheres_overlap) {
    for (int periodic = 0; periodic < 2; periodic++) {
        const char *flag = periodic ? "true" : "false";
        assert_balls_apart(
            scatter_cook(TILE, "out", PACK "'count': 6000, 'c': 1.4, 'periodic': %s", flag).points,
            (NgBox3){{98, -8.5, 0}, {102, -5.5, 0}}, periodic);
        assert_balls_apart(
            scatter_cook(BOX, "out", PACK "'count': 4000, 'c': 1.15, 'periodic': %s", flag).points,
            (NgBox3){{-1.5, -1, 0}, {1.5, 1, 2}}, periodic);
    }
}

enum { SPHERE, CUBE, DOUGHNUT };

/* The unit solids, by their equations. */
static bool solid_holds(int shape, NgVec3 point) {
    if (shape == CUBE) {
        return fabs(point.x) < 0.5 && fabs(point.y) < 0.5 && fabs(point.z) < 0.5;
    }
    return shape == SPHERE ? ng_length3(point) < 0.5
                           : hypot(hypot(point.x, point.y) - 0.375, point.z) < 0.125;
}

/* On the surface: for a cube on an edge, since that is where cubes first meet. */
static NgVec3 solid_sample(int shape, NgRandom *random) {
    NgVec2 around = ng_direction_at(360 * ng_random_unit(random));
    NgVec2 over = ng_direction_at(360 * ng_random_unit(random));
    if (shape == CUBE) {
        double at[3] = {copysign(0.5, around.x), copysign(0.5, around.y), copysign(0.5, over.x)};
        at[ng_random_below(random, 3)] = ng_clamp(over.y * 0.6, -0.5, 0.5);
        return (NgVec3){at[0], at[1], at[2]};
    }
    double core = shape == SPHERE ? 0 : 0.375;
    return ng_at_height(ng_scale2(around, core + (0.5 - core) * over.x), (0.5 - core) * over.y);
}

/* Without a region, the solids tile BOX. */
static void assert_solids_apart(const NgPoints *points, const NgMesh *region) {
    int count = points->positions.count;
    NgAffine *inverses = NG_NEW(test_arena, NgAffine, count);
    int *shapes = NG_NEW(test_arena, int, count);
    for (int i = 0; i < count; i++) {
        inverses[i] = ng_affine_inverse(ng_points_placement(points, i));
        shapes[i] = (int)point_number(points, "shape", i);
    }
    NgRandom random = ng_random_stream(8, 0);
    for (int i = 0; i < count; i++) {
        NgAffine placement = ng_points_placement(points, i);
        for (int sample = 0; sample < 200; sample++) {
            NgVec3 point = ng_affine_point(placement, solid_sample(shapes[i], &random));
            ASSERT(!region || sample % 8 || test_winding(region, point) == 1, "%d sticks out", i);
            for (int j = 0; j < count; j++) {
                NgVec3 gap = ng_sub3(point, points->positions.items[j]);
                NgVec3 shift = {3 * round(gap.x / 3), 2 * round(gap.y / 2), 2 * round(gap.z / 2)};
                NgVec3 own = ng_affine_point(inverses[j], region ? point : ng_sub3(point, shift));
                ASSERT(i == j || !solid_holds(shapes[j], own), "%d and %d overlap", i, j);
            }
        }
    }
}

#define SOLIDS "'shape': ['sphere', 'box', 'torus'], 'random_rotation': true, 'count': 250, "

TEST(spheres_boxes_and_tori_stay_apart_and_inside_a_mesh) {
    assert_solids_apart(scatter_cook(TORUS, "out", PACK SOLIDS "'offset': 3, 'c': 1.08").points,
                        test_cook(TORUS, "region").mesh);
}

TEST(spheres_boxes_and_tori_stay_apart_in_a_periodic_box) {
    assert_solids_apart(scatter_cook(BOX, "out", PACK SOLIDS "'periodic': true, 'c': 1.08").points,
                        NULL);
}

TEST(polygons_collide_just_when_they_share_area) {
    NgPolygon hook = test_cook(HOOK, "hook").plan->shapes.items[0].polygon;
    NgForm form = ng_form_polygon(test_arena, hook);
    NgRandom random = ng_random_stream(4, 0);
    int collisions = 0;
    for (int trial = 0; trial < 1500; trial++) {
        NgTurn turns[2];
        NgBody bodies[2];
        NgPolygon placed[2];
        for (int k = 0; k < 2; k++) {
            turns[k] = ng_turn_by((NgVec3){0, 0, 360 * ng_random_unit(&random)});
            bodies[k] = (NgBody){&form, &turns[k], {2 * k * ng_random_unit(&random), 0, 0}, 1};
            bodies[k].scale = k ? 0.05 + 0.3 * ng_random_unit(&random) : 1;
            placed[k] = ng_polygon_copy(test_arena, form.polygon);
            NgRing ring = placed[k].rings[0];
            for (int i = 0; i < ring.count; i++) {
                ring.points[i] =
                    ng_xy(ng_body_to_world(&bodies[k], ng_at_height(ring.points[i], 0)));
            }
        }
        bool overlap = test_overlay_area(NG_INTERSECTION, ng_one_polygon(&placed[0]),
                                         ng_one_polygon(&placed[1])) > 0;
        ASSERT_INT(ng_bodies_collide(&bodies[0], &bodies[1]), overlap);
        ASSERT_INT(ng_bodies_collide(&bodies[1], &bodies[0]), overlap);
        collisions += overlap;
    }
    ASSERT_TRUE(collisions > 100 && collisions < 1400);
}

TEST(tori_may_link_and_cubes_may_pass_edge_to_edge) {
    NgTurn level = ng_turn_by((NgVec3){0, 0, 0});
    NgTurn upright = ng_turn_by((NgVec3){90, 0, 0});
    NgForm torus = ng_form_hoop(3, 0.5);
    NgBody first = {&torus, &level, {0, 0, 0}, 1};
    ASSERT_TRUE(!ng_bodies_collide(&first, &(NgBody){&torus, &upright, {0.499, 0, 0}, 1}));
    ASSERT_TRUE(ng_bodies_collide(&first, &(NgBody){&torus, &upright, {0.501, 0, 0}, 1}));
    NgTurn about_y = ng_turn_by((NgVec3){0, 45, 0});
    NgTurn about_z = ng_turn_by((NgVec3){0, 0, 45});
    NgForm cube = ng_form_box((NgVec3){1, 1, 1});
    first = (NgBody){&cube, &about_y, {0, 0, 0}, 1};
    ASSERT_TRUE(!ng_bodies_collide(&first, &(NgBody){&cube, &about_z, {1.415, 0, 0}, 1}));
    ASSERT_TRUE(ng_bodies_collide(&first, &(NgBody){&cube, &about_z, {1.414, 0, 0}, 1}));
}

TEST(a_ray_through_edges_and_corners_still_tells_inside_from_outside) {
    const NgBoundary *box = ng_boundary_of_mesh(test_arena, test_cook(BOX, "region").mesh);
    for (int i = 0; i < 25; i++) {
        NgVec3 point = {-2, -1 + 0.5 * (i % 5), 0.5 * floor(i / 5.0)};
        ASSERT_TRUE(!ng_boundary_contains(box, point));
        point.x = 0;
        ASSERT_NEAR(ng_boundary_depth(box, point, 9), 1 - ng_max(fabs(point.y), fabs(point.z - 1)),
                    1e-15);
    }
}
