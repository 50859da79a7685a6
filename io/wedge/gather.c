#include "graph/base/path.h"
#include "io/csv/csv.h"
#include "io/file/write.h"
#include "io/wedge/sheets.h"

const char *ng_variant_output(const NgVariant *variant, const char *extension) {
    for (int i = 0; i < variant->outputs.count; i++) {
        if (ng_path_has_extension(variant->outputs.items[i], extension)) {
            return variant->outputs.items[i];
        }
    }
    return NULL;
}

const char *ng_variant_caption(NgArena *arena, const NgWedge *wedge, int index) {
    NgTexts settings = ng_variation_settings(arena, &wedge->variations, index);
    NgBuffer caption = {.arena = arena};
    for (int i = 0; i < settings.count; i++) {
        ng_buffer_print(&caption, "%s%s", i > 0 ? "  " : "", settings.items[i]);
    }
    return ng_text_printable(arena, ng_buffer_text(&caption));
}

/* A param with the name of one of the table's own columns is spelt as expressions spell it. */
static const char *axis_heading(NgArena *arena, const char *name) {
    static const char *const own[] = {"folder", "ok", "error", NULL};
    return ng_text_index(own, name) < 0 ? name : ng_format(arena, "params.%s", name);
}

static void add_row(NgArena *arena, NgTable *table, const NgWedge *wedge, const NgVariant *variant,
                    int row) {
    ng_table_set(arena, table, "folder", row, ng_text(variant->name));
    for (int axis = 0; axis < wedge->variations.axes.count; axis++) {
        const char *value = ng_variation_value(&wedge->variations, row, axis);
        double number = ng_text_number(value);
        ng_table_set(arena, table, axis_heading(arena, wedge->variations.axes.items[axis].name),
                     row, isnan(number) ? ng_text(value) : ng_number(number));
    }
    ng_table_set(arena, table, "ok", row, ng_boolean(variant->ok));
    ng_table_set(arena, table, "error", row, ng_text(variant->error));
    const NgTree *nodes = ng_tree_typed_member(variant->report, "nodes", NG_TREE_OBJECT);
    for (int i = 0; nodes && i < nodes->count; i++) {
        const NgTree *stats = ng_tree_typed_member(&nodes->items[i], "stats", NG_TREE_OBJECT);
        for (int j = 0; stats && j < stats->count; j++) {
            const NgTree *stat = &stats->items[j];
            ng_table_set(arena, table, ng_format(arena, "%s:%s", nodes->items[i].key, stat->key),
                         row, ng_number(stat->type == NG_TREE_NUMBER ? stat->number : NAN));
        }
    }
}

int ng_wedge_gather(NgArena *arena, const NgWedge *wedge, NgLog *log) {
    int count = wedge->variations.count;
    NgVariant *variants = NG_NEW(arena, NgVariant, count);
    NgTable table = {0};
    int missing = 0;
    for (int i = 0; i < count; i++) {
        variants[i] = ng_wedge_read(arena, wedge, i);
        missing += !variants[i].ok;
        add_row(arena, &table, wedge, &variants[i], i);
    }
    NgFiles files = {.arena = arena};
    NgBytes picture;
    ng_files_add_output(&files, ng_path_join(arena, wedge->folder, "wedge.csv"),
                        ng_csv_of_table(arena, &table, count));
    ng_files_add_output(&files, ng_path_join(arena, wedge->folder, "wedge.html"),
                        ng_sheet_html(arena, wedge, variants));
    if (ng_sheet_png(arena, wedge, variants, log, &picture)) {
        ng_files_add_output(&files, ng_path_join(arena, wedge->folder, "wedge.png"), picture);
    }
    if (ng_files_write(&files, log)) {
        ng_note(log, "wrote wedge.csv, wedge.html and wedge.png in %s", wedge->folder);
    }
    return missing;
}
