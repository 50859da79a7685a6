/* The panel is kept as a raster of owners. A label fits where a summed-area table (Crow,
 * "Summed-area tables for texture mapping", 1984) counts only its owner's cells under its box, and
 * goes to the place that is nearest the middle of what shows of the shape. */
#include "io/preview/labels.h"

#include "io/preview/hatch.h"

#include <string.h>

enum { CELL = 2, MOST_LINES = 3, LARGEST_SIZE = 15, SMALLEST_SIZE = 8 };

/* How many sizes larger upward letters have to be, to be chosen over level ones. */
enum { UPWARD_COST = 4 };

NgLabelMap ng_label_map(NgCanvas *canvas, NgBox2 frame) {
    NgVec2 size = ng_box2_size(frame);
    NgLabelMap map = {canvas,
                      ng_arena_child(canvas->arena),
                      frame.min,
                      (int)(size.x / CELL) + 1,
                      (int)(size.y / CELL) + 1,
                      NULL};
    map.owners = ng_ints_filled(canvas->arena, map.columns * map.rows, NG_NO_OWNER);
    return map;
}

/* The first cell whose middle lies at or beyond `distance`. */
static int cell_from(double distance, int count) {
    return (int)ng_clamp(ceil(distance / CELL - 0.5), 0, count);
}

void ng_label_map_cover(NgLabelMap *map, NgPolygon polygon, int owner) {
    NgBox2 bounds = ng_polygon_bounds(polygon);
    NgNumbers crossings = {0};
    int end_row = cell_from(bounds.max.y - map->corner.y, map->rows);
    for (int row = cell_from(bounds.min.y - map->corner.y, map->rows); row < end_row; row++) {
        NgVec2 origin = {map->corner.x, map->corner.y + (row + 0.5) * CELL};
        ng_polygon_crossings(map->scratch, polygon, origin, (NgVec2){1, 0}, &crossings);
        for (int i = 0; i + 1 < crossings.count; i += 2) {
            int end = cell_from(crossings.items[i + 1], map->columns);
            for (int column = cell_from(crossings.items[i], map->columns); column < end; column++) {
                map->owners[row * map->columns + column] = owner;
            }
        }
    }
    ng_arena_reset(map->scratch);
}

void ng_label_map_block(NgLabelMap *map, NgVec2 from, NgVec2 to, double width) {
    NgVec2 along = ng_equal2(from, to) ? (NgVec2){1, 0} : ng_unit2(ng_sub2(to, from));
    double reach = ng_max(width, 1.5 * CELL) / 2;
    NgVec2 side = ng_scale2(ng_left2(along), reach);
    from = ng_step2(from, along, -reach);
    to = ng_step2(to, along, reach);
    NgVec2 corners[] = {ng_sub2(from, side), ng_sub2(to, side), ng_add2(to, side),
                        ng_add2(from, side)};
    ng_label_map_cover(map, (NgPolygon){&(NgRing){corners, 4}, 1}, NG_NO_OWNER);
}

/* The cells of one owner. */
typedef struct {
    NgVec2 corner;
    int columns, rows;
    int *sums; /* of the cells above and to the left; one more column and row */
    int area;
    NgVec2 middle; /* in cells */
} Space;

static Space measure_space(const NgLabelMap *map, int owner, NgBox2 bounds) {
    int left = cell_from(bounds.min.x - map->corner.x, map->columns);
    int top = cell_from(bounds.min.y - map->corner.y, map->rows);
    Space space = {ng_add2(map->corner, (NgVec2){left * CELL, top * CELL}),
                   cell_from(bounds.max.x - map->corner.x, map->columns) - left,
                   .rows = cell_from(bounds.max.y - map->corner.y, map->rows) - top};
    int stride = space.columns + 1;
    space.sums = NG_NEW(map->scratch, int, stride *(space.rows + 1));
    for (int row = 0; row < space.rows; row++) {
        int in_row = 0;
        for (int column = 0; column < space.columns; column++) {
            if (map->owners[(top + row) * map->columns + left + column] == owner) {
                in_row++;
                space.middle = ng_add2(space.middle, (NgVec2){column + 0.5, row + 0.5});
            }
            space.sums[(row + 1) * stride + column + 1] =
                space.sums[row * stride + column + 1] + in_row;
        }
        space.area += in_row;
    }
    space.middle = ng_scale2(space.middle, 1.0 / ng_max_int(space.area, 1));
    return space;
}

