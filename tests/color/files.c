/* Exports and previews of mesh colors, read back as another program would. */
#include "graph/base/color.h"
#include "io/format/bytes.h"
#include "io/json/read.h"
#include "io/png/png.h"
#include "tests/color/samples.h"
#include "tests/support/measure.h"

#include <stdlib.h>
#include <string.h>

/* A cube from 0 to 2 whose color is half its position, as "painted". */
#define GRADED_CUBE                                                                         \
    "'box': {'type': 'shape', 'shape': 'box', 'size': 2, 'center': [1, 1, 0]},"             \
    "'canvas': {'type': 'mesh_colors', 'in': 'box', 'density': 3},"                         \
    "'painted': {'type': 'paint', 'in': 'canvas', 'layers': [{'color': '=0.1 + position * " \
    "0.4'}]},"

static NgVec3 graded(NgVec3 position) {
    return ng_step3((NgVec3){0.1, 0.1, 0.1}, position, 0.4);
}

/* `place` runs from 0 to 1, from the top left. */
static NgVec3 color_in(NgRaster raster, NgVec2 place) {
    const uint8_t *pixel =
        (const uint8_t *)raster.samples +
        4 * ((int)(place.y * raster.height) * raster.width + (int)(place.x * raster.width));
    return ng_color_from_hex((unsigned)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]));
}

typedef struct {
    const NgTree *root;
    const char *binary;
} Glb;

static Glb read_glb(const char *path) {
    NgBytes file = test_read(path);
    uint32_t size = ng_load_u32(file.data + 12);
    const NgTree *root =
        ng_json_parse(test_arena, (NgBytes){ng_text_slice(test_arena, file.data + 20, size), size},
                      path, test_log);
    ASSERT_OK(root);
    return (Glb){root, file.data + 28 + size};
}

static const NgTree *item(const NgTree *object, const char *list, double index) {
    return &ng_tree_member(object, list)->items[(int)index];
}

static double number(const NgTree *object, const char *key) {
    ASSERT(ng_tree_member(object, key), "there is no %s", key);
    return ng_tree_member(object, key)->number;
}

static NgBytes view_of(Glb glb, const NgTree *user) {
    const NgTree *view = item(glb.root, "bufferViews", number(user, "bufferView"));
    return (NgBytes){glb.binary + (size_t)number(view, "byteOffset"),
                     (size_t)number(view, "byteLength")};
}

static const float *attribute_of(Glb glb, const NgTree *primitive, const char *name, int *count) {
    const NgTree *accessor =
        item(glb.root, "accessors", number(ng_tree_member(primitive, "attributes"), name));
    *count = (int)number(accessor, "count");
    NgBytes view = view_of(glb, accessor);
    size_t offset = (size_t)number(accessor, "byteOffset");
    return ng_duplicate(test_arena, view.data + offset, view.size - offset, 1);
}

static NgRaster texture_of(Glb glb, const NgTree *use) {
    const NgTree *texture = item(glb.root, "textures", number(use, "index"));
    return test_decode_png(view_of(glb, item(glb.root, "images", number(texture, "source"))));
}

TEST(each_atlas_in_a_glb_has_its_colors_at_its_vertices) {
    test_cook_all(GRADED_CUBE "'one': {'type': 'bake_atlas', 'in': 'painted', 'size': 100},"
                              "'other': {'type': 'bake_atlas', 'in': 'painted', 'size': 77},"
                              "'both': {'type': 'merge', 'in': ['one', 'other']},"
                              "'file': {'type': 'export', 'in': 'both', 'file': 'a.glb'}");
    ASSERT_TEXT(test_messages(), "");
    Glb glb = read_glb("a.glb");
    ASSERT_TRUE(!ng_tree_member(glb.root, "extensionsUsed"));
    for (int mesh = 0; mesh < 2; mesh++) {
        const NgTree *primitive = item(item(glb.root, "meshes", mesh), "primitives", 0);
        const NgTree *material = item(glb.root, "materials", number(primitive, "material"));
        NgRaster raster =
            texture_of(glb, ng_tree_member(ng_tree_member(material, "pbrMetallicRoughness"),
                                           "baseColorTexture"));
        ASSERT_INT(raster.width, mesh == 0 ? 100 : 77);
        int count;
        const float *at = attribute_of(glb, primitive, "POSITION", &count);
        const float *uv = attribute_of(glb, primitive, "TEXCOORD_0", &count);
        ASSERT_TRUE(count >= 24);
        for (int i = 0; i < count; i++, at += 3, uv += 2) {
            ASSERT_NEAR(ng_distance3(color_in(raster, (NgVec2){uv[0], uv[1]}),
                                     graded((NgVec3){at[0], -at[2], at[1]})),
                        0, 0.03);
        }
    }
}

