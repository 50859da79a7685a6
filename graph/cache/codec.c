/* Values are shared and immutable, so writing works on shallow copies and never assigns to them. */
#include "graph/cache/codec.h"

#include "graph/base/hash.h"
#include "graph/data/pages.h"

#include <string.h>

NgCodec ng_codec_writer(NgArena *scratch) {
    return (NgCodec){.arena = scratch, .scratch = scratch, .written = {.arena = scratch}};
}

NgCodec ng_codec_reader(NgArena *arena, NgArena *scratch, NgBytes bytes) {
    return (NgCodec){.arena = arena, .scratch = scratch, .unread = bytes.data};
}

void ng_code_bytes(NgCodec *codec, void *data, size_t size) {
    if (codec->unread) {
        memcpy(data, codec->unread, size);
        codec->unread += size;
    } else {
        ng_buffer_add(&codec->written, data, size);
    }
}

void *ng_code_block(NgCodec *codec, const void *items, size_t count, size_t size) {
    if (!codec->unread) {
        ng_buffer_add(&codec->written, items, count * size);
        return (void *)items;
    }
    codec->unread += count * size;
    return ng_duplicate(codec->arena, codec->unread - count * size, count, size);
}

void *ng_code_items(NgCodec *codec, const void *items, int count, size_t size) {
    return codec->unread ? ng_allocate(codec->arena, (size_t)count, size)
                         : ng_duplicate(codec->scratch, items, (size_t)count, size);
}

void ng_code_text(NgCodec *codec, const char **text) {
    NgTexts *known = &codec->texts.names;
    int next = known->count;
    int number = codec->unread || !*text ? -1 : ng_names_add(codec->scratch, &codec->texts, *text);
    NG_CODE(codec, number);
    if (number == next) {
        size_t size = codec->unread || !*text ? 0 : strlen(*text) + 1;
        NG_CODE(codec, size);
        const char *characters = ng_code_block(codec, *text, size, 1);
        if (codec->unread) {
            NG_PUSH(codec->scratch, known, characters);
        }
    }
    *text = number < 0 ? NULL : known->items[number];
}

void ng_code_place(NgCodec *codec, NgPlace *place) {
    ng_code_text(codec, &place->file);
    NG_CODE(codec, place->line);
    NG_CODE(codec, place->column);
}

static void code_table(NgCodec *codec, NgTable *table) {
    NG_CODE_LENGTH(codec, table->columns);
    for (NgColumn *column = table->columns.items;
         column < table->columns.items + table->columns.count; column++) {
        ng_code_text(codec, &column->name);
        NG_CODE(codec, column->type);
        NG_CODE(codec, column->count);
        if (column->type != NG_DATUM_TEXT) {
            column->rows =
                ng_code_block(codec, column->rows, (size_t)column->count,
                              ng_type_is_triple(column->type) ? sizeof(NgVec3) : sizeof(double));
            continue;
        }
        const char **texts = column->rows =
            ng_code_items(codec, column->rows, column->count, sizeof(const char *));
        for (int row = 0; row < column->count;) {
            /* Long runs of one text are the rule. */
            int end = row + 1;
            while (!codec->unread && end < column->count && ng_text_equal(texts[end], texts[row])) {
                end++;
            }
            NG_CODE(codec, end);
            ng_code_text(codec, &texts[row]);
            for (row++; row < end; row++) {
                texts[row] = texts[row - 1];
            }
        }
    }
}

static const NgPlan *code_plan(NgCodec *codec, const NgPlan *source) {
    NgPlan *plan = ng_code_items(codec, source, 1, sizeof *plan);
    NG_CODE_LENGTH(codec, plan->shapes);
    for (NgShape *shape = plan->shapes.items; shape < plan->shapes.items + plan->shapes.count;
         shape++) {
        NgPolygon *polygon = &shape->polygon;
        NG_CODE(codec, polygon->ring_count);
        polygon->rings = ng_code_items(codec, polygon->rings, polygon->ring_count, sizeof(NgRing));
        for (NgRing *ring = polygon->rings; ring < polygon->rings + polygon->ring_count; ring++) {
            NG_CODE(codec, ring->count);
            ring->points = ng_code_block(codec, ring->points, (size_t)ring->count, sizeof(NgVec2));
        }
        NG_CODE(codec, shape->open);
        NG_CODE(codec, shape->first_edge);
        ng_code_place(codec, &shape->origin.place);
        ng_code_text(codec, &shape->origin.id);
    }
    NG_CODE(codec, plan->edge_count);
    code_table(codec, &plan->shape_attributes);
    code_table(codec, &plan->edge_attributes);
    return plan;
}

static const NgImage *code_image(NgCodec *codec, const NgImage *source) {
    NgImage *image = ng_code_items(codec, source, 1, sizeof *image);
    NG_CODE(codec, image->kind);
    NG_CODE(codec, image->width);
    NG_CODE(codec, image->height);
    NG_CODE(codec, image->channels);
    NG_CODE(codec, image->bounds);
    image->pixels =
        ng_code_block(codec, image->pixels, (size_t)image->width * (size_t)image->height,
                      (size_t)image->channels * sizeof(float));
    code_table(codec, &image->attributes);
    return image;
}

/* Codes which shared object a pointer is, or NULL. True if it is new: the caller then codes its
 * contents, and adds it to `codec->shared`. */
static bool code_reference(NgCodec *codec, const void **object) {
    int number = -1;
    if (!codec->unread && *object) {
        int *known = ng_map_slot(codec->scratch, &codec->shared_numbers, (uintptr_t)*object);
        number = *known = *known < 0 ? codec->shared.count : *known;
    }
    NG_CODE(codec, number);
    if (number < codec->shared.count) {
        *object = number < 0 ? NULL : codec->shared.items[number];
    }
    return number == codec->shared.count;
}

