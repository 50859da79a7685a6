/* glTF has one index per corner for all its traits, so a vertex is stored once for each look that
 * it has. The looks of a vertex are chained from it, which makes packing linear without hashing. */
#include "io/gltf/pack.h"

#include "graph/base/sort.h"
#include "io/format/attributes.h"
#include "io/format/axes.h"
#include "io/format/bytes.h"

#include <float.h>

enum {
    MOST_MATERIALS = 256, /* beyond this, face colors go to the vertices: each material is a draw */
    LONGEST_SEARCH = 16,  /* through the looks of one vertex, such as the tip of a cone */
};

typedef struct {
    NgVec3 flat; /* the normal of the face; zero if the vertex has its own normal and uv */
    NgVec3 color;
    NgVec2 uvs[NG_UV_SETS]; /* in an atlas */
    NgVec3 tangent;         /* for a normal map */
    double handedness;
    int vertex;
    int next; /* another look of the same vertex, or -1 */
} Look;

typedef struct {
    NgGltfPack *pack;
    NgArena *scratch;
    NgShading shading;
    const NgColumn *barycentrics, *face_data; /* or NULL */
    NgVec3 origin;
    NgVec3 *stored;  /* per vertex, its position in the file */
    int *first_look; /* per vertex, in the open primitive, or -1 */
    NgMaterials materials;
    int *face_materials; /* -1 for a face that is left out */
    int *face_parts;
    NG_ARRAY(Look) looks;
    NgInts indices;
} Packer;

static bool collapses(const Packer *packer, int face) {
    const int *corners = packer->shading.mesh->faces.items[face].corners;
    NgVec3 a = packer->stored[corners[0]];
    NgVec3 b = packer->stored[corners[1]];
    NgVec3 c = packer->stored[corners[2]];
    return ng_equal3(a, b) || ng_equal3(b, c) || ng_equal3(c, a);
}

static void assign_materials(Packer *packer, bool paint_face_colors) {
    const NgShading *shading = &packer->shading;
    packer->materials = (NgMaterials){.arena = packer->scratch};
    NgMaterial last = {0};
    int number = -1;
    for (int face = 0; face < shading->mesh->faces.count; face++) {
        NgMaterial material = ng_face_material(shading, packer->face_parts[face], face);
        if (paint_face_colors && ng_attribute_color(shading->face_colors, face, &material.color)) {
            material = (NgMaterial){.surface = material.surface, .tint = NG_TINT_PAINTED};
        }
        material = ng_finished_material(shading, face, material);
        if (number < 0 || material.surface != last.surface || material.tint != last.tint ||
            !ng_equal3(material.color, last.color) || material.atlas != last.atlas ||
            material.unlit != last.unlit) {
            number = ng_materials_add(&packer->materials, material);
        }
        last = material;
        packer->face_materials[face] = collapses(packer, face) ? -1 : number;
    }
}

static void add_floats(NgBuffer *stream, NgVec3 value, int count) {
    char *out = ng_buffer_extend(stream, 4 * (size_t)count);
    for (int axis = 0; axis < count; axis++) {
        ng_store_float(out + 4 * axis, (float)ng_axis3(value, axis));
    }
}