TEST(a_lightmap_has_the_second_uvs_and_a_normal_map_has_tangents) {
    test_cook_all(GRADED_CUBE
                  "'bumpy': {'type': 'paint', 'in': 'painted', 'layers': [{'height': '=x / 2'}]},"
                  "'lit': {'type': 'bake_light', 'in': 'bumpy', 'lightmap': true, 'samples': 4},"
                  "'baked': {'type': 'bake_atlas', 'in': 'lit', 'size': 64, 'lightmap_size': 32},"
                  "'file': {'type': 'export', 'in': 'baked', 'file': 'a.glb'}");
    Glb glb = read_glb("a.glb");
    const NgTree *material = item(glb.root, "materials", 0);
    const NgTree *primitive = item(item(glb.root, "meshes", 0), "primitives", 0);
    ASSERT_INT(number(ng_tree_member(material, "occlusionTexture"), "texCoord"), 1);
    ASSERT_INT(texture_of(glb, ng_tree_member(material, "occlusionTexture")).width, 32);
    NgRaster map = texture_of(glb, ng_tree_member(material, "normalTexture"));
    int count;
    ASSERT_TRUE(attribute_of(glb, primitive, "TEXCOORD_1", &count)[0] > 0);
    const float *uv = attribute_of(glb, primitive, "TEXCOORD_0", &count);
    const float *normals = attribute_of(glb, primitive, "NORMAL", &count);
    const float *tangents = attribute_of(glb, primitive, "TANGENT", &count);
    for (int i = 0; i < count; i++, uv += 2, normals += 3, tangents += 4) {
        NgVec3 normal = {normals[0], normals[1], normals[2]};
        NgVec3 tangent = {tangents[0], tangents[1], tangents[2]};
        NgAffine frame = {
            tangent, ng_scale3(ng_cross3(normal, tangent), tangents[3]), normal, {0, 0, 0}};
        NgVec3 texel = color_in(map, (NgVec2){uv[0], uv[1]});
        NgVec3 stored = {2 * ng_linear_to_srgb(texel.x) - 1, 2 * ng_linear_to_srgb(texel.y) - 1,
                         2 * ng_linear_to_srgb(texel.z) - 1};
        NgVec3 expected = ng_unit3(ng_step3(normal, (NgVec3){-0.5, 0, 0}, normal.x == 0));
        ASSERT_NEAR(ng_distance3(ng_affine_direction(frame, stored), expected), 0, 0.01);
    }
}

