/* An exact distance field by quartering.
 *
 * Distance changes no faster than position. So within r of a window's middle, a segment can be the
 * nearest only if at the middle it is within 2r of being so. Each window hands just those on to its
 * quarters, and a few are left when the pixels are reached. */
#include "nodes/terrain/distance.h"

enum { SMALLEST_WINDOW = 8 };

typedef struct {
    NgVec2 from, along;
    NgVec2 share; /* dotted with an offset from `from`, how far along that is, from 0 to 1 */
} Line;

typedef struct {
    NgArena *arena;
    const NgPatch *patch;
    const Line *lines;
    NgInts candidates; /* a stack of lists, one per window on the way down */
    double *squares;   /* of the distances from one window's middle */
    double *field;
} Search;

static inline double squared_distance(const Line *line, double x, double y) {
    NgVec2 offset = {x - line->from.x, y - line->from.y};
    double share = ng_dot2(offset, line->share);
    /* A clamp to [0, 1] without branches, so that the pixel loop is vectorized. */
    NgVec2 rest = ng_step2(offset, line->along, (fabs(share - 1) - fabs(share) - 1) / 2);
    return ng_dot2(rest, rest);
}

static void measure_pixels(const Search *search, NgWindow window, int first) {
    const double *xs = search->patch->xs;
    for (int y = window.south; y < window.north; y++) {
        double *row = search->field + (size_t)y * search->patch->columns;
        double north = search->patch->ys[y];
        for (int x = window.west; x < window.east; x++) {
            row[x] = INFINITY;
        }
        for (int i = first; i < search->candidates.count; i++) {
            Line line = search->lines[search->candidates.items[i]];
#pragma omp simd
            for (int x = window.west; x < window.east; x++) {
                row[x] = ng_min(row[x], squared_distance(&line, xs[x], north));
            }
        }
#pragma omp simd
        for (int x = window.west; x < window.east; x++) {
            row[x] = sqrt(row[x]);
        }
    }
}

/* The window's candidates are those from `first` to the top of the stack. */
static void descend(Search *search, NgWindow window, int first) {
    NgBox2 bounds = ng_window_bounds(search->patch, window);
    NgVec2 middle = ng_box2_center(bounds);
    NgInts *candidates = &search->candidates;
    int end = candidates->count;
    double least = INFINITY;
    for (int i = first; i < end; i++) {
        search->squares[i - first] =
            squared_distance(&search->lines[candidates->items[i]], middle.x, middle.y);
        least = ng_min(least, search->squares[i - first]);
    }
    double limit = sqrt(least) + ng_length2(ng_box2_size(bounds));
    limit = ng_max(limit * limit, least);
    for (int i = first; i < end; i++) {
        int line = candidates->items[i];
        if (search->squares[i - first] <= limit) {
            NG_PUSH(search->arena, candidates, line);
        }
    }
    if (ng_window_side(window) <= SMALLEST_WINDOW || candidates->count == end + 1) {
        measure_pixels(search, window, end);
    } else {
        for (int i = 0; i < 4; i++) {
            if (!ng_window_is_empty(ng_window_quarter(window, i))) {
                descend(search, ng_window_quarter(window, i), end);
            }
        }
    }
    candidates->count = end;
}

double *ng_distance_field(NgArena *arena, const NgPatch *patch, NgSegments segments) {
    Line *lines = NG_NEW(arena, Line, segments.count);
    for (int i = 0; i < segments.count; i++) {
        NgVec2 along = ng_sub2(segments.items[i].to, segments.items[i].from);
        double square = ng_dot2(along, along);
        lines[i] =
            (Line){segments.items[i].from, along, ng_scale2(along, square > 0 ? 1 / square : 0)};
    }
    Search search = {.arena = arena,
                     .patch = patch,
                     .lines = lines,
                     .candidates = {ng_ints_counting(arena, segments.count), segments.count, 0},
                     .squares = NG_NEW(arena, double, segments.count),
                     .field = NG_NEW(arena, double, patch->columns * patch->rows)};
    descend(&search, (NgWindow){0, 0, patch->columns, patch->rows}, 0);
    return search.field;
}
