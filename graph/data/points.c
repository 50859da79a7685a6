#include "graph/data/points.h"

NgBox3 ng_points_bounds(const NgPoints *points) {
    return ng_box3_of_points(points->positions);
}

NgAffine ng_points_placement(const NgPoints *points, int index) {
    return ng_row_placement(&points->attributes, index, points->positions.items[index]);
}

NgAffine ng_row_placement(const NgTable *table, int row, NgVec3 position) {
    NgDatum rotation = ng_table_get(table, "rotation", row);
    NgDatum scale = ng_table_get(table, "scale", row);
    double heading = rotation.type == NG_DATUM_NUMBER ? rotation.number : 0;
    double size = scale.type == NG_DATUM_NUMBER ? scale.number : 1;
    return ng_affine_place(
        position, rotation.type == NG_DATUM_VECTOR ? rotation.vector : (NgVec3){0, 0, heading},
        scale.type == NG_DATUM_VECTOR ? scale.vector : (NgVec3){size, size, size});
}
