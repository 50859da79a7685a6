/* The geometry and attributes of a mesh in the directory of an .ngmc file, both ways. */
#include "io/format/attributes.h"
#include "io/ngmc/layout.h"

#include <limits.h>

/* The least that each takes, by which a count is checked before memory is asked for. */
enum {
    POINT_BYTES = 24,
    PART_BYTES = 8,
    TRIANGLE_BYTES = 12,
    INSTANCE_BYTES = 4 + 4 * POINT_BYTES
};

static void add_number(NgBuffer *out, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    ng_store_u64(ng_buffer_extend(out, sizeof bits), bits);
}

static void add_vector(NgBuffer *out, NgVec3 vector) {
    for (int axis = 0; axis < 3; axis++) {
        add_number(out, ng_axis3(vector, axis));
    }
}

static void add_text(NgBuffer *out, const char *text) {
    ng_buffer_add_u32(out, text ? (uint32_t)strlen(text) : NG_NGMC_NO_TEXT);
    ng_buffer_add_text(out, text ? text : "");
}

static void add_table(NgBuffer *out, const NgTable *table, int rows) {
    ng_buffer_add_u32(out, (uint32_t)table->columns.count);
    for (int i = 0; i < table->columns.count; i++) {
        add_text(out, table->columns.items[i].name);
        for (int row = 0; row < rows; row++) {
            NgDatum datum = ng_column_get(&table->columns.items[i], row);
            ng_buffer_add_char(out, (char)datum.type);
            if (datum.type == NG_DATUM_TEXT) {
                add_text(out, datum.text);
            } else if (ng_type_is_triple(datum.type)) {
                add_vector(out, datum.vector);
            } else if (ng_type_is_scalar(datum.type)) {
                add_number(out, datum.number);
            }
        }
    }
}

void ng_ngmc_add_shape(NgBuffer *directory, const NgMesh *mesh, const NgMap *numbers) {
    ng_buffer_add_u32(directory, (uint32_t)mesh->positions.count);
    for (int i = 0; i < mesh->positions.count; i++) {
        add_vector(directory, mesh->positions.items[i]);
    }
    ng_buffer_add_u32(directory, (uint32_t)mesh->parts.count);
    for (int i = 0; i < mesh->parts.count; i++) {
        NgPart part = mesh->parts.items[i];
        add_text(directory, part.name);
        ng_buffer_add_u32(directory, (uint32_t)part.face_count);
        for (int corner = 0; corner < 3 * part.face_count; corner++) {
            const NgTriangle *face = &mesh->faces.items[part.first_face + corner / 3];
            ng_buffer_add_u32(directory, (uint32_t)face->corners[corner % 3]);
        }
    }
    ng_buffer_add_u32(directory, (uint32_t)mesh->instances.count);
    for (int i = 0; i < mesh->instances.count; i++) {
        NgInstance instance = mesh->instances.items[i];
        ng_buffer_add_u32(directory, (uint32_t)ng_map_get(numbers, (uintptr_t)instance.mesh));
        add_vector(directory, instance.placement.x);
        add_vector(directory, instance.placement.y);
        add_vector(directory, instance.placement.z);
        add_vector(directory, instance.placement.origin);
    }
    add_table(directory, &mesh->vertex_attributes, mesh->positions.count);
    add_table(directory, &mesh->face_attributes, mesh->faces.count);
    add_table(directory, &mesh->part_attributes, mesh->parts.count);
    add_table(directory, &mesh->instance_attributes, mesh->instances.count);
}

int ng_cursor_count(NgCursor *cursor, int most, size_t size) {
    uint32_t count = ng_cursor_u32(cursor);
    cursor->is_broken |= (long long)count > most || count * size > cursor->rest.size;
    return cursor->is_broken ? 0 : (int)count;
}

