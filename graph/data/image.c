#include "graph/data/image.h"

#include "graph/base/limits.h"

const char *const ng_image_kind_names[] = {"color", "height", "mask", "normal", NULL};

NgImage *ng_image_create(NgArena *arena, NgImageKind kind, int width, int height, NgBox2 bounds,
                         NgLog *log) {
    static const int channels[] = {
        [NG_IMAGE_COLOR] = 4, [NG_IMAGE_HEIGHT] = 1, [NG_IMAGE_MASK] = 1, [NG_IMAGE_NORMAL] = 3};
    if (width < 1 || height < 1 || width > NG_MAX_IMAGE_SIDE || height > NG_MAX_IMAGE_SIDE) {
        ng_fail(log, "an image of %d x %d pixels is not possible; use sides from 1 to %d", width,
                height, NG_MAX_IMAGE_SIDE);
        return NULL;
    }
    NgImage *image = NG_NEW(arena, NgImage, 1);
    *image = (NgImage){.kind = kind,
                       .width = width,
                       .height = height,
                       .channels = channels[kind],
                       .bounds = bounds};
    image->pixels = NG_NEW(arena, float, (size_t)width *(size_t)height *(size_t)image->channels);
    return image;
}

NgVec2 ng_image_position(const NgImage *image, int x, int y) {
    return (NgVec2){ng_lerp(image->bounds.min.x, image->bounds.max.x, (x + 0.5) / image->width),
                    ng_lerp(image->bounds.min.y, image->bounds.max.y, (y + 0.5) / image->height)};
}

double ng_image_sample(const NgImage *image, NgVec2 point, int channel) {
    NgVec2 size = ng_box2_size(image->bounds);
    NgVec2 offset = ng_sub2(point, image->bounds.min);
    double x = ng_clamp(offset.x / size.x * image->width - 0.5, 0, image->width - 1);
    double y = ng_clamp(offset.y / size.y * image->height - 0.5, 0, image->height - 1);
    int west = (int)x;
    int south = (int)y;
    int east = ng_min_int(west + 1, image->width - 1);
    int north = ng_min_int(south + 1, image->height - 1);
    double low = ng_lerp(ng_image_pixel(image, west, south)[channel],
                         ng_image_pixel(image, east, south)[channel], x - west);
    double high = ng_lerp(ng_image_pixel(image, west, north)[channel],
                          ng_image_pixel(image, east, north)[channel], x - west);
    return ng_lerp(low, high, y - south);
}
