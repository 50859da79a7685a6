#include "io/csv/cells.h"
#include "io/csv/csv.h"
#include "io/format/words.h"

#include <string.h>

/* Quotes also tell text from the number, truth value or gap that it looks like. */
static bool needs_quotes(const char *text) {
    NgBytes bytes = {text, strlen(text)};
    double number = 0;
    return bytes.size == 0 || ng_trimmed(bytes).size != bytes.size || strpbrk(text, ",;\"\t\r\n") ||
           ng_read_decimal(bytes, '.', &number) || ng_is_word(bytes, "true") ||
           ng_is_word(bytes, "false");
}

static void add_text(NgBuffer *file, const char *text) {
    bool quoted = needs_quotes(text);
    ng_buffer_add_text(file, quoted ? ",\"" : ",");
    if (ng_csv_needs_guard(text)) {
        ng_buffer_add_char(file, '\'');
    }
    for (const char *end = text + strlen(text); text < end;) {
        int length = ng_utf8_length(text, (size_t)(end - text));
        if (*text == '"') {
            ng_buffer_add_char(file, '"');
        }
        if (length > 0) {
            ng_buffer_add(file, text, (size_t)length);
        } else {
            ng_buffer_add_code_point(file, 0xFFFD);
        }
        text += ng_max_int(length, 1);
    }
    ng_buffer_add_text(file, quoted ? "\"" : "");
}

static void add_vector(NgBuffer *file, NgVec3 vector) {
    for (int axis = 0; axis < 3; axis++) {
        ng_buffer_add(file, ",", axis > 0);
        ng_buffer_add_number(file, ng_axis3(vector, axis));
    }
}

static void add_entry(const NgFileJob *job, NgBuffer *file, const NgColumn *column, int row) {
    NgDatum datum = ng_column_get(column, row);
    if (datum.type == NG_DATUM_TEXT) {
        add_text(file, datum.text);
        return;
    }
    ng_buffer_add_char(file, ',');
    if (datum.type == NG_DATUM_NUMBER) {
        ng_buffer_add_number(file, datum.number);
    } else if (datum.type == NG_DATUM_VECTOR) {
        add_vector(file, datum.vector);
    } else {
        ng_buffer_add_text(
            file, column->type == NG_DATUM_VECTOR ? ",," : ng_datum_text(job->scratch, datum));
    }
}

static void add_heading(const NgFileJob *job, NgBuffer *file, const NgTable *table,
                        const NgColumn *column) {
    const char *name = column->name;
    if (column->type == NG_DATUM_VECTOR) {
        for (int axis = 0; axis < 3; axis++) {
            add_text(file, ng_format(job->scratch, "%s.%c", name, "xyz"[axis]));
        }
        return;
    }
    if (name[0] && strchr("xyz", name[0]) && !name[1]) {
        while (ng_table_find(table, name)) {
            name = ng_format(job->scratch, "%s_", name);
        }
        ng_warn(job->log,
                "the position takes the column \"%s\", so that attribute is written as \"%s\"; "
                "rename it",
                column->name, name);
    }
    add_text(file, name);
}

bool ng_csv_write(const NgFileJob *job, const NgPoints *points) {
    const NgTable *table = &points->attributes;
    NgBuffer file = {.arena = job->arena};
    ng_buffer_add_text(&file, "x,y,z");
    for (int i = 0; i < table->columns.count; i++) {
        add_heading(job, &file, table, &table->columns.items[i]);
    }
    ng_buffer_add_char(&file, '\n');
    for (int row = 0; row < points->positions.count; row++) {
        add_vector(&file, points->positions.items[row]);
        for (int i = 0; i < table->columns.count; i++) {
            add_entry(job, &file, &table->columns.items[i], row);
        }
        ng_buffer_add_char(&file, '\n');
    }
    return ng_job_output(job, ng_buffer_bytes(&file));
}

NgBytes ng_csv_of_table(NgArena *arena, const NgTable *table, int rows) {
    NgBuffer file = {.arena = arena};
    for (int row = -1; row < rows; row++) {
        NgBuffer line = {.arena = arena};
        for (int i = 0; i < table->columns.count; i++) {
            if (row < 0) {
                add_text(&line, table->columns.items[i].name);
            } else {
                add_entry(&(NgFileJob){.scratch = arena}, &line, &table->columns.items[i], row);
            }
        }
        ng_buffer_print(&file, "%s\n", ng_buffer_text(&line) + (line.size > 0));
    }
    return ng_buffer_bytes(&file);
}
