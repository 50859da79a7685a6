#include "graph/base/color.h"
#include "graph/base/map.h"
#include "io/format/attributes.h"
#include "io/format/palette.h"
#include "io/png/values.h"

enum { CLEAR = 1 << 24 }; /* stands for transparent among colors packed as 0xRRGGBB */

/* The cell that the first pixel of a row shows. */
static int row_start(const NgGrid *grid, int row) {
    return ng_grid_index(grid, 0, grid->size[1] - 1 - row % grid->size[1], row / grid->size[1]);
}

/* Labels of one color get the next free ones, which look the same and can be told apart. */
static int *distinct_colors(NgArena *arena, const NgGrid *grid) {
    int *colors = NG_NEW(arena, int, grid->label_count);
    NgMap taken = {0};
    NgMap tries = {0};
    NgVec3 background;
    bool opaque = ng_attribute_color(ng_table_find(&grid->palette, "color"), 0, &background);
    colors[0] = CLEAR;
    for (int label = opaque ? 0 : 1; label < grid->label_count; label++) {
        int wanted = (int)ng_label_hex(grid, label);
        int *flips = ng_map_slot(arena, &tries, (uint64_t)wanted);
        do {
            colors[label] = wanted ^ ++*flips;
        } while (ng_map_get(&taken, (uint64_t)colors[label]) >= 0);
        *ng_map_slot(arena, &taken, (uint64_t)colors[label]) = label;
    }
    return colors;
}

bool ng_raster_from_grid(const NgFileJob *job, const NgGrid *grid, NgRaster *raster) {
    int rows = grid->size[1] * grid->size[2];
    if (grid->size[0] > NG_MAX_IMAGE_SIDE || rows > NG_MAX_IMAGE_SIDE) {
        return ng_fail(job->log,
                       "the grid would take %d by %d pixels, and the limit is %d a side; use .vox",
                       grid->size[0], rows, NG_MAX_IMAGE_SIDE);
    }
    const int *colors = distinct_colors(job->scratch, grid);
    int channels = colors[0] == CLEAR ? 4 : 3;
    uint8_t *sample = ng_allocate(job->scratch, (size_t)ng_grid_cell_count(grid), (size_t)channels);
    *raster = (NgRaster){
        grid->size[0], rows, channels, 8, sample, ng_grid_note(job->scratch, grid, colors)};
    for (int row = 0; row < rows; row++) {
        const NgLabel *cells = &grid->cells[row_start(grid, row)];
        for (int x = 0; x < grid->size[0]; x++) {
            int color = colors[cells[x]];
            uint8_t pixel[] = {color >> 16 & 0xFF, color >> 8 & 0xFF, color & 0xFF,
                               color == CLEAR ? 0 : 0xFF};
            for (int channel = 0; channel < channels; channel++) {
                *sample++ = pixel[channel];
            }
        }
    }
    return true;
}

static int color_at(NgRaster raster, size_t pixel) {
    int bytes[4];
    for (size_t i = 0; i < 4; i++) {
        bytes[i] = ng_raster_byte(raster, 4 * pixel + i);
    }
    return bytes[3] < 0x80 ? CLEAR : bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

static int noted_number(const NgTree *note, const char *key, int fallback) {
    const NgTree *number = ng_tree_typed_member(note, key, NG_TREE_NUMBER);
    return number && number->number >= 0 && number->number <= CLEAR ? (int)number->number
                                                                    : fallback;
}

static bool read_cells(const NgFileJob *job, NgRaster raster, NgGrid *grid, NgInts *colors) {
    NgMap labels = {0};
    *ng_map_slot(job->scratch, &labels, CLEAR) = 0;
    *ng_map_slot(job->scratch, &labels, (uint64_t)colors->items[0]) = 0;
    size_t pixel = 0;
    for (int row = 0; row < raster.height; row++) {
        NgLabel *cells = &grid->cells[row_start(grid, row)];
        for (int x = 0; x < raster.width; x++) {
            int color = color_at(raster, pixel++);
            int *label = ng_map_slot(job->scratch, &labels, (uint64_t)color);
            if (*label < 0 && grid->label_count > UINT16_MAX) {
                return ng_fail_line(
                    job, 0,
                    "the picture has more than %d colors, and each would be a label; "
                    "reduce them, or read it with \"as\": \"image\"",
                    UINT16_MAX);
            }
            if (*label < 0) {
                *label = ng_grid_add_label(job->arena, grid,
                                           ng_format(job->arena, "#%06x", (unsigned)color),
                                           ng_color_from_hex((unsigned)color));
                NG_PUSH(job->scratch, colors, color);
            }
            cells[x] = (NgLabel)*label;
        }
    }
    return true;
}

NgGrid *ng_grid_from_raster(const NgFileJob *job, NgRaster raster, const NgTree *note, int layers,
                            int empty) {
    layers = layers > 0 ? layers : ng_max_int(noted_number(note, "layers", 1), 1);
    empty = empty >= 0 ? empty : noted_number(note, "empty", CLEAR);
    if (raster.height % layers != 0) {
        ng_fail_line(job, 0,
                     "%d rows of pixels do not make %d layers of equal size; correct \"layers\"",
                     raster.height, layers);
        return NULL;
    }
    NgGrid *grid =
        ng_grid_create(job->arena, (int[]){raster.width, raster.height / layers, layers}, job->log);
    if (!grid) {
        return NULL;
    }
    if (empty != CLEAR) {
        ng_table_set(job->arena, &grid->palette, "color", 0,
                     ng_color(ng_color_from_hex((unsigned)empty)));
    }
    NgInts colors = {0};
    NG_PUSH(job->scratch, &colors, empty);
    return read_cells(job, raster, grid, &colors) && ng_grid_restore(job, grid, colors.items, note)
               ? grid
               : NULL;
}
