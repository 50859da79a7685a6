#include "io/gltf/extras.h"

#include "io/format/attributes.h"

#include <string.h>

static const char *component_key(NgArena *arena, const char *name, int axis) {
    return ng_format(arena, "%s.%c", name, "xyz"[axis]);
}

static void write_entry(NgJsonWriter *json, const NgTable *table, const char *name, NgDatum datum) {
    const char *keys[3];
    bool split = datum.type == NG_DATUM_VECTOR;
    for (int axis = 0; split && axis < 3; axis++) {
        keys[axis] = component_key(json->text.arena, name, axis);
        split = !ng_table_find(table, keys[axis]);
    }
    for (int axis = 0; split && axis < 3; axis++) {
        ng_json_number(json, keys[axis], ng_axis3(datum.vector, axis));
    }
    if (!split) {
        ng_json_datum(json, name, datum);
    }
}

void ng_gltf_write_extras(NgJsonWriter *json, const NgTable *table, int row) {
    int count = 0;
    for (int i = 0; i < table->columns.count; i++) {
        NgDatum datum = ng_column_get(&table->columns.items[i], row);
        if (datum.type == NG_DATUM_NULL) {
            continue;
        }
        if (count++ == 0) {
            ng_json_begin_object(json, "extras");
        }
        write_entry(json, table, table->columns.items[i].name, datum);
    }
    if (count > 0) {
        ng_json_end_object(json);
    }
}

/* The name of the vector that three members make up, or NULL. */
static const char *vector_name(NgArena *arena, const NgTree *members) {
    if (!ng_text_ends_with(members->key, ".x")) {
        return NULL;
    }
    const char *name = ng_text_slice(arena, members->key, strlen(members->key) - 2);
    for (int axis = 0; axis < 3; axis++) {
        if (members[axis].type != NG_TREE_NUMBER ||
            !ng_text_equal(members[axis].key, component_key(arena, name, axis))) {
            return NULL;
        }
    }
    return name;
}

bool ng_gltf_read_extras(const NgFileJob *job, NgTable *table, int row, const NgTree *object) {
    const NgTree *extras = ng_tree_typed_member(object, "extras", NG_TREE_OBJECT);
    for (int i = 0; extras && i < extras->count; i++) {
        NgTree member = extras->items[i];
        const char *name =
            i + 2 < extras->count ? vector_name(job->scratch, &extras->items[i]) : NULL;
        if (name) {
            member = (NgTree){.type = NG_TREE_LIST,
                              .count = 3,
                              .items = &extras->items[i],
                              .place = member.place,
                              .key = name};
            i += 2;
        }
        if (!ng_attribute_from_json(job, table, member.key, row, &member)) {
            return false;
        }
    }
    return true;
}
