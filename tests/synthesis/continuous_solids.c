#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "tests/support/run.h"
#include "tests/support/solid.h"
#include "tests/synthesis/exemplars.h"

#define WALLS "0,0,0 10,0,0 10,6,0 0,6,0 / 0,0,3 10,0,3 10,6,3 0,6,3"

static const char *const exemplars[] = {
    WALLS,
    WALLS " / 3,3,6 7,3,6 7,3,6 3,3,6",
    WALLS " / 0,3,5.2 10,3,5.2 10,3,5.2 0,3,5.2",
    WALLS " / 5,3,7.1 5,3,7.1 5,3,7.1 5,3,7.1",
    WALLS " / -1,-1,3 11,-1,3 11,7,3 -1,7,3 / 3,3,6 7,3,6 7,3,6 3,3,6",
    WALLS " / 2,2,3 6,2,3 6,4,3 2,4,3 / 2,2,6 6,2,6 6,4,6 2,4,6",
    "0,0,0 8,0,0 8,8,0 0,8,0 / 1,1,9 7,1,9 7,7,9 1,7,9",
    "0,0,0 9,-1,0 13,4,0 6,9,0 -1,6,0 / 0,0,4 9,-1,4 13,4,4 6,9,4 -1,6,4",
    ("0,0,0 12,0,0 12,6,0 6,6,0 6,12,0 0,12,0 / 0,0,3 12,0,3 12,6,3 6,6,3 6,12,3 0,12,3 / "
     "3,3,6 9,3,6 9,3,6 3,3,6 3,9,6 3,9,6"),
    "0,0,0 9,-1,0 11,6,0 1,7,0 / 0,0,4 9,-1,4 11,6,4 1,7,4 / 5,3,8 5,3,8 5,3,8 5,3,8",
};

static const char *graph(const char *settings) {
    return ng_format(test_arena,
                     "'e': {'type': 'given', 'slot': 0},"
                     "'s': {'type': 'continuous_synthesis', 'in': 'e', %s}",
                     settings);
}

/* Rounded to steps that no coordinate of the exemplars' directions falls between. */
static uint64_t hash_direction(uint64_t hash, NgVec3 direction) {
    for (int axis = 0; axis < 3; axis++) {
        hash = ng_hash_add(hash, llround(1013.37 * ng_axis3(ng_unit3(direction), axis)));
    }
    return hash;
}

static uint64_t hash_face(const NgMesh *mesh, int face) {
    return hash_direction(ng_hash_text(0, ng_table_text(&mesh->face_attributes, "surface", face)),
                          ng_mesh_face_vector(mesh, face));
}

/* A hash of each vertex's neighborhood: of its creases, each with the faces on both sides. */
static uint64_t *hash_corners(const NgMesh *mesh, int *count) {
    NgMap faces = {0};
    NgMap vertices = {0};
    uint64_t *hashes = NG_NEW(test_arena, uint64_t, mesh->positions.count);
    for (int i = 0; i < 6 * mesh->faces.count; i++) {
        int face = i / 3 % mesh->faces.count;
        NgVec3 from = ng_mesh_corner(mesh, face, i % 3);
        NgVec3 to = ng_mesh_corner(mesh, face, (i + 1) % 3);
        if (i < 3 * mesh->faces.count) {
            *ng_map_slot(test_arena, &faces,
                         ng_hash_add(ng_hash_vec3(0, from), ng_hash_vec3(0, to))) = face;
            continue;
        }
        int other = ng_map_get(&faces, ng_hash_add(ng_hash_vec3(0, to), ng_hash_vec3(0, from)));
        int *vertex = ng_map_slot(test_arena, &vertices, ng_hash_vec3(0, from));
        *vertex = *vertex < 0 ? vertices.count - 1 : *vertex;
        if (hash_face(mesh, face) != hash_face(mesh, other)) {
            hashes[*vertex] += hash_direction(
                ng_hash_add(hash_face(mesh, face), hash_face(mesh, other)), ng_sub3(to, from));
        }
    }
    *count = vertices.count;
    return hashes;
}

static void assert_similar(const NgMesh *mesh, const NgMesh *exemplar, const char *label) {
    int count;
    NgMap known = {0};
    const uint64_t *hashes = hash_corners(exemplar, &count);
    for (int i = 0; i < count; i++) {
        *ng_map_slot(test_arena, &known, hashes[i]) = i;
    }
    hashes = hash_corners(mesh, &count);
    for (int i = 0; i < count; i++) {
        ASSERT(ng_map_get(&known, hashes[i]) >= 0, "%s: corner %d is not the exemplar's", label, i);
    }
}

static void assert_standing(const NgMesh *mesh) {
    for (int part = 0; part < mesh->parts.count; part++) {
        NgPart faces = mesh->parts.items[part];
        double lowest = INFINITY;
        for (int i = 3 * faces.first_face; i < 3 * (faces.first_face + faces.face_count); i++) {
            lowest = fmin(lowest, ng_mesh_corner(mesh, i / 3, i % 3).z);
        }
        ASSERT_NEAR(lowest, 0, 0);
    }
}

