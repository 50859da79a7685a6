/* Rasters are resampled to the pixels of the page here, so that SVG viewers and PNG agree. */
#include "io/preview/raster_layer.h"

#include "graph/base/parallel.h"
#include "io/preview/palette.h"

enum { MOST_KEYS = 60, MOST_TAPS = 4 };

static void color_labels(NgArena *arena, NgRasterLayer *layer, NgLegend *legend) {
    const NgGrid *grid = layer->value.grid;
    bool *used = NG_NEW(arena, bool, grid->label_count);
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        used[grid->cells[i]] = true;
    }
    layer->label_inks = NG_NEW(arena, NgInk, grid->label_count);
    for (int label = 1; label < grid->label_count; label++) {
        NgDatum color = ng_table_get(&grid->palette, "color", label);
        NgInk ink =
            ng_type_is_triple(color.type) ? ng_ink_of(color.vector) : ng_category_ink(label - 1);
        layer->label_inks[label] = ink;
        const char *name = ng_table_text(&grid->palette, "name", label);
        if (used[label] && legend->count < MOST_KEYS) {
            NgKey key = {name ? name : ng_format(arena, "%d", label), NG_SWATCH_AREA,
                         .pen = {ink, ng_ink_mix(ink, NG_INK_TEXT, 0.5), .width = 1}};
            ng_legend_add(arena, legend, key);
        }
    }
}

static void color_heights(NgRasterLayer *layer) {
    static const NgInk land[] = {0xFF6B9B69, 0xFF9DB877, 0xFFD4CB92,
                                 0xFFC4A277, 0xFFA08A7A, 0xFFF6F4F0};
    const NgImage *image = layer->value.image;
    NgRamp ramp = {land, NG_COUNT(land), INFINITY, -INFINITY};
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        if (isfinite(image->pixels[i])) {
            ramp.low = ng_min(ramp.low, image->pixels[i]);
            ramp.high = ng_max(ramp.high, image->pixels[i]);
        }
    }
    layer->ramp = ramp.low <= ramp.high ? ramp : (NgRamp){land, NG_COUNT(land), 0, 0};
    /* Gentle land is steepened, or its shape would not show. */
    double span = ng_length2(ng_box2_size(layer->bounds));
    layer->relief = ramp.high > ramp.low ? ng_max(1, 0.08 * span / (ramp.high - ramp.low)) : 1;
}

NgRasterLayer ng_raster_layer(NgArena *arena, NgValue value, NgLegend *legend) {
    static const NgInk grays[] = {0xFF000000, 0xFFFFFFFF};
    NgRasterLayer layer = {value, .bounds = ng_box3_xy(ng_value_bounds(value))};
    if (value.type == NG_GRID) {
        layer.columns = value.grid->size[0];
        layer.rows = value.grid->size[1];
        color_labels(arena, &layer, legend);
        return layer;
    }
    layer.columns = value.image->width;
    layer.rows = value.image->height;
    if (value.image->kind == NG_IMAGE_HEIGHT) {
        color_heights(&layer);
        NG_PUSH(arena, legend, (NgKey){"height in m", NG_SWATCH_RAMP, .ramp = layer.ramp});
    } else if (value.image->kind == NG_IMAGE_MASK) {
        layer.ramp = (NgRamp){grays, 2, 0, 1};
        ng_legend_add(arena, legend, (NgKey){"mask", NG_SWATCH_RAMP, .ramp = layer.ramp});
    }
    return layer;
}

NgInk ng_raster_layer_ink(const NgRasterLayer *layer, NgVec2 point) {
    NgVec2 size = ng_box2_size(layer->bounds);
    int x = (int)ng_clamp((point.x - layer->bounds.min.x) / size.x * layer->columns, 0,
                          layer->columns - 1);
    int y =
        (int)ng_clamp((point.y - layer->bounds.min.y) / size.y * layer->rows, 0, layer->rows - 1);
    if (layer->value.type == NG_GRID) {
        NgLabel label = 0;
        for (int z = layer->value.grid->size[2] - 1; z >= 0 && !label; z--) {
            label = ng_grid_label(layer->value.grid, x, y, z);
        }
        return layer->label_inks[label];
    }
    const NgImage *image = layer->value.image;
    const float *pixel = ng_image_pixel(image, x, y);
    if (image->kind == NG_IMAGE_COLOR) {
        return ng_ink_faded(ng_ink_of((NgVec3){pixel[0], pixel[1], pixel[2]}),
                            ng_clamp(pixel[3], 0, 1));
    }
    if (image->kind == NG_IMAGE_NORMAL) {
        NgInk ink = 0xFF;
        for (int axis = 0; axis < 3; axis++) {
            ink = ink << 8 | (NgInk)(127.5 * ng_clamp(pixel[axis], -1, 1) + 128);
        }
        return ink;
    }
    return ng_ramp_ink(layer->ramp,
                       image->kind == NG_IMAGE_HEIGHT ? ng_image_sample(image, point, 0) : *pixel);
}

