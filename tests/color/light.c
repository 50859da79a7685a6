#include "tests/color/samples.h"

static const NgVec3 up = {0, 0, 1};

/* Bakes the given mesh, painted white, with further parameters. */
static const NgMesh *bake_given(const NgMesh *mesh, double density, const char *more) {
    test_give(0, ng_mesh_value(mesh));
    return cook_mesh("'a': {'type': 'given'},"
                     "'b': {'type': 'mesh_colors', 'in': 'a', 'color': 'white', 'density': %g},"
                     "'out': {'type': 'bake_light', 'in': 'b', %s}",
                     density, more);
}

/* From 0 to 4 in x and y. At a density of 1 its samples lie half a meter apart. */
static NgMesh *ground(void) {
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    add_quad(mesh, (NgVec3){0, 0, 0}, (NgVec3){4, 0, 0}, (NgVec3){0, 4, 0});
    return mesh;
}

/* The form factor from a point to a parallel rectangle that has a corner 1 straight above it. It is
 * odd in both sides. */
static double corner_factor(double x, double y) {
    double across_x = sqrt(1 + x * x);
    double across_y = sqrt(1 + y * y);
    return (x / across_x * atan(y / across_x) + y / across_y * atan(x / across_y)) / (2 * NG_PI);
}

/* Of the square from 1 to 3, at a height of 1. */
static double canopy_factor(double x, double y) {
    return corner_factor(3 - x, 3 - y) - corner_factor(1 - x, 3 - y) - corner_factor(3 - x, 1 - y) +
           corner_factor(1 - x, 1 - y);
}

static void assert_under_canopy(const NgMesh *baked, double tolerance) {
    double total_error = 0;
    for (int i = 0; i < 49; i++) {
        NgVec2 at = {0.5 + i % 7 * 0.5, 0.5 + floor(i / 7.0) * 0.5};
        double error = ground_color(baked, at.x, at.y).x - (1 - canopy_factor(at.x, at.y));
        ASSERT_NEAR(error, 0, tolerance);
        total_error += error;
    }
    ASSERT_NEAR(total_error / 49, 0, tolerance / 6);
}

TEST(occlusion_under_a_canopy_is_its_form_factor) {
    NgMesh *mesh = ground();
    add_quad(mesh, (NgVec3){1, 1, 1}, (NgVec3){2, 0, 0}, (NgVec3){0, 2, 0});
    assert_under_canopy(bake_given(mesh, 1, "'samples': 4096, 'distance': 100, 'denoise': 0"),
                        0.004);
    /* 64 random rays would be off by up to 0.15. */
    assert_under_canopy(bake_given(mesh, 1, "'distance': 100, 'denoise': 0"), 0.07);
}

TEST(instances_cast_the_same_shade_also_far_from_the_origin) {
    NgMesh *tile = NG_NEW(test_arena, NgMesh, 1);
    add_quad(tile, (NgVec3){0, 0, 0}, (NgVec3){1, 0, 0}, (NgVec3){0, 1, 0});
    NgMesh *mesh = ground();
    NG_PUSH(test_arena, &mesh->instances,
            (NgInstance){
                tile, ng_affine_place((NgVec3){3, 1, 1}, (NgVec3){0, 0, 90}, (NgVec3){2, 2, 1})});
    NgMesh far = {0};
    NgAffine away = NG_IDENTITY;
    away.origin = (NgVec3){5e6, -3e6, 1000};
    ng_mesh_append(test_arena, &far, mesh, away);
    NgMesh back = {0};
    ng_mesh_append(test_arena, &back,
                   bake_given(&far, 1, "'samples': 1024, 'distance': 100, 'denoise': 0"),
                   ng_affine_inverse(away));
    assert_under_canopy(&back, 0.01);
}

/* A wall at a distance d hides a segment of the unit disc, whose area is the form factor. */
TEST(occlusion_beside_a_wall_ends_at_its_distance) {
    NgMesh *mesh = ground();
    add_quad(mesh, (NgVec3){0, -2, 0}, (NgVec3){0, 8, 0}, (NgVec3){0, 0, 4});
    const NgMesh *baked = bake_given(mesh, 1, "'samples': 2048, 'distance': 2, 'denoise': 0");
    for (int step = 0; step <= 5; step++) {
        double share = ng_min(step * 0.5 / 2, 1);
        double hidden = (acos(share) - share * sqrt(1 - share * share)) / NG_PI;
        ASSERT_NEAR(ground_color(baked, step * 0.5, 2).x, 1 - hidden, 0.004);
    }
}

