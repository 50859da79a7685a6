/* The PNG encoder. libpng spends most of its time trying filters and in zlib; one fixed filter and
 * libdeflate give files of about the same size several times faster. */
#include "io/file/deflate.h"
#include "io/png/png.h"

#include <assert.h>
#include <libdeflate.h>
#include <stdint.h>
#include <string.h>

enum {
    FILTER_UP = 2,
    CHUNK_BYTES = 1 << 22, /* some readers refuse larger chunks */
};

static void put_big_endian(unsigned char *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
    }
}

static void add_chunk(NgBuffer *file, const char *type, const void *data, size_t size) {
    unsigned char *chunk = (unsigned char *)ng_buffer_extend(file, size + 12);
    put_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    memcpy(chunk + 8, data, size);
    put_big_endian(chunk + 8 + size, libdeflate_crc32(0, chunk + 4, size + 4));
}

static void add_header(NgBuffer *file, NgRaster raster) {
    static const unsigned char color_types[] = {0, 4, 2, 6}; /* by the count of channels */
    unsigned char header[13] = {0};
    put_big_endian(header, (uint32_t)raster.width);
    put_big_endian(header + 4, (uint32_t)raster.height);
    header[8] = (unsigned char)raster.bits;
    header[9] = color_types[raster.channels - 1];
    ng_buffer_add(file, "\x89PNG\r\n\x1a\n", 8);
    add_chunk(file, "IHDR", header, sizeof header);
}

static void add_note(NgBuffer *file, NgArena *scratch, const char *note) {
    NgBuffer text = {.arena = scratch};
    ng_buffer_add(&text, "nodegraph", sizeof "nodegraph");
    ng_buffer_add(&text, "\0\0\0", 4); /* not compressed, and in no language */
    ng_buffer_add_text(&text, note);
    add_chunk(file, "iTXt", text.data, text.size);
}

/* Stores each byte's difference from the one above it. `swap` is 1 to exchange neighbors. */
static void filter_row(unsigned char *restrict out, const unsigned char *row,
                       const unsigned char *above, size_t size, size_t swap) {
    if (swap) {
        for (size_t i = 0; i < size; i++) {
            out[i] = (unsigned char)(row[i ^ 1] - above[i ^ 1]);
        }
        return;
    }
#pragma omp simd
    for (size_t i = 0; i < size; i++) {
        out[i] = (unsigned char)(row[i] - above[i]);
    }
}

static NgBytes filter(NgArena *scratch, NgRaster raster) {
    size_t stride = (size_t)raster.width * (size_t)(raster.channels * raster.bits / 8);
    size_t swap = raster.bits == 16 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    unsigned char *rows = ng_allocate(scratch, (size_t)raster.height, stride + 1);
    const unsigned char *above = NG_NEW(scratch, unsigned char, stride);
    for (size_t y = 0; y < (size_t)raster.height; y++) {
        const unsigned char *row = (const unsigned char *)raster.samples + y * stride;
        unsigned char *out = rows + y * (stride + 1);
        out[0] = FILTER_UP;
        filter_row(out + 1, row, above, stride, swap);
        above = row;
    }
    return (NgBytes){(const char *)rows, (size_t)raster.height * (stride + 1)};
}

NgBytes ng_png_encode(NgArena *arena, NgRaster raster) {
    assert(raster.width > 0 && raster.height > 0 && raster.channels >= 1 && raster.channels <= 4);
    assert(raster.bits == 8 || raster.bits == 16);
    NgArena *scratch = ng_arena_create();
    NgBuffer file = {.arena = arena};
    add_header(&file, raster);
    if (raster.note) {
        add_note(&file, scratch, raster.note);
    }
    NgBytes packed = ng_zlib_compress(scratch, filter(scratch, raster));
    for (size_t start = 0; start < packed.size; start += CHUNK_BYTES) {
        size_t left = packed.size - start;
        add_chunk(&file, "IDAT", packed.data + start, left < CHUNK_BYTES ? left : CHUNK_BYTES);
    }
    add_chunk(&file, "IEND", "", 0);
    ng_arena_destroy(scratch);
    return ng_buffer_bytes(&file);
}
