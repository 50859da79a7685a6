#include "io/preview/point_layer.h"

#include "io/preview/palette.h"

static double scale_of(const NgColumn *scales, int row) {
    NgDatum scale = ng_column_get(scales, row);
    double size = scale.type == NG_DATUM_VECTOR ? (fabs(scale.vector.x) + fabs(scale.vector.y)) / 2
                                                : fabs(ng_column_number(scales, row, 1));
    return isfinite(size) ? size : 1;
}

NgPointLayer ng_point_layer(NgArena *arena, const NgPoints *points, double largest,
                            const char *color_by, NgLegend *legend) {
    int count = points->positions.count;
    NgInk *inks =
        ng_palette_inks(arena, &points->attributes, count, color_by, NG_SWATCH_DOT, legend);
    double *radii = NG_NEW(arena, double, count);
    const NgColumn *scales = ng_table_find(&points->attributes, "scale");
    double squares = 0;
    for (int i = 0; i < count; i++) {
        inks[i] = inks[i] ? inks[i] : ng_category_ink(0);
        radii[i] = scale_of(scales, i);
        squares += radii[i] * radii[i];
    }
    if (squares == 0) {
        return (NgPointLayer){points, inks, radii};
    }
    /* Together the dots cover at most a fifth of the largest side of their bounds. */
    NgVec3 size = ng_box3_size(ng_points_bounds(points));
    double area = ng_max(size.x * size.y, size.z * ng_max(size.x, size.y));
    double unit = largest / sqrt(squares / count);
    unit = area > 0 ? ng_min(unit, sqrt(area / (5 * NG_PI * squares))) : unit;
    for (int i = 0; i < count; i++) {
        radii[i] = ng_min(radii[i] * unit, 5 * largest);
    }
    return (NgPointLayer){points, inks, radii};
}

void ng_point_layer_draw(const NgPointLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                         NgStoreys storeys, int storey) {
    for (int i = 0; i < layer->points->positions.count; i++) {
        NgVec3 position = layer->points->positions.items[i];
        if (ng_storey_at_height(storeys, position.z) != storey) {
            continue;
        }
        double radius = ng_max(layer->radii[i] * panel->scale, 0.7);
        NgPen pen = {.fill = layer->inks[i]};
        if (radius > 2.5) {
            pen.stroke = ng_ink_mix(pen.fill, NG_INK_TEXT, 0.55);
            pen.width = 0.8;
        }
        ng_canvas_circle(canvas, ng_panel_point(panel, ng_xy(position)), radius);
        ng_canvas_paint(canvas, pen);
    }
}
