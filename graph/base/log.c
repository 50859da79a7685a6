#include "graph/base/log.h"

enum { WARNINGS_OF_A_KIND = 5 };

static void keep(NgLog *log, NgDiagnostic diagnostic) {
    if (diagnostic.place.file) {
        diagnostic.place.file = ng_text_copy(log->arena, diagnostic.place.file);
    }
    if (diagnostic.node) {
        diagnostic.node = ng_text_copy(log->arena, diagnostic.node);
    }
    log->error_count += diagnostic.severity == NG_ERROR;
    NG_PUSH(log->arena, &log->diagnostics, diagnostic);
}

/* Counts a warning, and tells whether enough of its kind are kept already. */
static bool fold(NgLog *log, const char *format) {
    int kind = 0;
    while (kind < log->repeats.count && log->repeats.items[kind].format != format) {
        kind++;
    }
    if (kind == log->repeats.count) {
        NG_PUSH(log->arena, &log->repeats, (NgRepeat){.format = format});
    }
    NgRepeat *repeat = &log->repeats.items[kind];
    if (++repeat->count > WARNINGS_OF_A_KIND) {
        log->diagnostics.items[repeat->last].more++;
        return true;
    }
    repeat->last = log->diagnostics.count;
    return false;
}

void ng_log_add(NgLog *log, NgSeverity severity, NgPlace place, const char *format, ...) {
    if (severity == NG_WARNING && fold(log, format)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = ng_format_list(log->arena, format, arguments);
    va_end(arguments);
    keep(log, (NgDiagnostic){severity, place.file ? place : log->place, log->node, message, 0});
}

void ng_log_append(NgLog *log, const NgLog *other) {
    for (int i = 0; i < other->diagnostics.count; i++) {
        NgDiagnostic diagnostic = other->diagnostics.items[i];
        diagnostic.message = ng_text_copy(log->arena, diagnostic.message);
        diagnostic.place = diagnostic.place.file ? diagnostic.place : log->place;
        diagnostic.node = diagnostic.node ? diagnostic.node : log->node;
        keep(log, diagnostic);
    }
}

const char *ng_severity_name(NgSeverity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

const char *ng_place_text(NgArena *arena, NgPlace place) {
    NgBuffer text = {.arena = arena};
    ng_buffer_add_text(&text, place.file ? place.file : "nodegraph");
    if (place.line > 0) {
        ng_buffer_print(&text, ":%d", place.line);
    }
    if (place.line > 0 && place.column > 0) {
        ng_buffer_print(&text, ":%d", place.column);
    }
    return ng_buffer_text(&text);
}
