/* A surface is unrolled into a strip of triangles in which neighbors in space stay close. The
 * first coordinate walks along the strip, so an even sequence stays even however fine the
 * triangles. Sparse ground, such as a road or far islands, becomes a strip of cells in the same
 * way. */
#include "nodes/scatter/ground.h"

#include "graph/base/limits.h"
#include "graph/base/sort.h"

static void stand_on(NgGround *ground, const NgImage *heights) {
    ground->heights = heights;
    ground->bounds.min.z = INFINITY;
    ground->bounds.max.z = -INFINITY;
    for (int y = 0; y < heights->height; y++) {
        for (int x = 0; x < heights->width; x++) {
            double height = *ng_image_pixel(heights, x, y);
            ground->bounds.min.z = ng_min(height, ground->bounds.min.z);
            ground->bounds.max.z = ng_max(height, ground->bounds.max.z);
        }
    }
}

bool ng_ground_of_plan(NgArena *arena, const NgPlan *plan, const NgImage *heights, NgLog *log,
                       NgGround *ground) {
    NgRegion region;
    if (!ng_region_of_plan(arena, plan, log, &region)) {
        return false;
    }
    *ground =
        (NgGround){2, region.boundary->bounds, ng_region_fullness(region), .area = region.boundary};
    if (heights) {
        stand_on(ground, heights);
        return true;
    }
    NgBox2 *boxes = NG_NEW(arena, NgBox2, plan->shapes.count);
    for (int i = 0; i < plan->shapes.count; i++) {
        boxes[i] = ng_polygon_bounds(plan->shapes.items[i].polygon);
        ground->bounds.min.z = ng_min(ground->bounds.min.z, ng_shape_base(plan, i));
        ground->bounds.max.z = ng_max(ground->bounds.max.z, ng_shape_base(plan, i));
    }
    if (ground->bounds.max.z > ground->bounds.min.z) {
        ground->plan = plan;
        ground->shape_tree = ng_box_tree(arena, boxes, plan->shapes.count);
    }
    return true;
}

NgGround ng_ground_of_heights(const NgImage *heights) {
    NgGround ground = {2,
                       {ng_at_height(heights->bounds.min, 0), ng_at_height(heights->bounds.max, 0)},
                       .fullness = 1};
    stand_on(&ground, heights);
    return ground;
}

bool ng_ground_of_surface(NgArena *arena, const NgMesh *mesh, NgLog *log, NgGround *ground) {
    if (ng_mesh_total_faces(mesh) > NG_MAX_FACES) {
        return ng_fail(log, "the mesh has over %d faces; use a simpler one", NG_MAX_FACES);
    }
    mesh = ng_mesh_flatten(arena, mesh);
    if (ng_mesh_area(mesh) <= 0) {
        return ng_fail(log, "the mesh has no surface to scatter on; give it faces");
    }
    const NgBoundary *surface = ng_boundary_of_mesh(arena, mesh);
    double *sums = NG_NEW(arena, double, surface->pieces.count + 1);
    for (int i = 0; i < surface->pieces.count; i++) {
        sums[i + 1] = sums[i] + ng_length3(ng_piece_normal(&surface->pieces.items[i]));
    }
    *ground = (NgGround){2, surface->bounds, 1, .surface = surface, .area_sums = sums};
    return true;
}

bool ng_ground_of_solid(NgArena *arena, const NgMesh *mesh, NgLog *log, NgGround *ground) {
    NgRegion region;
    if (!ng_region_of_mesh(arena, mesh, log, &region)) {
        return false;
    }
    *ground =
        (NgGround){3, region.boundary->bounds, ng_region_fullness(region), .area = region.boundary};
    return true;
}

/* Halves the cells across their longest side, and keeps the halves that may hold ground. */
static void halve_cells(NgArena *arena, NgGround *ground) {
    NgVec3 size = ground->cell_size;
    NgVec3 step = size.x >= ng_max(size.y, size.z) ? (NgVec3){size.x / 2, 0, 0}
                  : size.y >= size.z               ? (NgVec3){0, size.y / 2, 0}
                                                   : (NgVec3){0, 0, size.z / 2};
    size = ng_sub3(size, step);
    double width = ng_length3(size);
    NgVec3s halves = {0};
    for (int i = 0; i < 2 * ground->cells.count; i++) {
        NgVec3 corner = ng_step3(ground->cells.items[i / 2], step, i % 2);
        if (ng_boundary_depth(ground->area, ng_step3(corner, size, 0.5), width) > -width / 2) {
            NG_PUSH(arena, &halves, corner);
        }
    }
    ground->fullness *= 2.0 * ground->cells.count / ng_max_int(halves.count, 1);
    ground->cells = halves;
    ground->cell_size = size;
}

