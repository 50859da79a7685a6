/* Rows are doubles, text pointers or vectors; NaN and NULL stand for unset. */
#include "graph/data/table.h"

#include <string.h>

static size_t row_size(NgDatumType type) {
    if (ng_type_is_triple(type)) {
        return sizeof(NgVec3);
    }
    return type == NG_DATUM_TEXT ? sizeof(const char *) : sizeof(double);
}

const NgColumn *ng_table_find(const NgTable *table, const char *name) {
    for (int i = 0; i < table->columns.count; i++) {
        const NgColumn *column = &table->columns.items[i];
        if (column->name[0] == name[0] && strcmp(column->name, name) == 0) {
            return column;
        }
    }
    return NULL;
}

NgDatum ng_column_get(const NgColumn *column, int row) {
    if (!column || row < 0 || row >= column->count) {
        return NG_NULL;
    }
    if (column->type == NG_DATUM_TEXT) {
        return ng_text(((const char **)column->rows)[row]);
    }
    if (ng_type_is_triple(column->type)) {
        NgVec3 vector = ((const NgVec3 *)column->rows)[row];
        return isnan(vector.x) ? NG_NULL : (NgDatum){.type = column->type, .vector = vector};
    }
    double number = ((const double *)column->rows)[row];
    return isnan(number) ? NG_NULL : (NgDatum){.type = column->type, .number = number};
}

double ng_column_number(const NgColumn *column, int row, double fallback) {
    NgDatum datum = ng_column_get(column, row);
    return ng_type_is_scalar(datum.type) ? datum.number : fallback;
}

const char *ng_column_text(const NgColumn *column, int row) {
    NgDatum datum = ng_column_get(column, row);
    return datum.type == NG_DATUM_TEXT ? datum.text : NULL;
}

bool ng_column_flag(const NgColumn *column, int row) {
    return ng_column_number(column, row, 0) != 0;
}

NgDatum ng_table_get(const NgTable *table, const char *name, int row) {
    return ng_column_get(ng_table_find(table, name), row);
}

double ng_table_number(const NgTable *table, const char *name, int row, double fallback) {
    return ng_column_number(ng_table_find(table, name), row, fallback);
}

const char *ng_table_text(const NgTable *table, const char *name, int row) {
    return ng_column_text(ng_table_find(table, name), row);
}

bool ng_table_flag(const NgTable *table, const char *name, int row) {
    return ng_column_flag(ng_table_find(table, name), row);
}

NgColumn *ng_table_column(NgArena *arena, NgTable *table, const char *name) {
    const NgColumn *found = ng_table_find(table, name);
    if (found) {
        return (NgColumn *)found;
    }
    NG_PUSH(arena, &table->columns, (NgColumn){.name = ng_text_copy(arena, name)});
    return &NG_LAST(&table->columns);
}

static void store(NgColumn *column, int row, NgDatum datum) {
    bool set = datum.type != NG_DATUM_NULL;
    if (column->type == NG_DATUM_TEXT) {
        ((const char **)column->rows)[row] = set ? datum.text : NULL;
    } else if (ng_type_is_triple(column->type)) {
        ((NgVec3 *)column->rows)[row] = set ? datum.vector : (NgVec3){NAN, NAN, NAN};
    } else {
        ((double *)column->rows)[row] = set ? datum.number : NAN;
    }
}

/* Gives the column a type that holds both its entries and one of `type`. */
static void widen(NgArena *arena, NgColumn *column, NgDatumType type) {
    if (column->count == 0) {
        *column = (NgColumn){.name = column->name, .type = type};
    } else if (ng_type_is_scalar(column->type) && ng_type_is_scalar(type)) {
        column->type = NG_DATUM_NUMBER;
    } else if (ng_type_is_triple(column->type) && ng_type_is_triple(type)) {
        column->type = NG_DATUM_COLOR;
    } else if (column->type != NG_DATUM_TEXT) {
        const char **texts = NG_NEW(arena, const char *, column->count);
        for (int row = 0; row < column->count; row++) {
            NgDatum old = ng_column_get(column, row);
            texts[row] = old.type == NG_DATUM_NULL ? NULL : ng_datum_text(arena, old);
        }
        *column = (NgColumn){column->name, NG_DATUM_TEXT, column->count, column->count, texts};
    }
}

void ng_column_set(NgArena *arena, NgColumn *column, int row, NgDatum datum) {
    if (datum.type == NG_DATUM_NULL && row >= column->count) {
        return;
    }
    if (datum.type != NG_DATUM_NULL && datum.type != column->type) {
        widen(arena, column, datum.type);
        datum = column->type == NG_DATUM_TEXT ? ng_text(ng_datum_text(arena, datum)) : datum;
    }
    if (row >= column->capacity) {
        column->rows =
            ng_array_grow(arena, column->rows, column->count, &column->capacity,
                          ng_max_int(row + 1 - column->count, 0), row_size(column->type));
    }
    for (; column->count <= row; column->count++) {
        store(column, column->count, NG_NULL);
    }
    store(column, row, datum);
}

void ng_table_set(NgArena *arena, NgTable *table, const char *name, int row, NgDatum datum) {
    ng_column_set(arena, ng_table_column(arena, table, name), row, datum);
}

void ng_table_remove(NgTable *table, const char *name) {
    NgColumn *column = (NgColumn *)ng_table_find(table, name);
    if (column) {
        const NgColumn *end = table->columns.items + --table->columns.count;
        memmove(column, column + 1, (size_t)(end - column) * sizeof(NgColumn));
    }
}

NgTable ng_table_share(NgArena *arena, const NgTable *table) {
    NgTable shared = {0};
    for (int i = 0; i < table->columns.count; i++) {
        NgColumn column = table->columns.items[i];
        column.capacity = 0;
        NG_PUSH(arena, &shared.columns, column);
    }
    return shared;
}

void ng_table_copy_rows(NgArena *arena, NgTable *table, int first, const NgTable *source,
                        const int *picks, int count) {
    for (int i = 0; i < source->columns.count; i++) {
        const NgColumn *from = &source->columns.items[i];
        NgColumn *to = ng_table_column(arena, table, from->name);
        for (int row = 0; row < count && from->count > 0; row++) {
            NgDatum datum = ng_column_get(from, picks ? picks[row] : row);
            if (datum.type != NG_DATUM_NULL) {
                ng_column_set(arena, to, first + row, datum);
            }
        }
    }
}

void ng_table_copy_row(NgArena *arena, NgTable *table, int row, const NgTable *source,
                       int source_row) {
    ng_table_copy_rows(arena, table, row, source, &source_row, 1);
}

NgTexts ng_table_names(NgArena *arena, const NgTable *table) {
    NgTexts names = {0};
    for (int i = 0; i < table->columns.count; i++) {
        NG_PUSH(arena, &names, table->columns.items[i].name);
    }
    return names;
}

void ng_table_transform(NgArena *arena, NgTable *table, int first, int count, NgAffine map) {
    for (int i = 0; i < table->columns.count; i++) {
        NgColumn *column = &table->columns.items[i];
        bool normal = strcmp(column->name, "normal") == 0;
        if (column->type != NG_DATUM_VECTOR ||
            !(normal || ng_text_ends_with(column->name, "_at"))) {
            continue;
        }
        for (int row = first; row < first + count; row++) {
            NgDatum old = ng_column_get(column, row);
            if (old.type != NG_DATUM_NULL) {
                NgVec3 moved =
                    normal ? ng_affine_normal(map, old.vector) : ng_affine_point(map, old.vector);
                ng_column_set(arena, column, row, ng_vector(moved));
            }
        }
    }
}
