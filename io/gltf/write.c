/* Describes a scene in glTF's JSON, and wraps it as a file. */
#include "io/json/write.h"
#include "io/format/axes.h"
#include "io/format/bytes.h"
#include "io/format/model.h"
#include "io/format/uri.h"
#include "io/gltf/codes.h"
#include "io/gltf/dress.h"
#include "io/gltf/extras.h"
#include "io/gltf/gltf.h"
#include "io/gltf/scene.h"
#include "io/gltf/textures.h"

static const struct {
    const char *attribute;
    const char *type;
    int stride;
} streams[NG_STREAM_COUNT] = {
    [NG_STREAM_POSITIONS] = {"POSITION", "VEC3", 12},
    [NG_STREAM_NORMALS] = {"NORMAL", "VEC3", 12},
    [NG_STREAM_UVS] = {"TEXCOORD_0", "VEC2", 8},
    [NG_STREAM_INDICES] = {NULL, "SCALAR", 0},
    [NG_STREAM_COLORS] = {"COLOR_0", "VEC3", 12},
    [NG_STREAM_LIGHT_UVS] = {"TEXCOORD_1", "VEC2", 8},
    [NG_STREAM_TANGENTS] = {"TANGENT", "VEC4", 16},
    [NG_STREAM_BARYCENTRICS] = {"_BARYCENTRIC", "VEC3", 12},
    [NG_STREAM_FACE_DATA] = {"_FACE_DATA", "VEC2", 8},
};

/* Readers keep floats, so a short decimal that gives the same float saves space and time. */
static double shortened(double value) {
    static const double scales[] = {1e3, 1e6, 1e9, 1e12};
    for (int i = 0; i < NG_COUNT(scales); i++) {
        double rounded = rint(value * scales[i]) / scales[i];
        if ((float)rounded == (float)value) {
            return rounded;
        }
    }
    return value;
}

static void write_floats(NgJsonWriter *json, const char *key, NgVec3 value) {
    double numbers[] = {shortened(value.x), shortened(value.y), shortened(value.z)};
    ng_json_numbers(json, key, numbers, 3);
}

