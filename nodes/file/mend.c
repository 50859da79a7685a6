#include "nodes/file/mend.h"

#include "nodes/geom/fill.h"
#include "nodes/geom/overlay.h"

static bool mend_polygon(NgArena *arena, NgPolygon polygon, NgLog *log, NgPolygons *pieces) {
    NgPolygons outline = {0};
    NgPolygons holes = {0};
    for (int r = 0; r < polygon.ring_count; r++) {
        if (!ng_fill_rings(arena, (NgRings){&polygon.rings[r], 1, 0}, NG_FILL_NONZERO, log,
                           r == 0 ? &outline : &holes)) {
            return false;
        }
    }
    return ng_overlay(arena, NG_DIFFERENCE, outline, holes, log, pieces);
}

/* A plan of shape `index` alone, with each ring in both directions: where a ring crosses itself,
 * mending turns some of its edges around, and they must find their attributes all the same. */
static const NgPlan *both_ways(NgArena *arena, const NgPlan *plan, int index) {
    NgShape shape = plan->shapes.items[index];
    NgRings rings = {0};
    NgInts rows = {0};
    for (int r = 0, first = shape.first_edge; r < shape.polygon.ring_count; r++) {
        NgRing ring = shape.polygon.rings[r];
        NgRing reversed = ng_ring_copy(arena, ring);
        ng_ring_reverse(reversed);
        NG_PUSH(arena, &rings, ring);
        NG_PUSH(arena, &rings, reversed);
        for (int i = 0; i < 2 * ring.count; i++) {
            NG_PUSH(arena, &rows, first + ng_min_int(i, 2 * ring.count - 1 - i));
        }
        first += ring.count;
    }
    NgPlan *both = NG_NEW(arena, NgPlan, 1);
    shape.polygon = (NgPolygon){rings.items, rings.count};
    ng_plan_add(arena, both, shape);
    ng_table_copy_row(arena, &both->shape_attributes, 0, &plan->shape_attributes, index);
    ng_table_copy_rows(arena, &both->edge_attributes, 0, &plan->edge_attributes, rows.items,
                       rows.count);
    return both;
}

static bool is_sound(const NgShape *shape) {
    return shape->open || ng_polygon_is_valid(shape->polygon);
}

const NgPlan *ng_mend_plan(NgArena *arena, const NgPlan *plan, NgLog *log) {
    int sound = 0;
    while (sound < plan->shapes.count && is_sound(&plan->shapes.items[sound])) {
        sound++;
    }
    if (sound == plan->shapes.count) {
        return plan;
    }
    NgPlan *mended = NG_NEW(arena, NgPlan, 1);
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        if (i < sound || is_sound(shape)) {
            ng_plan_add_copy(arena, mended, plan, i);
            continue;
        }
        NgPolygons pieces = {0};
        if (!mend_polygon(arena, shape->polygon, log, &pieces)) {
            return NULL;
        }
        ng_warn_at(
            log, shape->origin.place,
            "this polygon crosses or touches itself, has a stray hole or has no area, and is "
            "repaired to %d shape%s; check its rings",
            pieces.count, pieces.count == 1 ? "" : "s");
        const NgPlan *source = both_ways(arena, plan, i);
        for (int k = 0; k < pieces.count; k++) {
            ng_plan_add_reshaped(arena, mended, source, 0, pieces.items[k], 0);
        }
    }
    return mended;
}
