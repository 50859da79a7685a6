#include "io/format/material.h"

#include "graph/base/color.h"
#include "graph/data/vocabulary.h"

#include <string.h>

static const char no_surface[] = "default";
static const char baked_ending[] = ".baked";
static const char unlit_ending[] = ".unlit";

int ng_materials_add(NgMaterials *materials, NgMaterial material) {
    NgArena *arena = materials->arena;
    int surface =
        ng_names_add(arena, &materials->surfaces,
                     material.surface && *material.surface ? material.surface : no_surface);
    int tint = material.tint == NG_TINT_COLOR ? (int)ng_color_to_hex(material.color)
                                              : -1 - (int)material.tint;
    if (material.tint == NG_TINT_BAKED) {
        int *atlas = ng_map_slot(arena, &materials->atlas_numbers, (uintptr_t)material.atlas);
        if (*atlas < 0) {
            *atlas = NG_PUSH(arena, &materials->atlases, material.atlas);
        }
        material.atlas_number = *atlas;
        tint -= *atlas;
    }
    if (materials->unlit != NG_UNLIT_IF_BAKED) {
        material.unlit = materials->unlit == NG_UNLIT_ALL;
    }
    int *number =
        ng_map_slot(arena, &materials->numbers, ng_pair_key(2 * surface + material.unlit, tint));
    if (*number < 0) {
        *number = NG_PUSH(arena, &materials->list, material);
    }
    return *number;
}

NgVec3 ng_material_color(NgMaterial material) {
    if (material.tint == NG_TINT_SURFACE) {
        return ng_surface_color(material.surface);
    }
    return material.tint == NG_TINT_COLOR ? material.color : (NgVec3){1, 1, 1};
}

/* The first of its kind goes without a number. */
static const char *numbered(NgArena *arena, const char *name, int number) {
    return number == 0 ? name : ng_format(arena, "%s%d", name, number + 1);
}

const char *ng_texture_name(NgArena *arena, int atlas_number, NgChannel channel) {
    static const char *const names[NG_CHANNEL_COUNT] = {"color", "light", "normal"};
    return numbered(arena, names[channel], atlas_number);
}

NgBytes ng_texture_png(NgArena *arena, NgTexture texture) {
    return ng_png_encode(
        arena, (NgRaster){texture.size, texture.size, 3, texture.bits, texture.texels, NULL});
}

static const char *ending_of(NgArena *arena, NgMaterial material) {
    if (material.tint == NG_TINT_BAKED) {
        return numbered(arena, baked_ending, material.atlas_number);
    }
    if (material.tint == NG_TINT_COLOR) {
        return ng_format(arena, ".%06x", ng_color_to_hex(material.color));
    }
    return material.tint == NG_TINT_PAINTED ? ".painted" : "";
}

const char *ng_material_name(NgArena *arena, NgMaterial material) {
    return ng_format(arena, "%s%s%s",
                     material.surface && *material.surface ? material.surface : no_surface,
                     ending_of(arena, material), material.unlit ? unlit_ending : "");
}

NgMaterial ng_material_from_file(NgArena *arena, const char *name, const NgVec3 *color) {
    char *surface = ng_text_copy(arena, name ? name : "");
    NgMaterial material = {.tint = color ? NG_TINT_COLOR : NG_TINT_SURFACE};
    if (color) {
        material.color = ng_color_clamp(*color);
    }
    if (ng_text_ends_with(surface, unlit_ending)) {
        surface[strlen(surface) - strlen(unlit_ending)] = '\0';
    }
    /* Textures are not read, so the surface's own color serves better than the white under them. */
    char *last = strrchr(surface, '.');
    if (last && ng_text_starts_with(last, baked_ending) &&
        !last[strlen(baked_ending) + strspn(last + strlen(baked_ending), "0123456789")]) {
        *last = '\0';
        material.tint = NG_TINT_SURFACE;
    }
    if (ng_text_ends_with(surface, ".painted")) {
        material.tint = NG_TINT_PAINTED;
    }
    const char *ending = ending_of(arena, material);
    if (ng_text_ends_with(surface, ending)) {
        surface[strlen(surface) - strlen(ending)] = '\0';
    } else if (ng_color_to_hex(material.color) == ng_color_to_hex(ng_surface_color(surface))) {
        material.tint = NG_TINT_SURFACE;
    }
    material.surface = *surface && !ng_text_equal(surface, no_surface) ? surface : NULL;
    return material;
}
