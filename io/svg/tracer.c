/* Curves are cut into equal steps of their parameter, as many as a bound on the error asks for:
 * Wang's formula for cubics, the sagitta for arcs. Both are taken in meters, after the transform.
 */
#include "io/svg/tracer.h"

#include "graph/base/limits.h"
#include "graph/base/tolerance.h"

static bool coincide(NgVec2 a, NgVec2 b) {
    return fabs(a.x - b.x) < NG_FEATURE && fabs(a.y - b.y) < NG_FEATURE;
}

/* Rounding off the noise of unit conversions makes 20 mm exactly 2 m in any file. */
static double tidy(double meters) {
    double steps = rint(1 / NG_NOISE);
    return rint(meters * steps) / steps + 0.0;
}

/* Whether `count` more points are within the limit. */
static bool has_room(NgSvgTracer *tracer, double count) {
    NgSvgReader *reader = tracer->reader;
    if (!(reader->point_count + count <= NG_SVG_MAX_POINTS)) {
        ng_svg_refuse(reader, tracer->state->element,
                      "the drawing has more than the limit of %d "
                      "points; raise \"tolerance\", or check \"meter\"",
                      NG_SVG_MAX_POINTS);
    }
    return !reader->failed;
}

static void add_point(NgSvgTracer *tracer, NgVec2 local) {
    NgSvgReader *reader = tracer->reader;
    NgVec2 point = ng_affine_point2(tracer->state->map, local);
    if (!(fabs(point.x) <= NG_MAX_COORDINATE && fabs(point.y) <= NG_MAX_COORDINATE)) {
        ng_svg_refuse(reader, tracer->state->element,
                      "a point lies more than the limit of %d km "
                      "from the page; delete the shape, or check \"meter\"",
                      NG_MAX_COORDINATE / 1000);
    }
    if (!has_room(tracer, 1)) {
        return;
    }
    reader->point_count++;
    point = (NgVec2){tidy(point.x), tidy(point.y)};
    if (reader->points.count == 0 || !coincide(point, NG_LAST(&reader->points))) {
        NG_PUSH(reader->arena, &reader->points, point);
    }
}

static void end_subpath(NgSvgTracer *tracer, bool closed) {
    NgSvgReader *reader = tracer->reader;
    NgVec2s *points = &reader->points;
    /* A line that ends where it began is closed, unless it only runs there and back. */
    while (points->count > (closed ? 1 : 3) && coincide(points->items[0], NG_LAST(points))) {
        points->count--;
        closed = true;
    }
    if (points->count > 1) {
        NgRing ring = {NG_COPY(reader->arena, NgVec2, points->items, points->count), points->count};
        NgSvgSubpath subpath = {ring, closed && ring.count > 2};
        if (tracer->subpaths.count == 0) {
            /* Most shapes have one subpath, and a growing array would reserve more. */
            tracer->subpaths =
                (NgSvgSubpaths){NG_COPY(reader->arena, NgSvgSubpath, &subpath, 1), 1, 0};
        } else {
            NG_PUSH(reader->arena, &tracer->subpaths, subpath);
        }
    }
    points->count = 0;
}

void ng_svg_move_to(NgSvgTracer *tracer, NgVec2 to) {
    end_subpath(tracer, false);
    tracer->start = to;
    tracer->at = to;
}

void ng_svg_line_to(NgSvgTracer *tracer, NgVec2 to) {
    if (tracer->reader->points.count == 0) {
        add_point(tracer, tracer->at);
    }
    add_point(tracer, to);
    tracer->at = to;
}

void ng_svg_close(NgSvgTracer *tracer) {
    end_subpath(tracer, true);
    tracer->at = tracer->start;
}

NgSvgSubpaths ng_svg_traced(NgSvgTracer *tracer) {
    end_subpath(tracer, false);
    return tracer->subpaths;
}

static NgVec2 in_meters(const NgSvgTracer *tracer, NgVec2 direction) {
    return ng_xy(ng_affine_direction(tracer->state->map, ng_at_height(direction, 0)));
}

