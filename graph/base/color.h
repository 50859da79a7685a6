/* Colors are linear RGB in an NgVec3, from 0 to 1; sRGB is for files and for people. */
#pragma once

#include "graph/base/vector.h"

double ng_srgb_to_linear(double srgb);

/* Clamps to the range 0 to 1. */
double ng_linear_to_srgb(double linear);

static inline NgVec3 ng_color_clamp(NgVec3 color) {
    return (NgVec3){ng_clamp(color.x, 0, 1), ng_clamp(color.y, 0, 1), ng_clamp(color.z, 0, 1)};
}

/* From and to sRGB packed as 0xRRGGBB. */
NgVec3 ng_color_from_hex(unsigned hex);
unsigned ng_color_to_hex(NgVec3 color);

/* Reads "#rgb", "#rrggbb" or a CSS color name, in any letter case. */
bool ng_color_parse(const char *text, NgVec3 *color);
