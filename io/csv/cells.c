#include "io/csv/cells.h"

#include "io/format/words.h"

#include <string.h>

/* Reads from after an opening quote; returns what follows the closing one, or NULL. */
static const char *take_quoted(NgArena *arena, NgCsvCursor *cursor, const char *start,
                               NgBytes *text) {
    const char *end = cursor->rest.data + cursor->rest.size;
    const char *at = start;
    bool doubled = false;
    for (; at < end && (*at != '"' || (at + 1 < end && at[1] == '"')); at++) {
        cursor->line += *at == '\n';
        doubled = doubled || *at == '"';
        at += *at == '"';
    }
    *text = (NgBytes){start, (size_t)(at - start)};
    if (doubled) {
        NgBuffer plain = {.arena = arena};
        for (const char *from = start; from < at; from += 1 + (*from == '"')) {
            ng_buffer_add_char(&plain, *from);
        }
        *text = ng_buffer_bytes(&plain);
    }
    return at < end ? at + 1 : NULL;
}

bool ng_csv_take_row(NgArena *arena, NgCsvCursor *cursor, NgCsvCells *cells) {
    const char *at = cursor->rest.data;
    const char *end = at + cursor->rest.size;
    cells->count = 0;
    for (bool more = true; more;) {
        while (at < end && *at == ' ') {
            at++;
        }
        NgCsvCell cell = {.quoted = at < end && *at == '"'};
        const char *start = cell.quoted ? take_quoted(arena, cursor, at + 1, &cell.text) : at;
        if (!start) {
            return false;
        }
        at = start;
        while (at < end && *at != cursor->delimiter && *at != '\n') {
            at++;
        }
        NgBytes bare = ng_trimmed((NgBytes){start, (size_t)(at - start)});
        if (cell.quoted && bare.size > 0) {
            return false;
        }
        cell.text = cell.quoted ? cell.text : bare;
        NG_PUSH(arena, cells, cell);
        more = at < end && *at == cursor->delimiter;
        at += at < end;
    }
    cursor->line++;
    cursor->rest = (NgBytes){at, (size_t)(end - at)};
    return true;
}

bool ng_csv_needs_guard(const char *text) {
    text += strspn(text, "' ");
    double number = 0;
    return (*text && strchr("=+-@\t\r\n", *text)) ||
           (strchr(text, ',') &&
            ng_read_decimal(ng_trimmed((NgBytes){text, strlen(text)}), ',', &number));
}
