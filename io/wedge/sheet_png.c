#include "graph/base/parallel.h"
#include "graph/base/path.h"
#include "io/file/read.h"
#include "io/preview/canvas.h"
#include "io/wedge/sheets.h"

enum {
    MOST_TILES = 400,
    MARGIN = 16,
    CAPTION = 30,
    HEADING = 56,
    WIDEST_TILE = 480,
    WIDEST_SHEET = 4000
};

static const NgInk paper = 0xFFFBFBF9;
static const NgInk ink = 0xFF1F2D45;
static const NgInk alarm = 0xFFB3261E;

typedef struct {
    const NgWedge *wedge;
    const NgVariant *variants;
    int width, height; /* of a tile */
    NgRaster *tiles;   /* without samples where there is no picture */
} Sheet;

/* Each pixel is the mean of those that it covers. */
static NgRaster shrunk(NgArena *arena, NgRaster source, int most_width, int most_height) {
    double scale = ng_min((double)most_width / source.width, (double)most_height / source.height);
    NgRaster small = {ng_max_int(1, (int)(source.width * scale)),
                      ng_max_int(1, (int)(source.height * scale)),
                      4,
                      8,
                      NULL,
                      NULL};
    uint8_t *samples = NG_NEW(arena, uint8_t, 4 * small.width * small.height);
    for (int pixel = 0; pixel < small.width * small.height; pixel++) {
        int x = pixel % small.width;
        int y = pixel / small.width;
        int left = x * source.width / small.width;
        int top = y * source.height / small.height;
        int columns = ng_max_int(1, (x + 1) * source.width / small.width - left);
        int count = columns * ng_max_int(1, (y + 1) * source.height / small.height - top);
        int sums[4] = {0};
        for (int i = 0; i < 4 * count; i++) {
            size_t at = 4 * ((size_t)(top + i / 4 / columns) * (size_t)source.width +
                             (size_t)(left + i / 4 % columns)) +
                        i % 4;
            sums[i % 4] += ng_raster_byte(source, at);
        }
        for (int channel = 0; channel < 4; channel++) {
            samples[4 * pixel + channel] = (uint8_t)((sums[channel] + count / 2) / count);
        }
    }
    small.samples = samples;
    return small;
}

static void load_tile(void *context, int index, NgWorker worker) {
    const Sheet *sheet = context;
    const char *picture = ng_variant_output(&sheet->variants[index], ".png");
    NgLog log = {.arena = worker.scratch};
    NgBytes file;
    NgRaster raster;
    if (picture &&
        ng_file_read(worker.scratch, ng_path_join(worker.scratch, sheet->wedge->folder, picture),
                     NULL, &log, &file) &&
        ng_png_decode(worker.scratch, file, &raster, &log)) {
        sheet->tiles[index] = shrunk(worker.arena, raster, sheet->width, sheet->height);
    }
}

static void draw_tile(NgCanvas *canvas, const Sheet *sheet, int index, int left, int top) {
    const NgVariant *variant = &sheet->variants[index];
    NgRaster tile = sheet->tiles[index];
    NgFont font = {.size = 13, .ink = variant->ok ? ink : alarm, .align = NG_ALIGN_CENTER};
    double middle = left + sheet->width / 2.0;
    if (tile.samples) {
        ng_canvas_raster(canvas, left + (sheet->width - tile.width) / 2,
                         top + (sheet->height - tile.height) / 2, tile);
    } else {
        ng_canvas_box(canvas, (NgBox2){{left, top}, {left + sheet->width, top + sheet->height}});
        ng_canvas_paint(canvas, (NgPen){.fill = ng_ink_faded(font.ink, 0.08)});
        const char *why = variant->error ? variant->error : "no PNG preview to show";
        ng_canvas_text(canvas, (NgVec2){middle, top + sheet->height / 2.0},
                       ng_text_fitted(canvas->arena, why, font, sheet->width - MARGIN), font);
    }
    ng_canvas_text(canvas, (NgVec2){middle, top + sheet->height + 18},
                   ng_text_fitted(canvas->arena,
                                  ng_variant_caption(canvas->arena, sheet->wedge, index), font,
                                  sheet->width),
                   font);
}

/* Near a square; and whole runs of the last axis, so that a column has one value of it. */
static int column_count(const NgVariations *variations, int count) {
    int columns = (int)ceil(sqrt(count));
    int run = NG_LAST(&variations->axes).values.count;
    return variations->axes.count > 1 && run <= 2 * columns
               ? run * ng_max_int(1, (columns + run / 2) / run)
               : columns;
}

bool ng_sheet_png(NgArena *arena, const NgWedge *wedge, const NgVariant *variants, NgLog *log,
                  NgBytes *file) {
    int count = ng_min_int(wedge->variations.count, MOST_TILES);
    int columns = column_count(&wedge->variations, count);
    int width = ng_min_int(WIDEST_TILE, WIDEST_SHEET / columns - MARGIN);
    Sheet sheet = {wedge, variants, width, width * 5 / 8, NG_NEW(arena, NgRaster, count)};
    ng_parallel_for(arena, count, load_tile, &sheet);
    int rows = (count + columns - 1) / columns;
    NgCanvas canvas = {.arena = arena,
                       .width = MARGIN + columns * (width + MARGIN),
                       .height = HEADING + rows * (sheet.height + CAPTION),
                       .zoom = 1,
                       .paper = paper};
    const char *part =
        count < wedge->variations.count ? ng_format(arena, "the first %d of ", count) : "";
    ng_canvas_text(&canvas, (NgVec2){MARGIN, 36},
                   ng_format(arena, "%s: %s%d variations", ng_path_name(wedge->run.source.path),
                             part, wedge->variations.count),
                   (NgFont){.size = 20, .ink = ink, .bold = true});
    for (int i = 0; i < count; i++) {
        draw_tile(&canvas, &sheet, i, MARGIN + i % columns * (width + MARGIN),
                  HEADING + i / columns * (sheet.height + CAPTION));
    }
    return ng_canvas_png(arena, &canvas, file, log);
}
