/* All that a pixel shows follows from how deep in a shape its center lies: its coverage, for smooth
 * edges, and its height. Bands of rows are painted side by side, each with the stamps in order. */
#include "nodes/scatter/raster.h"

#include "graph/base/parallel.h"
#include "nodes/geom/overlay.h"
#include "nodes/scatter/boundary.h"

enum { BAND_ROWS = 16, FEWEST_ROUND_CORNERS = 16, MOST_WRAPS = 4 };

/* A stamp made ready to paint. */
typedef struct {
    const NgBoundary *boundary; /* NULL for a disc or a ring */
    NgVec2 center;
    double outer, hole; /* radii; `hole` is -INFINITY without one */
    double flank;       /* the depth at which it reaches its full height */
    double opacity;     /* below 1 for what is smaller than a pixel */
    NgBox2 bounds;
} Mound;

/* A mound, or a copy of it whole tiles away. */
typedef struct {
    int stamp;
    NgVec2 shift;
    int first_x, last_x, first_y, last_y;
} Blot;

typedef struct {
    const NgRasterJob *raster;
    const NgStamp *stamps;
    NgVec2 pixel;
    Mound *mounds;
    NG_ARRAY(Blot) blots;
    NgInts *bands; /* for each, its blots in order */
} Painting;

/* The radius if the ring is a circle about `center` drawn with many equal sides, or else 0. */
static double round_radius(NgRing ring, NgVec2 center) {
    double radius = ng_distance2(ring.points[0], center);
    double side = ng_distance2(ring.points[0], ng_ring_next(ring, 0));
    bool round = ring.count >= FEWEST_ROUND_CORNERS;
    for (int i = 0; i < ring.count && round; i++) {
        round = fabs(ng_distance2(ring.points[i], center) - radius) < 1e-4 * radius &&
                fabs(ng_distance2(ring.points[i], ng_ring_next(ring, i)) - side) < 1e-2 * side;
    }
    return round ? radius : 0;
}

/* Circles and rings are painted as such, or their sides would show in the normals. */
static Mound mound_of(NgArena *arena, const NgStamp *stamp) {
    NgPolygon polygon = stamp->polygon;
    Mound mound = {.center = stamp->center, .outer = stamp->radius, .hole = -INFINITY};
    if (polygon.ring_count > 0) {
        mound.center = ng_polygon_centroid(polygon);
        mound.outer = round_radius(polygon.rings[0], mound.center);
        if (polygon.ring_count > 1) {
            mound.hole = polygon.ring_count == 2 ? round_radius(polygon.rings[1], mound.center) : 0;
        }
        if (mound.outer == 0 || mound.hole == 0) {
            return (Mound){.boundary = ng_boundary_of_polygons(arena, ng_one_polygon(&polygon)),
                           .bounds = ng_polygon_bounds(polygon)};
        }
    }
    mound.bounds = ng_box2_around(mound.center, mound.outer);
    return mound;
}

static void prepare_mound(void *context, int index, NgWorker worker) {
    Painting *painting = context;
    const NgRasterJob *raster = painting->raster;
    const NgStamp *stamp = &painting->stamps[index];
    Mound mound = mound_of(worker.arena, stamp);
    double deepest = mound.hole > 0 ? (mound.outer - mound.hole) / 2 : mound.outer;
    if (mound.boundary) {
        NgVec3 middle = ng_boundary_deepest(worker.scratch, mound.boundary);
        deepest = ng_boundary_depth(mound.boundary, middle, INFINITY);
    }
    deepest -= raster->gap / 2;
    mound.flank = deepest * raster->shoulder;
    mound.opacity = ng_clamp(2 * deepest / ng_max(painting->pixel.x, painting->pixel.y), 0, 1);
    painting->mounds[index] = mound;
}

static int pixel_at(double at, double origin, double pixel, int count) {
    return (int)ng_clamp(floor((at - origin) / pixel), -1, count);
}

