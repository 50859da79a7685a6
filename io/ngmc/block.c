/* Neighboring samples are alike, so the bits of each float are stored as their difference from the
 * one before. The high bytes of those are mostly zero, and planes bring them together. */
#include "io/ngmc/layout.h"

#include <zstd.h>

enum { LEVEL = 1 };

NgBytes ng_block_pack(NgArena *arena, NgBytes bytes) {
    size_t room = ZSTD_compressBound(bytes.size);
    char *block = NG_NEW(arena, char, room);
    size_t size = ZSTD_compress(block, room, bytes.data, bytes.size, LEVEL);
    if (ZSTD_isError(size)) {
        ng_out_of_memory();
    }
    return (NgBytes){block, size};
}

bool ng_block_unpack(NgArena *arena, NgBytes block, size_t most, NgBytes *bytes) {
    unsigned long long size = ZSTD_getFrameContentSize(block.data, block.size);
    if (size > most) {
        return false;
    }
    char *data = NG_NEW(arena, char, size);
    *bytes = (NgBytes){data, size};
    return ZSTD_decompress(data, size, block.data, block.size) == size;
}

NgBytes ng_samples_to_planes(NgArena *arena, const NgSample *samples, size_t count) {
    uint8_t *planes = ng_allocate(arena, count, sizeof *samples);
    for (size_t axis = 0; axis < 3; axis++) {
        uint32_t before = 0;
        for (size_t i = 0; i < count; i++) {
            uint32_t bits = 0;
            memcpy(&bits, (const char *)&samples[i] + 4 * axis, sizeof bits);
            uint32_t step = bits - before;
            step = step << 1 ^ (0 - (step >> 31));
            for (size_t byte = 0; byte < 4; byte++) {
                planes[(4 * axis + byte) * count + i] = (uint8_t)(step >> 8 * byte);
            }
            before = bits;
        }
    }
    return (NgBytes){(const char *)planes, count * sizeof *samples};
}

bool ng_samples_from_planes(NgBytes planes, NgSample *samples) {
    const uint32_t exponent = 0x7F800000;
    size_t count = planes.size / sizeof *samples;
    bool finite = true;
    for (size_t axis = 0; axis < 3; axis++) {
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            uint32_t step = 0;
            for (size_t byte = 0; byte < 4; byte++) {
                step |= (uint32_t)(uint8_t)planes.data[(4 * axis + byte) * count + i] << 8 * byte;
            }
            bits += step >> 1 ^ (0 - (step & 1));
            finite &= (bits & exponent) != exponent;
            memcpy((char *)&samples[i] + 4 * axis, &bits, sizeof bits);
        }
    }
    return finite;
}