static void store_look(Packer *packer, NgPackedPrimitive *primitive, Look look, NgVec3 flat) {
    NgBuffer *streams = packer->pack->streams;
    NgVec3 position = packer->stored[look.vertex];
    NgVec2 uv = primitive->material.atlas
                    ? look.uvs[0]
                    : ng_corner_uv(&packer->shading, look.vertex, flat, packer->origin);
    primitive->bounds = ng_box3_add(primitive->bounds, position);
    add_floats(&streams[NG_STREAM_POSITIONS], position, 3);
    if (ng_has_stream(primitive, NG_STREAM_NORMALS)) {
        add_floats(&streams[NG_STREAM_NORMALS],
                   ng_to_y_up(ng_corner_normal(&packer->shading, look.vertex, flat)), 3);
    }
    if (ng_has_stream(primitive, NG_STREAM_UVS)) {
        /* glTF counts v from the top of a texture. */
        add_floats(&streams[NG_STREAM_UVS], (NgVec3){uv.x, 1 - uv.y, 0}, 2);
    }
    if (ng_has_stream(primitive, NG_STREAM_BARYCENTRICS)) {
        NgDatum weights = ng_column_get(packer->barycentrics, look.vertex);
        add_floats(&streams[NG_STREAM_BARYCENTRICS],
                   weights.type == NG_DATUM_VECTOR ? weights.vector : (NgVec3){0, 0, 0}, 3);
    }
    if (ng_has_stream(primitive, NG_STREAM_FACE_DATA)) {
        double data = ng_column_number(packer->face_data, look.vertex, NAN);
        add_floats(
            &streams[NG_STREAM_FACE_DATA],
            isnan(data) ? (NgVec3){0, 0, 0} : (NgVec3){ng_clamp(data, -FLT_MAX, FLT_MAX), 1, 0}, 2);
    }
    if (ng_has_stream(primitive, NG_STREAM_COLORS)) {
        add_floats(&streams[NG_STREAM_COLORS], look.color, 3);
    }
    if (ng_has_stream(primitive, NG_STREAM_LIGHT_UVS)) {
        add_floats(&streams[NG_STREAM_LIGHT_UVS], (NgVec3){look.uvs[1].x, 1 - look.uvs[1].y, 0}, 2);
    }
    if (ng_has_stream(primitive, NG_STREAM_TANGENTS)) {
        add_floats(&streams[NG_STREAM_TANGENTS], ng_to_y_up(look.tangent), 3);
        add_floats(&streams[NG_STREAM_TANGENTS], (NgVec3){look.handedness, 0, 0}, 1);
    }
}

static bool look_alike(const Look *a, const Look *b) {
    const double same_direction = 1e-7;
    NgVec3 gap = ng_sub3(a->flat, b->flat);
    NgVec3 turn = ng_sub3(a->tangent, b->tangent);
    return ng_dot3(gap, gap) < same_direction * same_direction && ng_equal3(a->color, b->color) &&
           ng_equal2(a->uvs[0], b->uvs[0]) && ng_equal2(a->uvs[1], b->uvs[1]) &&
           ng_dot3(turn, turn) < same_direction * same_direction;
}

/* Whether a stream would be filled in from the normal of the face, for want of an attribute. */
static bool needs_face(const NgPackedPrimitive *primitive, int stream, const NgColumn *own,
                       int vertex) {
    return ng_has_stream(primitive, stream) &&
           !(own && ng_type_is_triple(ng_column_get(own, vertex).type));
}

static int find_look(Packer *packer, NgPackedPrimitive *primitive, Look look) {
    const NgShading *shading = &packer->shading;
    NgVec3 flat = look.flat;
    if (!needs_face(primitive, NG_STREAM_NORMALS, shading->normals, look.vertex) &&
        !needs_face(primitive, NG_STREAM_UVS, shading->uvs, look.vertex)) {
        look.flat = (NgVec3){0, 0, 0};
    }
    look.next = packer->first_look[look.vertex];
    for (int at = look.next, tries = 0; at >= 0 && tries < LONGEST_SEARCH; tries++) {
        if (look_alike(&packer->looks.items[at], &look)) {
            return at;
        }
        at = packer->looks.items[at].next;
    }
    store_look(packer, primitive, look, flat);
    packer->first_look[look.vertex] = NG_PUSH(packer->scratch, &packer->looks, look);
    return packer->first_look[look.vertex];
}

