/* The syntax of CSV (RFC 4180), with any delimiter. */
#pragma once

#include "io/format/job.h"

typedef struct {
    NgBytes text; /* without its quotes or the blanks around it */
    bool quoted;
} NgCsvCell;

typedef NG_ARRAY(NgCsvCell) NgCsvCells;

typedef struct {
    NgBytes rest;
    char delimiter;
    int line; /* on which the rest starts */
} NgCsvCursor;

/* Takes the next row into `cells`, whose old content goes. False if a quote is out of place. */
bool ng_csv_take_row(NgArena *arena, NgCsvCursor *cursor, NgCsvCells *cells);

/* Whether text needs an apostrophe before it, or has one, to stay text: a spreadsheet would run a
 * formula, and quotes do not tell "3,4" from a number with a decimal comma. */
bool ng_csv_needs_guard(const char *text);
