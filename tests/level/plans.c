#include "tests/level/plans.h"

#include "io/json/read.h"

#include <string.h>

void test_add_polygon(NgPlan *plan, NgPolygon polygon, const char *tags) {
    const char *json = test_json(ng_format(test_arena, "{%s}", tags));
    const NgTree *object =
        ng_json_parse(test_arena, (NgBytes){json, strlen(json)}, "tags", test_log);
    ASSERT_OK(object);
    NgShape shape = {.polygon = polygon,
                     .open = ng_tree_member(object, "line") != NULL,
                     .origin.place = {"plan.svg", plan->shapes.count + 1, 0}};
    int row = ng_plan_add(test_arena, plan, shape);
    for (int i = 0; i < object->count; i++) {
        NgDatum datum;
        ASSERT_TRUE(ng_datum_from_tree(&object->items[i], &datum));
        ng_table_set(test_arena, &plan->shape_attributes, object->items[i].key, row, datum);
    }
}

void test_add_box(NgPlan *plan, double west, double south, double east, double north,
                  const char *tags) {
    test_add_polygon(plan, ng_polygon_from_box(test_arena, (NgBox2){{west, south}, {east, north}}),
                     tags);
}

static const char *graph_for(const NgPlan *plan, const char *settings) {
    test_give(0, ng_plan_value(plan));
    return ng_format(test_arena,
                     "'plan': {'type': 'given'}, 'rooms': {'type': 'classify_rooms', 'in': 'plan' "
                     "%s}, 'level': {'type': 'extrude', 'in': 'rooms'}",
                     settings);
}

const NgPlan *test_classify(const NgPlan *plan, const char *settings) {
    return test_cook(graph_for(plan, settings), "rooms").plan;
}

const NgMesh *test_build(const NgPlan *plan, const char *settings) {
    return test_cook(graph_for(plan, settings), "level").mesh;
}

const char *test_classify_error(const NgPlan *plan, const char *settings) {
    return test_cook_error(graph_for(plan, settings));
}

NgPlan *test_moved(const NgPlan *plan, double degrees, bool mirrored, NgVec2 shift) {
    NgPlan *moved = NG_NEW(test_arena, NgPlan, 1);
    ng_plan_append(test_arena, moved, plan,
                   ng_affine_place(ng_at_height(shift, 0), (NgVec3){0, 0, degrees},
                                   (NgVec3){mirrored ? -1 : 1, 1, 1}));
    return moved;
}
