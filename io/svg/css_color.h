/* Colors as CSS writes them. */
#pragma once

#include "graph/base/vector.h"

/* Reads a name, hex digits, rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch(), color() or the
 * light half of light-dark(). What follows it, such as an icc-color(), is passed over. */
bool ng_svg_parse_color(const char *text, NgVec3 *color, double *alpha);
