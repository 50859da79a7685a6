/* What the readers and writers of all formats work with. */
#pragma once

#include "graph/base/limits.h"
#include "graph/data/value.h"
#include "graph/files.h"

typedef struct {
    const char *path; /* of the file that is read or written */
    NgArena *arena;   /* for the value that is read, or the bytes that are written */
    NgArena *scratch;
    NgLog *log;
    NgFiles *files; /* gets what is written, and the companion files that are read */
} NgFileJob;

/* Fails at a line of the job's file; 0 stands for the file as a whole. */
#define ng_fail_line(job, line, ...) \
    ng_fail_at((job)->log, ((NgPlace){(job)->path, (line), 0}), __VA_ARGS__)
#define ng_warn_line(job, line, ...) \
    ng_warn_at((job)->log, ((NgPlace){(job)->path, (line), 0}), __VA_ARGS__)

/* Enters the job's file, whose bytes must be in `job->arena`, and returns true. */
static inline bool ng_job_output(const NgFileJob *job, NgBytes bytes) {
    ng_files_add_output(job->files, job->path, bytes);
    return true;
}

/* False also for NaN. */
static inline bool ng_within_world(NgVec3 point) {
    return fabs(point.x) <= NG_MAX_COORDINATE && fabs(point.y) <= NG_MAX_COORDINATE &&
           fabs(point.z) <= NG_MAX_COORDINATE;
}

/* Fails at `place` unless the point is within the limit on coordinates. */
bool ng_job_check_point(const NgFileJob *job, NgPlace place, NgVec3 point);

/* The path of a file that the job's file names. NULL if `name` is a URL or leaves the folder: a
 * model from a stranger must not be able to read other files into a level. */
const char *ng_job_companion(const NgFileJob *job, const char *name);
