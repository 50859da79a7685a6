#include "io/csv/header.h"

#include "graph/base/map.h"
#include "io/format/attributes.h"
#include "io/format/words.h"

enum { MOST_TITLE_LINES = 32 };

const char *ng_csv_cell_text(NgArena *arena, NgCsvCell cell) {
    const char *text = ng_text_slice(arena, cell.text.data, cell.text.size);
    return text + (text[0] == '\'' && ng_csv_needs_guard(text));
}

static int find_column(NgCsvCells cells, const char *name) {
    for (int i = 0; i < cells.count; i++) {
        if (ng_is_word(ng_trimmed(cells.items[i].text), name)) {
            return i;
        }
    }
    return -1;
}

static bool is_header(NgArena *scratch, NgCsvHeader *header, NgCsvCells *cells) {
    static const char *const axis_names[] = {"x", "y", "z"};
    if (!ng_csv_take_row(scratch, &header->body, cells)) {
        return false;
    }
    for (int axis = 0; axis < 3; axis++) {
        header->axes[axis] = find_column(*cells, axis_names[axis]);
    }
    return header->axes[0] >= 0 && header->axes[1] >= 0;
}

static bool read_names(const NgFileJob *job, NgCsvCells cells, int line, NgCsvHeader *header) {
    if (!ng_attributes_fit(job, (NgPlace){job->path, line, 0}, cells.count, 1)) {
        return false;
    }
    NgNames seen = {0};
    for (int i = 0; i < cells.count; i++) {
        const char *name = ng_csv_cell_text(job->scratch, cells.items[i]);
        if (*name && ng_names_find(&seen, name) >= 0) {
            return ng_fail_line(job, line, "two columns are named \"%s\"; rename one", name);
        }
        ng_names_add(job->scratch, &seen, name);
        NG_PUSH(job->scratch, &header->names, name);
    }
    return true;
}

bool ng_csv_find_header(const NgFileJob *job, NgBytes text, NgCsvHeader *header) {
    NgCsvCells cells = {0};
    for (int line = 1; line <= MOST_TITLE_LINES && text.size > 0; line++) {
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            *header = (NgCsvHeader){.body = {text, *delimiter, line}};
            if (is_header(job->scratch, header, &cells)) {
                return read_names(job, cells, line, header);
            }
        }
        NgBytes title;
        ng_take_line(&text, &title);
    }
    return ng_fail_line(job, 1,
                        "no row names the columns x and y; start the file with the line x,y,z");
}