TEST(full_light_makes_a_model_unlit_unless_the_export_says_otherwise) {
    const char *const cases[][3] = {{"full", "", "1"},
                                    {"full", ", 'unlit': false", "0"},
                                    {"ao", "", "0"},
                                    {"ao", ", 'unlit': true", "1"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        test_cook_all(
            ng_format(test_arena,
                      GRADED_CUBE
                      "'lit': {'type': 'bake_light', 'in': 'painted', 'mode': '%s', 'samples': 1},"
                      "'baked': {'type': 'bake_atlas', 'in': 'lit', 'size': 32},"
                      "'file': {'type': 'export', 'in': 'baked', 'file': 'a.glb' %s}",
                      cases[i][0], cases[i][1]));
        Glb glb = read_glb("a.glb");
        const NgTree *extensions = ng_tree_member(item(glb.root, "materials", 0), "extensions");
        ASSERT_INT(ng_tree_member(extensions, "KHR_materials_unlit") != NULL, *cases[i][2] == '1');
        ASSERT_INT(ng_tree_member(glb.root, "extensionsUsed") != NULL, *cases[i][2] == '1');
    }
}

TEST(an_obj_has_its_texture_beside_it) {
    test_cook_all(GRADED_CUBE "'baked': {'type': 'bake_atlas', 'in': 'painted', 'size': 100},"
                              "'file': {'type': 'export', 'in': 'baked', 'file': 'out/a.obj'}");
    ASSERT_CONTAINS(test_read("out/a.mtl").data, "map_Kd a_color.png");
    NgRaster raster = test_decode_png(test_read("out/a_color.png"));
    NgVec3s lists[2] = {{0}};
    int corners = 0;
    for (char *at = (char *)test_read("out/a.obj").data; (at = strchr(at, '\n')) && *++at;) {
        if (ng_text_starts_with(at, "v ") || ng_text_starts_with(at, "vt ")) {
            bool is_uv = at[1] == 't';
            NgVec3 read = {.x = strtod(at + 2, &at)};
            read.y = strtod(at, &at);
            read.z = is_uv ? 0 : strtod(at, &at);
            NG_PUSH(test_arena, &lists[is_uv], read);
        } else if (*at == 'f') {
            ASSERT_TRUE(lists[0].items && lists[1].items);
            NgVec3 position = lists[0].items[strtol(at + 1, &at, 10) - 1];
            NgVec3 uv = lists[1].items[strtol(at + 1, &at, 10) - 1];
            ASSERT_NEAR(ng_distance3(color_in(raster, (NgVec2){uv.x, 1 - uv.y}),
                                     graded((NgVec3){position.x, -position.z, position.y})),
                        0, 0.03);
            corners++;
        }
    }
    ASSERT_INT(corners, 12);
}

TEST(without_an_atlas_an_export_keeps_the_corners_and_says_so) {
    test_cook_all(GRADED_CUBE "'file': {'type': 'export', 'in': 'painted', 'file': 'a.glb'}");
    ASSERT_CONTAINS(test_messages(), "put \"bake_atlas\" before");
    const NgMesh *mesh = cook_mesh("'out': {'type': 'import', 'file': 'a.glb'}");
    ASSERT_INT(mesh->positions.count, 8);
    for (int i = 0; i < 8; i++) {
        NgVec3 color = ng_table_get(&mesh->vertex_attributes, "color", i).vector;
        ASSERT_NEAR(ng_distance3(color, graded(mesh->positions.items[i])), 0, 1e-6);
    }
}

/* The eye is 1 m above the middle of the top, which just fills its view. The sky gives light 1. */
TEST(a_preview_shows_lit_colors_as_they_are_from_samples_and_from_the_atlas) {
    static const char *const options[] = {"'show': 'colors'", "'show': 'texture'",
                                          "'filter': 'linear'"};
    for (int i = 0; i < NG_COUNT(options); i++) {
        test_cook_all(ng_format(
            test_arena,
            GRADED_CUBE
            "'lit': {'type': 'bake_light', 'in': 'painted', 'mode': 'full', 'sun': 0, 'sky': 1,"
            "  'sky_color': 'white', 'samples': 1, 'lightmap': %s},"
            "'baked': {'type': 'bake_atlas', 'in': 'lit', 'size': 128},"
            "'file': {'type': 'preview', 'in': 'baked', 'file': 'a.png', 'width': 65, 'height': 65,"
            "  'position': [1, 1, 3], 'azimuth': 0, 'elevation': 90, 'field_of_view': 90, %s}",
            i == 1 ? "true" : "false", options[i]));
        NgRaster raster = test_decode_png(test_read("a.png"));
        for (int step = 1; step < 8; step++) {
            NgVec2 place = {(8 * step + 0.5) / 65, (5 * step + 0.5) / 65};
            ASSERT_NEAR(ng_distance3(color_in(raster, place),
                                     graded((NgVec3){2 * place.x, 2 - 2 * place.y, 2})),
                        0, 0.015);
        }
    }
}

TEST(a_preview_shows_the_atlas_and_the_density_or_says_what_is_missing) {
    test_cook_all(
        GRADED_CUBE
        "'baked': {'type': 'bake_atlas', 'in': 'painted', 'size': 128},"
        "'copies': {'type': 'merge', 'in': ['baked', 'baked']},"
        "'c': {'type': 'preview', 'in': 'copies', 'file': 'twice.svg', 'show': 'atlas', 'width': "
        "400},"
        "'a': {'type': 'preview', 'in': 'baked', 'file': 'a.svg', 'show': 'atlas', 'width': 400},"
        "'b': {'type': 'preview', 'in': 'baked', 'file': 'b.svg', 'show': 'density', 'width': "
        "400}");
    ASSERT_CONTAINS(test_read("a.svg").data, "Color, 128 x 128");
    const char *caption = strstr(test_read("a.svg").data, "Color, 128 x 128");
    ASSERT_CONTAINS(test_read("twice.svg").data,
                    ng_text_slice(test_arena, caption, strcspn(caption, "%")));
    ASSERT_CONTAINS(test_read("b.svg").data, "16 to 32 texels/m");
    ASSERT_CONTAINS(
        test_cook_error(
            GRADED_CUBE
            "'a': {'type': 'preview', 'in': 'painted', 'file': 'a.png', 'show': 'atlas'}"),
        "put \"bake_atlas\" before");
}

TEST(the_bytes_are_the_same_on_any_thread_count_and_from_the_cache) {
    test_write("g.json",
               test_json("{'nodes': {" TWO_ROOMS
                         "'even': {'type': 'remesh', 'in': 'level', 'spacing': 2},"
                         "'canvas': {'type': 'mesh_colors', 'in': 'even', 'density': 2},"
                         "'painted': {'type': 'paint', 'in': 'canvas', 'layers': [{'color': "
                         "'=rand() * z', 'noise': 1, 'height': 0.1}]},"
                         "'shaded': {'type': 'bake_light', 'in': 'painted', 'samples': 4},"
                         "'lit': {'type': 'bake_light', 'in': 'shaded', 'mode': 'full', 'samples': "
                         "4, 'lightmap': true},"
                         "'baked': {'type': 'bake_atlas', 'in': 'lit', 'size': 128},"
                         "'model': {'type': 'export', 'in': 'baked', 'file': 'a.glb'}}}"));
    ASSERT_INT(test_nodegraph("eval g.json -j 1").status, 0);
    ASSERT_INT(test_nodegraph("eval g.json -j 5 --no-cache --set model.file=b.glb").status, 0);
    ASSERT_CONTAINS(test_nodegraph("eval g.json -v --set model.file=c.glb").err,
                    "baked (bake_atlas): cached");
    ASSERT_CONTAINS(
        test_nodegraph("eval g.json -v --set model.file=d.glb --set baked.gutter=2").err,
        "lit (bake_light): cached");
    ASSERT_INT(test_shell("cmp a.glb b.glb && cmp a.glb c.glb && cmp a.glb d.glb").status, 0);
}
