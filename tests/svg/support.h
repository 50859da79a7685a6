/* Importing small drawings in tests. Drawings and parameters are written with ' for ". */
#pragma once

#include "tests/support/run.h"

#include <string.h>

/* A page of 100 by 100 user units around `body`; a unit is 1 cm, and so by default a meter. */
const char *svg_page(const char *body);

/* Imports a whole document, saved as plan.svg; `parameters` are further keys of the node, or "". */
const NgPlan *svg_import_document(const char *document, const char *parameters);
const NgPlan *svg_import_file(const char *path, const char *parameters);

/* The messages of an import that has to fail. */
const char *svg_import_error(NgBytes document, const char *parameters);

#define svg_import(body, parameters) svg_import_document(svg_page(body), parameters)

/* An attribute as people read it; "" where it is unset. */
const char *svg_attribute(const NgPlan *plan, int shape, const char *name);

/* The attribute of each shape, joined by "|". */
const char *svg_column(const NgPlan *plan, const char *name);

/* The sum over the polygons. */
double svg_area(const NgPlan *plan);

/* Holds a shape to a box in page units: x, y from the top, width and height. */
#define ASSERT_BOX(plan, shape, x, y, width, height) \
    svg_assert_box(__FILE__, __LINE__, plan, shape,  \
                   (NgBox2){{x, 100 - (y) - (height)}, {(x) + (width), 100 - (y)}})
void svg_assert_box(const char *file, int line, const NgPlan *plan, int shape, NgBox2 expected);

#define ASSERT_NO_WARNING() ASSERT(!strstr(test_messages(), "warning"), "%s", test_messages())

static inline NgBytes svg_bytes(const char *text) {
    return (NgBytes){text, strlen(text)};
}
