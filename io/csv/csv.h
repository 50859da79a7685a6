/* Points as CSV: a header row that starts x,y,z, then the attributes. */
#pragma once

#include "io/format/job.h"

/* Numbers read back exactly. Text gets an apostrophe where ng_csv_needs_guard says. */
bool ng_csv_write(const NgFileJob *job, const NgPoints *points);

/* Reads decoded text into empty points, as we or a spreadsheet of any locale wrote it. */
bool ng_csv_read(const NgFileJob *job, NgBytes text, NgPoints *points);

/* Any table without vectors, under a header of its columns' names. */
NgBytes ng_csv_of_table(NgArena *arena, const NgTable *table, int rows);
