/* The file formats of `import` and `export`. A new one is a row of the table in formats.c. */
#pragma once

#include "graph/node.h"
#include "io/format/job.h"

typedef struct {
    const char *file;
} NgExportParams;

typedef struct {
    const char *extension;
    unsigned types; /* the NgValueType bits that it holds */
    bool (*write)(const NgFileJob *job, NgValue value, const NgExportParams *params);
} NgFormat;

/* The format of the node's `file`; NULL and an error if there is none. */
const NgFormat *ng_format_check(NgCheck *check, const char *file);

/* The format of a file that has passed that check. */
const NgFormat *ng_format_of(const char *file);

/* The extensions of the formats that hold any of `types`, as ".a, .b or .c". */
const char *ng_formats_holding(NgArena *arena, unsigned types);

NgFileJob ng_file_job(const NgCook *cook, const char *file);
