#include "graph/base/color.h"
#include "io/format/attributes.h"
#include "io/format/palette.h"
#include "io/json/write.h"
#include "io/png/values.h"

static int sample_at(NgRaster raster, size_t index) {
    return raster.bits == 8 ? ((const uint8_t *)raster.samples)[index]
                            : ((const uint16_t *)raster.samples)[index];
}

static size_t pixel_count(const NgImage *image) {
    return (size_t)image->width * (size_t)image->height;
}

static NgHeightRange own_range(const NgImage *image) {
    NgHeightRange range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < pixel_count(image); i++) {
        if (isfinite(image->pixels[i])) {
            range = (NgHeightRange){ng_min(range.low, image->pixels[i]),
                                    ng_max(range.high, image->pixels[i])};
        }
    }
    return range.low <= range.high ? range : (NgHeightRange){0, 0};
}

static bool is_opaque(const NgImage *image) {
    for (size_t i = 0; i < pixel_count(image); i++) {
        if (image->pixels[4 * i + 3] < 1) {
            return false;
        }
    }
    return true;
}

static const char *image_note(NgArena *arena, const NgImage *image, NgHeightRange range) {
    NgJsonWriter json = {.text = {.arena = arena}};
    ng_json_begin_object(&json, NULL);
    ng_json_text(&json, "as", ng_image_kind_names[image->kind]);
    ng_json_numbers(&json, "min", (double[]){image->bounds.min.x, image->bounds.min.y}, 2);
    ng_json_numbers(&json, "max", (double[]){image->bounds.max.x, image->bounds.max.y}, 2);
    if (image->kind == NG_IMAGE_HEIGHT) {
        ng_json_numbers(&json, "range", (double[]){range.low, range.high}, 2);
    }
    ng_json_begin_object(&json, "attributes");
    ng_json_row(&json, &image->attributes, 0);
    ng_json_end_object(&json);
    ng_json_end_object(&json);
    return ng_buffer_text(&json.text);
}

/* Encodes linear light as 8-bit sRGB exactly, without a power per sample: the table guesses the
 * code, in steps finer than any code's, and one comparison puts it right. */
enum { GUESSES = 4096 };
typedef struct {
    uint8_t guesses[GUESSES + 1];
    double starts[257]; /* the least linear value of each code */
} SrgbTable;

static void fill_table(SrgbTable *table) {
    for (int code = 0; code <= 256; code++) {
        table->starts[code] = code < 256 ? ng_srgb_to_linear((code - 0.5) / 255) : INFINITY;
    }
    for (int i = 0, code = 0; i <= GUESSES; i++) {
        code += (double)i / GUESSES >= table->starts[code + 1];
        table->guesses[i] = (uint8_t)code;
    }
}

static int encode_srgb(const SrgbTable *table, double linear, int bits) {
    if (bits == 16) {
        return (int)(ng_linear_to_srgb(linear) * UINT16_MAX + 0.5);
    }
    int code = table->guesses[(int)(linear * GUESSES)];
    return code + (linear >= table->starts[code + 1]);
}

/* The values that the lowest and the highest sample stand for. */
static NgHeightRange span_of(NgImageKind kind, NgHeightRange heights) {
    return kind == NG_IMAGE_HEIGHT ? heights : (NgHeightRange){kind == NG_IMAGE_NORMAL ? -1 : 0, 1};
}

NgRaster ng_raster_from_image(const NgFileJob *job, const NgImage *image, int bits,
                              NgHeightRange range) {
    if (image->kind == NG_IMAGE_HEIGHT) {
        NgHeightRange own = own_range(image);
        if (own.low < (float)range.low || own.high > (float)range.high) {
            ng_warn(job->log,
                    "the heights run from %g to %g m, and are cut off at \"range\"; widen it",
                    own.low, own.high);
        }
        range = isnan(range.low) ? own : range;
    }
    bool color = image->kind == NG_IMAGE_COLOR;
    NgRaster raster = {image->width, image->height, color && is_opaque(image) ? 3 : image->channels,
                       bits,         NULL,          image_note(job->scratch, image, range)};
    void *samples =
        ng_allocate(job->scratch, pixel_count(image), (size_t)(raster.channels * bits / 8));
    NgHeightRange span = span_of(image->kind, range);
    double scale = span.high > span.low ? 1 / (span.high - span.low) : 0;
    SrgbTable table;
    fill_table(&table);
    size_t out = 0;
    for (int y = image->height - 1; y >= 0; y--) {
        for (int x = 0; x < image->width; x++) {
            const float *pixel = ng_image_pixel(image, x, y);
            for (int channel = 0; channel < raster.channels; channel++, out++) {
                double share = ng_clamp((pixel[channel] - span.low) * scale, 0, 1);
                int sample = color && channel < 3 ? encode_srgb(&table, share, bits)
                                                  : (int)(share * ((1 << bits) - 1) + 0.5);
                if (bits == 8) {
                    ((uint8_t *)samples)[out] = (uint8_t)sample;
                } else {
                    ((uint16_t *)samples)[out] = (uint16_t)sample;
                }
            }
        }
    }
    raster.samples = samples;
    return raster;
}

