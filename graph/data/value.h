/* What flows along a wire. A value never changes once its node has returned it. */
#pragma once

#include "graph/data/grid.h"
#include "graph/data/image.h"
#include "graph/data/mesh.h"
#include "graph/data/plan.h"
#include "graph/data/points.h"

/* Bits, so that a port can take several types. */
typedef enum {
    NG_NOTHING = 0,
    NG_PLAN = 1,
    NG_MESH = 2,
    NG_POINTS = 4,
    NG_GRID = 8,
    NG_IMAGE = 16,
    NG_ANY = 31,
} NgValueType;

typedef struct {
    NgValueType type;
    union {
        const NgPlan *plan;
        const NgMesh *mesh;
        const NgPoints *points;
        const NgGrid *grid;
        const NgImage *image;
    };
} NgValue;

typedef NG_ARRAY(NgValue) NgValues;

static inline NgValue ng_plan_value(const NgPlan *plan) {
    return (NgValue){.type = NG_PLAN, .plan = plan};
}
static inline NgValue ng_mesh_value(const NgMesh *mesh) {
    return (NgValue){.type = NG_MESH, .mesh = mesh};
}
static inline NgValue ng_points_value(const NgPoints *points) {
    return (NgValue){.type = NG_POINTS, .points = points};
}
static inline NgValue ng_grid_value(const NgGrid *grid) {
    return (NgValue){.type = NG_GRID, .grid = grid};
}
static inline NgValue ng_image_value(const NgImage *image) {
    return (NgValue){.type = NG_IMAGE, .image = image};
}

/* A named figure, for reports. */
typedef struct {
    const char *name;
    double value;
} NgStat;

typedef NG_ARRAY(NgStat) NgStats;

/* The names of a set of types: "plan", "mesh" and so on. */
NgTexts ng_type_names(NgArena *arena, unsigned types);

/* For messages: "a plan or a mesh". */
const char *ng_types_describe(NgArena *arena, unsigned types);

/* Plans and images lie at height 0. */
NgBox3 ng_value_bounds(NgValue value);

/* Counts and sizes: shapes and area, triangles and volume, and so on. */
NgStats ng_value_stats(NgArena *arena, NgValue value);