static void set_tangent(const NgShading *shading, int face, Look *look) {
    const NgMesh *mesh = shading->mesh;
    NgVec3 corners[] = {ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                        ng_mesh_corner(mesh, face, 2)};
    NgAffine frame = ng_tangent_frame(corners, mesh->textures.items[face].uvs[0],
                                      ng_corner_normal(shading, look->vertex, look->flat));
    /* A face without area has no tangent, and glTF wants one of unit length. */
    look->tangent = ng_length3(frame.x) > 0.5 ? frame.x : (NgVec3){1, 0, 0};
    look->handedness = ng_affine_determinant(frame) < 0 ? -1 : 1;
}

static void add_face(Packer *packer, NgPackedPrimitive *primitive, int face) {
    const NgShading *shading = &packer->shading;
    NgVec3 flat = ng_face_normal(shading->mesh, face);
    for (int i = 0; i < 3; i++) {
        Look look = {.flat = flat, .vertex = shading->mesh->faces.items[face].corners[i]};
        if (primitive->material.tint == NG_TINT_PAINTED &&
            !ng_corner_color(shading, face, i, &look.color)) {
            look.color =
                ng_material_color(ng_face_material(shading, packer->face_parts[face], face));
        }
        for (int set = 0; primitive->material.atlas && set < NG_UV_SETS; set++) {
            look.uvs[set] = shading->mesh->textures.items[face].uvs[set][i];
        }
        if (ng_has_stream(primitive, NG_STREAM_TANGENTS)) {
            set_tangent(shading, face, &look);
        }
        int index = find_look(packer, primitive, look);
        NG_PUSH(packer->scratch, &packer->indices, index);
    }
}

static void store_indices(NgBuffer *stream, NgInts indices, bool wide) {
    int per_word = wide ? 1 : 2;
    char *out = ng_buffer_extend(stream, 4 * (size_t)((indices.count + per_word - 1) / per_word));
    for (int i = 0; i < indices.count; i += per_word, out += 4) {
        uint32_t second = !wide && i + 1 < indices.count ? (uint32_t)indices.items[i + 1] : 0;
        ng_store_u32(out, (uint32_t)indices.items[i] | second << 16);
    }
}

/* Flat normals and projected UVs would split the vertices that barycentric coordinates are there to
 * share. Without normals, glTF has readers shade flat. */
static unsigned streams_for(const Packer *packer, NgMaterial material) {
    const NgAtlas *atlas = material.atlas;
    bool may_split = !packer->barycentrics || atlas;
    return 1U << NG_STREAM_POSITIONS | 1U << NG_STREAM_INDICES |
           (unsigned)(may_split || packer->shading.normals) << NG_STREAM_NORMALS |
           (unsigned)(may_split || packer->shading.uvs) << NG_STREAM_UVS |
           (unsigned)(packer->barycentrics != NULL) << NG_STREAM_BARYCENTRICS |
           (unsigned)(packer->barycentrics && packer->face_data) << NG_STREAM_FACE_DATA |
           (unsigned)(material.tint == NG_TINT_PAINTED) << NG_STREAM_COLORS |
           (unsigned)(atlas && atlas->textures[NG_CHANNEL_LIGHT].size > 0) << NG_STREAM_LIGHT_UVS |
           (unsigned)(atlas && atlas->textures[NG_CHANNEL_NORMAL].size > 0) << NG_STREAM_TANGENTS;
}

static void add_primitive(Packer *packer, NgMaterial material, const int *faces, int count) {
    NgGltfPack *pack = packer->pack;
    NgPackedPrimitive primitive = {.material = material,
                                   .first_accessor = pack->accessor_count,
                                   .streams = streams_for(packer, material),
                                   .bounds = NG_EMPTY_BOX3};
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        primitive.offsets[stream] = pack->streams[stream].size;
    }
    for (int i = 0; i < count; i++) {
        add_face(packer, &primitive, faces[i]);
    }
    primitive.vertex_count = packer->looks.count;
    primitive.index_count = packer->indices.count;
    primitive.wide = primitive.vertex_count > UINT16_MAX;
    store_indices(&pack->streams[NG_STREAM_INDICES], packer->indices, primitive.wide);
    pack->accessor_count = ng_stream_accessor(&primitive, NG_STREAM_COUNT);
    NG_PUSH(pack->arena, &pack->primitives, primitive);
    for (int i = 0; i < packer->looks.count; i++) {
        packer->first_look[packer->looks.items[i].vertex] = -1;
    }
    packer->looks.count = packer->indices.count = 0;
}

