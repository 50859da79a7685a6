#include "nodes/level/check/picture.h"

#include "io/preview/blueprint.h"

enum { DOTS_ACROSS = 80 };

static const NgPoints *reached_dots(NgArena *arena, const NgInspection *inspection) {
    const NgStands *stands = inspection->stands;
    int stride = ng_max_int(ng_max_int(stands->width, stands->depth) / DOTS_ACROSS, 2);
    NgPoints *dots = NG_NEW(arena, NgPoints, 1);
    for (int stand = 0; stand < stands->stands.count; stand++) {
        int point = stands->points.items[stand];
        if (point % stands->width % stride == 0 && point / stands->width % stride == 0 &&
            isfinite(inspection->walk.distances[stand])) {
            int dot = NG_PUSH(arena, &dots->positions, ng_stand_position(stands, stand));
            ng_table_set(arena, &dots->attributes, "meters walked", dot,
                         ng_number(round(10.0 * inspection->walk.distances[stand]) / 10));
        }
    }
    return dots;
}

static const NgPlan *plan_with_distances(NgArena *arena, const NgInspection *inspection) {
    NgPlan *plan = ng_plan_share(arena, inspection->level->plan);
    for (int i = 0; i < plan->shapes.count; i++) {
        const char *name = ng_table_text(&plan->shape_attributes, "name", i);
        if (!isnan(inspection->distances[i])) {
            ng_table_set(arena, &plan->shape_attributes, "name", i,
                         ng_text(ng_format(arena, "%s%s→ %.0f m", name ? name : "", name ? " " : "",
                                           inspection->distances[i])));
        }
    }
    return plan;
}

NgCanvas *ng_draw_inspection(NgArena *arena, const NgInspection *inspection) {
    NgBlueprint sheet = {.title = "Walking distances from the spawn", .color_by = "meters walked"};
    for (int i = 0; i < inspection->findings.count; i++) {
        const NgFinding *finding = &inspection->findings.items[i];
        const char *name =
            ng_table_text(&inspection->level->plan->shape_attributes, "name", finding->piece);
        const char *label = ng_format(
            arena, "%s %s",
            name ? name
                 : ng_format(arena, "This %s",
                             ng_kind_names[inspection->level->pieces[finding->piece].kind]),
            finding->cause);
        NG_PUSH(arena, &sheet.marks,
                (NgMapMark){
                    ng_xy(finding->place), label, {NG_COPY(arena, int, &finding->piece, 1), 1, 0}});
    }
    NgValue layers[] = {ng_plan_value(plan_with_distances(arena, inspection)),
                        ng_points_value(reached_dots(arena, inspection))};
    return ng_blueprint_draw(arena, (NgValues){layers, NG_COUNT(layers), 0}, sheet);
}
