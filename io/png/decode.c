/* The PNG decoder, on libpng. */
#include "graph/base/limits.h"
#include "io/png/png.h"

#include <png.h>
#include <string.h>

enum {
    SIGNATURE_BYTES = 8,
    BEST_DEFLATE_RATIO = 1032,
};

typedef struct {
    NgArena *arena;
    NgLog *log;
    NgBytes file;
    size_t offset;
    png_structp png;
    png_infop info;
} Decoder;

static void on_error(png_structp png, png_const_charp message) {
    Decoder *decoder = png_get_error_ptr(png);
    ng_fail(decoder->log, "the PNG file is damaged (%s); save it again", message);
    png_longjmp(png, 1);
}

/* libpng warns about chunks that we do not use, such as color profiles. */
static void on_warning(png_structp png, png_const_charp message) {
}

static void on_read(png_structp png, png_bytep data, size_t size) {
    Decoder *decoder = png_get_io_ptr(png);
    if (size > decoder->file.size - decoder->offset) {
        png_error(png, "it ends too early");
    }
    memcpy(data, decoder->file.data + decoder->offset, size);
    decoder->offset += size;
}

/* libpng takes as much memory as a chunk claims to need, before it finds the file too short. */
static void check_chunks(const Decoder *decoder) {
    const size_t frame_bytes = 12;
    NgBytes file = decoder->file;
    for (size_t at = SIGNATURE_BYTES;
         at + 8 <= file.size && memcmp(file.data + at + 4, "IEND", 4) != 0;) {
        at += frame_bytes + png_get_uint_32((png_const_bytep)file.data + at);
        if (at > file.size) {
            png_error(decoder->png, "a chunk is longer than the file");
        }
    }
}

static bool check_size(const Decoder *decoder) {
    unsigned width = png_get_image_width(decoder->png, decoder->info);
    unsigned height = png_get_image_height(decoder->png, decoder->info);
    if (width > NG_MAX_IMAGE_SIDE || height > NG_MAX_IMAGE_SIDE) {
        return ng_fail(decoder->log,
                       "the picture is %u by %u pixels, and the limit is %d a side; scale it down",
                       width, height, NG_MAX_IMAGE_SIDE);
    }
    size_t stored = png_get_rowbytes(decoder->png, decoder->info) * height;
    if (stored / BEST_DEFLATE_RATIO > decoder->file.size) {
        png_error(decoder->png, "it is too short for its size");
    }
    return true;
}

static const char *find_note(const Decoder *decoder) {
    png_textp texts = NULL;
    int count = png_get_text(decoder->png, decoder->info, &texts, NULL);
    for (int i = 0; i < count; i++) {
        if (ng_text_equal(texts[i].key, "nodegraph") && texts[i].text) {
            return ng_text_copy(decoder->arena, texts[i].text);
        }
    }
    return NULL;
}

static bool read_raster(Decoder *decoder, NgRaster *raster) {
    png_structp png = decoder->png;
    png_set_read_fn(png, decoder, on_read);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    check_chunks(decoder);
    png_read_info(png, decoder->info);
    if (!check_size(decoder)) {
        return false;
    }
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        png_set_swap(png);
    }
    png_set_interlace_handling(png);
    png_read_update_info(png, decoder->info);

    size_t height = png_get_image_height(png, decoder->info);
    size_t stride = png_get_rowbytes(png, decoder->info);
    png_bytep samples = ng_allocate(decoder->arena, height, stride);
    png_bytepp rows = NG_NEW(decoder->arena, png_bytep, height);
    for (size_t y = 0; y < height; y++) {
        rows[y] = samples + y * stride;
    }
    png_read_image(png, rows);
    png_read_end(png, decoder->info);
    *raster = (NgRaster){.width = (int)png_get_image_width(png, decoder->info),
                         .height = (int)height,
                         .channels = 4,
                         .bits = png_get_bit_depth(png, decoder->info),
                         .samples = samples,
                         .note = find_note(decoder)};
    return true;
}

/* libpng reports errors by jumping back to here. */
static bool read_guarded(Decoder *decoder, NgRaster *raster) {
    if (setjmp(png_jmpbuf(decoder->png))) {
        return false;
    }
    return read_raster(decoder, raster);
}

bool ng_png_decode(NgArena *arena, NgBytes file, NgRaster *raster, NgLog *log) {
    if (file.size < SIGNATURE_BYTES ||
        png_sig_cmp((png_const_bytep)file.data, 0, SIGNATURE_BYTES)) {
        return ng_fail(log, "this is not a PNG file, whatever its name says; save it as PNG");
    }
    Decoder decoder = {.arena = arena, .log = log, .file = file};
    decoder.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_error, on_warning);
    decoder.info = png_create_info_struct(decoder.png);
    if (!decoder.info) {
        ng_out_of_memory();
    }
    bool done = read_guarded(&decoder, raster);
    png_destroy_read_struct(&decoder.png, &decoder.info, NULL);
    return done;
}