/* The faces of each part, material after material: two stable passes of a counting sort. */
static NgGroups order_faces(const Packer *packer, bool as_one) {
    const NgMesh *mesh = packer->shading.mesh;
    NgGroups by_material = ng_group_by(packer->scratch, packer->face_materials, mesh->faces.count,
                                       packer->materials.list.count);
    int kept = by_material.first[by_material.count];
    int *parts = NG_NEW(packer->scratch, int, kept);
    for (int i = 0; !as_one && i < kept; i++) {
        parts[i] = packer->face_parts[by_material.items[i]];
    }
    NgGroups by_part = ng_group_by(packer->scratch, parts, kept, as_one ? 1 : mesh->parts.count);
    for (int i = 0; i < kept; i++) {
        by_part.items[i] = by_material.items[by_part.items[i]];
    }
    return by_part;
}

static NgPrimitives add_primitives(Packer *packer, NgInts faces) {
    NgPrimitives run = {packer->pack->primitives.count, 0};
    for (int start = 0, end = 0; start < faces.count; start = end, run.count++) {
        int material = packer->face_materials[faces.items[start]];
        while (end < faces.count && packer->face_materials[faces.items[end]] == material) {
            end++;
        }
        add_primitive(packer, packer->materials.list.items[material], faces.items + start,
                      end - start);
    }
    return run;
}

/* Volatile, so that no optimizer can merge the cast to float with the one back. */
static double round_to_float(double value) {
    volatile float rounded = (float)value;
    return rounded;
}

NgPrimitives *ng_pack_mesh(NgGltfPack *pack, const NgMesh *mesh, NgVec3 origin, bool as_one) {
    NgArena *scratch = ng_arena_create();
    Packer packer = {.pack = pack,
                     .scratch = scratch,
                     .shading = ng_shading(mesh),
                     .barycentrics = ng_table_find(&mesh->vertex_attributes, "barycentric"),
                     .face_data = ng_table_find(&mesh->vertex_attributes, "face_data"),
                     .origin = origin,
                     .stored = NG_NEW(scratch, NgVec3, mesh->positions.count),
                     .first_look = ng_ints_filled(scratch, mesh->positions.count, -1),
                     .face_materials = NG_NEW(scratch, int, mesh->faces.count),
                     .face_parts = NG_NEW(scratch, int, mesh->faces.count)};
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        pack->streams[stream].arena = pack->arena;
    }
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 point = ng_to_y_up(ng_sub3(mesh->positions.items[i], origin));
        packer.stored[i] =
            (NgVec3){round_to_float(point.x), round_to_float(point.y), round_to_float(point.z)};
    }
    for (int part = 0; part < mesh->parts.count; part++) {
        for (int i = 0; i < mesh->parts.items[part].face_count; i++) {
            packer.face_parts[mesh->parts.items[part].first_face + i] = part;
        }
    }
    assign_materials(&packer, false);
    if (packer.materials.list.count > MOST_MATERIALS && packer.shading.face_colors) {
        assign_materials(&packer, true);
    }
    NgGroups faces = order_faces(&packer, as_one);
    NgPrimitives *runs = NG_NEW(pack->arena, NgPrimitives, faces.count);
    for (int part = 0; part < faces.count; part++) {
        runs[part] = add_primitives(&packer, ng_group(faces, part));
    }
    ng_arena_destroy(scratch);
    return runs;
}