static double take_number(NgCursor *cursor) {
    const char *data = ng_cursor_take(cursor, 8);
    uint64_t bits = data ? ng_load_u64(data) : 0;
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static NgVec3 take_vector(NgCursor *cursor) {
    double x = take_number(cursor);
    double y = take_number(cursor);
    return (NgVec3){x, y, take_number(cursor)};
}

static NgVec3 take_point(NgCursor *cursor) {
    NgVec3 point = take_vector(cursor);
    cursor->is_broken |= !ng_within_world(point);
    return point;
}

/* Gives `last` again if the text is the same, as it mostly is. */
static const char *take_text(NgArena *arena, NgCursor *cursor, const char *last) {
    uint32_t length = ng_cursor_u32(cursor);
    const char *data = length == NG_NGMC_NO_TEXT ? NULL : ng_cursor_take(cursor, length);
    if (!data) {
        return NULL;
    }
    bool is_same = last && strlen(last) == length && memcmp(last, data, length) == 0;
    return is_same ? last : ng_text_slice(arena, data, length);
}

static void take_column(NgArena *arena, NgCursor *cursor, NgColumn *column, int rows) {
    const char *text = NULL;
    for (int row = 0; row < rows && !cursor->is_broken; row++) {
        const char *type = ng_cursor_take(cursor, 1);
        NgDatum datum = {.type = type ? (uint8_t)*type : NG_DATUM_NULL};
        if (datum.type == NG_DATUM_TEXT) {
            text = take_text(arena, cursor, text);
            datum = ng_text(text);
        } else if (ng_type_is_triple(datum.type)) {
            datum.vector = take_vector(cursor);
        } else if (ng_type_is_scalar(datum.type)) {
            double number = take_number(cursor);
            datum = datum.type == NG_DATUM_NUMBER ? ng_number(number) : ng_boolean(number != 0);
        }
        cursor->is_broken |= datum.type > NG_DATUM_COLOR;
        if (!cursor->is_broken) {
            ng_column_set(arena, column, row, datum);
        }
    }
}

static void take_table(NgArena *arena, NgCursor *cursor, NgTable *table, int rows) {
    int columns = ng_cursor_count(cursor, NG_MAX_ATTRIBUTES, 4 + (size_t)rows);
    for (int i = 0; i < columns && !cursor->is_broken; i++) {
        const char *name = take_text(arena, cursor, NULL);
        cursor->is_broken |= !name;
        if (name) {
            take_column(arena, cursor, ng_table_column(arena, table, name), rows);
        }
    }
}

void ng_ngmc_take_shape(NgArena *arena, NgCursor *cursor, const NgMesh *earlier, int count,
                        NgMesh *mesh) {
    for (int left = ng_cursor_count(cursor, NG_MAX_VERTICES, POINT_BYTES); left > 0; left--) {
        NG_PUSH(arena, &mesh->positions, take_point(cursor));
    }
    for (int parts = ng_cursor_count(cursor, INT_MAX, PART_BYTES); parts > 0; parts--) {
        const char *name = take_text(arena, cursor, NULL);
        int first = mesh->faces.count;
        for (int left = ng_cursor_count(cursor, NG_MAX_FACES - first, TRIANGLE_BYTES); left > 0;
             left--) {
            NgTriangle face;
            for (int i = 0; i < 3; i++) {
                face.corners[i] = ng_cursor_count(cursor, mesh->positions.count - 1, 0);
            }
            NG_PUSH(arena, &mesh->faces, face);
        }
        cursor->is_broken |= ng_mesh_end_part(arena, mesh, name) < 0;
    }
    for (int left = ng_cursor_count(cursor, NG_MAX_FACES, INSTANCE_BYTES); left > 0; left--) {
        NgInstance instance = {.mesh = earlier + ng_cursor_count(cursor, count - 1, 0)};
        instance.placement.x = take_point(cursor);
        instance.placement.y = take_point(cursor);
        instance.placement.z = take_point(cursor);
        instance.placement.origin = take_point(cursor);
        NG_PUSH(arena, &mesh->instances, instance);
    }
    take_table(arena, cursor, &mesh->vertex_attributes, mesh->positions.count);
    take_table(arena, cursor, &mesh->face_attributes, mesh->faces.count);
    take_table(arena, cursor, &mesh->part_attributes, mesh->parts.count);
    take_table(arena, cursor, &mesh->instance_attributes, mesh->instances.count);
}
