#include "graph/base/map.h"
#include "io/format/palette.h"
#include "io/format/words.h"
#include "io/text_map/colors.h"
#include "io/text_map/spacing.h"
#include "io/text_map/text_map.h"

#include <string.h>

typedef struct {
    NgBytes text;
    int line;
} Row;

typedef struct {
    const NgFileJob *job;
    const char *empty;
    bool spaced; /* spaces are cells, so they count at the end of a row too */
    NG_ARRAY(Row) rows;
    int size[3];
    NgMap labels; /* by the bytes of a character */
} Reader;

static bool end_layer(Reader *reader) {
    int first = reader->size[1] * reader->size[2];
    int count = reader->rows.count - first;
    if (count == 0) {
        return true;
    }
    if (reader->size[2]++ == 0) {
        reader->size[1] = count;
    }
    return count == reader->size[1] ||
           ng_fail_line(reader->job, reader->rows.items[first].line,
                        "the layer that starts here has %d rows, but the first has %d; give all "
                        "layers as many, with empty lines only between layers",
                        count, reader->size[1]);
}

static bool find_rows(Reader *reader, NgBytes text) {
    NgBytes line;
    for (int number = 1; ng_take_line(&text, &line); number++) {
        line = reader->spaced ? line : ng_without_trailing_blanks(line);
        if (line.size == 0) {
            if (!end_layer(reader)) {
                return false;
            }
            continue;
        }
        NG_PUSH(reader->job->scratch, &reader->rows, (Row){line, number});
        reader->size[0] = ng_max_int(reader->size[0], ng_utf8_count(line));
    }
    return end_layer(reader) &&
           (reader->rows.count > 0 ||
            ng_fail_line(reader->job, 0, "the map is blank; type a character for each cell"));
}

static bool add_label(Reader *reader, NgGrid *grid, NgBytes character, NgPlace place, int *label) {
    const NgFileJob *job = reader->job;
    const char *symbol = ng_text_slice(job->arena, character.data, character.size);
    if (ng_has_no_width(symbol)) {
        return ng_fail_at(job->log, place,
                          "a tab or invisible character is no cell; remove it, or use spaces");
    }
    if (ng_trimmed(character).size == 0 || strstr(reader->empty, symbol)) {
        *label = 0;
        if (!ng_table_text(&grid->palette, "symbol", 0)) {
            ng_table_set(job->arena, &grid->palette, "symbol", 0, ng_text(symbol));
        }
        return true;
    }
    if (grid->label_count > UINT16_MAX) {
        return ng_fail_at(job->log, place,
                          "the map has more than %d different characters; use fewer", UINT16_MAX);
    }
    *label = ng_grid_add_label(job->arena, grid, symbol, ng_color_for_name(symbol));
    ng_table_set(job->arena, &grid->palette, "symbol", *label, ng_text(symbol));
    return true;
}

static bool read_row(Reader *reader, NgGrid *grid, Row row, NgLabel *cells) {
    int x = 0;
    for (size_t at = 0; at < row.text.size; x++) {
        NgBytes character = {row.text.data + at,
                             (size_t)ng_utf8_length(row.text.data + at, row.text.size - at)};
        uint64_t key = 0;
        memcpy(&key, character.data, character.size);
        int *label = ng_map_slot(reader->job->scratch, &reader->labels, key);
        if (*label < 0 && !add_label(reader, grid, character,
                                     (NgPlace){reader->job->path, row.line, x + 1}, label)) {
            return false;
        }
        cells[x] = (NgLabel)*label;
        at += character.size;
    }
    if (x < grid->size[0] && !reader->spaced) {
        ng_warn_line(reader->job, row.line,
                     "this row has %d cells and the longest %d, so it is "
                     "filled up with empty ones; make the rows equally long",
                     x, grid->size[0]);
    }
    return true;
}

NgGrid *ng_text_map_read(const NgFileJob *job, NgBytes text, const char *empty) {
    Reader reader = {.job = job, .spaced = ng_text_map_is_spaced(text)};
    reader.empty = empty ? empty : reader.spaced ? "" : ".";
    NgGrid *grid =
        find_rows(&reader, text) ? ng_grid_create(job->arena, reader.size, job->log) : NULL;
    for (int i = 0; grid && i < reader.rows.count; i++) {
        int y = reader.size[1] - 1 - i % reader.size[1];
        if (!read_row(&reader, grid, reader.rows.items[i],
                      &grid->cells[ng_grid_index(grid, 0, y, i / reader.size[1])])) {
            return NULL;
        }
    }
    if (grid) {
        ng_text_map_separate_colors(job->arena, grid);
    }
    return grid;
}
