#include "tests/scatter/support.h"

#define INSTANCE "'type': 'instance', 'in': 'points', "
#define PROPS                                                        \
    "'tree': {'type': 'shape', 'shape': 'cone', 'size': [1, 1, 4]}," \
    "'rock': {'type': 'shape', 'shape': 'box'},"
#define FOREST                                                                            \
    PROPS "'field': {'type': 'shape', 'size': 50},"                                       \
          "'points': {'type': 'halton_scatter', 'in': 'field', 'random_rotation': true, " \
          "'layers': [{'kind': 'rock', 'count': 20, 'scale': 2}, {'kind': 'tree', 'count': 80}]},"

static int count_boxes(const NgMesh *mesh) {
    int count = 0;
    for (int i = 0; i < mesh->instances.count; i++) {
        count += mesh->instances.items[i].mesh->faces.count == 12;
    }
    return count;
}

TEST(meshes_are_picked_by_kind_and_shared) {
    const NgMesh *mesh = scatter_cook(FOREST, "out", INSTANCE "'shapes': ['tree', 'rock']").mesh;
    ASSERT_INT(mesh->instances.count, 100);
    ASSERT_INT(mesh->faces.count, 0);
    ASSERT_INT(count_boxes(mesh), 20);
    ASSERT_TRUE(mesh->instances.items[20].mesh == mesh->instances.items[99].mesh);
    ASSERT_NEAR(ng_mesh_volume(mesh), 20 * 8 + 80 * ng_mesh_volume(test_cook(PROPS, "tree").mesh),
                1e-9);
    ASSERT_NEAR(ng_mesh_bounds(mesh).min.z, 0, 1e-12);
    ASSERT_TEXT(ng_table_text(&mesh->instance_attributes, "kind", 20), "tree");
}

TEST(a_formula_picks_by_number_or_by_name) {
    const char *both = INSTANCE "'shapes': ['tree', 'rock']";
    ASSERT_INT(count_boxes(scatter_cook(FOREST, "out", "%s, 'pick': '=index < 7'", both).mesh), 7);
    ASSERT_INT(
        count_boxes(
            scatter_cook(FOREST, "out", "%s, 'pick': 'rock', 'where': 'layer == 1'", both).mesh),
        80);
    ASSERT_NEAR(
        count_boxes(scatter_cook(FOREST, "out", "%s, 'pick': 'a', 'names': ['a', 'a']", both).mesh),
        50, 20);
    ASSERT_CONTAINS(scatter_error(FOREST, "%s, 'pick': 'rocks'", both), "did you mean \"rock\"");
    ASSERT_CONTAINS(scatter_error(FOREST, "%s, 'pick': 2", both), "from 0 to 1");
    ASSERT_CONTAINS(scatter_error(FOREST, "%s, 'names': 'a'", both), "one for each");
}

TEST(the_points_of_a_packing_put_its_shapes_back) {
    const char *nodes = "'a': {'type': 'shape', 'points': [[5, 5], [8, 5], [6, 7]]},"
                        "'b': {'type': 'shape', 'size': [2, 1], 'center': [-9, 0]},"
                        "'both': {'type': 'merge', 'in': ['a', 'b']},"
                        "'points': {'type': 'zeta_pack', 'in': 'b', 'shapes': 'both', 'count': 40, "
                        "'random_rotation': true},";
    const NgPlan *packed = test_cook(nodes, "points.shapes").plan;
    const NgPlan *placed = scatter_cook(nodes, "out", INSTANCE "'shapes': 'both'").plan;
    ASSERT_INT(placed->edge_count, packed->edge_count);
    for (int i = 0; i < 40; i++) {
        NgRing ring = packed->shapes.items[i].polygon.rings[0];
        for (int k = 0; k < ring.count; k++) {
            ASSERT_NEAR(
                ng_distance2(ring.points[k], placed->shapes.items[i].polygon.rings[0].points[k]), 0,
                1e-12);
        }
    }
}

TEST(solids_go_on_a_packing_by_their_centers) {
    const char *nodes = PROPS "'points': {'type': 'zeta_pack', 'in': 'rock', 'shape': 'box', "
                              "'count': 30, 'random_rotation': true},";
    NgBox3 packed = ng_mesh_bounds(test_cook(nodes, "points.shapes").mesh);
    NgBox3 placed = ng_mesh_bounds(scatter_cook(nodes, "out", INSTANCE "'shapes': 'rock'").mesh);
    ASSERT_NEAR(ng_distance3(packed.min, placed.min) + ng_distance3(packed.max, placed.max), 0,
                1e-12);
    ASSERT_CONTAINS(scatter_error(ng_format(test_arena, "%s 'flat': {'type': 'shape'},", nodes),
                                  INSTANCE "'shapes': 'flat'"),
                    "would tilt a plan");
}

TEST(aligned_meshes_stand_along_the_normal) {
    const char *nodes = PROPS "'points': {'type': 'halton_scatter', 'in': 'rock', 'count': 60},";
    const NgMesh *mesh = scatter_cook(nodes, "out", INSTANCE "'shapes': 'tree', 'align': 1").mesh;
    for (int i = 0; i < 60; i++) {
        NgAffine placement = mesh->instances.items[i].placement;
        NgVec3 outward = ng_sub3(placement.origin, (NgVec3){0, 0, 0.5});
        ASSERT_NEAR(ng_dot3(placement.z, outward), 0.5, 1e-12);
        ASSERT_NEAR(ng_affine_determinant(placement), 1, 1e-12);
    }
}
