/* glTF has no slot for a lightmap. The occlusion texture is the nearest: every engine imports it
 * with its UVs, and for baked occlusion it is exactly right. */
#include "io/gltf/textures.h"

static const char unlit_extension[] = "KHR_materials_unlit";

enum { LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987, CLAMP_TO_EDGE = 33071 };

void ng_add_material_extensions(NgArena *arena, const NgGltfPack *pack, NgUnlit unlit,
                                NgTexts *extensions) {
    for (int i = 0; i < pack->primitives.count && unlit != NG_UNLIT_NONE; i++) {
        if (unlit == NG_UNLIT_ALL || pack->primitives.items[i].material.unlit) {
            NG_PUSH(arena, extensions, unlit_extension);
            return;
        }
    }
}

/* Textures, and their images, are numbered atlas by atlas. */
static int texture_number(const NgMaterials *materials, int atlas, NgChannel channel) {
    int number = 0;
    for (int i = 0; i < atlas * NG_CHANNEL_COUNT + (int)channel; i++) {
        number +=
            materials->atlases.items[i / NG_CHANNEL_COUNT]->textures[i % NG_CHANNEL_COUNT].size > 0;
    }
    return number;
}

static bool write_use(NgJsonWriter *json, const char *key, const NgMaterials *materials, int index,
                      NgChannel channel) {
    NgMaterial material = materials->list.items[index];
    if (!material.atlas || material.atlas->textures[channel].size == 0) {
        return false;
    }
    ng_json_begin_object(json, key);
    ng_json_number(json, "index", texture_number(materials, material.atlas_number, channel));
    ng_json_number(json, "texCoord", ng_uv_set(channel));
    ng_json_end_object(json);
    return true;
}

void ng_write_base_color_texture(NgJsonWriter *json, const NgMaterials *materials, int index) {
    write_use(json, "baseColorTexture", materials, index, NG_CHANNEL_COLOR);
}

void ng_write_material_extensions(NgJsonWriter *json, const NgMaterials *materials, int index) {
    NgMaterial material = materials->list.items[index];
    write_use(json, "normalTexture", materials, index, NG_CHANNEL_NORMAL);
    if (write_use(json, "occlusionTexture", materials, index, NG_CHANNEL_LIGHT)) {
        ng_json_begin_object(json, "extras");
        ng_json_number(json, "lightmap_scale", material.atlas->light_scale);
        ng_json_end_object(json);
    }
    if (material.unlit) {
        ng_json_begin_object(json, "extensions");
        ng_json_begin_object(json, unlit_extension);
        ng_json_end_object(json);
        ng_json_end_object(json);
    }
}

static void write_images(NgJsonWriter *json, const NgMaterials *materials, int first_view,
                         NgGltfPack *pack) {
    pack->images.arena = pack->arena;
    ng_json_begin_list(json, "images");
    for (int i = 0; i < materials->atlases.count * NG_CHANNEL_COUNT; i++) {
        int atlas = i / NG_CHANNEL_COUNT;
        NgChannel channel = i % NG_CHANNEL_COUNT;
        NgTexture texture = materials->atlases.items[atlas]->textures[channel];
        if (texture.size > 0) {
            NgBytes file = ng_texture_png(pack->arena, texture);
            ng_buffer_add(&pack->images, file.data, file.size);
            ng_buffer_add(&pack->images, "\0\0\0", -file.size % 4);
            int number = NG_PUSH(pack->arena, &pack->image_sizes, file.size);
            ng_json_begin_object(json, NULL);
            ng_json_text(json, "name", ng_texture_name(pack->arena, atlas, channel));
            ng_json_text(json, "mimeType", "image/png");
            ng_json_number(json, "bufferView", first_view + number);
            ng_json_end_object(json);
        }
    }
    ng_json_end_list(json);
}

void ng_write_textures(NgJsonWriter *json, const NgMaterials *materials, int first_view,
                       NgGltfPack *pack) {
    if (materials->atlases.count == 0) {
        return;
    }
    write_images(json, materials, first_view, pack);
    ng_json_begin_list(json, "samplers");
    ng_json_begin_object(json, NULL);
    ng_json_number(json, "magFilter", LINEAR);
    ng_json_number(json, "minFilter", LINEAR_MIPMAP_LINEAR);
    ng_json_number(json, "wrapS", CLAMP_TO_EDGE);
    ng_json_number(json, "wrapT", CLAMP_TO_EDGE);
    ng_json_end_object(json);
    ng_json_end_list(json);
    ng_json_begin_list(json, "textures");
    for (int i = 0; i < pack->image_sizes.count; i++) {
        ng_json_begin_object(json, NULL);
        ng_json_number(json, "sampler", 0);
        ng_json_number(json, "source", i);
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

void ng_write_image_views(NgJsonWriter *json, const NgGltfPack *pack, size_t offset) {
    for (int i = 0; i < pack->image_sizes.count; i++) {
        size_t size = pack->image_sizes.items[i];
        ng_json_begin_object(json, NULL);
        ng_json_number(json, "buffer", 0);
        ng_json_number(json, "byteOffset", (double)offset);
        ng_json_number(json, "byteLength", (double)size);
        ng_json_end_object(json);
        offset += size + -size % 4;
    }
}
