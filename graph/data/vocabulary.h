/* The words of levels, which importers, nodes, previews and exporters must agree on.
 * docs/attributes.md says what each attribute means. */
#pragma once

#include "graph/data/table.h"

/* The `kind` of a shape. */
typedef enum {
    NG_KIND_ROOM,
    NG_KIND_SOLID,
    NG_KIND_PORTAL,
    NG_KIND_FLOOR,
    NG_KIND_RAMP,
    NG_KIND_ROOF_CONNECTOR,
    NG_KIND_WALL_CONNECTOR,
    NG_KIND_COUNT,
} NgKind;

/* The `role` that classify_rooms gives a room. */
typedef enum { NG_ROLE_ROOT, NG_ROLE_BLOCK, NG_ROLE_PIT, NG_ROLE_INNER, NG_ROLE_HOLE } NgRole;

/* The `surface` of a face. */
typedef enum {
    NG_SURFACE_FLOOR,
    NG_SURFACE_WALL,
    NG_SURFACE_CEILING,
    NG_SURFACE_ROOF,
    NG_SURFACE_RAMP,
    NG_SURFACE_COUNT,
} NgSurface;

/* The names of each, ending with NULL. */
extern const char *const ng_kind_names[];
extern const char *const ng_role_names[];
extern const char *const ng_surface_names[];

/* The values of `up`, by quarter turns counter-clockwise from east, ending with NULL. */
extern const char *const ng_heading_names[];

/* The kind that a name stands for, in any letter case and with "door" and "window"; or -1. */
int ng_kind_from_name(const char *name);

static inline bool ng_kind_is_connector(NgKind kind) {
    return kind >= NG_KIND_FLOOR;
}

/* The color of faces that have no `color`: by their `surface`, which may be NULL or unknown. */
NgVec3 ng_surface_color(const char *surface);
