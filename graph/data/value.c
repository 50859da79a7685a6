#include "graph/data/value.h"

/* `words` has one for each type, in the order of their bits. */
static NgTexts pick_types(NgArena *arena, unsigned types, const char *const *words) {
    NgTexts picked = {0};
    for (int bit = 0; 1 << bit <= NG_ANY; bit++) {
        if (types >> bit & 1) {
            NG_PUSH(arena, &picked, words[bit]);
        }
    }
    return picked;
}

NgTexts ng_type_names(NgArena *arena, unsigned types) {
    static const char *const names[] = {"plan", "mesh", "points", "grid", "image"};
    return pick_types(arena, types, names);
}

const char *ng_types_describe(NgArena *arena, unsigned types) {
    static const char *const phrases[] = {"a plan", "a mesh", "points", "a grid", "an image"};
    return types ? ng_texts_join(arena, pick_types(arena, types, phrases), "", "or") : "nothing";
}

static NgBox3 flat_box(NgBox2 box) {
    return ng_box2_is_empty(box) ? NG_EMPTY_BOX3
                                 : (NgBox3){ng_at_height(box.min, 0), ng_at_height(box.max, 0)};
}

NgBox3 ng_value_bounds(NgValue value) {
    switch (value.type) {
    case NG_PLAN:
        return flat_box(ng_plan_bounds(value.plan));
    case NG_MESH:
        return ng_mesh_bounds(value.mesh);
    case NG_POINTS:
        return ng_points_bounds(value.points);
    case NG_GRID:
        return ng_grid_bounds(value.grid);
    case NG_IMAGE:
        return flat_box(value.image->bounds);
    default:
        return NG_EMPTY_BOX3;
    }
}

static double plan_area(const NgPlan *plan) {
    double area = 0;
    for (int i = 0; i < plan->shapes.count; i++) {
        area += plan->shapes.items[i].open ? 0 : ng_polygon_area(plan->shapes.items[i].polygon);
    }
    return area;
}

static int filled_cells(const NgGrid *grid) {
    int filled = 0;
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        filled += grid->cells[i] != 0;
    }
    return filled;
}

#define STATS(arena, ...) \
    copy_stats(arena, (const NgStat[]){__VA_ARGS__}, NG_COUNT(((const NgStat[]){__VA_ARGS__})))

static NgStats copy_stats(NgArena *arena, const NgStat *stats, int count) {
    return (NgStats){NG_COPY(arena, NgStat, stats, count), count, count};
}

NgStats ng_value_stats(NgArena *arena, NgValue value) {
    switch (value.type) {
    case NG_PLAN:
        return STATS(arena, {"shapes", value.plan->shapes.count},
                     {"vertices", value.plan->edge_count}, {"area", plan_area(value.plan)});
    case NG_MESH:
        return STATS(arena, {"triangles", value.mesh->faces.count},
                     {"vertices", value.mesh->positions.count}, {"parts", value.mesh->parts.count},
                     {"instances", value.mesh->instances.count}, {"area", ng_mesh_area(value.mesh)},
                     {"volume", ng_mesh_volume(value.mesh)});
    case NG_POINTS:
        return STATS(arena, {"points", value.points->positions.count});
    case NG_GRID:
        return STATS(arena, {"cells", ng_grid_cell_count(value.grid)},
                     {"filled", filled_cells(value.grid)}, {"labels", value.grid->label_count});
    case NG_IMAGE:
        return STATS(arena, {"width", value.image->width}, {"height", value.image->height},
                     {"channels", value.image->channels});
    default:
        return (NgStats){0};
    }
}
