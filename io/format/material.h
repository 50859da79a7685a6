/* Materials stand for the `surface` and the `color` of faces. Their names say which, so that both
 * come back from any format: "wall", "wall.ff8000", "wall.painted" under vertex colors, and
 * "wall.baked" under an atlas. */
#pragma once

#include "graph/base/map.h"
#include "graph/data/atlas.h"
#include "io/png/png.h"

typedef enum {
    NG_TINT_SURFACE, /* the usual color of the surface */
    NG_TINT_COLOR,
    NG_TINT_PAINTED, /* white, as the vertices bring the color */
    NG_TINT_BAKED,   /* white, as an atlas brings it */
} NgTint;

typedef struct {
    const char *surface; /* or NULL */
    NgTint tint;
    NgVec3 color;         /* for NG_TINT_COLOR */
    const NgAtlas *atlas; /* for NG_TINT_BAKED */
    bool unlit;           /* its color has light baked in */
    int atlas_number;     /* set when it is added */
} NgMaterial;

/* Which materials a file marks as needing no light. */
typedef enum { NG_UNLIT_IF_BAKED, NG_UNLIT_ALL, NG_UNLIT_NONE } NgUnlit;

/* Distinct materials, in the order in which they came. Start it as `{.arena = arena}`. */
typedef struct {
    NgArena *arena;
    NgUnlit unlit;
    NG_ARRAY(NgMaterial) list;
    NG_ARRAY(const NgAtlas *) atlases;
    NgMap atlas_numbers;
    NgNames surfaces;
    NgMap numbers;
} NgMaterials;

/* The number of the material, which is added if it is new. Colors with one "#rrggbb" are one. */
int ng_materials_add(NgMaterials *materials, NgMaterial material);

NgVec3 ng_material_color(NgMaterial material);
const char *ng_material_name(NgArena *arena, NgMaterial material);

/* The end of the name of a texture's file or image: "color", "light2" and so on. */
const char *ng_texture_name(NgArena *arena, int atlas_number, NgChannel channel);

NgBytes ng_texture_png(NgArena *arena, NgTexture texture);

/* What a material in a file stands for. `name` and `color` may be NULL. */
NgMaterial ng_material_from_file(NgArena *arena, const char *name, const NgVec3 *color);
