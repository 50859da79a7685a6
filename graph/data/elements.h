/* One kind of element of a value, such as the shapes of a plan, seen as rows: their attributes, and
 * what can be measured on them. This is what per-element expressions and `inspect` read. */
#pragma once

#include "graph/data/value.h"

typedef enum {
    NG_SHAPES,
    NG_EDGES,
    NG_FACES,
    NG_VERTICES,
    NG_PARTS,
    NG_INSTANCES,
    NG_POINT_ROWS,
    NG_LABELS,
    NG_IMAGE_ROW,
    NG_DOMAIN_COUNT,
} NgDomain;

/* "shapes", "edges" and so on, ending with NULL. */
extern const char *const ng_domain_names[];

/* The type of value that has the domain. */
NgValueType ng_domain_owner(NgDomain domain);

/* What a type's elements are when nobody says: shapes, faces, points, labels, the image. */
NgDomain ng_main_domain(NgValueType type);

typedef struct {
    NgValue value;
    NgDomain domain;
    int count;
    const NgTable *attributes;
} NgElements;

/* The value must be the domain's owner. */
NgElements ng_elements(NgValue value, NgDomain domain);

/* The shape that an edge row belongs to. */
int ng_shape_of_edge(const NgPlan *plan, int edge);

/* The part that a face belongs to. */
int ng_part_of_face(const NgMesh *mesh, int face);

/* The names of what can be measured, such as "area", ending with NULL. */
const char *const *ng_measure_names(NgDomain domain);

/* Measure number `measure` of that list, on one element. */
NgDatum ng_measure(NgElements elements, int measure, int index);

/* For messages: the shape with its place in the drawing, or "face 12". */
const char *ng_element_describe(NgArena *arena, NgElements elements, int index);
