#include "io/preview/stand_in.h"

#include "graph/base/color.h"
#include "io/preview/point_layer.h"
#include "io/preview/raster_layer.h"
#include "io/preview/symbols.h"

enum { MOST_VOXEL_FACES = 16000000, MOST_LAND_STEPS = 640, MANY_POINTS = 20000 };

static NgDatum color_of_ink(NgInk ink) {
    return ng_color(ng_color_from_hex(ink & 0xFFFFFF));
}

static void join_quad(NgArena *arena, NgMesh *mesh, int a, int b, int c, int d) {
    NG_PUSH(arena, &mesh->faces, (NgTriangle){{a, b, c}});
    NG_PUSH(arena, &mesh->faces, (NgTriangle){{a, c, d}});
}

/* Adds the side of a box that looks along `axis`, or against it. */
static void add_side(NgArena *arena, NgMesh *mesh, NgBox3 box, int axis, bool is_high) {
    int first = mesh->positions.count;
    int across = 1 << (axis + (is_high ? 1 : 2)) % 3;
    int along = 1 << (axis + (is_high ? 2 : 1)) % 3;
    const int corners[] = {0, across, across | along, along};
    for (int i = 0; i < 4; i++) {
        NG_PUSH(arena, &mesh->positions, ng_box3_corner(box, corners[i] | is_high << axis));
    }
    join_quad(arena, mesh, first, first + 1, first + 2, first + 3);
}

/* The label of a cell if that side of it is open, else 0. */
static NgLabel exposed(const NgGrid *grid, const int cell[3], int axis, int step) {
    NgLabel label = ng_grid_label(grid, cell[0], cell[1], cell[2]);
    return label && !ng_grid_label(grid, cell[0] + step * (axis == 0), cell[1] + step * (axis == 1),
                                   cell[2] + step * (axis == 2))
               ? label
               : 0;
}

static NgVec3 lattice_point(const NgGrid *grid, int x, int y, int z) {
    return ng_add3(grid->origin, ng_multiply3(grid->cell_size, (NgVec3){x, y, z}));
}

/* The open sides of one row of cells along `run`, with equal neighbors joined. */
static void add_row(NgArena *arena, NgMesh *mesh, const NgGrid *grid, const NgDatum *colors,
                    int cell[3], int run, int side) {
    int axis = side / 2;
    int step = side % 2 ? 1 : -1;
    for (cell[run] = 0; cell[run] < grid->size[run];) {
        NgLabel label = exposed(grid, cell, axis, step);
        NgVec3 low = lattice_point(grid, cell[0], cell[1], cell[2]);
        do {
            cell[run]++;
        } while (cell[run] < grid->size[run] && exposed(grid, cell, axis, step) == label);
        if (label) {
            NgVec3 high =
                lattice_point(grid, cell[0] + (run != 0), cell[1] + (run != 1), cell[2] + 1);
            add_side(arena, mesh, (NgBox3){low, high}, axis, step > 0);
            NgColumn *column = ng_table_column(arena, &mesh->face_attributes, "color");
            ng_column_set(arena, column, mesh->faces.count - 2, colors[label]);
            ng_column_set(arena, column, mesh->faces.count - 1, colors[label]);
        }
    }
}

static bool add_voxels(NgArena *arena, NgMesh *mesh, const NgRasterLayer *layer, NgLog *log) {
    const NgGrid *grid = layer->value.grid;
    NgDatum *colors = NG_NEW(arena, NgDatum, grid->label_count);
    for (int label = 1; label < grid->label_count; label++) {
        colors[label] = color_of_ink(layer->label_inks[label]);
    }
    for (int side = 0; side < 6; side++) {
        int run = side < 2 ? 1 : 0;
        int cell[3] = {0};
        for (cell[2] = 0; cell[2] < grid->size[2]; cell[2]++) {
            for (cell[1 - run] = 0; cell[1 - run] < grid->size[1 - run]; cell[1 - run]++) {
                add_row(arena, mesh, grid, colors, cell, run, side);
                if (mesh->faces.count > MOST_VOXEL_FACES) {
                    return ng_fail(log,
                                   "the grid's voxels need over %d triangles; preview a "
                                   "smaller grid, or set \"view\" to \"map\"",
                                   MOST_VOXEL_FACES);
                }
            }
        }
    }
    return true;
}

