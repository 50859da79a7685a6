/* Each octave of noise is smooth across many pixels, so it is sampled on a lattice of its own and
 * carried to the pixels by cubic B-splines. */
#include "nodes/terrain/crags.h"

#include "graph/base/noise.h"

enum { MOST_OCTAVES = 7, SAMPLES_PER_FEATURE = 3, TAPS = 4 };

/* The lattice lines from `first` on that make up one column or row of pixels. */
typedef struct {
    int first;
    double weights[TAPS];
} Taps;

/* `start` is set to the place of line 0, in steps. */
static Taps *taps_for(NgArena *arena, const double *places, int count, double step, double *start) {
    Taps *taps = NG_NEW(arena, Taps, count);
    *start = floor(places[0] / step);
    for (int i = 0; i < count; i++) {
        double line = floor(places[i] / step);
        double t = places[i] / step - line;
        double s = 1 - t;
        taps[i] = (Taps){(int)(line - *start),
                         {s * s * s / 6, 2.0 / 3 - t * t * (1 + s) / 2,
                          2.0 / 3 - s * s * (1 + t) / 2, t * t * t / 6}};
    }
    return taps;
}

static double weigh(const Taps *taps, const double *values, ptrdiff_t stride) {
    values += taps->first * stride;
    return taps->weights[0] * values[0] + taps->weights[1] * values[stride] +
           taps->weights[2] * values[2 * stride] + taps->weights[3] * values[3 * stride];
}

static void add_octave(NgArena *arena, const NgPatch *patch, uint64_t seed, double width,
                       double strength, double *field) {
    NgVec2 start;
    double step = width / SAMPLES_PER_FEATURE;
    const Taps *across = taps_for(arena, patch->xs, patch->columns, step, &start.x);
    const Taps *along = taps_for(arena, patch->ys, patch->rows, step, &start.y);
    int columns = across[patch->columns - 1].first + TAPS;
    int rows = along[patch->rows - 1].first + TAPS;
    double *samples = NG_NEW(arena, double, columns *rows);
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
            /* A slanted cut through the noise hides the grain of its lattice. */
            NgVec2 place = ng_scale2(ng_add2(start, (NgVec2){x, y}), 1.0 / SAMPLES_PER_FEATURE / 3);
            samples[y * columns + x] =
                ng_noise(seed, (NgVec3){2 * place.x + 2 * place.y, 2 * place.x - place.y,
                                        place.x - 2 * place.y});
        }
    }
    double *row = NG_NEW(arena, double, columns);
    for (int y = 0; y < patch->rows; y++) {
        for (int x = 0; x < columns; x++) {
            row[x] = weigh(&along[y], samples + x, columns);
        }
        for (int x = 0; x < patch->columns; x++) {
            *field++ += strength * (ng_min(4.5 * fabs(weigh(&across[x], row, 1)), 2) - 1);
        }
    }
}

double *ng_crags(NgArena *arena, const NgPatch *patch, uint64_t seed, double width, double finest) {
    double *field = NG_NEW(arena, double, patch->columns * patch->rows);
    for (int octave = 0; octave < MOST_OCTAVES && ldexp(width, -octave) >= finest; octave++) {
        add_octave(arena, patch, seed + (uint64_t)octave, ldexp(width, -octave),
                   ldexp(0.5, -octave), field);
    }
    return field;
}
