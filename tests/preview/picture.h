/* Making previews in tests, and reading them back. */
#pragma once

#include "graph/data/value.h"
#include "io/png/png.h"
#include "tests/support/run.h"

/* Previews the values to picture.png, with more of the node's keys in `settings`. */
NgRaster picture_of(NgValue value, const char *settings);
NgRaster picture_of_two(NgValue first, NgValue second, const char *settings);

/* The same to picture.svg. The test fails unless libxml2 finds it well-formed. */
const char *drawing_of(NgValue value, const char *settings);

/* As 0xRRGGBB. */
unsigned picture_color(NgRaster picture, NgVec2 pixel);

/* The largest difference of a channel. */
int color_difference(unsigned a, unsigned b);

/* The outer edges of the pixels of a color, give or take 2; and how many there are. */
NgBox2 picture_find(NgRaster picture, unsigned color);
int picture_count(NgRaster picture, unsigned color);

#define ASSERT_COLOR(picture, pixel, color)                                                    \
    ASSERT(color_difference(picture_color(picture, pixel), color) <= 2, "%06x should be %06x", \
           picture_color(picture, pixel), (unsigned)(color))

/* Adds a box as a part of its own color. */
void add_box(NgMesh *mesh, NgBox3 box, unsigned color);

/* Adds a rectangle with attributes, given as a JSON object in the quotes of test_json. */
int add_rectangle(NgPlan *plan, NgBox2 box, const char *attributes);
