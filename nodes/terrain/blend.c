/* A weighted mean of all summits at every pixel, without visiting every pair.
 *
 * The patch is quartered again and again. Once a summit's weight is smooth across a window, it is
 * summed at a few Chebyshev nodes only, and the quarters inherit those sums by interpolation: the
 * downward pass of a fast multipole method. Only summits that are still rough in the smallest
 * windows are summed per pixel.
 *
 * Gaussians underflow far from their summit, so each window takes them relative to the Gaussian of
 * its nearest summit, which the mean does not notice. Such sums cannot be inherited; but most of
 * these weights are too small to matter, and the rest turn smooth together. */
#include "nodes/terrain/blend.h"

enum { NODES = 10, SMALLEST_WINDOW = 32 };

static const double negligible_exponent = -19;
static const double largest_safe_exponent = 200;

/* In half windows; an inverse quadric whose pole is this far away is interpolated to 1e-8. */
static const double smooth_pole_distance = 3;

/* Sums of weights, and of weighted heights, at the crossings of some columns and rows. */
typedef struct {
    int columns, rows;
    double xs[SMALLEST_WINDOW], ys[SMALLEST_WINDOW];
    double sums[2][SMALLEST_WINDOW][SMALLEST_WINDOW];
} Sums;

enum { WEIGHTS, HEIGHTS };

typedef struct {
    NgArena *arena;
    const NgPatch *patch;
    const NgVec3 *summits;
    NgSummitBlend blend;
    double radius;
    NgInts rough; /* a stack of lists, one per window on the way down */
    double *field;
} Work;

static void clear(Sums *sums) {
    for (int y = 0; y < sums->rows; y++) {
        for (int x = 0; x < sums->columns; x++) {
            sums->sums[WEIGHTS][y][x] = sums->sums[HEIGHTS][y][x] = 0;
        }
    }
}

/* A window one pixel wide needs one node. */
static int place_nodes(double low, double high, double *nodes) {
    int count = low < high ? NODES : 1;
    for (int i = 0; i < count; i++) {
        nodes[i] = ng_lerp(low, high, (1 - cos(NG_PI * (i + 0.5) / count)) / 2);
    }
    return count;
}

static void start_at_nodes(NgBox2 bounds, Sums *sums) {
    sums->columns = place_nodes(bounds.min.x, bounds.max.x, sums->xs);
    sums->rows = place_nodes(bounds.min.y, bounds.max.y, sums->ys);
    clear(sums);
}

static void start_at_pixels(const NgPatch *patch, NgWindow window, Sums *sums) {
    sums->columns = window.east - window.west;
    sums->rows = window.north - window.south;
    for (int x = 0; x < sums->columns; x++) {
        sums->xs[x] = patch->xs[window.west + x];
    }
    for (int y = 0; y < sums->rows; y++) {
        sums->ys[y] = patch->ys[window.south + y];
    }
    clear(sums);
}

/* The Lagrange polynomial of one node, at each of `places`. */
static void lagrange(const double *nodes, int node_count, int node, const double *places, int count,
                     double *values) {
    for (int i = 0; i < count; i++) {
        values[i] = 1;
    }
    for (int other = 0; other < node_count; other++) {
        if (other != node) {
            double scale = 1 / (nodes[node] - nodes[other]);
#pragma omp simd
            for (int i = 0; i < count; i++) {
                values[i] *= (places[i] - nodes[other]) * scale;
            }
        }
    }
}

static inline void add_scaled(double *sum, const double *values, double factor, int count) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        sum[i] += values[i] * factor;
    }
}

static void add_interpolated(const Sums *from, Sums *to) {
    double across[NODES][SMALLEST_WINDOW];
    for (int x = 0; x < from->columns; x++) {
        lagrange(from->xs, from->columns, x, to->xs, to->columns, across[x]);
    }
    for (int y = 0; y < from->rows; y++) {
        double along[SMALLEST_WINDOW] = {0};
        lagrange(from->ys, from->rows, y, to->ys, to->rows, along);
        for (int kind = WEIGHTS; kind <= HEIGHTS; kind++) {
            double row[SMALLEST_WINDOW] = {0};
            for (int x = 0; x < from->columns; x++) {
                add_scaled(row, across[x], from->sums[kind][y][x], to->columns);
            }
            for (int target = 0; target < to->rows; target++) {
                add_scaled(to->sums[kind][target], row, along[target], to->columns);
            }
        }
    }
}

static void add_inverse_quadric(NgVec3 summit, double radius, Sums *sums) {
    for (int y = 0; y < sums->rows; y++) {
        double rest = radius * radius + (sums->ys[y] - summit.y) * (sums->ys[y] - summit.y);
#pragma omp simd
        for (int x = 0; x < sums->columns; x++) {
            double weight = 1 / (rest + (sums->xs[x] - summit.x) * (sums->xs[x] - summit.x));
            sums->sums[WEIGHTS][y][x] += weight;
            sums->sums[HEIGHTS][y][x] += weight * summit.z;
        }
    }
}

/* The logarithm of one Gaussian over another is a plane. */
typedef struct {
    NgVec2 middle;
    double at_middle;
    NgVec2 slope;
    double swing; /* how far it rises from the middle to a corner */
} Exponent;

static Exponent exponent_of(NgVec2 summit, NgVec2 nearest, NgBox2 bounds, double radius) {
    Exponent plane = {.middle = ng_box2_center(bounds)};
    NgVec2 size = ng_box2_size(bounds);
    plane.slope = ng_scale2(ng_sub2(summit, nearest), 2 / (radius * radius));
    plane.at_middle = ng_dot2(plane.slope, ng_sub2(plane.middle, ng_lerp2(summit, nearest, 0.5)));
    plane.swing = (fabs(plane.slope.x) * size.x + fabs(plane.slope.y) * size.y) / 2;
    return plane;
}

