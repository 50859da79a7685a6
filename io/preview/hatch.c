#include "io/preview/hatch.h"

#include <stdlib.h>

static int compare_numbers(const void *a, const void *b) {
    return ng_sign(*(const double *)a - *(const double *)b);
}

void ng_polygon_crossings(NgArena *arena, NgPolygon polygon, NgVec2 origin, NgVec2 direction,
                          NgNumbers *crossings) {
    crossings->count = 0;
    for (int i = 0; i < polygon.ring_count; i++) {
        NgRing ring = polygon.rings[i];
        for (int edge = 0; edge < ring.count; edge++) {
            NgVec2 from = ng_sub2(ring.points[edge], origin);
            NgVec2 to = ng_sub2(ng_ring_next(ring, edge), origin);
            double before = ng_cross2(direction, from);
            double after = ng_cross2(direction, to);
            if ((before > 0) != (after > 0)) {
                NgVec2 crossing = ng_lerp2(from, to, before / (before - after));
                NG_PUSH(arena, crossings, ng_dot2(crossing, direction));
            }
        }
    }
    if (crossings->count > 1) {
        qsort(crossings->items, (size_t)crossings->count, sizeof(double), compare_numbers);
    }
}

static void add_lines(NgCanvas *canvas, NgPolygon polygon, NgVec2 direction, double spacing) {
    NgVec2 across = ng_left2(direction);
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < polygon.rings[0].count; i++) {
        low = ng_min(low, ng_dot2(polygon.rings[0].points[i], across));
        high = ng_max(high, ng_dot2(polygon.rings[0].points[i], across));
    }
    NgNumbers crossings = {0};
    for (int line = (int)ceil(low / spacing); line * spacing < high; line++) {
        NgVec2 origin = ng_scale2(across, line * spacing);
        ng_polygon_crossings(canvas->arena, polygon, origin, direction, &crossings);
        for (int i = 0; i + 1 < crossings.count; i += 2) {
            ng_canvas_line(canvas, ng_step2(origin, direction, crossings.items[i]),
                           ng_step2(origin, direction, crossings.items[i + 1]));
        }
    }
}

void ng_hatch_draw(NgCanvas *canvas, NgPolygon polygon, NgHatch hatch) {
    if (!hatch.ink) {
        return;
    }
    add_lines(canvas, polygon, hatch.direction, hatch.spacing);
    if (hatch.crossed) {
        add_lines(canvas, polygon, ng_left2(hatch.direction), hatch.spacing);
    }
    ng_canvas_paint(canvas, (NgPen){.stroke = hatch.ink, .width = 0.8});
}
