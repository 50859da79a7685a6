#include "nodes/scatter/region.h"

#include "graph/base/limits.h"
#include "graph/base/random.h"
#include "graph/base/tolerance.h"
#include "graph/data/edges.h"
#include "nodes/geom/overlay.h"

enum { FEW_SAMPLES = 2000, MANY_SAMPLES = 200000 };

bool ng_region_of_plan(NgArena *arena, const NgPlan *plan, NgLog *log, NgRegion *region) {
    NgPolygons shapes = ng_closed_polygons(arena, plan);
    NgPolygons pieces = shapes.count > 1 ? (NgPolygons){0} : shapes;
    if (shapes.count > 1 && !ng_overlay(arena, NG_UNION, shapes, (NgPolygons){0}, log, &pieces)) {
        return false;
    }
    region->measure = 0;
    for (int i = 0; i < pieces.count; i++) {
        region->measure += ng_polygon_area(pieces.items[i]);
    }
    if (region->measure < NG_FEATURE * NG_FEATURE) {
        return ng_fail(log, "the plan covers no area, so there is nothing to fill; give it a "
                            "closed shape");
    }
    region->boundary = ng_boundary_of_polygons(arena, pieces);
    return true;
}

/* How many solids a point inside is in, on average: above 1 where they overlap. */
static double mean_layers(const NgBoundary *boundary, int samples) {
    NgRandom random = ng_random_stream(0, 0);
    NgBox3 bounds = boundary->bounds;
    int inside = 0;
    double layers = 0;
    for (int i = 0; i < samples; i++) {
        NgVec3 point;
        point.x = ng_random_between(&random, bounds.min.x, bounds.max.x);
        point.y = ng_random_between(&random, bounds.min.y, bounds.max.y);
        point.z = ng_random_between(&random, bounds.min.z, bounds.max.z);
        int winding = ng_boundary_winding(boundary, point);
        inside += winding != 0;
        layers += fabs((double)winding);
    }
    return inside > 0 ? layers / inside : 1;
}

bool ng_region_of_mesh(NgArena *arena, const NgMesh *mesh, NgLog *log, NgRegion *region) {
    if (ng_mesh_total_faces(mesh) > NG_MAX_FACES) {
        return ng_fail(log, "the mesh has over %d faces; use a simpler one", NG_MAX_FACES);
    }
    mesh = ng_mesh_flatten(arena, mesh);
    int open_edges = ng_mesh_open_edges(mesh);
    if (open_edges > 0) {
        return ng_fail(log, "the mesh has %d open edges, and so no inside to fill; close it",
                       open_edges);
    }
    region->measure = fabs(ng_mesh_volume(mesh));
    if (region->measure < NG_FEATURE * NG_FEATURE * NG_FEATURE) {
        return ng_fail(log, "the mesh has no volume, so there is nothing to fill; use a solid");
    }
    region->boundary = ng_boundary_of_mesh(arena, mesh);
    if (mean_layers(region->boundary, FEW_SAMPLES) > 1) {
        region->measure /= mean_layers(region->boundary, MANY_SAMPLES);
        ng_warn(log, "the solids of the mesh overlap, so its volume is an estimate and the faces "
                     "inside it count as walls; use a mesh that is one solid");
    }
    return true;
}

double ng_region_fullness(NgRegion region) {
    NgVec3 size = ng_box3_size(region.boundary->bounds);
    return region.measure / (size.x * size.y * (region.boundary->dimension == 3 ? size.z : 1));
}
