/* An image: a float raster that lies on a rectangle of the plan. Row 0 is the southern one. */
#pragma once

#include "graph/data/table.h"

typedef enum {
    NG_IMAGE_COLOR,  /* 4 channels: linear RGB, and alpha that is not multiplied in */
    NG_IMAGE_HEIGHT, /* 1 channel: meters */
    NG_IMAGE_MASK,   /* 1 channel: 0 to 1 */
    NG_IMAGE_NORMAL, /* 3 channels: a unit vector in plan axes */
} NgImageKind;

typedef struct {
    NgImageKind kind;
    int width;
    int height;
    int channels;
    float *pixels;      /* channels fastest, then x */
    NgBox2 bounds;      /* the outer edges of the pixels */
    NgTable attributes; /* one row */
} NgImage;

/* The names of the kinds, ending with NULL. */
extern const char *const ng_image_kind_names[];

/* A zeroed image; NULL and an error if it is too large. */
NgImage *ng_image_create(NgArena *arena, NgImageKind kind, int width, int height, NgBox2 bounds,
                         NgLog *log);

static inline float *ng_image_pixel(const NgImage *image, int x, int y) {
    return image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * (size_t)image->channels;
}

/* Where in the plan the center of a pixel lies. */
NgVec2 ng_image_position(const NgImage *image, int x, int y);

/* One channel at a point of the plan, interpolated between pixel centers; constant beyond them. */
double ng_image_sample(const NgImage *image, NgVec2 point, int channel);
