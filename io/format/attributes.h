/* Attributes as files hold them. */
#pragma once

#include "io/format/job.h"

enum {
    NG_MAX_ATTRIBUTES = 4096,        /* names in one table that is read from a file */
    NG_MAX_ATTRIBUTE_CELLS = 1 << 28 /* its names times its rows */
};

/* Fails at `place` if a table of this size is beyond the limits. */
bool ng_attributes_fit(const NgFileJob *job, NgPlace place, int columns, int rows);

/* Sets one entry to a copy of a JSON value. What no attribute can hold is kept as its JSON text. */
bool ng_attribute_from_json(const NgFileJob *job, NgTable *table, const char *name, int row,
                            const NgTree *value);

/* The same for all members of `object`; anything but an object, and NULL, sets nothing. */
bool ng_attributes_from_json(const NgFileJob *job, NgTable *table, int row, const NgTree *object);

/* Files hold colors as text. Turns the columns `color` and `*_color` back, if every entry is one.
 */
void ng_attributes_restore_colors(NgArena *arena, NgTable *table);

/* Reads an entry that is a color, a vector or a color's name; leaves `color` alone otherwise. */
bool ng_attribute_color(const NgColumn *column, int row, NgVec3 *color);
