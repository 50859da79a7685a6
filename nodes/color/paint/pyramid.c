#include "nodes/color/paint/pyramid.h"

static float *pixel_of(const NgPyramidLevel *level, int x, int y) {
    return level->pixels + 4 * ((size_t)y * (size_t)level->width + (size_t)x);
}

static NgPyramidLevel empty_level(NgArena *arena, int width, int height) {
    return (NgPyramidLevel){width, height, NG_NEW(arena, float, (size_t)4 * width * height)};
}

static NgPyramidLevel first_level(NgArena *arena, const NgImage *image) {
    NgPyramidLevel level = empty_level(arena, image->width, image->height);
    size_t count = (size_t)image->width * image->height;
    double low = image->kind == NG_IMAGE_HEIGHT ? INFINITY : 0;
    double high = image->kind == NG_IMAGE_HEIGHT ? -INFINITY : 1;
    for (size_t i = 0; i < count && image->kind == NG_IMAGE_HEIGHT; i++) {
        low = ng_min(image->pixels[i], low);
        high = ng_max(image->pixels[i], high);
    }
    for (size_t i = 0; i < count; i++) {
        const float *pixel = image->pixels + i * image->channels;
        double alpha = high > low ? (pixel[image->channels - 1] - low) / (high - low) : 1;
        for (int k = 0; k < 4; k++) {
            double value = k < 3 && image->kind == NG_IMAGE_COLOR ? pixel[k] : 1;
            level.pixels[4 * i + k] = (float)(value * ng_clamp(alpha, 0, 1));
        }
    }
    return level;
}

/* How much of pixel `fine` lies in pixel `coarse`, which is `ratio` times as wide. */
static double overlap(int fine, int coarse, double ratio) {
    return ng_min(fine + 1, (coarse + 1) * ratio) - ng_max(fine, coarse * ratio);
}

static NgPyramidLevel halved(NgArena *arena, const NgPyramidLevel *fine) {
    NgPyramidLevel level = empty_level(arena, (fine->width + 1) / 2, (fine->height + 1) / 2);
    NgVec2 ratio = {(double)fine->width / level.width, (double)fine->height / level.height};
    for (int index = 0; index < level.width * level.height; index++) {
        int x = index % level.width;
        int y = index / level.width;
        for (int row = (int)(y * ratio.y); row < (y + 1) * ratio.y && row < fine->height; row++) {
            for (int column = (int)(x * ratio.x);
                 column < (x + 1) * ratio.x && column < fine->width; column++) {
                double weight =
                    overlap(column, x, ratio.x) * overlap(row, y, ratio.y) / (ratio.x * ratio.y);
                for (int k = 0; k < 4; k++) {
                    pixel_of(&level, x, y)[k] += (float)(weight * pixel_of(fine, column, row)[k]);
                }
            }
        }
    }
    return level;
}

NgPyramid ng_pyramid_create(NgArena *arena, const NgImage *image) {
    NgPyramid pyramid = {0};
    NgPyramidLevel level = first_level(arena, image);
    NG_PUSH(arena, &pyramid.levels, level);
    while (level.width > 1 || level.height > 1) {
        level = halved(arena, &level);
        NG_PUSH(arena, &pyramid.levels, level);
    }
    return pyramid;
}

static int pixel_number(int number, int count, bool repeats) {
    return repeats ? (number + count) % count : ng_clamp_int(number, 0, count - 1);
}

static NgPigment read_level(const NgPyramidLevel *level, NgVec2 point, bool repeats) {
    NgVec2 place = {point.x * level->width - 0.5, point.y * level->height - 0.5};
    NgVec2 corner = {floor(place.x), floor(place.y)};
    NgPigment sum = {0};
    for (int i = 0; i < 4; i++) {
        NgVec2 at = {corner.x + (i & 1), corner.y + (i >> 1)};
        const float *pixel = pixel_of(level, pixel_number((int)at.x, level->width, repeats),
                                      pixel_number((int)at.y, level->height, repeats));
        sum = ng_pigment_add(sum, (NgPigment){{pixel[0], pixel[1], pixel[2]}, pixel[3]},
                             (1 - fabs(place.x - at.x)) * (1 - fabs(place.y - at.y)));
    }
    return sum;
}

NgPigment ng_pyramid_read(const NgPyramid *pyramid, NgVec2 point, double blur, bool repeats) {
    const double rounding = 1e-9;
    if (repeats) {
        point = (NgVec2){point.x - floor(point.x), point.y - floor(point.y)};
    }
    if (!ng_box2_contains(ng_box2_grow((NgBox2){{0, 0}, {1, 1}}, rounding), point)) {
        return (NgPigment){0};
    }
    const NgPyramidLevel *levels = pyramid->levels.items;
    double level = ng_clamp(log2(blur * levels[0].width), 0, pyramid->levels.count - 1);
    int finer = (int)level;
    NgPigment sum = ng_pigment_add((NgPigment){0}, read_level(&levels[finer], point, repeats),
                                   1 - (level - finer));
    return level > finer
               ? ng_pigment_add(sum, read_level(&levels[finer + 1], point, repeats), level - finer)
               : sum;
}
