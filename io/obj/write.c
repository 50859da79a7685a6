#include "graph/base/color.h"
#include "graph/base/hash.h"
#include "graph/base/path.h"
#include "io/format/attributes.h"
#include "io/format/axes.h"
#include "io/format/model.h"
#include "io/obj/obj.h"

#include <string.h>

/* Distinct normals or texture coordinates, each written when it is first used. */
typedef struct {
    const char *keyword;
    int width;
    NgVec3s values;
    NgMap numbers;
} Pool;

typedef struct {
    NgArena *scratch;
    NgBuffer text;
    NgBuffer faces; /* of the open object, which follow the values that they use */
    NgVec3 origin;  /* of texture coordinates */
    NgMaterials materials;
    Pool uvs, normals;
    int vertex_count;
    bool painted; /* every vertex is written with a color */
} Writer;

/* A mesh in its place, and the color of its instance. */
typedef struct {
    NgShading shading;
    bool tinted;
    NgVec3 tint;
    int *numbers; /* per vertex, its number in the file, or 0 */
} Source;

/* OBJ has no escapes, so whatever could end or continue a line becomes an underscore. */
static void add_name(NgBuffer *text, const char *keyword, const char *name) {
    ng_buffer_print(text, "%s ", keyword);
    for (const char *end = name + strlen(name); name < end;) {
        int length = ng_utf8_length(name, (size_t)(end - name));
        if (length == 0 || (unsigned char)*name < ' ' || *name == '\\' || *name == 0x7F ||
            ng_text_starts_with(name, "\xC2\x85") || ng_text_starts_with(name, "\xE2\x80\xA8") ||
            ng_text_starts_with(name, "\xE2\x80\xA9")) {
            ng_buffer_add_char(text, '_');
        } else {
            ng_buffer_add(text, name, (size_t)length);
        }
        name += ng_max_int(length, 1);
    }
    ng_buffer_add_char(text, '\n');
}

static void add_numbers(NgBuffer *text, NgVec3 value, int count) {
    for (int axis = 0; axis < count; axis++) {
        ng_buffer_add_char(text, ' ');
        ng_buffer_add_number(text, ng_axis3(value, axis));
    }
}

static NgVec3 to_millionths(NgVec3 value) {
    return (NgVec3){rint(value.x * 1e6) / 1e6, rint(value.y * 1e6) / 1e6,
                    rint(value.z * 1e6) / 1e6};
}

static int pool_number(Writer *writer, Pool *pool, NgVec3 value) {
    value = to_millionths(value);
    uint64_t key = ng_hash_vec3(0, value);
    int *number = ng_map_slot(writer->scratch, &pool->numbers, key);
    if (*number < 0 || !ng_equal3(pool->values.items[*number], value)) {
        *number = NG_PUSH(writer->scratch, &pool->values, value);
        ng_buffer_add_text(&writer->text, pool->keyword);
        add_numbers(&writer->text, value, pool->width);
        ng_buffer_add_char(&writer->text, '\n');
    }
    return *number + 1;
}

static void add_vertex(Writer *writer, const Source *source, int vertex, NgVec3 color) {
    ng_buffer_add_char(&writer->text, 'v');
    add_numbers(&writer->text, ng_to_y_up(source->shading.mesh->positions.items[vertex]), 3);
    if (writer->painted) {
        NgVec3 srgb = {ng_linear_to_srgb(color.x), ng_linear_to_srgb(color.y),
                       ng_linear_to_srgb(color.z)};
        add_numbers(&writer->text, to_millionths(srgb), 3);
    }
    ng_buffer_add_char(&writer->text, '\n');
    source->numbers[vertex] = ++writer->vertex_count;
}

static void add_face(Writer *writer, const Source *source, int face, NgVec3 vertex_color) {
    const NgShading *shading = &source->shading;
    NgVec3 flat = ng_face_normal(shading->mesh, face);
    const NgFaceTexture *texture = ng_mesh_face_texture(shading->mesh, face);
    ng_buffer_add_char(&writer->faces, 'f');
    for (int i = 0; i < 3; i++) {
        int vertex = shading->mesh->faces.items[face].corners[i];
        if (source->numbers[vertex] == 0) {
            NgVec3 color = vertex_color;
            if (!texture) {
                ng_corner_color(shading, face, i, &color);
            }
            add_vertex(writer, source, vertex, color);
        }
        NgVec3 uv = ng_at_height(
            texture ? texture->uvs[0][i] : ng_corner_uv(shading, vertex, flat, writer->origin), 0);
        NgVec3 normal = ng_to_y_up(ng_corner_normal(shading, vertex, flat));
        int numbers[] = {source->numbers[vertex], pool_number(writer, &writer->uvs, uv), 0};
        numbers[2] = pool_number(writer, &writer->normals, normal);
        for (int k = 0; k < 3; k++) {
            ng_buffer_add_char(&writer->faces, k == 0 ? ' ' : '/');
            ng_buffer_add_number(&writer->faces, numbers[k]);
        }
    }
    ng_buffer_add_char(&writer->faces, '\n');
}