TEST(solids_are_closed_stand_on_the_ground_and_have_the_exemplars_corners) {
    for (int i = 0; i < NG_COUNT(exemplars); i++) {
        const NgMesh *exemplar = test_loft(test_arena, exemplars[i]);
        test_give(0, ng_mesh_value(exemplar));
        for (int seed = 0; seed < 3; seed++) {
            const char *settings =
                ng_format(test_arena, "'size': [45, 40], 'density': 0.25, 'seed': %d", seed);
            const NgMesh *mesh = test_cook(graph(settings), "s").mesh;
            ASSERT_TRUE(test_solid_volume(mesh, exemplars[i]) > 0.15 * 45 * 40 * 2);
            assert_similar(mesh, exemplar, exemplars[i]);
            assert_standing(mesh);
        }
    }
}

TEST(a_third_size_limits_the_height) {
    test_give(0, ng_mesh_value(test_loft(test_arena, exemplars[1])));
    NgBox3 bounds = ng_mesh_bounds(test_cook(graph("'size': [50, 40, 5]"), "s").mesh);
    ASSERT_TRUE(bounds.min.x >= 0 && bounds.min.y >= 0 && bounds.max.x <= 50 && bounds.max.y <= 40);
    ASSERT_TRUE(bounds.max.z <= 5 + 1e-9);
}

TEST(normals_from_floats_still_meet) {
    NgMesh *exemplar = NG_NEW(test_arena, NgMesh, 1);
    ng_mesh_append(test_arena, exemplar, test_loft(test_arena, exemplars[1]),
                   ng_affine_place((NgVec3){7, 3, 2}, (NgVec3){0, 0, 25}, (NgVec3){1, 1, 1}));
    for (int i = 0; i < exemplar->positions.count; i++) {
        NgVec3 *at = &exemplar->positions.items[i];
        volatile float single[] = {(float)at->x, (float)at->y, (float)at->z};
        *at = (NgVec3){single[0], single[1], single[2]};
    }
    test_give(0, ng_mesh_value(exemplar));
    const NgMesh *mesh = test_cook(graph("'size': [50, 50]"), "s").mesh;
    test_solid_volume(mesh, "turned");
    assert_similar(mesh, exemplar, "turned");
    assert_standing(mesh);
    ASSERT_TEXT(test_messages(), "");
}

TEST(round_and_open_exemplars_are_refused) {
    ASSERT_CONTAINS(test_cook_error("'e': {'type': 'shape', 'shape': 'sphere'},"
                                    "'s': {'type': 'continuous_synthesis', 'in': 'e', 'size': 9}"),
                    "too many distinct normals");
    NgMesh *open = test_loft(test_arena, WALLS);
    open->parts.items[0].face_count = --open->faces.count;
    test_give(0, ng_mesh_value(open));
    ASSERT_CONTAINS(test_cook_error(graph("'size': 50")), "not a closed surface at (");
}

TEST(narrow_eaves_stay_narrow) {
    test_give(
        0,
        ng_mesh_value(test_loft(
            test_arena, WALLS
            " / -0.4,-0.4,3 10.4,-0.4,3 10.4,6.4,3 -0.4,6.4,3 / 3,3,6.4 7,3,6.4 7,3,6.4 3,3,6.4")));
    const NgMesh *mesh = test_cook(graph("'size': [80, 80], 'spacing': 2"), "s").mesh;
    int narrow = 0;
    for (int part = 0; part < mesh->parts.count; part++) {
        NgPart faces = mesh->parts.items[part];
        double west[] = {INFINITY, INFINITY};
        for (int i = 3 * faces.first_face; i < 3 * (faces.first_face + faces.face_count); i++) {
            NgVec3 at = ng_mesh_corner(mesh, i / 3, i % 3);
            west[at.z > 0] = fmin(west[at.z > 0], at.x);
        }
        narrow += fabs(west[0] - west[1] - 0.4) < 1e-9;
    }
    ASSERT_TRUE(narrow > 0.75 * mesh->parts.count);
}

TEST(a_solid_that_even_planes_cannot_follow_uses_its_own) {
    const NgMesh *exemplar =
        test_cook("'a': {'type': 'shape', 'shape': 'polygon', 'sides': 8, 'radius': 5},"
                  "'e': {'type': 'extrude', 'in': 'a', 'profile': 'spire', 'profiles': {'spire': "
                  "{'points': [[0, 0], [0, 3], [1, 3.7]], 'end': 'roof'}}}",
                  "e")
            .mesh;
    test_give(0, ng_mesh_value(exemplar));
    const NgMesh *mesh = test_cook(graph("'size': [60, 60], 'density': 0.2"), "s").mesh;
    ASSERT_CONTAINS(test_messages(), "use its own");
    ASSERT_TRUE(mesh->parts.count > 3);
    test_solid_volume(mesh, "spire");
    assert_similar(mesh, exemplar, "spire");
}