/* The quaternion of a turn, worked out from its largest component (Shepperd, 1978). */
static void write_rotation(NgJsonWriter *json, NgVec3 x, NgVec3 y, NgVec3 z) {
    double candidates[4][4] = {{1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y},
                               {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
                               {x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
                               {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    int best = 3;
    for (int i = 0; i < 3; i++) {
        best = candidates[i][i] > candidates[best][best] ? i : best;
    }
    double *turn = candidates[best];
    double length = 2 * sqrt(turn[best]);
    for (int i = 0; i < 4; i++) {
        turn[i] = shortened(ng_clamp(turn[i] / length, -1, 1));
    }
    if (turn[0] != 0 || turn[1] != 0 || turn[2] != 0) {
        ng_json_numbers(json, "rotation", turn, 4);
    }
}

static void write_translation(NgJsonWriter *json, NgVec3 move) {
    if (!ng_equal3(move, (NgVec3){0, 0, 0})) {
        ng_json_numbers(json, "translation", (double[]){move.x, move.y, move.z}, 3);
    }
}

static void write_placement(NgJsonWriter *json, NgAffine map) {
    double mirror = ng_affine_determinant(map) < 0 ? -1 : 1;
    NgVec3 scale = {mirror * ng_length3(map.x), ng_length3(map.y), ng_length3(map.z)};
    write_translation(json, map.origin);
    write_rotation(json, ng_scale3(ng_unit3(map.x), mirror), ng_unit3(map.y), ng_unit3(map.z));
    if ((float)scale.x != 1 || (float)scale.y != 1 || (float)scale.z != 1) {
        write_floats(json, "scale", scale);
    }
}

static void write_counting(NgJsonWriter *json, const char *key, int first, int count) {
    ng_json_begin_list(json, key);
    for (int i = 0; i < count; i++) {
        ng_json_number(json, NULL, first + i);
    }
    ng_json_end_list(json);
}

static bool has_root(const NgGltfScene *scene) {
    return !ng_equal3(scene->origin, (NgVec3){0, 0, 0});
}

static void write_scenes(NgJsonWriter *json, const NgGltfScene *scene) {
    int count = scene->nodes.count;
    ng_json_number(json, "scene", 0);
    ng_json_begin_list(json, "scenes");
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "name", "Scene");
    if (count > 0) {
        write_counting(json, "nodes", has_root(scene) ? count : 0, has_root(scene) ? 1 : count);
    }
    ng_json_end_object(json);
    ng_json_end_list(json);
}

static void write_nodes(NgJsonWriter *json, const NgGltfScene *scene) {
    ng_json_begin_list(json, "nodes");
    for (int i = 0; i < scene->nodes.count; i++) {
        const NgSceneNode *node = &scene->nodes.items[i];
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", node->name);
        if (node->mesh >= 0) {
            ng_json_number(json, "mesh", node->mesh);
        }
        ng_write_node_light(json, node);
        write_placement(json, node->placement);
        ng_gltf_write_extras(json, node->attributes, node->row);
        ng_json_end_object(json);
    }
    if (has_root(scene)) {
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", "origin");
        write_translation(json, ng_to_y_up(scene->origin));
        write_counting(json, "children", 0, scene->nodes.count);
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

static void write_primitive(NgJsonWriter *json, const NgPackedPrimitive *primitive, int material) {
    ng_json_begin_object(json, NULL);
    ng_json_begin_object(json, "attributes");
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        if (stream != NG_STREAM_INDICES && ng_has_stream(primitive, stream)) {
            ng_json_number(json, streams[stream].attribute, ng_stream_accessor(primitive, stream));
        }
    }
    ng_json_end_object(json);
    ng_json_number(json, "indices", ng_stream_accessor(primitive, NG_STREAM_INDICES));
    ng_json_number(json, "material", material);
    ng_json_end_object(json);
}

static void write_meshes(NgJsonWriter *json, const NgGltfScene *scene, NgMaterials *materials) {
    ng_json_begin_list(json, "meshes");
    for (int i = 0; i < scene->meshes.count; i++) {
        const NgSceneMesh *mesh = &scene->meshes.items[i];
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", mesh->name);
        ng_json_begin_list(json, "primitives");
        for (int k = 0; k < mesh->primitives.count; k++) {
            const NgPackedPrimitive *primitive =
                &scene->pack.primitives.items[mesh->primitives.first + k];
            NgMaterial material = primitive->material;
            if (mesh->tinted && material.tint == NG_TINT_SURFACE) {
                material = (NgMaterial){material.surface, NG_TINT_COLOR, .color = mesh->tint};
            }
            write_primitive(json, primitive, ng_materials_add(materials, material));
        }
        ng_json_end_list(json);
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

static void write_materials(NgJsonWriter *json, const NgMaterials *materials) {
    const double roughness = 0.9;
    ng_json_begin_list(json, "materials");
    for (int i = 0; i < materials->list.count; i++) {
        NgVec3 color = ng_material_color(materials->list.items[i]);
        double factor[] = {shortened(color.x), shortened(color.y), shortened(color.z), 1};
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", ng_material_name(materials->arena, materials->list.items[i]));
        ng_json_begin_object(json, "pbrMetallicRoughness");
        ng_json_numbers(json, "baseColorFactor", factor, 4);
        ng_json_number(json, "metallicFactor", 0);
        ng_json_number(json, "roughnessFactor", roughness);
        ng_write_base_color_texture(json, materials, i);
        ng_json_end_object(json);
        ng_write_material_extensions(json, materials, i);
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

/* Streams that are empty have no view. That of NG_STREAM_COUNT is the first image's. */
static int view_of(const NgGltfPack *pack, int stream) {
    int view = 0;
    for (int earlier = 0; earlier < stream; earlier++) {
        view += pack->streams[earlier].size > 0;
    }
    return view;
}

static void write_accessor(NgJsonWriter *json, const NgGltfPack *pack,
                           const NgPackedPrimitive *primitive, int stream) {
    bool indices = stream == NG_STREAM_INDICES;
    int index_type = primitive->wide ? NG_GLTF_UNSIGNED_INT : NG_GLTF_UNSIGNED_SHORT;
    ng_json_begin_object(json, NULL);
    ng_json_number(json, "bufferView", view_of(pack, stream));
    ng_json_number(json, "byteOffset", (double)primitive->offsets[stream]);
    ng_json_number(json, "componentType", indices ? index_type : NG_GLTF_FLOAT);
    ng_json_number(json, "count", indices ? primitive->index_count : primitive->vertex_count);
    ng_json_text(json, "type", streams[stream].type);
    if (stream == NG_STREAM_POSITIONS) {
        write_floats(json, "min", primitive->bounds.min);
        write_floats(json, "max", primitive->bounds.max);
    }
    ng_json_end_object(json);
}

static void write_accessors(NgJsonWriter *json, const NgGltfPack *pack) {
    ng_json_begin_list(json, "accessors");
    for (int i = 0; i < pack->primitives.count; i++) {
        for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
            if (ng_has_stream(&pack->primitives.items[i], stream)) {
                write_accessor(json, pack, &pack->primitives.items[i], stream);
            }
        }
    }
    ng_json_end_list(json);
}

static size_t binary_size(const NgGltfPack *pack) {
    size_t size = pack->images.size;
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        size += pack->streams[stream].size;
    }
    return size;
}

static void add_binary(NgBuffer *buffer, const NgGltfPack *pack) {
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        ng_buffer_add(buffer, pack->streams[stream].data, pack->streams[stream].size);
    }
    ng_buffer_add(buffer, pack->images.data, pack->images.size);
}

static void write_views(NgJsonWriter *json, const NgGltfPack *pack) {
    size_t offset = 0;
    ng_json_begin_list(json, "bufferViews");
    for (int stream = 0; stream < NG_STREAM_COUNT; stream++) {
        if (pack->streams[stream].size == 0) {
            continue;
        }
        bool indices = stream == NG_STREAM_INDICES;
        ng_json_begin_object(json, NULL);
        ng_json_number(json, "buffer", 0);
        ng_json_number(json, "byteOffset", (double)offset);
        ng_json_number(json, "byteLength", (double)pack->streams[stream].size);
        if (!indices) {
            ng_json_number(json, "byteStride", streams[stream].stride);
        }
        ng_json_number(json, "target", indices ? NG_GLTF_INDEX_BUFFER : NG_GLTF_VERTEX_BUFFER);
        ng_json_end_object(json);
        offset += pack->streams[stream].size;
    }
    ng_write_image_views(json, pack, offset);
    ng_json_end_list(json);
}

static void write_buffer(NgJsonWriter *json, const NgGltfPack *pack, bool embed) {
    ng_json_begin_list(json, "buffers");
    ng_json_begin_object(json, NULL);
    ng_json_number(json, "byteLength", (double)binary_size(pack));
    if (embed) {
        NgBuffer binary = {.arena = pack->arena};
        NgBuffer uri = {.arena = pack->arena};
        add_binary(&binary, pack);
        ng_buffer_add_text(&uri, "data:application/octet-stream;base64,");
        ng_buffer_add_base64(&uri, ng_buffer_bytes(&binary));
        ng_json_text(json, "uri", ng_buffer_text(&uri));
    }
    ng_json_end_object(json);
    ng_json_end_list(json);
}

static void describe(NgJsonWriter *json, const NgFileJob *job, NgGltfScene *scene, NgUnlit unlit,
                     bool embed) {
    ng_json_begin_object(json, NULL);
    ng_json_begin_object(json, "asset");
    ng_json_text(json, "version", "2.0");
    ng_json_text(json, "generator", "nodegraph");
    ng_json_end_object(json);
    NgTexts extensions = ng_scene_extensions(job->scratch, scene);
    ng_add_material_extensions(job->scratch, &scene->pack, unlit, &extensions);
    if (extensions.count > 0) {
        ng_json_texts(json, "extensionsUsed", extensions);
    }
    ng_write_lights(json, scene);
    write_scenes(json, scene);
    /* glTF allows no empty lists. */
    if (scene->nodes.count > 0) {
        NgMaterials materials = {.arena = job->scratch, .unlit = unlit};
        write_nodes(json, scene);
        write_meshes(json, scene, &materials);
        write_materials(json, &materials);
        ng_write_textures(json, &materials, view_of(&scene->pack, NG_STREAM_COUNT), &scene->pack);
        write_accessors(json, &scene->pack);
        write_views(json, &scene->pack);
        write_buffer(json, &scene->pack, embed);
    }
    ng_json_end_object(json);
}

static bool lay_out(const NgFileJob *job, const NgMesh *mesh, const NgEngineSetup *setup,
                    NgGltfScene *scene) {
    NgBox3 bounds;
    if (!ng_check_model(job, mesh, &bounds)) {
        return false;
    }
    *scene = ng_scene_from_mesh(job->scratch, mesh, ng_storage_origin(bounds));
    ng_scene_dress(job->scratch, scene, setup);
    return true;
}

bool ng_gltf_write(const NgFileJob *job, const NgMesh *mesh, const NgEngineSetup *setup) {
    NgGltfScene scene;
    if (!lay_out(job, mesh, setup, &scene)) {
        return false;
    }
    NgJsonWriter json = {.text = {.arena = job->arena}, .indent_depth = 2};
    describe(&json, job, &scene, setup->unlit, true);
    return ng_job_output(job, ng_json_finish(&json));
}

bool ng_glb_write(const NgFileJob *job, const NgMesh *mesh, const NgEngineSetup *setup) {
    NgGltfScene scene;
    if (!lay_out(job, mesh, setup, &scene)) {
        return false;
    }
    /* The JSON is written in its place in the file, and the headers are filled in afterwards. */
    const size_t start = NG_GLB_HEADER_BYTES + NG_GLB_CHUNK_HEADER_BYTES;
    NgJsonWriter json = {.text = {.arena = job->arena}};
    NgBuffer *file = &json.text;
    ng_buffer_extend(file, start);
    describe(&json, job, &scene, setup->unlit, false);
    ng_buffer_add(file, "   ", -file->size % 4);
    size_t json_size = file->size - start;
    if (scene.nodes.count > 0) {
        ng_buffer_add_u32(file, (uint32_t)binary_size(&scene.pack));
        ng_buffer_add_u32(file, NG_GLB_BINARY);
        add_binary(file, &scene.pack);
    }
    if (file->size > UINT32_MAX) {
        return ng_fail(job->log, "a GLB file holds at most 4 GB; export the mesh in several files");
    }
    uint32_t header[] = {NG_GLB_MAGIC, 2, (uint32_t)file->size, (uint32_t)json_size, NG_GLB_JSON};
    for (int i = 0; i < NG_COUNT(header); i++) {
        ng_store_u32(file->data + 4 * i, header[i]);
    }
    return ng_job_output(job, ng_buffer_bytes(file));
}
