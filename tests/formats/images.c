#include "graph/base/color.h"
#include "graph/base/hash.h"
#include "io/png/png.h"
#include "tests/formats/support.h"
#include "tests/support/measure.h"

#include <libdeflate.h>
#include <string.h>

static NgImage *ramp(NgImageKind kind, double low, double high) {
    NgImage *image =
        ng_image_create(test_arena, kind, 100, 50, (NgBox2){{-5, 2}, {15, 12}}, test_log);
    int count = 5000 * image->channels;
    for (int i = 0; i < count; i++) {
        image->pixels[i] = (float)ng_lerp(low, high, i / (count - 1.0));
    }
    return image;
}

TEST(libpng_reads_every_layout_that_the_encoder_writes) {
    uint16_t noise[7 * 5 * 4];
    for (int i = 0; i < NG_COUNT(noise); i++) {
        noise[i] = (uint16_t)ng_hash_mix((uint64_t)i + 1);
    }
    for (int layout = 0; layout < 8; layout++) {
        int channels = layout / 2 + 1;
        int size = layout % 2 + 1;
        test_write_bytes("noise.png", ng_png_encode(test_arena, (NgRaster){7, 5, channels, 8 * size,
                                                                           noise, "née"}));
        NgRaster back = test_decode_png(test_read("noise.png"));
        ASSERT_TEXT(back.note, "née");
        for (int i = 0; i < 7 * 5 * 4; i++) {
            int channel = i % 4 == 3 ? channels - 1 : channels < 3 ? 0 : i % 4;
            const char *expected = i % 4 == 3 && channels % 2 == 1
                                       ? "\xFF\xFF"
                                       : (const char *)noise + (i / 4 * channels + channel) * size;
            ASSERT_TRUE(memcmp((const char *)back.samples + i * size, expected, (size_t)size) == 0);
        }
    }
}

TEST(a_height_field_keeps_its_range_and_place_in_16_bits) {
    const NgImage *image = ramp(NG_IMAGE_HEIGHT, -20, 180);
    const NgImage *back = test_round_trip(ng_image_value(image), "land.png").image;
    ASSERT_INT(back->kind, NG_IMAGE_HEIGHT);
    ASSERT_TRUE(ng_equal2(back->bounds.min, image->bounds.min) &&
                ng_equal2(back->bounds.max, image->bounds.max));
    for (int i = 0; i < 5000; i++) {
        ASSERT_NEAR(back->pixels[i], image->pixels[i], 0.51 * 200 / 65535);
    }
    ASSERT_INT(((const uint16_t *)test_decode_png(test_read("land.png")).samples)[4 * 99], 65535);
    test_export(ng_image_value(image), "land.png", ", 'range': [0, 100]");
    ASSERT_CONTAINS(test_messages(), "cut off");
}

TEST(colors_are_stored_as_the_nearest_srgb_code) {
    const NgImage *image = ramp(NG_IMAGE_COLOR, 0, 1);
    test_export(ng_image_value(image), "color.png", "");
    const uint8_t *samples = test_decode_png(test_read("color.png")).samples;
    for (int i = 0; i < 20000; i++) {
        double value = image->pixels[(49 - i / 400) * 400 + i % 400];
        ASSERT_INT(samples[i], lround(255 * (i % 4 == 3 ? value : ng_linear_to_srgb(value))));
    }
    ASSERT_NEAR(test_import("color.png", "").image->pixels[10000], 0.5, 0.004);
}

TEST(a_foreign_picture_is_read_as_any_kind) {
    test_write_bytes(
        "flat.png",
        ng_png_encode(test_arena, (NgRaster){1, 1, 3, 8, (uint8_t[]){51, 51, 51}, NULL}));
    ASSERT_INT(test_import("flat.png", "").image->kind, NG_IMAGE_COLOR);
    ASSERT_NEAR(test_import("flat.png", ", 'as': 'mask'").image->pixels[0], 0.2, 1e-7);
    ASSERT_NEAR(test_import("flat.png", ", 'as': 'normal'").image->pixels[1], -sqrt(1.0 / 3), 1e-7);
    const NgImage *land =
        test_import("flat.png", ", 'range': [10, 20], 'size': [8, 4], 'origin': [1, 1]").image;
    ASSERT_NEAR(land->pixels[0], 12, 1e-6);
    ASSERT_TRUE(ng_equal2(land->bounds.max, (NgVec2){9, 5}));
}

TEST(a_claimed_size_is_checked_before_memory_is_taken) {
    const char *sizes[] = {"\0\1\0\0\0\1\0\0", "\0\0\x40\0\0\0\x40\0"};
    const char *causes[] = {"the limit is 16384", "too short for its size"};
    for (int i = 0; i < 2; i++) {
        NgBytes file = ng_png_encode(test_arena, (NgRaster){1, 1, 1, 8, "", NULL});
        unsigned char *bytes = (unsigned char *)file.data;
        memcpy(bytes + 16, sizes[i], 8);
        for (int k = 0; k < 4; k++) {
            bytes[29 + k] = (unsigned char)(libdeflate_crc32(0, bytes + 12, 17) >> (24 - 8 * k));
        }
        test_write_bytes("huge.png", file);
        ASSERT_CONTAINS(test_import_error("huge.png", ""), causes[i]);
    }
}

TEST(a_claimed_chunk_length_is_checked_before_memory_is_taken) {
    const size_t after_header = 33;
    NgBytes file = ng_png_encode(test_arena, (NgRaster){1, 1, 1, 8, "", "note"});
    ((char *)file.data)[after_header] = 0x7F;
    test_write_bytes("long.png", file);
    ASSERT_CONTAINS(test_import_error("long.png", ""), "longer than the file");
}
