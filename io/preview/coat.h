/* What mesh colors and atlases make a point of a face look like. */
#pragma once

#include "graph/data/pages.h"
#include "io/preview/facet.h"
#include "io/preview/feedback.h"
#include "io/preview/sheet.h"

typedef enum { NG_SHOW_COLORS, NG_SHOW_LIGHT, NG_SHOW_TEXTURE, NG_SHOW_DENSITY } NgShow;
typedef enum { NG_FILTER_TRILINEAR, NG_FILTER_LINEAR, NG_FILTER_NEAREST } NgColorFilter;

typedef struct {
    NgShow show;
    NgColorFilter filter;
    double memory; /* megabytes, for the pages of paged colors */
} NgCoatStyle;

typedef struct {
    const NgScene *scene;
    NgCoatStyle style;
    NgMips (*mips)[NG_CHANNEL_COUNT]; /* per model; without levels where none are needed */
    NgResidents residents;            /* instead, for the models that are paged */
} NgCoats;

/* `shot` is of the samples, of which `side` make the width of a pixel. Logs an error if pages are
 * damaged, and the coats must then not be used. */
NgCoats ng_coats_prepare(NgArena *arena, const NgShot *shot, int side, NgCoatStyle style,
                         NgLog *log);

typedef struct {
    NgVec3 color;
    NgVec3 normal; /* to shade by */
    bool is_lit;   /* the color is to be shown as it is */
} NgCoat;

/* The mean over the pixel that sees `point`, `depth` ahead, of a facet that is coated. */
NgCoat ng_coat_at(const NgCoats *coats, const NgCamera *camera, const NgSeenFacet *facet,
                  NgVec3 point, double depth);

/* Adds a key for each color that NG_SHOW_DENSITY uses in the scene. */
void ng_density_keys(NgArena *arena, const NgScene *scene, NgLegend *legend);
