#include "tests/support/measure.h"

#include "graph/data/elements.h"
#include "tests/support/test.h"

double test_area(NgPolygons polygons) {
    double area = 0;
    for (int i = 0; i < polygons.count; i++) {
        area += ng_polygon_area(polygons.items[i]);
    }
    return area;
}

double test_overlay_area(NgOverlay operation, NgPolygons a, NgPolygons b) {
    NgPolygons result = {0};
    ASSERT_OK(ng_overlay(test_arena, operation, a, b, test_log, &result));
    return test_area(result);
}

double test_surface_area(const NgMesh *mesh, const char *part, const char *surface) {
    double area = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        if ((!part || ng_text_equal(mesh->parts.items[ng_part_of_face(mesh, face)].name, part)) &&
            ng_text_equal(ng_table_text(&mesh->face_attributes, "surface", face), surface)) {
            area += ng_length3(ng_mesh_face_vector(mesh, face));
        }
    }
    return area;
}

NgRaster test_decode_png(NgBytes file) {
    NgRaster raster;
    ASSERT_OK(ng_png_decode(test_arena, file, &raster, test_log));
    return raster;
}
