#include "nodes/color/vertex_blend.h"

#include "graph/base/tolerance.h"

NgDatum ng_vertex_blend(const NgColumn *column, NgTriangle face, NgFacePoint point) {
    const double weights[] = {1 - point.x - point.y, point.x, point.y};
    int nearest = 0;
    NgVec3 sum = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        NgDatum entry = ng_column_get(column, face.corners[i]);
        nearest = weights[i] > weights[nearest] ? i : nearest;
        if (entry.type == NG_DATUM_NULL && weights[i] > NG_NOISE) {
            return NG_NULL;
        }
        if (entry.type == NG_DATUM_NUMBER || ng_type_is_triple(entry.type)) {
            sum = ng_step3(
                sum, entry.type == NG_DATUM_NUMBER ? (NgVec3){entry.number, 0, 0} : entry.vector,
                weights[i]);
        }
    }
    if (ng_type_is_triple(column->type)) {
        return (NgDatum){.type = column->type,
                         .vector = ng_text_equal(column->name, "normal") ? ng_unit3(sum) : sum};
    }
    return column->type == NG_DATUM_NUMBER ? ng_number(sum.x)
                                           : ng_column_get(column, face.corners[nearest]);
}
