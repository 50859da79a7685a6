/* Materials stand for the `surface` and the `color` of faces. Their names say which, so that both
 * come back from any format: "wall", "wall.ff8000", and "wall.painted" under vertex colors. */
#pragma once

#include "graph/base/map.h"
#include "graph/base/vector.h"

typedef enum {
    NG_TINT_SURFACE, /* the usual color of the surface */
    NG_TINT_COLOR,
    NG_TINT_PAINTED, /* white, as the vertices bring the color */
} NgTint;

typedef struct {
    const char *surface; /* or NULL */
    NgTint tint;
    NgVec3 color; /* for NG_TINT_COLOR */
} NgMaterial;

/* Distinct materials, in the order in which they came. Start it as `{.arena = arena}`. */
typedef struct {
    NgArena *arena;
    NG_ARRAY(NgMaterial) list;
    NgNames surfaces;
    NgMap numbers;
} NgMaterials;

/* The number of the material, which is added if it is new. Colors with one "#rrggbb" are one. */
int ng_materials_add(NgMaterials *materials, NgMaterial material);

NgVec3 ng_material_color(NgMaterial material);
const char *ng_material_name(NgArena *arena, NgMaterial material);

/* What a material in a file stands for. `name` and `color` may be NULL. */
NgMaterial ng_material_from_file(NgArena *arena, const char *name, const NgVec3 *color);
