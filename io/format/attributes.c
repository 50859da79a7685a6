#include "io/format/attributes.h"

#include "graph/base/color.h"
#include "io/json/write.h"

bool ng_attributes_fit(const NgFileJob *job, NgPlace place, int columns, int rows) {
    return (columns <= NG_MAX_ATTRIBUTES && (double)columns * rows <= NG_MAX_ATTRIBUTE_CELLS) ||
           ng_fail_at(job->log, place,
                      "%d attributes on %d elements are beyond the limit of %d names and %d "
                      "entries; remove those that you do not need",
                      columns, rows, NG_MAX_ATTRIBUTES, NG_MAX_ATTRIBUTE_CELLS);
}

bool ng_attribute_from_json(const NgFileJob *job, NgTable *table, const char *name, int row,
                            const NgTree *value) {
    NgColumn *column = ng_table_column(job->arena, table, name);
    if (!ng_attributes_fit(job, value->place, table->columns.count, row + 1)) {
        return false;
    }
    NgDatum datum;
    if (!ng_datum_from_tree(value, &datum)) {
        NgJsonWriter json = {.text = {.arena = job->scratch}};
        ng_json_tree(&json, NULL, value);
        datum = ng_text(ng_buffer_text(&json.text));
    }
    if (datum.type == NG_DATUM_TEXT) {
        datum.text = ng_text_copy(job->arena, datum.text);
    }
    NgDatumType before = column->count > 0 ? column->type : datum.type;
    ng_column_set(job->arena, column, row, datum);
    if (column->type == NG_DATUM_TEXT && datum.type != NG_DATUM_NULL && datum.type != before) {
        ng_warn_at(job->log, value->place,
                   "\"%s\" is a %s here but a %s before, so all of it is read as text; "
                   "give it one type, and null where it is unknown",
                   name, ng_datum_type_name(datum.type), ng_datum_type_name(before));
    }
    return true;
}

bool ng_attributes_from_json(const NgFileJob *job, NgTable *table, int row, const NgTree *object) {
    for (int i = 0; object && object->type == NG_TREE_OBJECT && i < object->count; i++) {
        if (!ng_attribute_from_json(job, table, object->items[i].key, row, &object->items[i])) {
            return false;
        }
    }
    return true;
}

static void restore_colors(NgArena *arena, NgColumn *column) {
    NgColumn colors = {.name = column->name};
    for (int row = 0; row < column->count; row++) {
        NgVec3 color;
        if (ng_attribute_color(column, row, &color)) {
            ng_column_set(arena, &colors, row, ng_color(color));
        } else if (ng_column_text(column, row)) {
            return;
        }
    }
    *column = colors;
}

void ng_attributes_restore_colors(NgArena *arena, NgTable *table) {
    for (int i = 0; i < table->columns.count; i++) {
        NgColumn *column = &table->columns.items[i];
        if (column->type == NG_DATUM_TEXT &&
            (ng_text_equal(column->name, "color") || ng_text_ends_with(column->name, "_color"))) {
            restore_colors(arena, column);
        }
    }
}

bool ng_attribute_color(const NgColumn *column, int row, NgVec3 *color) {
    NgDatum datum = ng_column_get(column, row);
    if (datum.type == NG_DATUM_TEXT) {
        return ng_color_parse(datum.text, color);
    }
    if (!ng_type_is_triple(datum.type)) {
        return false;
    }
    *color = ng_color_clamp(datum.vector);
    return true;
}
