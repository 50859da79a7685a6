/* What the formats of grids share. */
#pragma once

#include "graph/base/tree.h"
#include "io/format/job.h"

/* The color of a label as 0xRRGGBB; one is made up from the name if it has none. */
unsigned ng_label_hex(const NgGrid *grid, int label);

/* A color that suits a label known only by its name, such as "#" or "water". */
NgVec3 ng_color_for_name(const char *name);

/* JSON with what .vox and .png files have no place for: where the grid lies, and its palette.
 * `keys` holds, per label, the number by which the file knows it, or -1 to leave it out. */
const char *ng_grid_note(NgArena *arena, const NgGrid *grid, const int *keys);

/* Parses the note of a file; NULL if there is none, or after a warning. */
const NgTree *ng_note_parse(const NgFileJob *job, const char *note);

/* Reads the member `key` of a note, a list of two or three numbers. */
bool ng_note_vector(const NgTree *note, const char *key, NgVec3 *vector);

/* Gives a grid its place and palette back from a note, which may be NULL. `keys` is as above. */
bool ng_grid_restore(const NgFileJob *job, NgGrid *grid, const int *keys, const NgTree *note);