void ng_ground_tighten(NgArena *arena, NgGround *ground) {
    const double sparse = 1.0 / 16;
    const int most_cells = 50000;
    if (ground->fullness >= sparse) {
        return;
    }
    NG_PUSH(arena, &ground->cells, ground->area->bounds.min);
    ground->cell_size = ng_box3_size(ground->area->bounds);
    while (ground->fullness < 4 * sparse && ground->cells.count < most_cells) {
        halve_cells(arena, ground);
    }
}

static NgVec3 position_at(const NgGround *ground, NgVec3 unit) {
    if (ground->cells.count == 0) {
        return ng_add3(ground->bounds.min, ng_multiply3(unit, ng_box3_size(ground->bounds)));
    }
    double along = unit.x * ground->cells.count;
    int cell = ng_min_int((int)along, ground->cells.count - 1);
    unit.x = along - cell;
    return ng_add3(ground->cells.items[cell], ng_multiply3(unit, ground->cell_size));
}

static NgGroundSite site_on_surface(const NgGround *ground, NgVec3 unit) {
    const double *sums = ground->area_sums;
    int count = ground->surface->pieces.count;
    double along = unit.x * sums[count];
    int low = ng_last_at_most(sums, count, along);
    const NgBoundaryPiece *triangle = &ground->surface->pieces.items[low];
    NgVec3 across = ng_lerp3(triangle->corners[1], triangle->corners[2], unit.y);
    double share = ng_min((along - sums[low]) / (sums[low + 1] - sums[low]), 1);
    return (NgGroundSite){ng_lerp3(triangle->corners[0], across, sqrt(share)),
                          ng_unit3(ng_piece_normal(triangle))};
}

/* The rise per meter from a pixel before a point to a pixel after it, or to the image's rim. */
static double rise_along(const NgImage *heights, NgVec2 point, NgVec2 axis) {
    NgVec2 size = ng_box2_size(heights->bounds);
    NgVec2 inset = {size.x / heights->width / 2, size.y / heights->height / 2};
    NgVec2 low = ng_add2(heights->bounds.min, inset);
    NgVec2 high = ng_sub2(heights->bounds.max, inset);
    NgVec2 ends[2];
    for (int i = 0; i < 2; i++) {
        NgVec2 end = ng_step2(point, axis, (i ? 2 : -2) * ng_dot2(axis, inset));
        ends[i] = (NgVec2){ng_clamp(end.x, low.x, high.x), ng_clamp(end.y, low.y, high.y)};
    }
    double run = ng_distance2(ends[0], ends[1]);
    double rise = ng_image_sample(heights, ends[1], 0) - ng_image_sample(heights, ends[0], 0);
    return run > 0 ? rise / run : 0;
}

static double height_in_plan(NgArena *arena, const NgGround *ground, NgVec2 point, NgInts *found) {
    ng_box_tree_find(arena, &ground->shape_tree, (NgBox2){point, point}, found);
    int topmost = -1;
    for (int i = 0; i < found->count; i++) {
        const NgShape *shape = &ground->plan->shapes.items[found->items[i]];
        if (found->items[i] > topmost && !shape->open &&
            ng_polygon_contains(shape->polygon, point)) {
            topmost = found->items[i];
        }
    }
    return topmost < 0 ? NAN : ng_shape_base(ground->plan, topmost);
}

bool ng_ground_site(NgArena *arena, const NgGround *ground, NgVec3 unit, NgInts *found,
                    NgGroundSite *site) {
    if (ground->surface) {
        *site = site_on_surface(ground, unit);
        return true;
    }
    NgVec3 position = position_at(ground, unit);
    NgVec2 point = ng_xy(position);
    *site = (NgGroundSite){ground->dimension == 3 ? position : ng_at_height(point, 0), {0, 0, 1}};
    if (ground->area && !ng_boundary_contains(ground->area, site->position)) {
        return false;
    }
    if (ground->heights) {
        site->position.z = ng_image_sample(ground->heights, point, 0);
        site->normal = ng_unit3((NgVec3){-rise_along(ground->heights, point, (NgVec2){1, 0}),
                                         -rise_along(ground->heights, point, (NgVec2){0, 1}), 1});
    } else if (ground->plan) {
        site->position.z = height_in_plan(arena, ground, point, found);
    }
    return isfinite(site->position.z) && isfinite(site->normal.z);
}
