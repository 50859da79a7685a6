/* Coverage comes from the distance to a mark's edge, eased over at least the gap between samples,
 * so edges are smooth at any density. */
#include "nodes/color/paint/marks.h"

#include "graph/base/sort.h"
#include "graph/data/elements.h"
#include "io/format/attributes.h"
#include "nodes/geom/crossing.h"

enum { MOST_STAMPS = 2000000, SPOTS_PER_SEARCH = 32 };

/* Projected marks leave out the faces that they would only streak. */
static const double least_facing = 0.1;

typedef struct NgMark {
    NgVec3 color;
    NgBox2 bounds;
    NgAffine into_stamp; /* to where the stamp is 1 wide, around the origin */
    double width;        /* of a stamp */
    NgPolygon filled;    /* without rings for a stroke */
    NG_ARRAY(NgSegment) segments;
    NgBoxTree *segment_tree;
} NgMark;

static void add_stamp(NgArena *arena, NgMarks *marks, NgAffine placement, NgVec3 color) {
    const NgPyramid *image = marks->brush.image;
    double size = marks->brush.size;
    double aspect =
        image ? (double)image->levels.items[0].height / image->levels.items[0].width : 1;
    placement.x = ng_scale3(placement.x, size);
    placement.y = ng_scale3(placement.y, size * aspect);
    placement.z = ng_scale3(placement.z, size);
    if (!isnormal(ng_affine_determinant(placement))) {
        return; /* scaled to nothing */
    }
    NgMark mark = {color, NG_EMPTY_BOX2, ng_affine_inverse(placement),
                   .width = ng_length3(placement.x)};
    for (int corner = 0; corner < 8; corner++) {
        NgVec3 point = ng_box3_corner((NgBox3){{-0.5, -0.5, -0.5}, {0.5, 0.5, 0.5}}, corner);
        mark.bounds = ng_box2_add(mark.bounds, ng_xy(ng_affine_point(placement, point)));
    }
    NG_PUSH(arena, &marks->list, mark);
}

/* Each points its x along the path. Those of a ring are spread evenly over it. */
static void add_stamps_along(NgArena *arena, NgMarks *marks, NgRing ring, bool open, NgVec3 color) {
    const double rounding = 1e-9;
    double spacing = marks->brush.spacing;
    double length = ng_ring_length(ring, open);
    spacing = open ? spacing : length / ng_max(round(length / spacing), 1);
    int count = length > 0 ? (int)(length / spacing + rounding) + open : 0;
    double start = 0;
    for (int edge = 0, stamp = 0; edge < ring.count - open; edge++) {
        NgVec2 along = ng_sub2(ng_ring_next(ring, edge), ring.points[edge]);
        NgVec2 heading = ng_unit2(along);
        double end = start + ng_length2(along);
        for (; stamp < count && end > start && stamp * spacing <= end * (1 + rounding); stamp++) {
            NgVec2 at = ng_step2(ring.points[edge], heading, stamp * spacing - start);
            NgAffine placement = {ng_at_height(heading, 0),
                                  ng_at_height(ng_left2(heading), 0),
                                  {0, 0, 1},
                                  ng_at_height(at, 0)};
            add_stamp(arena, marks, placement, color);
        }
        start = end;
    }
}

static void add_outline(NgArena *arena, NgMarks *marks, const NgShape *shape, NgVec3 color) {
    bool is_filled = marks->brush.kind == NG_DECAL && !shape->open;
    NgMark mark = {
        color,
        ng_box2_grow(ng_polygon_bounds(shape->polygon), is_filled ? 0 : marks->brush.size / 2),
        .filled = is_filled ? shape->polygon : (NgPolygon){0}};
    NG_ARRAY(NgBox2) boxes = {0};
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        for (int edge = 0; edge < ring.count - shape->open; edge++) {
            NgSegment segment = {ring.points[edge], ng_ring_next(ring, edge)};
            NG_PUSH(arena, &mark.segments, segment);
            NG_PUSH(arena, &boxes, ng_box2_between(segment.from, segment.to));
        }
    }
    mark.segment_tree = NG_NEW(arena, NgBoxTree, 1);
    *mark.segment_tree = ng_box_tree(arena, boxes.items, boxes.count);
    NG_PUSH(arena, &marks->list, mark);
}

static bool add_shape(NgArena *arena, NgMarks *marks, const NgShape *shape, NgVec3 color,
                      NgLog *log) {
    if (marks->brush.kind != NG_STAMP) {
        add_outline(arena, marks, shape, color);
        return true;
    }
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        if (marks->list.count + ng_ring_length(ring, shape->open) / marks->brush.spacing >
            MOST_STAMPS) {
            return ng_fail(log, "the paths would get more than %d stamps; raise \"spacing\"",
                           MOST_STAMPS);
        }
        add_stamps_along(arena, marks, ring, shape->open, color);
    }
    return true;
}

bool ng_marks_create(NgArena *arena, NgValue source, NgBrush brush, NgLog *log, NgMarks *marks) {
    *marks = (NgMarks){.brush = brush};
    NgElements elements = ng_elements(source, ng_main_domain(source.type));
    const NgColumn *colors = ng_table_find(elements.attributes, "color");
    for (int row = 0; row < elements.count; row++) {
        NgVec3 color = {1, 1, 1};
        if (brush.uses_colors && !ng_attribute_color(colors, row, &color) && !brush.image) {
            return ng_fail(log, "%s has no color to paint with; give the layer a \"color\"",
                           ng_element_describe(arena, elements, row));
        }
        if (source.type == NG_POINTS) {
            NgAffine placement = ng_points_placement(source.points, row);
            placement.origin.z *= brush.projection == NG_IN_SPACE;
            add_stamp(arena, marks, placement, color);
        } else if (!add_shape(arena, marks, &source.plan->shapes.items[row], color, log)) {
            return false;
        }
    }
    NgBox2 *boxes = NG_NEW(arena, NgBox2, marks->list.count);
    for (int i = 0; i < marks->list.count; i++) {
        boxes[i] = marks->list.items[i].bounds;
    }
    marks->tree = ng_box_tree(arena, boxes, marks->list.count);
    return true;
}

