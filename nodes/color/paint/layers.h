/* Painting layers over the mesh colors of a mesh. */
#pragma once

#include "nodes/color/paint/marks.h"
#include "nodes/color/paint/spot_formula.h"

typedef enum {
    NG_BLEND_NORMAL,
    NG_BLEND_MULTIPLY,
    NG_BLEND_ADD,
    NG_BLEND_SUBTRACT,
    NG_BLEND_SCREEN,
    NG_BLEND_OVERLAY,
    NG_BLEND_DARKEN,
    NG_BLEND_LIGHTEN,
} NgBlend;

/* Patches of fractal noise. */
typedef struct {
    double size; /* NaN for none */
    int octaves;
    double coverage; /* the share of the surface */
    double softness; /* from 0 for hard edges to 1 for clouds */
    uint64_t seed;
} NgPatches;

/* An image laid over the surface; in space it is triplanar. */
typedef struct {
    const NgPyramid *image; /* or NULL */
    NgProjection projection;
    NgBox2 tile;
    bool repeats;
} NgWallpaper;

/* The layer covers a sample as far as `where`, `opacity`, the patches, the wallpaper and the marks
 * all do, with the product of their colors and `color`. */
typedef struct {
    NgSpotFormula where, opacity, color, height;
    NgBlend blend;
    bool paints; /* false if it only adds height */
    NgPatches patches;
    NgWallpaper wallpaper;
    const NgMarks *marks; /* or NULL */
} NgLayer;

/* Paints `colors`, a lattice of the mesh, without stitching it, and adds to `heights`, which has
 * one for each sample or is NULL. Sets `touched[i]` if layer i covers any sample. False and an
 * error after a fault in a formula. */
bool ng_layers_paint(NgArena *scratch, const NgMesh *mesh, const NgLayer *layers, int count,
                     NgLattice *colors, float *heights, bool *touched, NgLog *log);