TEST(sun_and_lamp_follow_the_cosine_and_inverse_square_laws) {
    test_give(0, ng_mesh_value(ground()));
    const NgMesh *baked = cook_mesh(
        "'a': {'type': 'given'}, 'b': {'type': 'mesh_colors', 'in': 'a', 'color': [0.5, 0.5, 0.5], "
        "'density': 1},"
        "'lamp': {'type': 'shape', 'shape': 'points', 'points': [[1, 1]], 'center': [0, 0, 2], "
        "'color': 'red'},"
        "'out': {'type': 'bake_light', 'in': 'b', 'mode': 'full', 'lights': 'lamp', 'light': 3,"
        "  'sun': 2, 'sun_color': 'lime', 'sun_elevation': 30, 'sky': 0.7, 'sky_color': 'blue'}");
    for (int x = 1; x < 4; x++) {
        double distance = hypot(x - 1, 2);
        NgVec3 light = {3 * 2 / pow(distance, 3), 2 * 0.5, 0.7};
        ASSERT_NEAR(ng_distance3(ground_color(baked, x, 1), ng_scale3(light, 0.5)), 0, 1e-5);
    }
}

TEST(the_shadow_of_the_sun_falls_where_it_should) {
    NgMesh *mesh = ground();
    add_quad(mesh, (NgVec3){3, 1, 1}, (NgVec3){1, 0, 0}, (NgVec3){0, 1, 0});
    const NgMesh *baked =
        bake_given(mesh, 10,
                   "'mode': 'full', 'sky': 0, 'bounces': 0, 'sun': 1, 'samples': 1,"
                   "'sun_color': 'white', 'sun_azimuth': 90, 'sun_elevation': 45");
    ASSERT_NEAR(ground_color(baked, 2.5, 1.5).x, 0, 0);
    ASSERT_NEAR(ground_color(baked, 2, 1.5).x, sqrt(0.5) / 2, 0.1);
    ASSERT_NEAR(ground_color(baked, 3.2, 1.5).x, sqrt(0.5), 1e-6);
}

/* Inside a sphere each bounce spreads evenly, so their sum is a geometric series. */
TEST(bounces_inside_a_sphere_add_up_as_a_geometric_series) {
    NgMesh *sphere = ng_mesh_share(
        test_arena,
        cook_mesh(
            "'out': {'type': 'shape', 'shape': 'sphere', 'radius': 2, 'center': [0, 0, -2]}"));
    sphere->faces.items = NG_COPY(test_arena, NgTriangle, sphere->faces.items, sphere->faces.count);
    for (int face = 0; face < sphere->faces.count; face++) {
        NG_SWAP(int, sphere->faces.items[face].corners[0], sphere->faces.items[face].corners[1]);
    }
    sphere->vertex_attributes = (NgTable){0};
    test_give(0, ng_mesh_value(sphere));
    for (int bounces = 0; bounces < 5; bounces += 2) {
        const NgMesh *baked = cook_mesh(
            "'a': {'type': 'given'}, 'b': {'type': 'mesh_colors', 'in': 'a', 'color': [0.5, 0.5, "
            "0.5], 'density': 1},"
            "'lamp': {'type': 'shape', 'shape': 'points', 'points': [[0, 0]], 'color': 'white'},"
            "'out': {'type': 'bake_light', 'in': 'b', 'mode': 'full', 'lights': 'lamp', 'light': 4,"
            "  'lightmap': true, 'samples': 16, 'bounces': %d}",
            bounces);
        for (int face = 0; face < baked->faces.count; face += 37) {
            const NgFaceColors *colors = ng_mesh_face_colors(baked, face);
            ASSERT_NEAR(colors->channels[NG_CHANNEL_LIGHT][0].x, 2 - pow(0.5, bounces), 0.02);
            ASSERT_NEAR(colors->channels[NG_CHANNEL_COLOR][0].x, 0.5, 0);
        }
    }
}

static const char sealed_room[] =
    "'a': {'type': 'shape', 'points': [[0, 0], [9, 1], [7, 3], [4, 2.2], [3, 5]], 'name': 'Vault'},"
    "'b': {'type': 'attribute', 'in': 'a', 'set': {'roof': true, 'height': 2.4 %s}},"
    "'rooms': {'type': 'classify_rooms', 'in': 'b', 'wall': 0.05, 'slab': 0.05},"
    "'level': {'type': 'extrude', 'in': 'rooms'},"
    "'turned': {'type': 'transform', 'in': 'level', 'rotate': %g, 'translate': [0, 0, %g]},"
    "'canvas': {'type': 'mesh_colors', 'in': 'turned', 'density': 1.5, 'color': 'white'},"
    "'out': {'type': 'bake_light', 'in': 'canvas', 'mode': 'full', 'samples': 16, %s}";

