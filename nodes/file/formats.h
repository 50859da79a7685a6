/* The file formats of `import` and `export`. A new one is a row of the table in formats.c. */
#pragma once

#include "graph/node.h"
#include "io/format/job.h"

/* The choices of "as". The kinds of image come last, in the order of NgImageKind. */
typedef enum {
    NG_AS_AUTO,
    NG_AS_PLAN,
    NG_AS_POINTS,
    NG_AS_MESH,
    NG_AS_GRID,
    NG_AS_IMAGE,
    NG_AS_COLOR
} NgImportAs;

typedef struct {
    const char *file;
    int as;
    bool project;
    NgNumbers center;
    NgVec3 origin;
    NgVec3 size;
    NgNumbers range;
    NgVec3 cell_size;
    int layers;
    const char *empty;
    NgRecords labels;
    double memory;
} NgImportParams;

typedef struct {
    const char *file;
    NgNumbers range;
    int bits;
    int engine;
    bool unlit;
    bool has_unlit; /* whether `unlit` was given */
} NgExportParams;

/* What a format's `read` is handed: the bytes, decoded text, or nothing, as it reads in parts. */
typedef enum { NG_READ_BYTES, NG_READ_TEXT, NG_READ_NOTHING } NgReading;

typedef struct {
    const char *extension;
    unsigned types; /* the NgValueType bits that it holds */
    NgReading reading;
    bool (*read)(const NgFileJob *job, NgBytes file, const NgImportParams *params, NgValue *value);
    bool (*write)(const NgFileJob *job, NgValue value, const NgExportParams *params);
    /* The parameters besides "file" and "as" that apply, each between spaces. */
    const char *options;
} NgFormat;

/* The format of the node's `file`; NULL and an error if there is none. */
const NgFormat *ng_format_check(NgCheck *check, const char *file);

/* The format of a file that has passed that check. */
const NgFormat *ng_format_of(const char *file);

/* The extensions of the formats that hold any of `types`, as ".a, .b or .c". */
const char *ng_formats_holding(NgArena *arena, unsigned types);

/* Checks that the node gives only parameters that apply to the format. */
bool ng_format_check_options(NgCheck *check, NgParams params, const NgFormat *format);

/* Checks that a `range` is empty, or a low and a high number. */
bool ng_check_range(NgCheck *check, NgNumbers range);

/* The types of value that "as" allows. */
unsigned ng_types_as(NgImportAs as);

NgFileJob ng_file_job(const NgCook *cook, const char *file);
