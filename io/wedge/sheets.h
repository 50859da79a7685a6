/* Contact sheets: the first picture of every variation, side by side. */
#pragma once

#include "io/wedge/wedge.h"

/* A page that links to the variations' files. */
NgBytes ng_sheet_html(NgArena *arena, const NgWedge *wedge, const NgVariant *variants);

/* Only PNG pictures can be shown, and only so many. False after an error. */
bool ng_sheet_png(NgArena *arena, const NgWedge *wedge, const NgVariant *variants, NgLog *log,
                  NgBytes *file);

/* The first output with that extension, or NULL. */
const char *ng_variant_output(const NgVariant *variant, const char *extension);

/* "seed=7  storey=3" */
const char *ng_variant_caption(NgArena *arena, const NgWedge *wedge, int index);
