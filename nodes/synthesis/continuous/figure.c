#include "nodes/synthesis/continuous/figure.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/overlay.h"

int ng_find_family(NgVec3s normals, NgVec3 normal) {
    for (int i = 0; i < normals.count; i++) {
        if (ng_length3(ng_cross3(normals.items[i], normal)) < NG_SAME_DIRECTION) {
            return i;
        }
    }
    return -1;
}

NgVec3s ng_figure_families(NgArena *arena, const NgFigure *figure) {
    NgVec3s normals = {0};
    for (int i = 0; i < figure->sides.count && normals.count <= NG_MAX_FAMILIES_2D; i++) {
        if (ng_find_family(normals, figure->sides.items[i].normal) < 0) {
            NG_PUSH(arena, &normals, figure->sides.items[i].normal);
        }
    }
    return normals;
}

static uint64_t hash_row(NgArena *arena, const NgTable *table, int row,
                         const char *const *ignored) {
    uint64_t hash = 0;
    for (int i = 0; i < table->columns.count; i++) {
        const NgColumn *column = &table->columns.items[i];
        if (ng_text_index(ignored, column->name) < 0) {
            hash = ng_hash_text(hash, ng_datum_text(arena, ng_column_get(column, row)));
        }
    }
    return hash;
}

int *ng_figure_tags(NgArena *arena, const NgTable *attributes, int row_count) {
    const char *const none[] = {NULL};
    int *tags = NG_NEW(arena, int, row_count);
    NgMap first_rows = {0};
    for (int row = 0; row < row_count; row++) {
        int *first = ng_map_slot(arena, &first_rows, hash_row(arena, attributes, row, none));
        tags[row] = *first = *first < 0 ? row : *first;
    }
    return tags;
}

bool ng_figures_add(NgArena *arena, NgFigures *figures, NgFigure figure, const NgTable *attributes,
                    NgLog *log) {
    const char *const individual[] = {"name", "id", "weight", NULL};
    NgBox3 bounds = ng_box3_of_points(figure.corners);
    figure.position = ng_at_height(ng_xy(ng_box3_center(bounds)), bounds.min.z);
    for (int i = 0; i < figure.corners.count; i++) {
        figure.corners.items[i] = ng_sub3(figure.corners.items[i], figure.position);
    }
    for (int i = 0; i < figure.edges.count; i++) {
        NgSide *side = &figure.sides.items[figure.edges.items[i].side];
        side->grounded = side->normal.z < NG_SAME_DIRECTION * NG_SAME_DIRECTION - 1 &&
                         figure.corners.items[figure.edges.items[i].from].z < NG_FEATURE;
    }
    figure.kind = hash_row(arena, attributes, figure.source, individual);
    NgDatum weight = ng_table_get(attributes, "weight", figure.source);
    figure.weight = weight.type == NG_DATUM_NULL     ? 1
                    : weight.type == NG_DATUM_NUMBER ? weight.number
                                                     : -1;
    if (figure.weight < 0) {
        return ng_fail(log, "%s has the weight \"%s\"; give a number that is 0 or more",
                       figure.name, ng_datum_text(arena, weight));
    }
    if (figure.weight > 0) {
        NG_PUSH(arena, figures, figure);
    }
    return true;
}

static NgVec3 outward_normal(NgRing ring, int edge) {
    NgVec2 backward = ng_sub2(ring.points[edge], ng_ring_next(ring, edge));
    return ng_at_height(ng_left2(ng_unit2(backward)), 0);
}

/* A point is a corner if the ring turns there, or its edges' attributes change. */
static void add_ring(NgArena *arena, NgFigure *figure, NgRing ring, const int *tags) {
    NgInts edges = {0};
    for (int edge = 0; edge < ring.count; edge++) {
        if (ng_distance2(ring.points[edge], ng_ring_next(ring, edge)) > NG_NOISE) {
            NG_PUSH(arena, &edges, edge);
        }
    }
    int first = figure->corners.count;
    for (int i = 0; i < edges.count; i++) {
        int edge = edges.items[i];
        int before = edges.items[(i + edges.count - 1) % edges.count];
        NgSide side = {.normal = outward_normal(ring, edge), .tag = tags[edge]};
        if (tags[before] != side.tag ||
            ng_distance3(side.normal, outward_normal(ring, before)) >= NG_SAME_DIRECTION) {
            int corner = NG_PUSH(arena, &figure->corners, ng_at_height(ring.points[edge], 0));
            NG_PUSH(arena, &figure->sides, side);
            NG_PUSH(arena, &figure->edges, (NgFigureEdge){corner, corner + 1, corner, -1});
        }
    }
    if (figure->corners.count > first) {
        NG_LAST(&figure->edges).to = first;
    }
}

