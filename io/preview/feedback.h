/* Loading just those pages of paged mesh colors that a picture shows. */
#pragma once

#include "graph/data/pages.h"
#include "io/preview/raster.h"

/* A page in memory, from its level `finest` on; without levels if it is not seen. */
typedef struct {
    int finest;
    NgMips mips[NG_CHANNEL_COUNT];
} NgResident;

/* Per model, its pages; NULL if it is not paged. The whole is NULL if none is. */
typedef NgResident **NgResidents;

/* The mip level for a footprint `width` meters wide, on a face that is `size` meters across. */
static inline double ng_mip_level(double width, int order, double size) {
    const double sharpening = 1.25;
    return log2(width * (1 << order) / (sharpening * size));
}

/* Loads each page that the shot sees, at the levels that suit pixels of `side` of its samples, or
 * with a `side` of 0 at all levels. What would exceed `megabytes` stays coarser, with a warning.
 * Logs an error if a page is damaged. */
NgResidents ng_residents_load(NgArena *arena, const NgShot *shot, int side, double megabytes,
                              NgLog *log);

static inline const NgResident *ng_resident_of(NgResidents residents, int model, int face) {
    return residents && residents[model] ? &residents[model][face / NG_PAGE_FACES] : NULL;
}
