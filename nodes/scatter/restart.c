#include "nodes/scatter/restart.h"

#include "graph/base/hash.h"
#include "graph/base/vector.h"

enum {
    PROOF = 256,           /* shapes that prove a start */
    PROOF_PER_OFFSET = 16, /* an offset draws the early part of the series out */
    LONGEST_PROOF = 4096,
    STARTS = 40,
    SLOW_STARTS = 12,
    BLANK_STARTS = 6, /* that place nothing at all */
    STARTS_FOR_ADVICE = 2,
    SHAPE_BUDGET = 20000, /* over all failed starts */
};

static int proof_length(const NgPacking *packing, NgSeries series, int at_least) {
    int length = (int)ng_min(PROOF + PROOF_PER_OFFSET * series.offset, LONGEST_PROOF);
    return ng_series_count_above(series, packing->finest, ng_max_int(length, at_least));
}

static NgStart try_starts(const NgPacking *packing, NgSeries series, int proof, int starts) {
    NgArena *scratch = ng_arena_create();
    NgStart best = {.placed = -1};
    for (int i = 0, spent = 0; i < starts && spent < SHAPE_BUDGET && !best.sound; i++) {
        uint64_t seed = ng_hash_add(packing->seed, (uint64_t)i);
        int placed = packing->run(scratch, packing->job, series, seed, proof);
        if (placed > best.placed) {
            best = (NgStart){seed, i, placed, placed == proof};
        }
        spent += best.placed > 0 ? placed : SHAPE_BUDGET / BLANK_STARTS + 1;
        ng_arena_reset(scratch);
    }
    ng_arena_destroy(scratch);
    return best;
}

NgStart ng_find_start(const NgPacking *packing, NgSeries series) {
    return try_starts(packing, series, proof_length(packing, series, 0),
                      packing->hasty_job ? SLOW_STARTS : STARTS);
}

static double exponent_at(int step) {
    return step > 0 ? (20 + step) / 20.0 : 1.02;
}

static bool works_readily(const NgPacking *packing, NgSeries series, int count) {
    NgPacking hasty = *packing;
    hasty.job = packing->hasty_job ? packing->hasty_job : packing->job;
    return try_starts(&hasty, series, proof_length(packing, series, count), STARTS_FOR_ADVICE)
        .sound;
}

double ng_find_exponent(const NgPacking *packing, NgSeries series, int count) {
    const double highest = 4;
    int works = -1;
    int fails = (int)ceil((ng_min(series.exponent, highest) - 1.02) * 20);
    while (fails - works > 1) {
        int step = (works + fails) / 2;
        NgSeries milder = ng_series(series.total, exponent_at(step), series.offset);
        *(works_readily(packing, milder, count) ? &works : &fails) = step;
    }
    return works >= 0 ? exponent_at(works) : 0;
}

double ng_find_offset(const NgPacking *packing, NgSeries series) {
    for (int offset = 4; offset <= NG_MAX_SERIES_OFFSET; offset *= 4) {
        if (offset > series.offset &&
            works_readily(packing, ng_series(series.total, series.exponent, offset), 0)) {
            return offset;
        }
    }
    return 0;
}
