#include "io/run/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool on_terminal(void) {
    return isatty(STDERR_FILENO) && !ng_text_equal(getenv("TERM"), "dumb");
}

static const char *severity_label(NgArena *arena, NgSeverity severity) {
    static const int colors[] = {[NG_NOTE] = 36, [NG_WARNING] = 33, [NG_ERROR] = 31};
    const char *no_color = getenv("NO_COLOR");
    if (!on_terminal() || (no_color && *no_color)) {
        return ng_severity_name(severity);
    }
    return ng_format(arena, "\033[1;%dm%s\033[0m", colors[severity], ng_severity_name(severity));
}

static void print_diagnostic(NgArena *arena, const NgDiagnostic *diagnostic) {
    const char *node = diagnostic->node ? ng_format(arena, "node \"%s\": ", diagnostic->node) : "";
    const char *more =
        diagnostic->more > 0 ? ng_format(arena, " (and %d more like this)", diagnostic->more) : "";
    const char *message =
        ng_text_printable(arena, ng_format(arena, "%s%s%s", node, diagnostic->message, more));
    if (diagnostic->severity == NG_NOTE) {
        fprintf(stderr, "%s\n", message);
    } else {
        fprintf(stderr, "%s: %s: %s\n",
                ng_text_printable(arena, ng_place_text(arena, diagnostic->place)),
                severity_label(arena, diagnostic->severity), message);
    }
}

void ng_print_log(NgLog *log, NgSeverity least) {
    for (int i = 0; i < log->diagnostics.count; i++) {
        if (log->diagnostics.items[i].severity >= least) {
            print_diagnostic(log->arena, &log->diagnostics.items[i]);
        }
    }
    *log = (NgLog){.arena = log->arena, .place = log->place};
}

typedef struct {
    NgObserver observer;
    NgArena *arena;
    const NgNode *node; /* what the line shows */
    int percent;
} ProgressLine;

static void show_progress(void *context, const NgNode *node, double fraction) {
    static const char bar[] = "####################";
    const int width = (int)sizeof bar - 1;
    ProgressLine *line = context;
    int percent = (int)(100 * fraction);
    if (node == line->node && percent == line->percent) {
        return;
    }
    *line = (ProgressLine){line->observer, line->arena, node, percent};
    fputs("\r\033[K", stderr);
    if (percent < 100) {
        fprintf(stderr, "%.40s ...", ng_text_printable(line->arena, node->name));
    }
    if (percent > 0 && percent < 100) {
        fprintf(stderr, " [%-*.*s] %d%%", width, percent * width / 100, bar, percent);
    }
    ng_arena_reset(line->arena);
}

const NgObserver *ng_progress_line(NgArena *arena) {
    if (!on_terminal()) {
        return NULL;
    }
    ProgressLine *line = NG_NEW(arena, ProgressLine, 1);
    *line = (ProgressLine){.observer = {line, show_progress}, .arena = ng_arena_child(arena)};
    return &line->observer;
}

const char *ng_stats_text(NgArena *arena, NgStats stats) {
    NgBuffer text = {.arena = arena};
    for (int i = 0; i < stats.count; i++) {
        ng_buffer_print(&text, "%s%s %.9g", i > 0 ? ", " : "", stats.items[i].name,
                        stats.items[i].value);
    }
    return ng_buffer_text(&text);
}
