#include "graph/base/map.h"
#include "io/text_map/spacing.h"
#include "io/text_map/text_map.h"

#include <string.h>

static bool is_one_character(const char *text) {
    return text && !ng_has_no_width(text) && !ng_text_equal(text, "\u00A0") &&
           (size_t)ng_utf8_length(text, strlen(text)) == strlen(text);
}

/* The `count`th character that is tried for labels without one; after ASCII come CJK ideographs. */
static const char *spare_symbol(NgArena *arena, int count) {
    static const char plain[] =
        "#abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+*=%&@~^$!?<>";
    const int plain_count = (int)sizeof plain - 1;
    const int basic_count = 0x5000;
    NgBuffer symbol = {.arena = arena};
    int beyond = count - plain_count;
    ng_buffer_add_code_point(&symbol,
                             (unsigned)(beyond < 0             ? plain[count]
                                        : beyond < basic_count ? 0x4E00 + beyond
                                                               : 0x20000 + beyond - basic_count));
    return ng_buffer_text(&symbol);
}

static bool claim(NgArena *arena, NgNames *taken, const char *symbol) {
    if (!is_one_character(symbol) || ng_names_find(taken, symbol) >= 0) {
        return false;
    }
    ng_names_add(arena, taken, symbol);
    return true;
}

static const char **choose_symbols(const NgFileJob *job, const NgGrid *grid, NgNames *taken) {
    NgArena *scratch = job->scratch;
    const char **symbols = NG_NEW(scratch, const char *, grid->label_count);
    claim(scratch, taken, " ");
    for (int label = 1; label < grid->label_count; label++) {
        const char *own = ng_table_text(&grid->palette, "symbol", label);
        own = own ? own : ng_table_text(&grid->palette, "name", label);
        symbols[label] = claim(scratch, taken, own) ? own : NULL;
    }
    const char *empty = ng_table_text(&grid->palette, "symbol", 0);
    empty = empty ? empty : ".";
    symbols[0] = claim(scratch, taken, empty) ? empty : " ";
    claim(scratch, taken, ".");
    NgTexts legend = {0};
    for (int label = 1, spare = 0; label < grid->label_count; label++) {
        if (symbols[label]) {
            continue;
        }
        const char *name = ng_table_text(&grid->palette, "name", label);
        symbols[label] = ng_text_slice(scratch, name ? name : "", name && *name);
        while (!claim(scratch, taken, symbols[label])) {
            symbols[label] = spare_symbol(scratch, spare++);
        }
        NG_PUSH(scratch, &legend,
                ng_format(scratch, "%s for \"%s\"", symbols[label], name ? name : ""));
    }
    if (legend.count > 0) {
        legend.count = ng_min_int(legend.count, 32);
        ng_note(job->log, "the map has %s; give labels a \"symbol\" to choose",
                ng_texts_join(scratch, legend, "", "and"));
    }
    return symbols;
}

static NgBytes spell(const NgFileJob *job, const NgGrid *grid, const char **symbols) {
    NgBuffer file = {.arena = job->arena};
    for (int z = 0; z < grid->size[2]; z++) {
        ng_buffer_add(&file, "\n", z > 0);
        for (int y = grid->size[1] - 1; y >= 0; y--) {
            for (int x = 0; x < grid->size[0]; x++) {
                ng_buffer_add_text(&file, symbols[ng_grid_label(grid, x, y, z)]);
            }
            ng_buffer_add_char(&file, '\n');
        }
    }
    return ng_buffer_bytes(&file);
}

bool ng_text_map_write(const NgFileJob *job, const NgGrid *grid) {
    NgNames taken = {0};
    const char **symbols = choose_symbols(job, grid, &taken);
    NgBytes file = spell(job, grid, symbols);
    if (symbols[0][0] == ' ' && memchr(file.data, ' ', file.size) && !ng_text_map_is_spaced(file)) {
        /* These spaces would be taken for stray ones, and the map would come back smaller. */
        symbols[0] = ".";
        if (ng_texts_find((NgTexts){symbols + 1, grid->label_count - 1, 0}, ".") >= 0) {
            symbols[0] = "_";
            for (int spare = 0; !claim(job->scratch, &taken, symbols[0]); spare++) {
                symbols[0] = spare_symbol(job->scratch, spare);
            }
            ng_note(job->log, "empty cells are written as %s; read the map with that as \"empty\"",
                    symbols[0]);
        }
        file = spell(job, grid, symbols);
    }
    return ng_job_output(job, file);
}
