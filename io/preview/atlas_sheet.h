/* A page that shows the textures of atlases, with the outlines of their charts. */
#pragma once

#include "graph/data/value.h"
#include "io/preview/canvas.h"

/* Shows the atlases of the meshes among `values`, and of their instances. A size of 0 is the usual
 * one, and `title` may be NULL. */
NgCanvas *ng_atlas_sheet_draw(NgArena *arena, NgValues values, int width, int height,
                              const char *title, bool outlines);