static void add_blot(NgArena *arena, Painting *painting, int stamp, NgBox2 box, NgVec2 shift) {
    const NgRasterJob *raster = painting->raster;
    NgVec2 origin = ng_sub2(raster->bounds.min, shift);
    NgVec2 pixel = painting->pixel;
    Blot blot = {
        stamp,
        shift,
        ng_max_int(pixel_at(box.min.x, origin.x, pixel.x, raster->width), 0),
        ng_min_int(pixel_at(box.max.x, origin.x, pixel.x, raster->width), raster->width - 1),
        ng_max_int(pixel_at(box.min.y, origin.y, pixel.y, raster->height), 0),
        ng_min_int(pixel_at(box.max.y, origin.y, pixel.y, raster->height), raster->height - 1)};
    if (blot.first_x <= blot.last_x && blot.first_y <= blot.last_y) {
        int index = NG_PUSH(arena, &painting->blots, blot);
        for (int band = blot.first_y / BAND_ROWS; band <= blot.last_y / BAND_ROWS; band++) {
            NG_PUSH(arena, &painting->bands[band], index);
        }
    }
}

static void add_blots(NgArena *arena, Painting *painting, int stamp) {
    const NgRasterJob *raster = painting->raster;
    NgBox2 box = ng_box2_grow(painting->mounds[stamp].bounds, ng_length2(painting->pixel));
    if (!raster->periodic) {
        add_blot(arena, painting, stamp, box, (NgVec2){0, 0});
        return;
    }
    NgVec2 tile = ng_box2_size(raster->bounds);
    NgVec2 away = ng_sub2(ng_box2_center(raster->bounds), ng_box2_center(box));
    NgVec2 home = {round(away.x / tile.x), round(away.y / tile.y)};
    NgVec2 size = ng_box2_size(box);
    int wraps = (int)ng_min(ceil(ng_max(size.x / tile.x, size.y / tile.y) / 2), MOST_WRAPS);
    for (int y = -wraps; y <= wraps; y++) {
        for (int x = -wraps; x <= wraps; x++) {
            add_blot(arena, painting, stamp, box,
                     (NgVec2){(home.x + x) * tile.x, (home.y + y) * tile.y});
        }
    }
}

static double depth_in(const Mound *mound, NgVec2 point, double limit) {
    if (mound->boundary) {
        return ng_boundary_depth(mound->boundary, ng_at_height(point, 0), limit);
    }
    double distance = ng_distance2(point, mound->center);
    return ng_min(mound->outer - distance, distance - mound->hole);
}

/* From 0 at the border to 1 at the top of the flank. */
static double rise_at(NgRelief relief, double share) {
    share = ng_clamp(share, 0, 1);
    return relief == NG_RELIEF_DOME      ? sqrt(share * (2 - share))
           : relief == NG_RELIEF_PYRAMID ? share
                                         : 1;
}

/* Lays a color over a pixel whose alpha is not multiplied in. */
static void cover(float *pixel, NgVec3 color, double coverage) {
    double below = pixel[3] * (1 - coverage);
    double alpha = coverage + below;
    for (int channel = 0; channel < 3; channel++) {
        pixel[channel] =
            (float)((ng_axis3(color, channel) * coverage + pixel[channel] * below) / alpha);
    }
    pixel[3] = (float)alpha;
}

static void paint_pixel(const Painting *painting, const Blot *blot, int x, int y) {
    const NgRasterJob *raster = painting->raster;
    const NgStamp *stamp = &painting->stamps[blot->stamp];
    const Mound *mound = &painting->mounds[blot->stamp];
    NgVec2 point = {raster->bounds.min.x + (x + 0.5) * painting->pixel.x - blot->shift.x,
                    raster->bounds.min.y + (y + 0.5) * painting->pixel.y - blot->shift.y};
    double blur = ng_max(painting->pixel.x, painting->pixel.y);
    double depth = depth_in(mound, point, mound->flank + raster->gap + blur) - raster->gap / 2;
    double coverage = ng_clamp(0.5 + depth / blur, 0, 1) * mound->opacity;
    if (coverage == 0) {
        return;
    }
    double rise = rise_at(raster->relief, depth / mound->flank);
    if (raster->colors) {
        cover(ng_image_pixel(raster->colors, x, y),
              ng_scale3(stamp->color, 1 - raster->shading * (1 - rise)), coverage);
    }
    if (raster->heights) {
        float *pixel = ng_image_pixel(raster->heights, x, y);
        double height = ng_number_or(stamp->height, mound->flank) * rise * coverage;
        *pixel = fabs(height) > fabsf(*pixel) ? (float)height : *pixel;
    }
    if (raster->mask) {
        float *pixel = ng_image_pixel(raster->mask, x, y);
        *pixel = (float)ng_min(*pixel + coverage, 1);
    }
}