TEST(no_light_leaks_into_a_sealed_room_with_sharp_corners) {
    for (int round = test_first_round(); round < test_rounds(4); round++) {
        const NgMesh *baked =
            cook_mesh(sealed_room, "", 37.0 * round, 0.0, "'sun': 1000, 'sky': 1000");
        double dark_area = 0;
        for (int face = 0; face < baked->faces.count; face++) {
            const NgFaceColors *colors = ng_mesh_face_colors(baked, face);
            double darkest = INFINITY;
            double brightest = 0;
            for (int i = 0; i < ng_sample_count(ng_resolution(colors)); i++) {
                darkest = ng_min(darkest, colors->channels[NG_CHANNEL_COLOR][i].x);
                brightest = ng_max(brightest, colors->channels[NG_CHANNEL_COLOR][i].x);
            }
            ASSERT(brightest == 0 || darkest > 20, "face %d is from %g to %g", face, darkest,
                   brightest);
            dark_area += brightest == 0 ? ng_length3(ng_mesh_face_vector(baked, face)) : 0;
        }
        ASSERT_NEAR(dark_area / ng_mesh_area(baked), 0.48, 0.02);
    }
}

TEST(a_room_tagged_light_has_a_lamp_under_its_ceiling) {
    const NgMesh *baked =
        cook_mesh(sealed_room, ", 'light': 8, 'light_at': [3, 2, 0], 'light_color': 'white'", 0.0,
                  5.0, "'bounces': 0, 'sun': 0, 'sky': 0");
    ASSERT_NEAR(channel_at(baked, NG_CHANNEL_COLOR, (NgVec3){3, 2, 5}, up).x, 8 / (2.0 * 2.0), 0.1);
    ASSERT_NEAR(channel_at(baked, NG_CHANNEL_COLOR, (NgVec3){3, 2, 7.45}, up).x, 0, 0);
}

TEST(a_crate_that_stands_on_the_floor_has_no_black_seam) {
    const char *nodes =
        "'floor': {'type': 'shape', 'shape': 'box', 'size': [8, 8, 1], 'center': [0, 0, -1]},"
        "'crate': {'type': 'shape', 'shape': 'box', 'size': [2.1, 2.1, 1]},"
        "'all': {'type': 'merge', 'in': ['floor', 'crate']},"
        "'canvas': {'type': 'mesh_colors', 'in': 'all', 'density': 2, 'color': 'white'},"
        "'out': {'type': 'bake_light', 'in': 'canvas', ";
    const NgMesh *shaded = cook_mesh("%s 'samples': 256}", nodes);
    const NgMesh *sunny = cook_mesh(
        "%s 'mode': 'full', 'sky': 0, 'bounces': 0, 'sun': 1, 'sun_size': 0, 'samples': 1,"
        "'sun_color': 'white', 'sun_elevation': 90}",
        nodes);
    for (int step = -10; step <= 10; step++) {
        double beside = ground_color(shaded, 1.051, step / 10.0).x;
        ASSERT(beside > 0.5 && beside < 0.8, "%g", beside);
        ASSERT_NEAR(ground_color(sunny, 1.051, step / 10.0).x, 1, 1e-4);
    }
}

TEST(lamps_that_do_nothing_are_pointed_out) {
    const char *nodes =
        "'a': {'type': 'shape', 'shape': 'box', 'size': 2}, 'b': {'type': 'mesh_colors', 'in': "
        "'a', 'density': 1},"
        "'lamp': {'type': 'shape', 'shape': 'points', 'points': [[0, 0]], 'center': [0, 0, 1]},"
        "'out': {'type': 'bake_light', 'in': 'b', 'lights': 'lamp'";
    cook_mesh("%s}", nodes);
    ASSERT_CONTAINS(test_messages(), "\"lights\" has no effect in the mode \"ao\"");
    cook_mesh("%s, 'mode': 'full'}", nodes);
    ASSERT_CONTAINS(test_messages(), "the lamp at (0, 0, 1) lights nothing");
}

TEST(a_light_tag_in_a_drawing_lights_its_room_once) {
    test_write("a.svg",
               "<svg xmlns='http://www.w3.org/2000/svg' width='8cm' height='6cm' viewBox='0 0 8 6'>"
               "<rect width='8' height='6' fill='wheat'/>"
               "<text x='2' y='3' font-size='0.01'>light=5</text></svg>");
    static const char *const wires[] = {"", ", 'lights': 'rooms'"};
    for (int i = 0; i < NG_COUNT(wires); i++) {
        const NgMesh *baked = cook_mesh(
            "'plan': {'type': 'svg_import', 'file': 'a.svg'}, 'rooms': {'type': 'classify_rooms', "
            "'in': 'plan'},"
            "'level': {'type': 'extrude', 'in': 'rooms'},"
            "'canvas': {'type': 'mesh_colors', 'in': 'level', 'density': 2, 'color': 'white'},"
            "'out': {'type': 'bake_light', 'in': 'canvas', 'mode': 'full', 'sun': 0, 'sky': 0, "
            "'bounces': 0, 'samples': 1 %s}",
            wires[i]);
        ASSERT_NEAR(ground_color(baked, 2, 3).x, 5 / (2.5 * 2.5), 0.01);
    }
}
