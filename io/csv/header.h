/* Finds the header row of a table of points, and with it the delimiter. */
#pragma once

#include "io/csv/cells.h"

typedef struct {
    NgTexts names;    /* of the columns; "" where there is none */
    int axes[3];      /* the columns of x, y and z; that of z may be -1 */
    NgCsvCursor body; /* the rows below */
} NgCsvHeader;

bool ng_csv_find_header(const NgFileJob *job, NgBytes text, NgCsvHeader *header);

/* The text of a cell, without the apostrophe that guarded it. */
const char *ng_csv_cell_text(NgArena *arena, NgCsvCell cell);