static void code_face_colors(NgCodec *codec, NgFaceColors *face) {
    NG_CODE(codec, face->order);
    NG_CODE(codec, face->creases);
    NG_CODE(codec, face->borders);
    NG_CODE(codec, face->lit);
    for (int channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        const void *samples = face->channels[channel];
        if (code_reference(codec, &samples)) {
            samples = ng_code_block(codec, samples, (size_t)ng_sample_count(ng_resolution(face)),
                                    sizeof(NgSample));
            NG_PUSH(codec->scratch, &codec->shared, samples);
        }
        face->channels[channel] = samples;
    }
}

static const NgAtlas *code_atlas(NgCodec *codec, const void *source) {
    if (!code_reference(codec, &source)) {
        return source;
    }
    NgAtlas *atlas = ng_code_items(codec, source, 1, sizeof *atlas);
    NG_PUSH(codec->scratch, &codec->shared, atlas);
    NG_CODE(codec, atlas->light_scale);
    for (int channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        NgTexture *texture = &atlas->textures[channel];
        NG_CODE(codec, texture->size);
        NG_CODE(codec, texture->bits);
        texture->texels =
            ng_code_block(codec, texture->texels, (size_t)texture->size * texture->size,
                          (size_t)3 * texture->bits / 8);
    }
    return atlas;
}

static void code_colors(NgCodec *codec, NgMesh *mesh) {
    NG_CODE_LENGTH(codec, mesh->colors);
    bool is_paged = ng_mesh_is_paged(mesh);
    codec->met_pages |= is_paged;
    for (int face = 0; face < mesh->colors.count; face++) {
        if (is_paged) {
            NG_CODE(codec, mesh->colors.items[face].channels);
        } else {
            code_face_colors(codec, &mesh->colors.items[face]);
        }
    }
    NG_CODE_LENGTH(codec, mesh->textures);
    for (int face = 0; face < mesh->textures.count; face++) {
        mesh->textures.items[face].atlas = code_atlas(codec, mesh->textures.items[face].atlas);
        NG_CODE(codec, mesh->textures.items[face].uvs);
    }
}

static const NgMesh *code_mesh(NgCodec *codec, const NgMesh *source) {
    int *known = ng_map_slot(codec->scratch, &codec->mesh_numbers, (uintptr_t)source);
    int number = codec->unread ? -1 : *known;
    NG_CODE(codec, number);
    if (number >= 0) {
        return codec->meshes.items[number];
    }
    NgMesh *mesh = ng_code_items(codec, source, 1, sizeof *mesh);
    *known = NG_PUSH(codec->scratch, &codec->meshes, mesh);
    NG_CODE_ARRAY(codec, mesh->positions);
    NG_CODE_ARRAY(codec, mesh->faces);
    NG_CODE_LENGTH(codec, mesh->parts);
    for (NgPart *part = mesh->parts.items; part < mesh->parts.items + mesh->parts.count; part++) {
        ng_code_text(codec, &part->name);
        NG_CODE(codec, part->first_face);
        NG_CODE(codec, part->face_count);
    }
    NG_CODE_LENGTH(codec, mesh->instances);
    for (NgInstance *instance = mesh->instances.items;
         instance < mesh->instances.items + mesh->instances.count; instance++) {
        instance->mesh = code_mesh(codec, instance->mesh);
        NG_CODE(codec, instance->placement);
    }
    code_table(codec, &mesh->vertex_attributes);
    code_table(codec, &mesh->face_attributes);
    code_table(codec, &mesh->part_attributes);
    code_table(codec, &mesh->instance_attributes);
    code_colors(codec, mesh);
    return mesh;
}

static const NgPoints *code_points(NgCodec *codec, const NgPoints *source) {
    NgPoints *points = ng_code_items(codec, source, 1, sizeof *points);
    NG_CODE_ARRAY(codec, points->positions);
    code_table(codec, &points->attributes);
    return points;
}

static const NgGrid *code_grid(NgCodec *codec, const NgGrid *source) {
    NgGrid *grid = ng_code_items(codec, source, 1, sizeof *grid);
    NG_CODE(codec, grid->size);
    NG_CODE(codec, grid->origin);
    NG_CODE(codec, grid->cell_size);
    NG_CODE(codec, grid->label_count);
    grid->cells =
        ng_code_block(codec, grid->cells, (size_t)ng_grid_cell_count(grid), sizeof(NgLabel));
    code_table(codec, &grid->palette);
    return grid;
}

void ng_code_value(NgCodec *codec, NgValue *value) {
    NG_CODE(codec, value->type);
    switch (value->type) {
    case NG_PLAN:
        value->plan = code_plan(codec, value->plan);
        break;
    case NG_MESH:
        value->mesh = code_mesh(codec, value->mesh);
        break;
    case NG_POINTS:
        value->points = code_points(codec, value->points);
        break;
    case NG_GRID:
        value->grid = code_grid(codec, value->grid);
        break;
    case NG_IMAGE:
        value->image = code_image(codec, value->image);
        break;
    default:
        break;
    }
}

uint64_t ng_mesh_hash(const NgMesh *mesh) {
    NgCodec codec = ng_codec_writer(ng_arena_create());
    code_mesh(&codec, mesh);
    uint64_t hash = ng_hash_bytes(0, codec.written.data, codec.written.size);
    ng_arena_destroy(codec.scratch);
    return hash;
}