static void add_gaussian(Exponent plane, double height, Sums *sums) {
    double across[SMALLEST_WINDOW];
    for (int x = 0; x < sums->columns; x++) {
        across[x] = exp(plane.slope.x * (sums->xs[x] - plane.middle.x));
    }
    for (int y = 0; y < sums->rows; y++) {
        double along = exp(plane.at_middle + plane.slope.y * (sums->ys[y] - plane.middle.y));
        add_scaled(sums->sums[WEIGHTS][y], across, along, sums->columns);
        add_scaled(sums->sums[HEIGHTS][y], across, along * height, sums->columns);
    }
}

static void write_means(const Work *work, NgWindow window, const Sums *pixels) {
    for (int y = 0; y < pixels->rows; y++) {
        double *row = work->field + (size_t)(window.south + y) * work->patch->columns + window.west;
#pragma omp simd
        for (int x = 0; x < pixels->columns; x++) {
            row[x] = pixels->sums[HEIGHTS][y][x] / pixels->sums[WEIGHTS][y][x];
        }
    }
}

/* Pushes the summits from `first` on that matter here. If all are smooth they go to `nodes`
 * instead, and in the smallest windows to `pixels`, unless that would overflow. */
static void sort_gaussians(Work *work, NgBox2 bounds, int first, Sums *nodes, Sums *pixels) {
    int end = work->rough.count;
    NgVec2 middle = ng_box2_center(bounds);
    NgVec2 nearest = {INFINITY, INFINITY};
    for (int i = first; i < end; i++) {
        NgVec2 summit = ng_xy(work->summits[work->rough.items[i]]);
        nearest = ng_distance2(summit, middle) < ng_distance2(nearest, middle) ? summit : nearest;
    }
    bool smooth = true;
    bool safe = true;
    for (int i = first; i < end; i++) {
        int summit = work->rough.items[i];
        Exponent plane = exponent_of(ng_xy(work->summits[summit]), nearest, bounds, work->radius);
        if (plane.at_middle + plane.swing > negligible_exponent) {
            NG_PUSH(work->arena, &work->rough, summit);
            /* The error of interpolation is below 2 (swing / 2)^NODES / NODES! of the top value. */
            smooth = smooth && plane.at_middle + plane.swing + NODES * log(plane.swing / 2) < 0;
            safe = safe && plane.swing < largest_safe_exponent;
        }
    }
    Sums *sums = smooth ? nodes : safe ? pixels : NULL;
    while (sums && work->rough.count > end) {
        NgVec3 summit = work->summits[NG_POP(&work->rough)];
        add_gaussian(exponent_of(ng_xy(summit), nearest, bounds, work->radius), summit.z, sums);
    }
}

/* Adds each summit from `first` on to `nodes` if it is smooth, or else to `pixels` or the stack. */
static void sort_inverse_quadrics(Work *work, NgBox2 bounds, int first, Sums *nodes, Sums *pixels) {
    NgVec2 size = ng_box2_size(bounds);
    double far = smooth_pole_distance * ng_max(size.x, size.y) / 2;
    for (int i = first, end = work->rough.count; i < end; i++) {
        int index = work->rough.items[i];
        NgVec3 summit = work->summits[index];
        NgVec3 to_pole = {summit.x - ng_clamp(summit.x, bounds.min.x, bounds.max.x),
                          summit.y - ng_clamp(summit.y, bounds.min.y, bounds.max.y), work->radius};
        Sums *sums = ng_dot3(to_pole, to_pole) >= far * far ? nodes : pixels;
        if (sums) {
            add_inverse_quadric(summit, work->radius, sums);
        } else {
            NG_PUSH(work->arena, &work->rough, index);
        }
    }
}

/* The summits from `first` to the top of the stack are those that `inherited` lacks. */
static void descend(Work *work, NgWindow window, int first, const Sums *inherited) {
    NgBox2 bounds = ng_window_bounds(work->patch, window);
    bool smallest = ng_window_side(window) <= SMALLEST_WINDOW;
    int end = work->rough.count;
    Sums nodes;
    Sums pixels;
    start_at_nodes(bounds, &nodes);
    if (inherited) {
        add_interpolated(inherited, &nodes);
    }
    if (smallest) {
        start_at_pixels(work->patch, window, &pixels);
    }
    (work->blend == NG_BLEND_GAUSSIAN ? sort_gaussians : sort_inverse_quadrics)(
        work, bounds, first, &nodes, smallest ? &pixels : NULL);
    const Sums *smooth = nodes.sums[WEIGHTS][0][0] > 0 ? &nodes : NULL;
    if (smallest && work->rough.count == end) {
        if (smooth) {
            add_interpolated(smooth, &pixels);
        }
        write_means(work, window, &pixels);
        return;
    }
    for (int i = 0; i < 4; i++) {
        if (!ng_window_is_empty(ng_window_quarter(window, i))) {
            descend(work, ng_window_quarter(window, i), end, smooth);
        }
    }
    work->rough.count = end;
}

double *ng_blend_heights(NgArena *arena, const NgPatch *patch, NgVec3s summits, NgSummitBlend blend,
                         double radius) {
    Work work = {.arena = arena,
                 .patch = patch,
                 .summits = summits.items,
                 .blend = blend,
                 .radius = radius,
                 .rough = {ng_ints_counting(arena, summits.count), summits.count, 0},
                 .field = NG_NEW(arena, double, patch->columns * patch->rows)};
    descend(&work, (NgWindow){0, 0, patch->columns, patch->rows}, 0, NULL);
    return work.field;
}