bool ng_figures_of_plan(NgArena *arena, const NgPlan *plan, NgLog *log, NgFigures *figures) {
    const int *tags = ng_figure_tags(arena, &plan->edge_attributes, plan->edge_count);
    for (int index = 0; index < plan->shapes.count; index++) {
        const NgShape *shape = &plan->shapes.items[index];
        NgFigure figure = {2, index, ng_plan_describe(arena, plan, index),
                           .area = ng_polygon_area(shape->polygon)};
        if (shape->open || figure.area < NG_FEATURE * NG_FEATURE) {
            ng_warn(log, "%s has no inside, and is left out of the exemplar; close it",
                    figure.name);
            continue;
        }
        for (int i = 0, row = shape->first_edge; i < shape->polygon.ring_count; i++) {
            add_ring(arena, &figure, shape->polygon.rings[i], tags + row);
            row += shape->polygon.rings[i].count;
        }
        if (figure.corners.count < 3 ||
            ng_figure_families(arena, &figure).count > NG_MAX_FAMILIES_2D) {
            return ng_fail(log,
                           "%s has edges in more than %d directions, and each needs a family of "
                           "lines; draw curves with a few straight edges, or import them with a "
                           "larger \"tolerance\"",
                           figure.name, NG_MAX_FAMILIES_2D);
        }
        if (!ng_figures_add(arena, figures, figure, &plan->shape_attributes, log)) {
            return false;
        }
    }
    return true;
}

static NgFigure transformed(NgArena *arena, NgFigure figure, NgAffine map) {
    NgFigure copy = figure;
    copy.corners.items = NG_NEW(arena, NgVec3, figure.corners.count);
    copy.sides.items = NG_COPY(arena, NgSide, figure.sides.items, figure.sides.count);
    copy.edges.items = NG_COPY(arena, NgFigureEdge, figure.edges.items, figure.edges.count);
    for (int i = 0; i < figure.corners.count; i++) {
        copy.corners.items[i] = ng_affine_point(map, figure.corners.items[i]);
    }
    for (int i = 0; i < figure.sides.count; i++) {
        copy.sides.items[i].normal = ng_affine_direction(map, figure.sides.items[i].normal);
    }
    for (int i = 0; i < figure.edges.count && ng_affine_determinant(map) < 0; i++) {
        NG_SWAP(int, copy.edges.items[i].from, copy.edges.items[i].to);
    }
    return copy;
}

void ng_figures_reorient(NgArena *arena, NgFigures *figures, bool rotations, bool mirrors) {
    int turns = rotations ? 4 : 1;
    int orientations = turns * (mirrors ? 2 : 1);
    for (int i = 0, count = figures->count; i < count; i++) {
        figures->items[i].weight /= orientations;
        for (int k = 1; k < orientations; k++) {
            NgAffine map = ng_affine_place((NgVec3){0}, (NgVec3){0, 0, 90 * (k % turns)},
                                           (NgVec3){k < turns ? 1 : -1, 1, 1});
            NgFigure copy = transformed(arena, figures->items[i], map);
            NG_PUSH(arena, figures, copy);
        }
    }
}

bool ng_mesh_shadow(NgArena *arena, NgVec3s positions, NgTriangles faces, NgLog *log,
                    NgPolygons *shadow) {
    NgPolygons undersides = {0};
    for (int face = 0; face < faces.count; face++) {
        NgVec2 points[3];
        for (int i = 0; i < 3; i++) {
            points[2 - i] = ng_xy(positions.items[faces.items[face].corners[i]]);
        }
        NgRing ring = {points, 3};
        if (ng_ring_area(ring) > NG_FEATURE * ng_ring_length(ring, false)) {
            NG_PUSH(arena, &undersides, ng_polygon_from_points(arena, points, 3));
        }
    }
    return ng_overlay(arena, NG_UNION, undersides, (NgPolygons){0}, log, shadow);
}