NgImageKind ng_raster_kind(NgRaster raster, const NgTree *note) {
    const NgTree *name = ng_tree_typed_member(note, "as", NG_TREE_TEXT);
    int kind = name ? ng_text_index(ng_image_kind_names, name->text) : -1;
    if (kind >= 0) {
        return kind;
    }
    bool gray = raster.bits == 16;
    for (size_t i = 0; gray && i < 4 * (size_t)raster.width * (size_t)raster.height; i += 4) {
        gray = sample_at(raster, i) == sample_at(raster, i + 1) &&
               sample_at(raster, i) == sample_at(raster, i + 2);
    }
    return gray ? NG_IMAGE_HEIGHT : NG_IMAGE_COLOR;
}

static void decode_pixel(NgImageKind kind, const double *values, const int samples[4], int full,
                         float *pixel) {
    NgVec3 rgb = {values[samples[0]], values[samples[1]], values[samples[2]]};
    double alpha = (double)samples[3] / full;
    if (kind == NG_IMAGE_HEIGHT || kind == NG_IMAGE_MASK) {
        double gray = rgb.x + (rgb.y - rgb.x + (rgb.z - rgb.x)) / 3;
        pixel[0] = (float)(kind == NG_IMAGE_MASK ? gray * alpha : gray);
        return;
    }
    if (kind == NG_IMAGE_NORMAL) {
        rgb = ng_unit3(rgb);
    } else {
        pixel[3] = (float)alpha;
    }
    for (int axis = 0; axis < 3; axis++) {
        pixel[axis] = (float)ng_axis3(rgb, axis);
    }
}

static NgBox2 noted_bounds(NgRaster raster, const NgTree *note) {
    NgVec3 min;
    NgVec3 max;
    if (ng_note_vector(note, "min", &min) && ng_note_vector(note, "max", &max) && min.x < max.x &&
        min.y < max.y) {
        return (NgBox2){ng_xy(min), ng_xy(max)};
    }
    return (NgBox2){{0, 0}, {raster.width, raster.height}};
}

NgImage *ng_image_from_raster(const NgFileJob *job, NgRaster raster, const NgTree *note,
                              NgImageKind kind, NgHeightRange range) {
    NgImage *image = ng_image_create(job->arena, kind, raster.width, raster.height,
                                     noted_bounds(raster, note), job->log);
    if (!image ||
        !ng_attributes_from_json(job, &image->attributes, 0, ng_tree_member(note, "attributes"))) {
        return NULL;
    }
    ng_attributes_restore_colors(job->arena, &image->attributes);
    if (kind == NG_IMAGE_HEIGHT && isnan(range.low)) {
        NgVec3 noted = {0, 1, 0};
        if (!ng_note_vector(note, "range", &noted)) {
            ng_note(
                job->log,
                "the heights run from 0 m for black to 1 m for white; give \"range\" for others");
        }
        range = (NgHeightRange){noted.x, noted.y};
    }
    NgHeightRange span = span_of(kind, range);
    int full = (1 << raster.bits) - 1;
    double *values = NG_NEW(job->scratch, double, full + 1);
    for (int sample = 0; sample <= full; sample++) {
        double share = (double)sample / full;
        values[sample] =
            kind == NG_IMAGE_COLOR ? ng_srgb_to_linear(share) : ng_lerp(span.low, span.high, share);
    }
    size_t in = 0;
    for (int y = image->height - 1; y >= 0; y--) {
        for (int x = 0; x < image->width; x++, in += 4) {
            int samples[] = {sample_at(raster, in), sample_at(raster, in + 1),
                             sample_at(raster, in + 2), sample_at(raster, in + 3)};
            decode_pixel(kind, values, samples, full, ng_image_pixel(image, x, y));
        }
    }
    return image;
}
