#include "tests/preview/picture.h"

#include "graph/base/color.h"
#include "io/json/read.h"
#include "tests/support/measure.h"

#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>

static NgBytes preview(const char *wires, const char *file, const char *settings) {
    test_cook_all(ng_format(test_arena,
                            "'a': {'type': 'given'}, %s 'picture': {'type': 'preview', 'in': %s, "
                            "'file': '%s', %s}",
                            *wires == '[' ? "'b': {'type': 'given', 'slot': 1}," : "", wires, file,
                            settings));
    return test_read(file);
}

NgRaster picture_of(NgValue value, const char *settings) {
    test_give(0, value);
    return test_decode_png(preview("'a'", "picture.png", settings));
}

NgRaster picture_of_two(NgValue first, NgValue second, const char *settings) {
    test_give(0, first);
    test_give(1, second);
    return test_decode_png(preview("['a', 'b']", "picture.png", settings));
}

const char *drawing_of(NgValue value, const char *settings) {
    test_give(0, value);
    NgBytes file = preview("'a'", "picture.svg", settings);
    xmlDoc *document = xmlReadMemory(file.data, (int)file.size, NULL, NULL, XML_PARSE_NONET);
    ASSERT(document, "the SVG is not well-formed");
    xmlFreeDoc(document);
    return file.data;
}

unsigned picture_color(NgRaster picture, NgVec2 pixel) {
    ASSERT(pixel.x >= 0 && pixel.y >= 0 && pixel.x < picture.width && pixel.y < picture.height,
           "(%g, %g) is outside the picture", pixel.x, pixel.y);
    const unsigned char *sample =
        (const unsigned char *)picture.samples + 4 * ((int)pixel.y * picture.width + (int)pixel.x);
    return (unsigned)sample[0] << 16 | sample[1] << 8 | sample[2];
}

int color_difference(unsigned a, unsigned b) {
    int largest = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        largest = ng_max_int(largest, abs((int)(a >> shift & 255) - (int)(b >> shift & 255)));
    }
    return largest;
}

static int survey(NgRaster picture, unsigned color, NgBox2 *box) {
    int count = 0;
    *box = NG_EMPTY_BOX2;
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++) {
            if (color_difference(picture_color(picture, (NgVec2){x, y}), color) <= 2) {
                *box = ng_box2_join(*box, (NgBox2){{x, y}, {x + 1, y + 1}});
                count++;
            }
        }
    }
    return count;
}

NgBox2 picture_find(NgRaster picture, unsigned color) {
    NgBox2 box;
    ASSERT(survey(picture, color, &box) > 0, "nothing is colored %06x", color);
    return box;
}

int picture_count(NgRaster picture, unsigned color) {
    NgBox2 box;
    return survey(picture, color, &box);
}

void add_box(NgMesh *mesh, NgBox3 box, unsigned color) {
    static const int sides[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    int first = mesh->positions.count;
    for (int corner = 0; corner < 8; corner++) {
        NG_PUSH(test_arena, &mesh->positions, ng_box3_corner(box, corner));
    }
    for (int side = 0; side < 6; side++) {
        for (int half = 1; half <= 2; half++) {
            const int *quad = sides[side];
            NG_PUSH(test_arena, &mesh->faces,
                    (NgTriangle){{first + quad[0], first + quad[half], first + quad[half + 1]}});
        }
    }
    int part = ng_mesh_end_part(test_arena, mesh, "box");
    ng_table_set(test_arena, &mesh->part_attributes, "color", part,
                 ng_color(ng_color_from_hex(color)));
}

int add_rectangle(NgPlan *plan, NgBox2 box, const char *attributes) {
    int shape =
        ng_plan_add(test_arena, plan, (NgShape){.polygon = ng_polygon_from_box(test_arena, box)});
    const char *json = test_json(attributes);
    const NgTree *tree =
        ng_json_parse(test_arena, (NgBytes){json, strlen(json)}, "attributes", test_log);
    ASSERT_OK(tree);
    for (int i = 0; i < tree->count; i++) {
        NgDatum datum;
        ASSERT_TRUE(ng_datum_from_tree(&tree->items[i], &datum));
        ng_table_set(test_arena, &plan->shape_attributes, tree->items[i].key, shape, datum);
    }
    return shape;
}
