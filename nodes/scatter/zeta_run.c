#include "nodes/scatter/zeta_run.h"

enum {
    USUAL_COUNT = 1000,
    LATE_JAM = 1000,
    ADVICE_REACH = 8, /* a suggested c has been tried this many times as far as the jam */
};

static bool settle_series(NgCook *cook, const NgZetaParams *zeta, NgZetaRun *run) {
    const double least_c = 1 + 1e-9;
    double total = run->measure * zeta->fill;
    double offset = ng_number_or(zeta->offset, run->usual_offset);
    double c = ng_number_or(zeta->c, run->usual_c);
    if (!isnan(zeta->fractal_dimension)) {
        c = run->dimension / zeta->fractal_dimension;
        if (c < least_c) {
            return ng_fail_param(
                cook, "fractal_dimension",
                "a fractal cannot have as many dimensions as the %d of its region; "
                "give fewer, such as %.2f",
                run->dimension, run->dimension / run->usual_c);
        }
    } else if (!isnan(zeta->first_area)) {
        if (zeta->first_area >= total) {
            return ng_fail_param(cook, "first_area",
                                 "the first shape would take all of the %g there is to fill; give "
                                 "less, such as %.3g",
                                 total, ng_series(total, c, offset).first);
        }
        c = ng_series_exponent_for(zeta->first_area / total, offset);
        if (c < least_c) {
            return ng_fail_param(
                cook, "first_area",
                "no series that starts this small fills the region; give more, or lower \"fill\"");
        }
    }
    run->series = ng_series(total, c, offset);
    return true;
}

/* The measure of a line, a circle or a sphere that is `size` across. */
static double measure_across(double size, int dimension) {
    return dimension == 1 ? size : ng_form_ball(dimension).measure * ng_power(size, dimension);
}

static bool settle_count(NgCook *cook, const NgZetaParams *zeta, NgZetaRun *run) {
    bool has_size = !isnan(zeta->min_size);
    bool has_coverage = !isnan(zeta->coverage);
    const char *reason = "count";
    run->count = zeta->count != NG_UNSET    ? zeta->count
                 : has_size || has_coverage ? NG_MAX_PACKED + 1
                                            : USUAL_COUNT;
    if (has_size) {
        run->count = ng_series_count_above(
            run->series, measure_across(zeta->min_size, run->dimension), run->count);
        reason = "min_size";
    }
    if (has_coverage) {
        run->count =
            ng_series_count_covering(run->series, zeta->coverage * run->measure, run->count);
        reason = "coverage";
    }
    if (run->count > NG_MAX_PACKED) {
        double most = (run->series.total - ng_series_tail(run->series, NG_MAX_PACKED));
        return ng_fail_param(cook, reason,
                             "at c = %.4g this \"%s\" takes more than %d shapes, which cover %.3f "
                             "of the region; ask for less, raise c, or stop at a \"count\"",
                             run->series.exponent, reason, NG_MAX_PACKED, most / run->measure);
    }
    if (run->count == 0 && has_size) {
        ng_warn(cook->log, "even the first shape is smaller than \"min_size\"; lower that");
    }
    int placeable = ng_series_count_above(run->series, run->packing.finest, run->count);
    if (placeable < run->count) {
        return ng_fail_param(cook, reason,
                             "at c = %.4g all but the first %d shapes are too small to place "
                             "accurately; stop at that \"count\", or %s c",
                             run->series.exponent, placeable,
                             run->series.exponent < 1.01 ? "raise" : "lower");
    }
    return true;
}

static bool refuse_jam(NgCook *cook, const NgZetaParams *zeta, const NgZetaRun *run, int placed) {
    NgSeries series = run->series;
    /* Trying out advice for a late jam would take many times as long as the run did. */
    bool guessed = placed > LATE_JAM;
    double c = guessed ? 1 + round(60 * (series.exponent - 1)) / 100
                       : ng_find_exponent(&run->packing, series,
                                          ng_min_int(run->count, ADVICE_REACH * placed));
    const char *key = "c";
    double value = c;
    if (!isnan(zeta->fractal_dimension)) {
        key = "fractal_dimension";
        value = run->dimension / ng_max(c, 1);
    } else if (!isnan(zeta->first_area)) {
        key = "first_area";
        value = c > 0 ? ng_series(series.total, c, series.offset).first : 0;
    }
    const char *advice = c > 0 ? ng_format(cook->scratch, "%s \"%s\" to %.4g, or ",
                                           guessed ? "try setting" : "set", key, value)
                               : "";
    double offset = c == 0 ? ng_find_offset(&run->packing, series) : 0;
    const char *raise = offset > 0 ? ng_format(cook->scratch, "raise \"offset\" to %g", offset)
                                   : "raise \"offset\" to start with smaller shapes";
    if (placed == 0) {
        return ng_fail_param(cook, key,
                             "at c = %.4g the first shape finds no place in this region; %s%s",
                             series.exponent, advice, raise);
    }
    return ng_fail_param(cook, key,
                         "c = %.4g is more than these shapes allow in this region: there is no "
                         "room left after %d of them; %s%s",
                         series.exponent, placed, advice,
                         placed < 16 || offset > 0 ? raise : "stop at that \"count\"");
}

bool ng_zeta_begin(NgCook *cook, const NgZetaParams *zeta, NgZetaRun *run) {
    if (!settle_series(cook, zeta, run) || !settle_count(cook, zeta, run)) {
        return false;
    }
    run->start = ng_find_start(&run->packing, run->series);
    bool free_c = isnan(zeta->c) && isnan(zeta->first_area) && isnan(zeta->fractal_dimension);
    double milder =
        free_c && !run->start.sound ? ng_find_exponent(&run->packing, run->series, 0) : 0;
    bool too_narrow = free_c && !run->start.sound && milder == 0 && isnan(zeta->offset);
    double offset = too_narrow ? ng_find_offset(&run->packing, run->series) : 0;
    if (offset > 0) {
        ng_note(cook->log,
                "the region is too narrow for the first shapes, so the offset is %g; set "
                "\"offset\" to choose",
                offset);
        run->usual_offset = offset;
        return ng_zeta_begin(cook, zeta, run);
    }
    if (milder > 0) {
        ng_note(cook->log, "these shapes jam at the usual c = %g, so c is %g; set \"c\" to choose",
                run->usual_c, milder);
        run->usual_c = milder;
        return ng_zeta_begin(cook, zeta, run);
    }
    return run->start.sound || run->start.placed >= run->count ||
           refuse_jam(cook, zeta, run, run->start.placed);
}

bool ng_zeta_end(NgCook *cook, const NgZetaParams *zeta, const NgZetaRun *run, int placed) {
    if (placed < run->count) {
        return refuse_jam(cook, zeta, run, placed);
    }
    NgSeries series = run->series;
    ng_cook_stat(cook, "c", series.exponent);
    ng_cook_stat(cook, "offset", series.offset);
    ng_cook_stat(cook, "fractal_dimension", run->dimension / series.exponent);
    ng_cook_stat(cook, "coverage", (series.total - ng_series_tail(series, placed)) / run->measure);
    ng_cook_stat(cook, "restarts", run->start.restarts);
    return true;
}
