#include "nodes/terrain/patch.h"

NgPatch ng_patch(NgArena *arena, const NgImage *image, NgWindow window) {
    NgPatch patch = {.columns = window.east - window.west, .rows = window.north - window.south};
    patch.xs = NG_NEW(arena, double, patch.columns);
    patch.ys = NG_NEW(arena, double, patch.rows);
    for (int x = 0; x < patch.columns; x++) {
        patch.xs[x] = ng_image_position(image, window.west + x, 0).x;
    }
    for (int y = 0; y < patch.rows; y++) {
        patch.ys[y] = ng_image_position(image, 0, window.south + y).y;
    }
    return patch;
}

NgWindow ng_window_over(const NgImage *image, NgBox2 box) {
    NgVec2 size = ng_box2_size(image->bounds);
    NgVec2 low = ng_sub2(box.min, image->bounds.min);
    NgVec2 high = ng_sub2(box.max, image->bounds.min);
    return (NgWindow){(int)floor(ng_clamp(low.x / size.x, 0, 1) * image->width),
                      (int)floor(ng_clamp(low.y / size.y, 0, 1) * image->height),
                      (int)ceil(ng_clamp(high.x / size.x, 0, 1) * image->width),
                      (int)ceil(ng_clamp(high.y / size.y, 0, 1) * image->height)};
}

NgBox2 ng_window_bounds(const NgPatch *patch, NgWindow window) {
    return (NgBox2){{patch->xs[window.west], patch->ys[window.south]},
                    {patch->xs[window.east - 1], patch->ys[window.north - 1]}};
}

NgWindow ng_window_quarter(NgWindow window, int quarter) {
    int x = (window.west + window.east) / 2;
    int y = (window.south + window.north) / 2;
    *(quarter & 1 ? &window.west : &window.east) = x;
    *(quarter & 2 ? &window.south : &window.north) = y;
    return window;
}
