/* Small tagged plans for tests, without a drawing. */
#pragma once

#include "tests/support/run.h"

/* Adds a shape. `tags` is an object's inside in the style of test_cook: "'kind': 'portal'". */
void test_add_polygon(NgPlan *plan, NgPolygon polygon, const char *tags);
void test_add_box(NgPlan *plan, double west, double south, double east, double north,
                  const char *tags);

/* The plan through classify_rooms with `settings` ("" or ", 'wall': 1"), and then through extrude.
 */
const NgPlan *test_classify(const NgPlan *plan, const char *settings);
const NgMesh *test_build(const NgPlan *plan, const char *settings);
const char *test_classify_error(const NgPlan *plan, const char *settings);

/* The plan turned about the origin, perhaps mirrored, and then moved. */
NgPlan *test_moved(const NgPlan *plan, double degrees, bool mirrored, NgVec2 shift);
