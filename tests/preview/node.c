#include "io/format/uri.h"
#include "tests/preview/picture.h"

#include <string.h>

#define BOX "'box': {'type': 'shape', 'shape': 'box'}, "

TEST(mistakes_name_their_fix) {
    const char *cases[][2] = {
        {"'file': 'a.jpg'", "end the name in .svg, .png or .html"},
        {"'file': 'a.png', 'view': 'map'", "use the view \"top\""},
        {"'file': 'a.png', 'view': 'eye'", "tag a room \"spawn\", or give a \"position\""},
        {"'file': 'a.png', 'view': 'top', 'position': [0, 0, 1]", "remove \"position\""},
        {"'file': 'a.png', 'cut': -1", "cut between 0 and 1 m"},
        {"'file': 'a.png', 'color_by': 'age'", "no shape or point has the attribute \"age\""},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        const char *nodes =
            ng_format(test_arena, BOX "'p': {'type': 'preview', 'in': 'box', %s}", cases[i][0]);
        ASSERT_CONTAINS(test_cook_error(nodes), cases[i][1]);
        ASSERT_TRUE(!test_exists("a.png"));
    }
}

TEST(empty_values_say_so) {
    const NgValue values[] = {ng_plan_value(NG_NEW(test_arena, NgPlan, 1)),
                              ng_mesh_value(NG_NEW(test_arena, NgMesh, 1)),
                              ng_points_value(NG_NEW(test_arena, NgPoints, 1))};
    for (int i = 0; i < NG_COUNT(values); i++) {
        ASSERT_CONTAINS(drawing_of(values[i], "'width': 640"), ">Nothing to show<");
    }
}

TEST(any_size_and_any_sliver_can_be_drawn) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {1e7, 0.001}},
                  "{'role': 'root', 'wall': 1000, 'roof': true}");
    NgMesh mesh = {0};
    add_box(&mesh, (NgBox3){{1, 1, 0}, {1, 1, 5}}, 0);
    NgPoints points = {0};
    NG_PUSH(test_arena, &points.positions, (NgVec3){3, 4, 5});
    const NgValue values[] = {ng_plan_value(&plan), ng_mesh_value(&mesh), ng_points_value(&points)};
    const int sizes[][2] = {{16, 16}, {17, 901}, {1301, 16}};
    const char *views[] = {"auto", "top"};
    for (int i = 0; i < 3 * 3 * 2; i++) {
        const int *size = sizes[i % 3];
        NgRaster picture = picture_of(
            values[i / 3 % 3], ng_format(test_arena, "'width': %d, 'height': %d, 'view': '%s'",
                                         size[0], size[1], views[i / 9]));
        ASSERT_INT(picture.width, size[0]);
        ASSERT_INT(picture.height, size[1]);
    }
}

TEST(a_mesh_as_svg_holds_the_same_picture) {
    NgMesh mesh = {0};
    add_box(&mesh, (NgBox3){{0, 0, 0}, {3, 2, 1}}, 0xC03020);
    NgRaster png = picture_of(ng_mesh_value(&mesh), "'width': 160");
    const char *start = strstr(drawing_of(ng_mesh_value(&mesh), "'width': 160"), "base64,");
    ASSERT_TRUE(start);
    start += strlen("base64,");
    NgBytes file;
    NgRaster inner;
    ASSERT_TRUE(ng_base64_decode(test_arena, ng_text_slice(test_arena, start, strcspn(start, "\"")),
                                 &file));
    ASSERT_OK(ng_png_decode(test_arena, file, &inner, test_log));
    ASSERT_TRUE(memcmp(png.samples, inner.samples, (size_t)4 * 160 * 100) == 0);
}

TEST(the_bytes_depend_neither_on_threads_nor_on_other_previews) {
    const char *sources = "'ring': {'type': 'shape', 'shape': 'torus', 'radius': 3},"
                          "'star': {'type': 'shape', 'shape': 'star', 'name': 'Star'}";
    const char *files[] = {"ring.png", "star.png", "star.svg", "ring.svg"};
    NgBuffer all = {.arena = test_arena};
    for (int i = 0; i < NG_COUNT(files); i++) {
        const char *node = ng_format(test_arena,
                                     ", 'p%d': {'type': 'preview', 'in': '%.4s', "
                                     "'file': '%s', 'width': 640, 'title': 'Same'}",
                                     i, files[i], files[i]);
        ng_buffer_add_text(&all, node);
        test_write("one.json",
                   test_json(ng_format(test_arena, "{'nodes': {%s%s}}", sources, node)));
        ASSERT_INT(test_nodegraph("eval one.json -j 1 --out-dir alone").status, 0);
    }
    test_write("all.json", test_json(ng_format(test_arena, "{'nodes': {%s%s}}", sources,
                                               ng_buffer_text(&all))));
    ASSERT_INT(test_nodegraph("eval all.json -j 4 --no-cache --out-dir together").status, 0);
    ASSERT_INT(test_shell("diff -r alone together").status, 0);
}
