/* Attributes: named, typed columns with one row per element. A zeroed table is empty.
 *
 * Any entry may be unset, and a column stores only up to its last set row, so adding elements
 * costs a table nothing. Texts are kept by reference, and must live as long as the table. */
#pragma once

#include "graph/base/affine.h"
#include "graph/data/datum.h"

typedef struct {
    const char *name;
    NgDatumType type; /* NG_DATUM_NULL until something is set */
    int count;        /* rows stored */
    int capacity;     /* 0 while the rows are borrowed from another table */
    void *rows;
} NgColumn;

typedef struct {
    NG_ARRAY(NgColumn) columns;
} NgTable;

/* The column, or NULL. */
const NgColumn *ng_table_find(const NgTable *table, const char *name);

/* One entry; null where it is unset or `column` is NULL. */
NgDatum ng_column_get(const NgColumn *column, int row);

/* Shorthands that give `fallback`, NULL or false where the entry is unset or of another type. */
double ng_column_number(const NgColumn *column, int row, double fallback);
const char *ng_column_text(const NgColumn *column, int row);
bool ng_column_flag(const NgColumn *column, int row);

/* The same by name, for when the lookup does not matter. */
NgDatum ng_table_get(const NgTable *table, const char *name, int row);
double ng_table_number(const NgTable *table, const char *name, int row, double fallback);
const char *ng_table_text(const NgTable *table, const char *name, int row);
bool ng_table_flag(const NgTable *table, const char *name, int row);

/* The column for writing, added if it is new; valid until the next column is added. */
NgColumn *ng_table_column(NgArena *arena, NgTable *table, const char *name);

/* Sets one entry. A column that is given mixed types becomes text (booleans and numbers: number).
 */
void ng_column_set(NgArena *arena, NgColumn *column, int row, NgDatum datum);
void ng_table_set(NgArena *arena, NgTable *table, const char *name, int row, NgDatum datum);

/* Does nothing if there is no such column. Moves the columns after it. */
void ng_table_remove(NgTable *table, const char *name);

/* A table to change freely; it shares the rows of each column until that is written. */
NgTable ng_table_share(NgArena *arena, const NgTable *table);

/* Sets `count` rows from `first` on to the rows `picks` of `source`, or if `picks` is NULL to its
 * first `count` rows. A negative pick, like an unset entry, leaves the target as it is. */
void ng_table_copy_rows(NgArena *arena, NgTable *table, int first, const NgTable *source,
                        const int *picks, int count);

/* Copies one row. */
void ng_table_copy_row(NgArena *arena, NgTable *table, int row, const NgTable *source,
                       int source_row);

/* The names of the columns. */
NgTexts ng_table_names(NgArena *arena, const NgTable *table);

/* Moves, in `count` rows from `first` on, the vectors that belong to space: the direction
 * `normal`, and every position, which is an attribute whose name ends in `_at`. */
void ng_table_transform(NgArena *arena, NgTable *table, int first, int count, NgAffine map);