static void add_land(NgArena *arena, NgMesh *mesh, const NgRasterLayer *layer) {
    const NgImage *image = layer->value.image;
    int columns = image->kind == NG_IMAGE_HEIGHT ? ng_min_int(image->width, MOST_LAND_STEPS)
                                                 : MOST_LAND_STEPS;
    int rows = image->kind == NG_IMAGE_HEIGHT ? ng_min_int(image->height, MOST_LAND_STEPS)
                                              : MOST_LAND_STEPS;
    NgVec2 size = ng_box2_size(layer->bounds);
    NgVec2 step = {size.x / columns, size.y / rows};
    for (int y = 0; y <= rows; y++) {
        for (int x = 0; x <= columns; x++) {
            NgVec2 point = ng_add2(layer->bounds.min, (NgVec2){x * step.x, y * step.y});
            int vertex = NG_PUSH(arena, &mesh->positions, ng_at_height(point, 0));
            ng_table_set(arena, &mesh->vertex_attributes, "color", vertex,
                         color_of_ink(ng_raster_layer_ink(layer, point)));
            if (image->kind == NG_IMAGE_HEIGHT) {
                double height = ng_image_sample(image, point, 0);
                mesh->positions.items[vertex].z = isfinite(height) ? height : layer->ramp.low;
                ng_table_set(arena, &mesh->vertex_attributes, "normal", vertex,
                             ng_vector(ng_land_normal(image, point, ng_max(step.x, step.y), 1)));
            }
            if (x > 0 && y > 0) {
                join_quad(arena, mesh, vertex - columns - 2, vertex - columns - 1, vertex,
                          vertex - 1);
            }
        }
    }
}

/* Of radius 1. */
static const NgMesh *make_ball(NgArena *arena, int rings) {
    NgMesh *ball = NG_NEW(arena, NgMesh, 1);
    int around = 2 * rings;
    for (int ring = 0; ring <= rings; ring++) {
        NgVec2 tilt = ng_direction_at(180.0 * ring / rings - 90);
        for (int i = 0; i < around; i++) {
            NgVec3 point =
                ng_at_height(ng_scale2(ng_direction_at(360.0 * i / around), tilt.x), tilt.y);
            int vertex = NG_PUSH(arena, &ball->positions, point);
            ng_table_set(arena, &ball->vertex_attributes, "normal", vertex, ng_vector(point));
            int next = ring * around + (i + 1) % around;
            if (ring > 0) {
                join_quad(arena, ball, vertex - around, next - around, next, vertex);
            }
        }
    }
    ng_mesh_end_part(arena, ball, "ball");
    return ball;
}

static void add_instance(NgArena *arena, NgMesh *mesh, NgInstance instance, NgInk ink) {
    int index = NG_PUSH(arena, &mesh->instances, instance);
    ng_table_set(arena, &mesh->instance_attributes, "color", index, color_of_ink(ink));
}

static void add_balls(NgArena *arena, NgMesh *mesh, NgPointLayer layer) {
    int count = layer.points->positions.count;
    const NgMesh *ball = make_ball(arena, count > MANY_POINTS ? 3 : 6);
    for (int i = 0; i < count; i++) {
        double radius = layer.radii[i];
        NgAffine placement = {
            {radius, 0, 0}, {0, radius, 0}, {0, 0, radius}, layer.points->positions.items[i]};
        add_instance(arena, mesh, (NgInstance){ball, placement}, layer.inks[i]);
    }
}

static void add_wires(NgArena *arena, NgMesh *mesh, const NgPlan *plan, const NgSymbol *symbols,
                      double radius) {
    NgMesh *rod = NG_NEW(arena, NgMesh, 1);
    for (int side = 0; side < 6; side++) {
        add_side(arena, rod, (NgBox3){{0, -radius, -radius}, {1, radius, radius}}, side / 2,
                 side % 2);
    }
    ng_mesh_end_part(arena, rod, "rod");
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        double base = ng_shape_base(plan, i);
        for (int j = 0; j < shape->polygon.ring_count; j++) {
            NgRing ring = shape->polygon.rings[j];
            for (int edge = 0; edge < ring.count - shape->open; edge++) {
                NgVec2 along = ng_sub2(ng_ring_next(ring, edge), ring.points[edge]);
                NgAffine placement = {ng_at_height(along, 0),
                                      ng_at_height(ng_left2(ng_unit2(along)), 0),
                                      {0, 0, 1},
                                      ng_at_height(ring.points[edge], base)};
                add_instance(arena, mesh, (NgInstance){rod, placement}, symbols[i].pen.stroke);
            }
        }
    }
}

const NgMesh *ng_stand_in(NgArena *arena, NgValue value, double span, const char *color_by,
                          NgLegend *legend, NgLog *log) {
    if (value.type == NG_MESH) {
        return value.mesh;
    }
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    if (value.type == NG_POINTS) {
        add_balls(arena, mesh, ng_point_layer(arena, value.points, span / 160, color_by, legend));
    } else if (value.type == NG_PLAN) {
        NgLegend unused = {0};
        add_wires(arena, mesh, value.plan,
                  ng_plan_symbols(arena, value.plan, color_by, true, &unused), span / 1200);
    } else {
        NgRasterLayer layer = ng_raster_layer(arena, value, legend);
        if (value.type == NG_IMAGE) {
            add_land(arena, mesh, &layer);
        } else if (!add_voxels(arena, mesh, &layer, log)) {
            return NULL;
        }
    }
    ng_mesh_end_part(arena, mesh, "stand-in");
    return mesh;
}
