#include "nodes/level/crossing_report.h"

#include "io/preview/blueprint.h"
#include "nodes/level/overlap.h"

enum { MOST_ERRORS = 10 };

static NgMapMark mark_crossing(NgArena *scratch, const NgLevel *level, NgRelation crossing) {
    const int rooms[] = {crossing.first, crossing.second};
    const char *label =
        ng_format(scratch, "%s and %s", ng_plan_describe(scratch, level->plan, rooms[0]),
                  ng_plan_describe(scratch, level->plan, rooms[1]));
    return (NgMapMark){ng_crossing_place(scratch, level, crossing),
                       label,
                       {NG_COPY(scratch, int, rooms, 2), 2, 0}};
}

bool ng_report_crossings(NgCook *cook, const NgLevel *level, NgRelations crossings,
                         bool persistent) {
    NgBlueprint sheet = {.title = "Rooms that cross"};
    for (int i = 0; i < crossings.count; i++) {
        NG_PUSH(cook->scratch, &sheet.marks,
                mark_crossing(cook->scratch, level, crossings.items[i]));
    }
    const char *picture = ng_cook_evidence(
        cook, "crossings.svg",
        ng_blueprint_svg(cook->arena, ng_level_write(cook->scratch, level), sheet));
    const char *fix =
        persistent ? "\"overlap\" could not part them, so redraw one"
                   : "move one, give one another @, or set \"overlap\" to \"merge\" or \"stack\"";
    for (int i = 0; i < crossings.count && i < MOST_ERRORS; i++) {
        NgMapMark mark = sheet.marks.items[i];
        ng_fail(cook->log, "the rooms %s cross at (%.2f, %.2f), mark %d in %s; %s", mark.label,
                mark.position.x, mark.position.y, i + 1, picture, fix);
    }
    if (crossings.count > MOST_ERRORS) {
        ng_fail(cook->log, "%d more pairs of rooms cross; %s marks them all",
                crossings.count - MOST_ERRORS, picture);
    }
    return false;
}
