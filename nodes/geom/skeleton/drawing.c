#include "nodes/geom/skeleton/drawing.h"

#include "graph/base/tolerance.h"

enum { MAX_WAVEFRONTS = 200 };

NgSkeletonDrawing ng_skeleton_drawing(NgArena *arena) {
    return (NgSkeletonDrawing){arena, NG_NEW(arena, NgPlan, 1), NG_NEW(arena, NgPlan, 1)};
}

bool ng_fail_sweep(NgLog *log, const NgPlan *plan, int index, NgSweepStatus status, NgVec3 fault) {
    const char *shape = ng_plan_describe(log->arena, plan, index);
    if (status == NG_SWEEP_NEVER_CLOSES) {
        return ng_fail(
            log,
            "the roof of %s never closes: above the height %.6g m, the part at (%.2f, %.2f) has no "
            "edges that meet; "
            "give it a profile whose last slope leans inward, or one with \"end\": \"flat\"",
            shape, fault.z, fault.x, fault.y);
    }
    if (status == NG_SWEEP_TOO_THIN) {
        return ng_fail(log,
                       "%s and its profile enclose nothing that a model can hold; make it wider or "
                       "higher, or move it nearer to the other shapes",
                       shape);
    }
    return ng_fail(log,
                   "no sound surface could be made for %s at the height %.6g m, near (%.3f, %.3f); "
                   "move or simplify its corners there",
                   shape, fault.z, fault.x, fault.y);
}

/* Adds a line through the points, and if `closed` back to the first. */
static int add_line(NgArena *arena, NgPlan *lines, const NgPlan *plan, int index, NgRing points,
                    bool closed) {
    NgRing *ring = NG_NEW(arena, NgRing, 1);
    *ring = (NgRing){NG_NEW(arena, NgVec2, points.count + closed), points.count + closed};
    for (int i = 0; i < ring->count; i++) {
        ring->points[i] = points.points[i < points.count ? i : 0];
    }
    NgShape line = {.polygon = {ring, 1}, .open = true, .origin = plan->shapes.items[index].origin};
    int row = ng_plan_add(arena, lines, line);
    ng_table_set(arena, &lines->shape_attributes, "shape", row, ng_number(index));
    return row;
}

bool ng_draw_skeleton(const NgSkeletonDrawing *drawing, const NgPlan *plan, int index,
                      NgSweep sweep, double spacing, NgLog *log) {
    NgArena *arena = drawing->arena;
    NgArena *scratch = ng_arena_create();
    sweep.with_facets = true;
    for (int i = 1; i <= MAX_WAVEFRONTS; i++) {
        NG_PUSH(scratch, &sweep.section_heights, i * spacing);
    }
    NgSwept swept;
    NgSweepStatus status = ng_skeleton_sweep(scratch, &sweep, &swept);
    for (int i = 0; i < swept.facets.edges.count; i++) {
        NgEdge edge = swept.facets.edges.items[i];
        NgVec3 from = swept.facets.positions.items[edge.from];
        NgVec3 to = swept.facets.positions.items[edge.to];
        NgVec2 ends[] = {ng_xy(from), ng_xy(to)};
        if (edge.from < edge.to && ng_max(from.z, to.z) > sweep.base &&
            ng_distance2(ends[0], ends[1]) > NG_NOISE) {
            int row = add_line(arena, drawing->skeleton, plan, index, (NgRing){ends, 2}, false);
            ng_table_set(arena, &drawing->skeleton->shape_attributes, "from_at", row,
                         ng_vector(from));
            ng_table_set(arena, &drawing->skeleton->shape_attributes, "to_at", row, ng_vector(to));
        }
    }
    for (int i = 0; i < swept.sections.count && status == NG_SWEPT; i++) {
        NgRings rings = swept.sections.items[i].rings;
        for (int ring = 0; ring < rings.count; ring++) {
            int row = add_line(arena, drawing->wavefronts, plan, index, rings.items[ring], true);
            ng_table_set(arena, &drawing->wavefronts->shape_attributes, "level", row,
                         ng_number(sweep.section_heights.items[i]));
        }
    }
    if (swept.sections.count == MAX_WAVEFRONTS) {
        ng_warn(log, "only the first %d wavefronts of %s are drawn; space them further apart",
                MAX_WAVEFRONTS, ng_plan_describe(log->arena, plan, index));
    }
    ng_arena_destroy(scratch);
    return status == NG_SWEPT || ng_fail_sweep(log, plan, index, status, swept.fault);
}
