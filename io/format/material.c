#include "io/format/material.h"

#include "graph/base/color.h"
#include "graph/data/vocabulary.h"

#include <string.h>

static const char no_surface[] = "default";

int ng_materials_add(NgMaterials *materials, NgMaterial material) {
    NgArena *arena = materials->arena;
    int surface =
        ng_names_add(arena, &materials->surfaces,
                     material.surface && *material.surface ? material.surface : no_surface);
    int tint = material.tint == NG_TINT_COLOR ? (int)ng_color_to_hex(material.color)
                                              : -1 - (int)material.tint;
    int *number = ng_map_slot(arena, &materials->numbers, ng_pair_key(surface, tint));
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

static const char *ending_of(NgArena *arena, NgMaterial material) {
    if (material.tint == NG_TINT_COLOR) {
        return ng_format(arena, ".%06x", ng_color_to_hex(material.color));
    }
    return material.tint == NG_TINT_PAINTED ? ".painted" : "";
}

const char *ng_material_name(NgArena *arena, NgMaterial material) {
    return ng_format(arena, "%s%s",
                     material.surface && *material.surface ? material.surface : no_surface,
                     ending_of(arena, material));
}

NgMaterial ng_material_from_file(NgArena *arena, const char *name, const NgVec3 *color) {
    char *surface = ng_text_copy(arena, name ? name : "");
    NgMaterial material = {.tint = color ? NG_TINT_COLOR : NG_TINT_SURFACE};
    if (color) {
        material.color =
            (NgVec3){ng_clamp(color->x, 0, 1), ng_clamp(color->y, 0, 1), ng_clamp(color->z, 0, 1)};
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