/* A few neighboring samples, in the axes of the projection. */
typedef struct {
    NgArena *scratch;
    const NgBrush *brush;
    NgVec3 points[SPOTS_PER_SEARCH];
    int count;
    NgBox2 reach; /* their bounds, with half the soft edge */
    NgVec3 normal;
    double blur, softness;
    NgPigment *results;
    NgInts found;
} Patch;

/* `depth` is the distance from the edge, positive inside. */
static double coverage(const Patch *patch, double depth) {
    double share = ng_clamp(0.5 + depth / patch->softness, 0, 1);
    return ng_smoothstep(share);
}

static void lay_over(NgPigment *result, NgPigment pigment) {
    *result = ng_pigment_add(pigment, *result, 1 - pigment.alpha);
}

static void lay_color(NgPigment *result, NgVec3 color, double alpha) {
    lay_over(result, (NgPigment){ng_scale3(color, alpha), alpha});
}

static void cover_by_stamp(Patch *patch, const NgMark *mark) {
    const NgPyramid *image = patch->brush->image;
    if (image && patch->brush->projection == NG_IN_SPACE &&
        ng_affine_normal(mark->into_stamp, patch->normal).z < least_facing) {
        return;
    }
    for (int i = 0; i < patch->count; i++) {
        NgVec3 point = ng_affine_point(mark->into_stamp, patch->points[i]);
        double out =
            image ? ng_max(ng_max(fabs(point.x), fabs(point.y)), fabs(point.z)) : ng_length3(point);
        double alpha = coverage(patch, (0.5 - out) * mark->width);
        if (image && alpha > 0) {
            NgVec2 place = {ng_clamp(point.x + 0.5, 0, 1), ng_clamp(point.y + 0.5, 0, 1)};
            NgPigment pigment = ng_pyramid_read(image, place, patch->blur / mark->width, false);
            pigment.color = ng_multiply3(pigment.color, mark->color);
            lay_over(&patch->results[i], ng_pigment_add((NgPigment){0}, pigment, alpha));
        } else if (alpha > 0) {
            lay_color(&patch->results[i], mark->color, alpha);
        }
    }
}

static void cover_by_outline(Patch *patch, const NgMark *mark) {
    bool is_filled = mark->filled.ring_count > 0;
    double radius = is_filled ? 0 : patch->brush->size / 2;
    ng_box_tree_find(patch->scratch, mark->segment_tree, ng_box2_grow(patch->reach, radius),
                     &patch->found);
    bool is_inside = false;
    for (int i = 0; i < patch->count; i++) {
        NgVec2 point = ng_xy(patch->points[i]);
        double distance = INFINITY;
        for (int k = 0; k < patch->found.count; k++) {
            NgSegment segment = mark->segments.items[patch->found.items[k]];
            distance = ng_min(distance, ng_distance_to_segment(point, segment.from, segment.to));
        }
        if (is_filled && (i == 0 || patch->found.count > 0)) {
            is_inside = ng_polygon_contains(mark->filled, point);
        }
        /* A stroke has two edges, so one that is thinner than the blur fades. */
        double alpha =
            is_filled ? coverage(patch, is_inside ? distance : -distance)
                      : coverage(patch, radius - distance) - coverage(patch, -radius - distance);
        lay_color(&patch->results[i], mark->color, alpha);
    }
}

void ng_marks_cover(NgArena *scratch, const NgMarks *marks, NgSpots spots, double blur,
                    NgPigment *results) {
    const NgBrush *brush = &marks->brush;
    Patch patch = {scratch, brush,
                   .normal = ng_projected(brush->projection, spots.items->shape->normal),
                   .blur = blur, .softness = ng_max(brush->feather, 1.5 * blur)};
    for (int i = 0; i < spots.count; i++) {
        results[i] = (NgPigment){0};
    }
    double facing = brush->projection == NG_FROM_TOP ? patch.normal.z : fabs(patch.normal.z);
    if (brush->projection != NG_IN_SPACE && facing < least_facing) {
        return;
    }
    NgInts near = {0};
    for (int start = 0; start < spots.count; start += SPOTS_PER_SEARCH) {
        patch.count = ng_min_int(SPOTS_PER_SEARCH, spots.count - start);
        patch.results = results + start;
        patch.reach = NG_EMPTY_BOX2;
        for (int i = 0; i < patch.count; i++) {
            patch.points[i] = ng_projected(brush->projection, spots.items[start + i].position);
            patch.points[i].z *= brush->projection == NG_IN_SPACE;
            patch.reach = ng_box2_add(patch.reach, ng_xy(patch.points[i]));
        }
        patch.reach = ng_box2_grow(patch.reach, patch.softness / 2);
        ng_box_tree_find(scratch, &marks->tree, patch.reach, &near);
        ng_sort_ints(scratch, near);
        for (int i = 0; i < near.count; i++) {
            const NgMark *mark = &marks->list.items[near.items[i]];
            (brush->kind == NG_STAMP ? cover_by_stamp : cover_by_outline)(&patch, mark);
        }
    }
}