static bool find_place(const Space *space, NgVec2 size, NgVec2 *center) {
    int columns = (int)ceil(size.x / CELL);
    int rows = (int)ceil(size.y / CELL);
    if (columns > space->columns || rows > space->rows || columns * rows > space->area) {
        return false;
    }
    double best = INFINITY;
    for (int row = 0; row + rows <= space->rows; row++) {
        const int *above = space->sums + row * (space->columns + 1);
        const int *below = above + rows * (space->columns + 1);
        for (int left = 0; left + columns <= space->columns; left++) {
            int right = left + columns;
            if (below[right] - below[left] - above[right] + above[left] < columns * rows) {
                continue;
            }
            NgVec2 middle = {left + columns / 2.0, row + rows / 2.0};
            NgVec2 offset = ng_sub2(middle, space->middle);
            if (ng_dot2(offset, offset) < best) {
                best = ng_dot2(offset, offset);
                *center = ng_step2(space->corner, middle, CELL);
            }
        }
    }
    return isfinite(best);
}

/* One way to set a label. */
typedef struct {
    const char *lines[MOST_LINES];
    bool is_detail[MOST_LINES];
    int count;
} Setting;

/* With `wrap`, the name is broken at the space nearest its middle; no lines if it has none. */
static Setting set_lines(NgArena *arena, const char *name, const char *detail, bool wrap) {
    Setting setting = {0};
    if (wrap) {
        const char *gap = NULL;
        const char *middle = name ? name + strlen(name) / 2 : NULL;
        for (const char *at = name ? strchr(name, ' ') : NULL; at; at = strchr(at + 1, ' ')) {
            gap = !gap || at - middle < middle - gap ? at : gap;
        }
        if (!gap) {
            return setting;
        }
        setting.lines[setting.count++] = ng_text_slice(arena, name, (size_t)(gap - name));
        name = gap + 1;
    }
    if (name) {
        setting.lines[setting.count++] = name;
    }
    if (detail) {
        setting.is_detail[setting.count] = true;
        setting.lines[setting.count++] = detail;
    }
    return setting;
}

static NgFont line_font(NgFont font, bool is_detail) {
    if (is_detail) {
        font.size = ng_max(0.8 * font.size, SMALLEST_SIZE);
        font.ink = ng_ink_faded(font.ink, 0.72);
    }
    return font;
}

static bool try_setting(NgLabelMap *map, const Space *space, Setting setting, NgFont font,
                        NgInk plate) {
    const double leading = 1.22;
    NgVec2 size = {0, 0};
    for (int i = 0; i < setting.count; i++) {
        NgFont own = line_font(font, setting.is_detail[i]);
        size = (NgVec2){ng_max(size.x, ng_text_width(setting.lines[i], own)),
                        size.y + leading * own.size};
    }
    /* Large letters ask for more air than small ones, which are the last resort. */
    double air = 2 + 1.6 * (font.size - SMALLEST_SIZE);
    NgVec2 padded = {size.x + air, size.y + 0.6 * air};
    NgVec2 center = {0, 0};
    if (setting.count == 0 ||
        !find_place(space, font.upward ? (NgVec2){padded.y, padded.x} : padded, &center)) {
        return false;
    }
    NgVec2 half =
        ng_scale2(font.upward ? (NgVec2){size.y, size.x + 2} : (NgVec2){size.x + 2, size.y}, 0.5);
    ng_canvas_box(map->canvas, (NgBox2){ng_sub2(center, half), ng_add2(center, half)});
    ng_canvas_paint(map->canvas, (NgPen){.fill = plate});
    NgVec2 down = font.upward ? (NgVec2){1, 0} : (NgVec2){0, 1};
    double top = -size.y / 2;
    for (int i = 0; i < setting.count; i++) {
        NgFont own = line_font(font, setting.is_detail[i]);
        ng_canvas_text(map->canvas, ng_step2(center, down, top + 0.95 * own.size), setting.lines[i],
                       own);
        top += leading * own.size;
    }
    return true;
}

static bool try_label(NgLabelMap *map, const Space *space, NgLabelText label) {
    Setting plain = set_lines(map->scratch, label.name, label.detail, false);
    Setting wrapped = set_lines(map->scratch, label.name, label.detail, true);
    for (int step = LARGEST_SIZE; step >= SMALLEST_SIZE - UPWARD_COST; step--) {
        for (int upward = 0; upward < 2; upward++) {
            NgFont font = {step + UPWARD_COST * upward, label.ink, NG_ALIGN_CENTER,
                           .upward = upward};
            if (font.size >= SMALLEST_SIZE && font.size <= LARGEST_SIZE - 2 * upward &&
                (try_setting(map, space, plain, font, label.plate) ||
                 try_setting(map, space, wrapped, font, label.plate))) {
                return true;
            }
        }
    }
    return false;
}

void ng_label_draw(NgLabelMap *map, int owner, NgBox2 bounds, NgLabelText label) {
    Space space = measure_space(map, owner, bounds);
    if (!try_label(map, &space, label) && label.name && label.detail &&
        !try_label(map, &space, (NgLabelText){label.name, NULL, label.ink, label.plate})) {
        try_label(map, &space, (NgLabelText){NULL, label.detail, label.ink, label.plate});
    }
    ng_arena_reset(map->scratch);
}