static void add_part(Writer *writer, const Source *source, int part) {
    NgPart run = source->shading.mesh->parts.items[part];
    int current = -1;
    for (int face = run.first_face; face < run.first_face + run.face_count; face++) {
        NgMaterial material = ng_face_material(&source->shading, part, face);
        if (source->tinted && material.tint == NG_TINT_SURFACE) {
            material = (NgMaterial){material.surface, NG_TINT_COLOR, .color = source->tint};
        }
        NgMaterial finished = ng_finished_material(&source->shading, face, material);
        NgVec3 vertex_color =
            finished.tint == NG_TINT_PAINTED ? ng_material_color(material) : (NgVec3){1, 1, 1};
        int number = ng_materials_add(&writer->materials, finished);
        if (number != current) {
            add_name(&writer->faces, "usemtl",
                     ng_material_name(writer->scratch, writer->materials.list.items[number]));
        }
        current = number;
        add_face(writer, source, face, vertex_color);
    }
    ng_buffer_add(&writer->text, writer->faces.data, writer->faces.size);
    writer->faces.size = 0;
}

static Source source_of(NgArena *arena, const NgMesh *mesh) {
    return (Source){.shading = ng_shading(mesh),
                    .numbers = NG_NEW(arena, int, mesh->positions.count)};
}

static void add_instance(Writer *writer, NgArena *arena, const NgPlacements *placements,
                         int index) {
    const NgMesh *placed = ng_instance_faces(arena, placements->list.items[index]);
    Source source = source_of(arena, placed);
    source.tinted =
        ng_attribute_color(ng_table_find(&placements->attributes, "color"), index, &source.tint);
    add_name(&writer->text, "o", ng_placement_name(arena, placements, index));
    for (int part = 0; part < placed->parts.count; part++) {
        add_part(writer, &source, part);
    }
}

static const char *texture_path(const NgFileJob *job, int atlas_number, NgChannel channel) {
    return ng_path_with_ending(
        job->scratch, job->path,
        ng_format(job->scratch, "_%s.png", ng_texture_name(job->scratch, atlas_number, channel)));
}

static void add_textures(const NgFileJob *job, const NgMaterials *materials) {
    for (int i = 0; i < materials->atlases.count; i++) {
        for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
            NgTexture texture = materials->atlases.items[i]->textures[channel];
            if (texture.size > 0 && channel == NG_CHANNEL_LIGHT) {
                ng_warn(job->log, "OBJ has one set of UVs, so the lightmap is left out; export a "
                                  ".glb, or bake the light into the color");
            } else if (texture.size > 0) {
                ng_files_add_output(job->files, texture_path(job, i, channel),
                                    ng_texture_png(job->arena, texture));
            }
        }
    }
}

static void add_map(NgBuffer *text, const NgFileJob *job, const char *keyword, NgMaterial material,
                    NgChannel channel) {
    if (material.atlas && material.atlas->textures[channel].size > 0) {
        add_name(text, keyword, ng_path_name(texture_path(job, material.atlas_number, channel)));
    }
}

static bool has_vertex_colors(const NgMesh *mesh) {
    bool found = ng_shading(mesh).vertex_colors != NULL;
    for (int face = 0; face < mesh->colors.count && !found; face++) {
        found = ng_mesh_face_colors(mesh, face) && !ng_mesh_face_texture(mesh, face);
    }
    return found;
}

static NgBytes material_library(const NgFileJob *job, const NgMaterials *materials) {
    NgBuffer text = {.arena = job->arena};
    ng_buffer_add_text(&text, "# Written by nodegraph. Colors are linear.\n");
    for (int i = 0; i < materials->list.count; i++) {
        NgMaterial material = materials->list.items[i];
        add_name(&text, "\nnewmtl", ng_material_name(materials->arena, material));
        ng_buffer_add_text(&text, "Kd");
        add_numbers(&text, to_millionths(ng_material_color(material)), 3);
        ng_buffer_print(&text, "\nKs 0 0 0\nd 1\nillum %d\n", !material.unlit);
        add_map(&text, job, "map_Kd", material, NG_CHANNEL_COLOR);
        add_map(&text, job, "norm", material, NG_CHANNEL_NORMAL);
    }
    return ng_buffer_bytes(&text);
}

bool ng_obj_write(const NgFileJob *job, const NgMesh *mesh, NgUnlit unlit) {
    NgBox3 bounds;
    if (!ng_check_model(job, mesh, &bounds)) {
        return false;
    }
    NgPlacements placements = ng_placements(job->scratch, mesh);
    Source source = source_of(job->scratch, mesh);
    Writer writer = {.scratch = job->scratch,
                     .text = {.arena = job->arena},
                     .faces = {.arena = job->scratch},
                     .origin = ng_storage_origin(bounds),
                     .materials = {.arena = job->scratch, .unlit = unlit},
                     .uvs = {.keyword = "vt", .width = 2},
                     .normals = {.keyword = "vn", .width = 3},
                     .painted = has_vertex_colors(mesh)};
    for (int i = 0; i < placements.list.count; i++) {
        writer.painted = writer.painted || has_vertex_colors(placements.list.items[i].mesh);
    }
    const char *library = ng_path_with_ending(job->scratch, job->path, ".mtl");
    ng_buffer_add_text(&writer.text, "# Written by nodegraph. Meters, y up.\n");
    add_name(&writer.text, "mtllib", ng_path_name(library));
    for (int part = 0; part < mesh->parts.count; part++) {
        add_name(&writer.text, "o", ng_part_name(job->scratch, mesh, part));
        add_part(&writer, &source, part);
    }
    NgArena *each = ng_arena_child(job->scratch);
    for (int i = 0; i < placements.list.count; i++) {
        if (placements.list.items[i].mesh->faces.count > 0) {
            add_instance(&writer, each, &placements, i);
        }
        ng_arena_reset(each);
    }
    ng_job_output(job, ng_buffer_bytes(&writer.text));
    ng_files_add_output(job->files, library, material_library(job, &writer.materials));
    add_textures(job, &writer.materials);
    return true;
}
