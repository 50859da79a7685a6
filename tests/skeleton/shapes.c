#include "tests/skeleton/shapes.h"

#include "nodes/geom/overlay.h"

TestSwept test_sweep(NgArena *arena, NgSweep sweep, const char *label) {
    NgSwept swept;
    NgSweepStatus status = ng_skeleton_sweep(arena, &sweep, &swept);
    ASSERT(status == NG_SWEPT, "%s: status %d at (%g, %g, %g)", label, status, swept.fault.x,
           swept.fault.y, swept.fault.z);
    NgMesh mesh = {.positions = swept.mesh.positions, .faces = swept.mesh.faces};
    return (TestSwept){mesh, test_solid_volume(&mesh, label), ng_mesh_bounds(&mesh).max.z,
                       swept.retries};
}

TestSwept test_sweep_all(NgPolygon polygon, NgProfile profile) {
    return test_sweep(test_arena, (NgSweep){polygon, &profile, .profile_count = 1}, "the solid");
}

TestSwept test_sweep_two(NgPolygon polygon, NgProfile first, NgProfile second, const char *picks) {
    NgInts edges = {0};
    for (const char *pick = picks; *pick; pick++) {
        NG_PUSH(test_arena, &edges, *pick - '0');
    }
    ASSERT_INT(edges.count, ng_polygon_point_count(polygon));
    const NgProfile both[] = {first, second};
    return test_sweep(test_arena, (NgSweep){polygon, both, 2, .edge_profiles = edges.items}, picks);
}

NgPolygon test_rectangle(double width, double depth) {
    return POLYGON({0, 0}, {width, 0}, {width, depth}, {0, depth});
}

NgPolygons test_board(NgRandom *random, int side) {
    NgPolygons squares = {0};
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            if (ng_random_unit(random) < 0.75) {
                NG_PUSH(test_arena, &squares,
                        ng_polygon_from_box(test_arena, (NgBox2){{x, y}, {x + 1, y + 1}}));
            }
        }
    }
    NgPolygons pieces = {0};
    ASSERT_OK(ng_overlay(test_arena, NG_UNION, squares, (NgPolygons){0}, test_log, &pieces));
    return pieces;
}

NgPolygon test_placed(NgArena *arena, NgPolygon polygon, bool mirrored, double degrees,
                      NgVec2 shift) {
    NgAffine map = ng_affine_place(ng_at_height(shift, 0), (NgVec3){0, 0, degrees},
                                   (NgVec3){mirrored ? -1 : 1, 1, 1});
    NgPolygon copy = ng_polygon_copy(arena, polygon);
    for (const NgRing *ring = copy.rings; ring < copy.rings + copy.ring_count; ring++) {
        for (int i = 0; i < ring->count; i++) {
            ring->points[i] = ng_affine_point2(map, ring->points[i]);
        }
    }
    ng_polygon_orient(copy);
    return copy;
}

NgSweep test_mixed_weights(NgArena *arena, NgRandom *random, NgPolygon polygon, double unit) {
    int count = ng_polygon_point_count(polygon);
    NgProfile *profiles = NG_NEW(arena, NgProfile, count);
    bool on_grid = ng_random_below(random, 2);
    bool flat = ng_random_below(random, 2);
    for (int edge = 0; edge < count; edge++) {
        double weight = on_grid ? ng_random_below(random, 4) - 1 : ng_random_between(random, -1, 2);
        const NgVec2 points[] = {{0, 0}, {weight * unit, unit}, {(weight + 1) * unit, 2 * unit}};
        profiles[edge] = (NgProfile){NG_COPY(arena, NgVec2, points, 3), flat ? 2 : 3, flat};
    }
    return (NgSweep){polygon, profiles, count, .edge_profiles = ng_ints_counting(arena, count)};
}

NgSweep test_wild_profiles(NgArena *arena, NgRandom *random, NgPolygon polygon, double unit) {
    enum { PROFILES = 3, BENDS = 5 };
    NgProfile *profiles = NG_NEW(arena, NgProfile, PROFILES);
    for (int i = 0; i < PROFILES; i++) {
        NgVec2 *points = NG_NEW(arena, NgVec2, BENDS + 2);
        for (int bend = 1; bend <= BENDS; bend++) {
            bool steps = bend % 2 == 0 && ng_random_below(random, 3) > 0;
            NgVec2 move = {ng_random_below(random, 5) - 2,
                           steps ? 0 : 1 + ng_random_below(random, 2)};
            points[bend] = ng_step2(points[bend - 1], move, unit / 4);
        }
        points[BENDS + 1] = ng_add2(points[BENDS], (NgVec2){unit, unit});
        bool flat = ng_random_below(random, 3) == 0;
        profiles[i] = (NgProfile){points, flat ? BENDS + 1 : BENDS + 2, flat};
    }
    int count = ng_polygon_point_count(polygon);
    int *picks = NG_NEW(arena, int, count);
    for (int edge = 0; edge < count; edge++) {
        picks[edge] = ng_random_below(random, PROFILES);
    }
    return (NgSweep){polygon, profiles, PROFILES, .edge_profiles = picks};
}
