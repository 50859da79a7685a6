#include "graph/data/points.h"

NgBox3 ng_points_bounds(const NgPoints *points) {
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < points->positions.count; i++) {
        bounds = ng_box3_add(bounds, points->positions.items[i]);
    }
    return bounds;
}

NgAffine ng_points_placement(const NgPoints *points, int index) {
    NgDatum rotation = ng_table_get(&points->attributes, "rotation", index);
    NgDatum scale = ng_table_get(&points->attributes, "scale", index);
    double heading = rotation.type == NG_DATUM_NUMBER ? rotation.number : 0;
    double size = scale.type == NG_DATUM_NUMBER ? scale.number : 1;
    return ng_affine_place(
        points->positions.items[index],
        rotation.type == NG_DATUM_VECTOR ? rotation.vector : (NgVec3){0, 0, heading},
        scale.type == NG_DATUM_VECTOR ? scale.vector : (NgVec3){size, size, size});
}
