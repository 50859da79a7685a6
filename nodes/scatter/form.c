#include "nodes/scatter/form.h"

#include "nodes/geom/overlay.h"

NgForm ng_form_ball(int dimension) {
    return (NgForm){NG_FORM_BALL, NG_PI / (dimension == 2 ? 4 : 6), .outer = 0.5, .inner = 0.5};
}

NgForm ng_form_hoop(int dimension, double hole) {
    double tube = (1 - hole) / 4;
    double core = 0.5 - tube;
    double section = dimension == 2 ? 2 * tube : NG_PI * tube * tube;
    return (NgForm){NG_FORM_HOOP, 2 * NG_PI * core * section, .outer = 0.5, .anchor = {core, 0, 0},
                    .inner = tube};
}

NgForm ng_form_box(NgVec3 size) {
    NgVec3 half = ng_scale3(size, 0.5);
    return (NgForm){NG_FORM_BOX, size.x * size.y * size.z, .outer = ng_length3(half),
                    .inner = ng_min(half.x, ng_min(half.y, half.z)), .half_size = half};
}

NgForm ng_form_polygon(NgArena *arena, NgPolygon polygon) {
    NgForm form = {NG_FORM_POLYGON, .polygon = ng_polygon_copy(arena, polygon)};
    NgVec2 centroid = ng_polygon_centroid(polygon);
    for (int r = 0; r < polygon.ring_count; r++) {
        NgRing ring = form.polygon.rings[r];
        for (int i = 0; i < ring.count; i++) {
            ring.points[i] = ng_sub2(ring.points[i], centroid);
            form.outer = ng_max(form.outer, ng_length2(ring.points[i]));
        }
    }
    form.measure = ng_polygon_area(form.polygon);
    form.boundary = ng_boundary_of_polygons(arena, ng_one_polygon(&form.polygon));
    NgArena *scratch = ng_arena_create();
    form.anchor = ng_boundary_deepest(scratch, form.boundary);
    ng_arena_destroy(scratch);
    form.inner = ng_boundary_depth(form.boundary, form.anchor, INFINITY);
    if (form.inner <= 0) {
        /* So thin that the search missed it; a corner at least belongs to it. */
        form.anchor = ng_at_height(form.polygon.rings[0].points[0], 0);
        form.inner = 0;
    }
    return form;
}

NgForm ng_form_outside(const NgBoundary *region) {
    return (NgForm){NG_FORM_OUTSIDE, INFINITY, .outer = INFINITY, .boundary = region};
}

NgTurn ng_turn_by(NgVec3 degrees) {
    return ng_turn_from(degrees, ng_direction_at(degrees.x), ng_direction_at(degrees.y),
                        ng_direction_at(degrees.z));
}

static double box_distance(NgVec3 half, NgVec3 point) {
    NgVec3 over = {fabs(point.x) - half.x, fabs(point.y) - half.y, fabs(point.z) - half.z};
    double most = ng_max(over.x, ng_max(over.y, over.z));
    return most <= 0
               ? most
               : ng_length3((NgVec3){ng_max(over.x, 0), ng_max(over.y, 0), ng_max(over.z, 0)});
}

double ng_body_distance(const NgBody *body, NgVec3 point, double limit) {
    const NgForm *form = body->form;
    if (form->kind == NG_FORM_BALL) {
        return ng_distance3(point, body->center) - ng_body_radius(body);
    }
    if (form->kind == NG_FORM_OUTSIDE) {
        return ng_boundary_depth(form->boundary, point, limit);
    }
    NgVec3 own = ng_body_to_form(body, point);
    if (form->kind == NG_FORM_HOOP) {
        NgVec2 from_core = {ng_length2(ng_xy(own)) - form->anchor.x, own.z};
        return body->scale * (ng_length2(from_core) - form->inner);
    }
    if (form->kind == NG_FORM_BOX) {
        return body->scale * box_distance(form->half_size, own);
    }
    return -body->scale * ng_boundary_depth(form->boundary, own, limit / body->scale);
}
