#include "io/preview/palette.h"

#include "graph/base/color.h"
#include "graph/base/map.h"

enum { MOST_KEYS = 60 };

NgInk ng_ramp_ink(NgRamp ramp, double number) {
    double share = ramp.high > ramp.low ? (number - ramp.low) / (ramp.high - ramp.low) : 0.5;
    double place = ng_clamp(share, 0, 1) * (ramp.count - 1);
    int step = ng_min_int((int)place, ramp.count - 2);
    return ng_ink_mix(ramp.inks[step], ramp.inks[step + 1], place - step);
}

bool ng_entry_color(const NgColumn *column, int row, NgVec3 *color) {
    NgDatum datum = ng_column_get(column, row);
    if (ng_type_is_triple(datum.type)) {
        *color = datum.vector;
        return true;
    }
    return datum.type == NG_DATUM_TEXT && ng_color_parse(datum.text, color);
}

NgInk ng_category_ink(int category) {
    static const NgInk inks[] = {0xFF3B7DC4, 0xFFE8913A, 0xFF4FA36B, 0xFFD1544F, 0xFF8B6BC0,
                                 0xFF3FB1B5, 0xFFD9B93C, 0xFFD77FB0, 0xFF96704F, 0xFF7C8A9C};
    int lap = category / NG_COUNT(inks) % 3;
    return ng_ink_mix(inks[category % NG_COUNT(inks)], lap == 1 ? NG_INK_WHITE : NG_INK_TEXT,
                      lap ? 0.4 : 0);
}

static NgKey color_by_number(const NgColumn *column, int count, NgInk *inks) {
    static const NgInk steps[] = {0xFFFBEFB4, 0xFFA5D6A0, 0xFF47AFB0, 0xFF3470AE, 0xFF3B2F7D};
    NgRamp ramp = {steps, NG_COUNT(steps), INFINITY, -INFINITY};
    for (int row = 0; row < count; row++) {
        double number = ng_column_number(column, row, NAN);
        if (isfinite(number)) {
            ramp.low = ng_min(ramp.low, number);
            ramp.high = ng_max(ramp.high, number);
        }
    }
    for (int row = 0; row < count; row++) {
        double number = ng_column_number(column, row, NAN);
        inks[row] = isnan(number) ? 0 : ng_ramp_ink(ramp, number);
    }
    return (NgKey){column->name, NG_SWATCH_RAMP, .ramp = ramp};
}

/* Rows whose ink is set keep it. A category is in the legend if all its rows look alike. */
static void color_by_category(NgArena *arena, const NgColumn *column, int count, NgInk *inks,
                              NgSwatch swatch, NgLegend *legend) {
    NgNames names = {0};
    NG_ARRAY(NgInk) shown = {0};
    NG_RESERVE(arena, &shown, 1);
    for (int row = 0; row < count; row++) {
        NgDatum datum = ng_column_get(column, row);
        if (datum.type == NG_DATUM_NULL) {
            continue;
        }
        int category = ng_names_add(arena, &names, ng_datum_text(arena, datum));
        inks[row] = inks[row] ? inks[row] : ng_category_ink(category);
        if (category >= shown.count) {
            NG_PUSH(arena, &shown, inks[row]);
        } else if (shown.items[category] != inks[row]) {
            shown.items[category] = 0;
        }
    }
    for (int i = 0; i < names.names.count && i < MOST_KEYS; i++) {
        NgPen pen = {shown.items[i], ng_ink_mix(shown.items[i], NG_INK_TEXT, 0.5), .width = 1};
        if (pen.fill) {
            ng_legend_add(arena, legend, (NgKey){names.names.items[i], swatch, .pen = pen});
        }
    }
}

NgInk *ng_palette_inks(NgArena *arena, const NgTable *table, int count, const char *color_by,
                       NgSwatch swatch, NgLegend *legend) {
    NgInk *inks = NG_NEW(arena, NgInk, count);
    const NgColumn *chosen = color_by ? ng_table_find(table, color_by) : NULL;
    if (chosen && chosen->type == NG_DATUM_NUMBER) {
        NgKey key = color_by_number(chosen, count, inks);
        if (key.ramp.low <= key.ramp.high) {
            ng_legend_add(arena, legend, key);
        }
        return inks;
    }
    if (chosen && !ng_type_is_triple(chosen->type)) {
        color_by_category(arena, chosen, count, inks, swatch, legend);
        return inks;
    }
    const NgColumn *colors = chosen ? chosen : ng_table_find(table, "color");
    for (int row = 0; row < count; row++) {
        NgVec3 color;
        inks[row] = ng_entry_color(colors, row, &color) ? ng_ink_of(color) : 0;
    }
    color_by_category(arena, ng_table_find(table, "kind"), count, inks, swatch, legend);
    return inks;
}
