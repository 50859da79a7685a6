/* What atlases and baked light add to a glTF file. */
#pragma once

#include "io/gltf/pack.h"
#include "io/json/write.h"

/* Adds the extensions that the materials of the pack will use. */
void ng_add_material_extensions(NgArena *arena, const NgGltfPack *pack, NgUnlit unlit,
                                NgTexts *extensions);

/* For material `index`: adds to its open "pbrMetallicRoughness", and to the open material itself.
 */
void ng_write_base_color_texture(NgJsonWriter *json, const NgMaterials *materials, int index);
void ng_write_material_extensions(NgJsonWriter *json, const NgMaterials *materials, int index);

/* Adds the textures of the materials to the open document, and their files to the pack. */
void ng_write_textures(NgJsonWriter *json, const NgMaterials *materials, int first_view,
                       NgGltfPack *pack);

/* Adds a view for each of those files to the open list; they start at `offset` in the buffer. */
void ng_write_image_views(NgJsonWriter *json, const NgGltfPack *pack, size_t offset);