NgVec3 ng_land_normal(const NgImage *image, NgVec2 point, double reach, double relief) {
    double east = ng_image_sample(image, (NgVec2){point.x + reach, point.y}, 0) -
                  ng_image_sample(image, (NgVec2){point.x - reach, point.y}, 0);
    double north = ng_image_sample(image, (NgVec2){point.x, point.y + reach}, 0) -
                   ng_image_sample(image, (NgVec2){point.x, point.y - reach}, 0);
    return isfinite(east + north) ? ng_unit3((NgVec3){-east, -north, 2 * reach / relief})
                                  : (NgVec3){0, 0, 1};
}

/* Lit from the north-west, as on maps; level land keeps its color. */
static NgInk hill_shaded(const NgRasterLayer *layer, NgVec2 point, double reach) {
    NgVec3 normal = ng_land_normal(layer->value.image, point, reach, layer->relief);
    double light = ng_clamp(ng_dot3(normal, (NgVec3){-0.5, 0.5, 0.707}) - 0.707, -1, 1);
    NgInk ink = ng_raster_layer_ink(layer, point);
    return light > 0 ? ng_ink_mix(ink, 0xFFFFFBE8, 1.1 * light)
                     : ng_ink_mix(ink, 0xFF222C48, -0.75 * light);
}

typedef struct {
    const NgRasterLayer *layer;
    const NgPanel *panel;
    double zoom;
    int left, top, width;
    int taps; /* along each side of a pixel */
    uint8_t *samples;
} Resampling;

static void resample_row(void *context, int row, NgWorker worker) {
    const Resampling *job = context;
    const NgRasterLayer *layer = job->layer;
    bool is_land = layer->value.type == NG_IMAGE && layer->value.image->kind == NG_IMAGE_HEIGHT;
    double reach = 0.5 * ng_max(ng_box2_size(layer->bounds).x / layer->columns,
                                1 / (job->panel->scale * job->zoom));
    int taps = is_land ? 1 : job->taps;
    for (int column = 0; column < job->width; column++) {
        unsigned sums[4] = {0};
        for (int tap = 0; tap < taps * taps; tap++) {
            int tap_row = tap / taps;
            NgVec2 point = ng_panel_position(
                job->panel, (NgVec2){(job->left + column + (tap % taps + 0.5) / taps) / job->zoom,
                                     (job->top + row + (tap_row + 0.5) / taps) / job->zoom});
            NgInk ink =
                is_land ? hill_shaded(layer, point, reach) : ng_raster_layer_ink(layer, point);
            for (int channel = 0; channel < 3; channel++) {
                sums[channel] += (ink >> (16 - 8 * channel) & 255) * (ink >> 24);
            }
            sums[3] += ink >> 24;
        }
        uint8_t *sample = job->samples + 4 * ((size_t)row * job->width + column);
        for (int channel = 0; channel < 3 && sums[3]; channel++) {
            sample[channel] = sums[channel] / sums[3];
        }
        sample[3] = sums[3] / (taps * taps);
    }
}

static void draw_cell_borders(const NgRasterLayer *layer, NgCanvas *canvas, NgBox2 box) {
    for (int i = 1; i < layer->columns; i++) {
        double x = ng_lerp(box.min.x, box.max.x, (double)i / layer->columns);
        ng_canvas_line(canvas, (NgVec2){x, box.min.y}, (NgVec2){x, box.max.y});
    }
    for (int i = 1; i < layer->rows; i++) {
        double y = ng_lerp(box.min.y, box.max.y, (double)i / layer->rows);
        ng_canvas_line(canvas, (NgVec2){box.min.x, y}, (NgVec2){box.max.x, y});
    }
    ng_canvas_paint(canvas, (NgPen){.stroke = ng_ink_faded(NG_INK_TEXT, 0.1), .width = 1});
}

void ng_raster_layer_draw(const NgRasterLayer *layer, NgCanvas *canvas, const NgPanel *panel) {
    NgBox2 box = ng_panel_box(panel, layer->bounds);
    Resampling job = {layer, panel, canvas->zoom, (int)lround(box.min.x * canvas->zoom),
                      .top = (int)lround(box.min.y * canvas->zoom)};
    job.width = ng_max_int((int)lround(box.max.x * canvas->zoom) - job.left, 1);
    int height = ng_max_int((int)lround(box.max.y * canvas->zoom) - job.top, 1);
    job.taps = ng_clamp_int((2 * layer->columns + job.width - 1) / job.width, 1, MOST_TAPS);
    job.samples = NG_NEW(canvas->arena, uint8_t, (size_t)4 * job.width * height);
    ng_parallel_for(canvas->arena, height, resample_row, &job);
    ng_canvas_raster(canvas, job.left, job.top,
                     (NgRaster){job.width, height, 4, 8, job.samples, NULL});
    if (layer->value.type == NG_GRID && job.width >= 10 * layer->columns &&
        height >= 10 * layer->rows) {
        draw_cell_borders(layer, canvas, box);
    }
    ng_canvas_box(canvas, box);
    ng_canvas_paint(canvas, (NgPen){.stroke = NG_INK_TEXT, .width = 1});
}
