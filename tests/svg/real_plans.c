/* Other people's plans, through the very graphs that docs/real-plans.md shows. */
#include "tests/support/solid.h"
#include "tests/svg/support.h"

/* The nodes of the graph that reads `file`, as test_cook takes them. */
static const char *documented_nodes(const char *file, const char *storey) {
    const char *page = test_read(test_source_path("docs/real-plans.md")).data;
    const char *name = strstr(page, file);
    ASSERT(name, "no graph reads %s", file);
    const char *start = name;
    while (!ng_text_starts_with(start, "\"plan\"")) {
        start--;
    }
    NgBuffer nodes = {.arena = test_arena};
    for (const char *at = start; !ng_text_starts_with(at, "} }\n```"); at++) {
        if (at == name) {
            ng_buffer_print(&nodes, "%s/", test_data_path("floor-plans"));
        }
        if (ng_text_starts_with(at, "${storey}")) {
            ng_buffer_add_text(&nodes, storey);
            at += strlen("${storey}");
        }
        ng_buffer_add_char(&nodes, *at == '\'' ? '`' : *at);
    }
    return ng_buffer_text(&nodes);
}

/* A point of the drawing in px from its top-left corner, and the height of the model there. */
typedef struct {
    double x, y, height;
} Probe;

static void check_model(const char *file, const char *storey, double page_height, double meter,
                        const Probe *probes, int count) {
    const NgMesh *mesh = test_cook(documented_nodes(file, storey), "level").mesh;
    ASSERT_TRUE(test_solid_volume(mesh, file) > 0);
    for (int i = 0; i < count; i++) {
        NgVec3 above = {probes[i].x / meter, (page_height - probes[i].y) / meter, 100};
        double height = ng_max(test_height_under(mesh, above), -1);
        ASSERT(fabs(height - probes[i].height) < 1e-6, "%s is %g high at (%g, %g)", file, height,
               probes[i].x, probes[i].y);
    }
}

DATA_TEST(the_office_has_rooms_doors_and_a_desk) {
    const Probe probes[] = {{72, 200, 3},    {180, 150, 3}, {145, 145, 0},
                            {108.5, 151, 0}, {301, 352, 1}, {40, 40, -1}};
    check_model("illustrator14-wayfinding.svg", "", 480, 12, probes, NG_COUNT(probes));
}

DATA_TEST(the_school_has_a_wall_for_each_line) {
    const Probe probes[] = {{22.98, 82.28, 3.5}, {71.48, 31.44, 3.5}, {175, 225, -1}};
    check_model("svgedit-school.svg", "", 480, 3, probes, NG_COUNT(probes));
}

DATA_TEST(the_house_has_walls_and_floors_but_no_dashboard) {
    const Probe probes[] = {
        {1.5, 160, 2.6}, {44, 157, 0}, {80, 220, 2.6}, {220, 30, -1}, {35.3, 230, -1}};
    check_model("inkscape12-ha-home.svg", "", 242.33, 12, probes, NG_COUNT(probes));
}

DATA_TEST(each_storey_of_the_other_house_stands_alone) {
    const Probe ground[] = {{69, 150, 2.6}, {100, 150, -1}, {90, 2, 2.6}};
    check_model("inkscape092-ha-multifloor.svg", "ground_floor", 193.1, 10, ground,
                NG_COUNT(ground));
    const Probe first[] = {{69, 150, -1}, {89.3, 55, 2.6}, {90, 2, -1}};
    check_model("inkscape092-ha-multifloor.svg", "first_floor", 193.1, 10, first, NG_COUNT(first));
}

DATA_TEST(typed_saved_and_outlined_give_one_solid) {
    const char *files[] = {"keep", "keep-inkscape", "keep-outlined"};
    for (int i = 0; i < NG_COUNT(files); i++) {
        const char *nodes = ng_format(test_arena,
                                      "'plan': {'type': 'svg_import', 'file': '%s/%s.svg'}, "
                                      "'rooms': {'type': 'classify_rooms', 'in': 'plan'},"
                                      "'level': {'type': 'extrude', 'in': 'rooms'}",
                                      test_data_path("../plans"), files[i]);
        ASSERT_NEAR(test_solid_volume(test_cook(nodes, "level").mesh, files[i]), 117.148, 1e-6);
    }
}