static void paint_band(void *context, int band, NgWorker worker) {
    const Painting *painting = context;
    const NgRasterJob *raster = painting->raster;
    int first = band * BAND_ROWS;
    int last = ng_min_int(first + BAND_ROWS, raster->height) - 1;
    for (int y = first; y <= last && raster->colors && !isnan(raster->background.x); y++) {
        for (int x = 0; x < raster->width; x++) {
            cover(ng_image_pixel(raster->colors, x, y), raster->background, 1);
        }
    }
    for (int i = 0; i < painting->bands[band].count; i++) {
        const Blot *blot = &painting->blots.items[painting->bands[band].items[i]];
        for (int y = ng_max_int(first, blot->first_y); y <= ng_min_int(last, blot->last_y); y++) {
            for (int x = blot->first_x; x <= blot->last_x; x++) {
                paint_pixel(painting, blot, x, y);
            }
        }
    }
}

void ng_raster_paint(NgArena *scratch, const NgRasterJob *raster, const NgStamp *stamps,
                     int count) {
    NgVec2 size = ng_box2_size(raster->bounds);
    int band_count = (raster->height + BAND_ROWS - 1) / BAND_ROWS;
    Painting painting = {raster,
                         stamps,
                         {size.x / raster->width, size.y / raster->height},
                         NG_NEW(scratch, Mound, count),
                         .bands = NG_NEW(scratch, NgInts, band_count)};
    ng_parallel_for(scratch, count, prepare_mound, &painting);
    for (int stamp = 0; stamp < count; stamp++) {
        if (painting.mounds[stamp].opacity > 0) {
            add_blots(scratch, &painting, stamp);
        }
    }
    ng_parallel_for(scratch, band_count, paint_band, &painting);
}

typedef struct {
    const NgImage *heights;
    bool periodic;
    NgImage *normals;
} Slopes;

/* The pixels before and after one along an axis, and how many steps lie between them. */
static int neighbors(int at, int count, bool periodic, int *before, int *after) {
    *before = periodic ? (at + count - 1) % count : ng_max_int(at - 1, 0);
    *after = periodic ? (at + 1) % count : ng_min_int(at + 1, count - 1);
    return periodic ? 2 : ng_max_int(*after - *before, 1);
}

static void find_row_normals(void *context, int y, NgWorker worker) {
    const Slopes *slopes = context;
    const NgImage *heights = slopes->heights;
    NgVec2 size = ng_box2_size(heights->bounds);
    int south = 0;
    int north = 0;
    int rows = neighbors(y, heights->height, slopes->periodic, &south, &north);
    for (int x = 0; x < heights->width; x++) {
        int west = 0;
        int east = 0;
        int columns = neighbors(x, heights->width, slopes->periodic, &west, &east);
        double eastward = *ng_image_pixel(heights, east, y) - *ng_image_pixel(heights, west, y);
        double northward = *ng_image_pixel(heights, x, north) - *ng_image_pixel(heights, x, south);
        NgVec3 normal = ng_unit3((NgVec3){-eastward * heights->width / (columns * size.x),
                                          -northward * heights->height / (rows * size.y), 1});
        for (int channel = 0; channel < 3; channel++) {
            ng_image_pixel(slopes->normals, x, y)[channel] = (float)ng_axis3(normal, channel);
        }
    }
}

void ng_raster_normals(NgArena *scratch, const NgImage *heights, bool periodic, NgImage *normals) {
    ng_parallel_for(scratch, heights->height, find_row_normals,
                    &(Slopes){heights, periodic, normals});
}