static double bend(const NgSvgTracer *tracer, NgVec2 a, NgVec2 b, NgVec2 c) {
    return ng_length2(in_meters(tracer, ng_sub2(ng_sub2(c, b), ng_sub2(b, a))));
}

void ng_svg_cubic_to(NgSvgTracer *tracer, NgVec2 first, NgVec2 second, NgVec2 to) {
    NgVec2 from = tracer->at;
    double most = ng_max(bend(tracer, from, first, second), bend(tracer, first, second, to));
    double steps = ceil(sqrt(0.75 * most / tracer->reader->options.tolerance));
    /* Editors write straight lines as curves whose handles lie on them. */
    NgVec2 chord = in_meters(tracer, ng_sub2(to, from));
    NgVec2 origin = {0};
    if (ng_distance_to_segment(in_meters(tracer, ng_sub2(first, from)), origin, chord) <
            NG_FEATURE &&
        ng_distance_to_segment(in_meters(tracer, ng_sub2(second, from)), origin, chord) <
            NG_FEATURE) {
        steps = 1;
    }
    int count = has_room(tracer, steps) ? (int)steps : 0;
    for (int i = 1; i < count; i++) {
        double t = (double)i / count;
        NgVec2 middle = ng_lerp2(first, second, t);
        ng_svg_line_to(tracer, ng_lerp2(ng_lerp2(ng_lerp2(from, first, t), middle, t),
                                        ng_lerp2(middle, ng_lerp2(second, to, t), t), t));
    }
    ng_svg_line_to(tracer, to);
}

/* The longer half axis of the ellipse with the conjugate half axes `a` and `b`. */
static double longest_radius(NgVec2 a, NgVec2 b) {
    return (hypot(a.x + b.y, a.y - b.x) + hypot(a.x - b.y, a.y + b.x)) / 2;
}

/* Works where the ellipse is the unit circle and the middle of the chord is the origin. */
void ng_svg_arc_to(NgSvgTracer *tracer, NgSvgArc arc, NgVec2 to) {
    NgVec2 from = tracer->at;
    NgVec2 axis = ng_direction_at(fmod(arc.degrees, 360));
    NgVec2 radii = {fabs(arc.radii.x), fabs(arc.radii.y)};
    NgVec2 half = ng_scale2(ng_sub2(to, from), 0.5);
    half = (NgVec2){ng_dot2(half, axis) / radii.x, ng_cross2(axis, half) / radii.y};
    double reach = ng_length2(half);
    if (!(reach > 0 && isfinite(reach))) {
        ng_svg_line_to(tracer, to);
        return;
    }
    double growth = ng_max(reach, 1);
    half = ng_scale2(half, 1 / growth);
    reach /= growth;
    NgVec2 x = ng_scale2(axis, radii.x * growth);
    NgVec2 y = ng_scale2(ng_left2(axis), radii.y * growth);
    double side = (arc.large != arc.sweep ? 1 : -1) * sqrt(1 - reach * reach);
    NgVec2 center = ng_scale2(ng_left2(ng_unit2(half)), side);
    double start = atan2(-half.y - center.y, -half.x - center.x);
    double angle = arc.large ? 2 * (NG_PI - asin(reach)) : 2 * asin(reach);

    double radius = longest_radius(in_meters(tracer, x), in_meters(tracer, y));
    double step = 4 * asin(sqrt(ng_min(tracer->reader->options.tolerance / (2 * radius), 1)));
    double steps = ceil(angle / ng_min(step, NG_PI / 4) - NG_NOISE);
    int count = has_room(tracer, steps) ? (int)steps : 0;
    NgVec2 middle = ng_lerp2(from, to, 0.5);
    for (int i = 1; i < count; i++) {
        double at = start + (arc.sweep ? angle : -angle) * i / count;
        ng_svg_line_to(tracer,
                       ng_step2(ng_step2(middle, x, center.x + cos(at)), y, center.y + sin(at)));
    }
    ng_svg_line_to(tracer, to);
}
