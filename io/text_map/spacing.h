/* Tells the spaces that are cells of a map from those that an editor left behind. */
#pragma once

#include "graph/base/text.h"

/* Whether spaces are cells: one stands before a character, or they pad the rows to a rectangle. */
bool ng_text_map_is_spaced(NgBytes text);

NgBytes ng_without_trailing_blanks(NgBytes line);

/* Whether the text starts with a control character, a byte-order mark or a zero-width space. */
bool ng_has_no_width(const char *character);
