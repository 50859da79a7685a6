/* The one way to fail: add an error to a log, and return false (or NULL).
 *
 * A message names the cause, then after a semicolon the fix. It starts in lower case and has no
 * full stop. A log serves one thread at a time. */
#pragma once

#include "graph/base/text.h"

/* Lines and columns count from 1; 0 means unknown. */
typedef struct {
    const char *file;
    int line;
    int column;
} NgPlace;

typedef enum { NG_NOTE, NG_WARNING, NG_ERROR } NgSeverity;

typedef struct {
    NgSeverity severity;
    NgPlace place;
    const char *node; /* or NULL */
    const char *message;
    int more; /* how many further messages of the same kind were folded into this one */
} NgDiagnostic;

/* How often one kind of warning, known by its format, has come. */
typedef struct {
    const char *format;
    int count;
    int last; /* the last diagnostic kept */
} NgRepeat;

/* Start one as `NgLog log = {.arena = arena}`. */
typedef struct {
    NgArena *arena;
    NgPlace place;    /* for messages that bring none */
    const char *node; /* the node that messages are about, or NULL */
    NG_ARRAY(NgDiagnostic) diagnostics;
    NG_ARRAY(NgRepeat) repeats;
    int error_count;
} NgLog;

/* Adds a message. After the first few warnings of one format, the rest are only counted. */
NG_PRINTF(4, 5)
void ng_log_add(NgLog *log, NgSeverity severity, NgPlace place, const char *format, ...);

/* Adds copies of the messages of `other`. */
void ng_log_append(NgLog *log, const NgLog *other);

/* "error", "warning" or "note". */
const char *ng_severity_name(NgSeverity severity);

/* "file:line:column", as far as they are known. */
const char *ng_place_text(NgArena *arena, NgPlace place);

/* Always false. Failing is spelt as a macro around this, so that analysers see the result. */
static inline bool ng_failed(void) {
    return false;
}

#define ng_fail_at(log, place, ...) (ng_log_add(log, NG_ERROR, place, __VA_ARGS__), ng_failed())
#define ng_fail(log, ...) ng_fail_at(log, (log)->place, __VA_ARGS__)
#define ng_warn_at(log, place, ...) ng_log_add(log, NG_WARNING, place, __VA_ARGS__)
#define ng_warn(log, ...) ng_warn_at(log, (log)->place, __VA_ARGS__)
#define ng_note(log, ...) ng_log_add(log, NG_NOTE, (log)->place, __VA_ARGS__)
