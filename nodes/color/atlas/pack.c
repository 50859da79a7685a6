/* Charts go in by their outlines, the largest first, each in the quarter turn that stays lowest. A
 * chart's box is stretched to whole texels, so that its edges run through their middles and cost no
 * extra row. The common scale is found by bisection. */
#include "nodes/color/atlas/pack.h"

#include "nodes/color/atlas/board.h"

#include <float.h>
#include <string.h>

typedef struct {
    int width, height; /* before the turn */
    int turns;
    int x, y;
} Place;

typedef struct {
    NgCharts *charts;
    int size, gutter;
    int care;
    NgArena *scratch;
} Packing;

static Place sized(const Packing *job, const NgChart *chart, double scale) {
    double most = job->size - job->gutter;
    return (Place){(int)ng_clamp(round(chart->extent.x * scale), 1, most),
                   .height = (int)ng_clamp(round(chart->extent.y * scale), 1, most)};
}

static void place_corners(const NgVec2 corners[3], Place place, NgVec2 placed[3]) {
    for (int i = 0; i < 3; i++) {
        NgVec2 point = {corners[i].x * place.width, corners[i].y * place.height};
        NgVec2 opposite = {place.width - point.x, place.height - point.y};
        const NgVec2 turned[] = {point, {opposite.y, point.x}, opposite, {point.y, opposite.x}};
        placed[i] = ng_add2(turned[place.turns], (NgVec2){place.x, place.y});
    }
}

/* Runs that do not touch, from left to right. */
typedef NG_ARRAY(NgTexelRun) Runs;

static void add_run(NgArena *arena, Runs *runs, NgTexelRun run) {
    int first = 0;
    while (first < runs->count && runs->items[first].last + 1 < run.first) {
        first++;
    }
    int end = first;
    for (; end < runs->count && runs->items[end].first <= run.last + 1; end++) {
        run = (NgTexelRun){ng_min_int(run.first, runs->items[end].first),
                           ng_max_int(run.last, runs->items[end].last)};
    }
    NG_RESERVE(arena, runs, 1);
    if (end != first + 1) {
        memmove(runs->items + first + 1, runs->items + end, (runs->count - end) * sizeof run);
    }
    runs->items[first] = run;
    runs->count += first + 1 - end;
}

/* The texels that the chart needs, and the rest of the gutter to their right and above them. */
static NgOutline outline_of(const Packing *job, NgArena *arena, const NgChart *chart, Place place) {
    bool is_sideways = place.turns % 2;
    NgOutline outline = {(is_sideways ? place.height : place.width) + job->gutter,
                         .height = (is_sideways ? place.width : place.height) + job->gutter};
    Runs *needed = NG_NEW(arena, Runs, outline.height);
    for (int i = 0; i < chart->faces.count; i++) {
        NgVec2 corners[3];
        place_corners(job->charts->corners[chart->faces.items[i]], place, corners);
        NgTexelRun rows = ng_footprint_rows(corners);
        for (int row = rows.first; row <= rows.last; row++) {
            NgTexelRun run = ng_footprint_columns(corners, row);
            if (run.first <= run.last) {
                add_run(arena, &needed[row], (NgTexelRun){run.first, run.last + job->gutter - 1});
            }
        }
    }
    Runs padded = {0};
    for (int row = 0; row < outline.height; row++, padded.count = 0) {
        for (int lower = ng_max_int(row - job->gutter + 1, 0); lower <= row; lower++) {
            for (int i = 0; i < needed[lower].count; i++) {
                add_run(arena, &padded, needed[lower].items[i]);
            }
        }
        for (int i = 0; i < padded.count; i++) {
            NG_PUSH(arena, &outline.strips, (NgTexelStrip){row, padded.items[i]});
        }
    }
    return outline;
}

static bool place_chart(const Packing *job, NgArena *arena, NgBoard *board, const NgChart *chart,
                        Place *place) {
    const double nearly_a_box = 0.97;
    Place trial = *place;
    NgOutline best = {0};
    int ceiling = job->size;
    for (trial.turns = 0; trial.turns < (chart->fill > nearly_a_box ? 2 : 4); trial.turns++) {
        trial.x = trial.y = 0;
        NgOutline outline = outline_of(job, arena, chart, trial);
        if (ng_board_find(board, &outline, ceiling, &trial.x, &trial.y)) {
            *place = trial;
            best = outline;
            ceiling = trial.y + outline.height - 1;
        }
    }
    if (best.strips.count > 0) {
        ng_board_take(board, &best, place->x, place->y);
    }
    return best.strips.count > 0;
}

static bool try_scale(const Packing *job, double scale, Place *places) {
    int count = job->charts->list.count;
    ng_arena_reset(job->scratch);
    double *keys = NG_NEW(job->scratch, double, count);
    for (int i = 0; i < count; i++) {
        places[i] = sized(job, &job->charts->list.items[i], scale);
        double longer = ng_max_int(places[i].width, places[i].height) + job->gutter;
        double shorter = ng_min_int(places[i].width, places[i].height) + job->gutter;
        keys[i] = -longer * shorter;
    }
    const int *order = ng_order_by_key(job->scratch, keys, count);
    NgBoard board = ng_board_create(job->scratch, job->size, job->care);
    NgArena *outlines = ng_arena_child(job->scratch);
    bool fits = true;
    for (int i = 0; i < count && fits; i++) {
        fits = place_chart(job, outlines, &board, &job->charts->list.items[order[i]],
                           &places[order[i]]);
        ng_arena_reset(outlines);
    }
    return fits;
}

/* The logarithm of the scale at which the charts would fill the square without any gap; at most
 * that at which all have grown as far as they can. */
static double largest_scale(const Packing *job, double least, double most) {
    while (most - least > 1e-3) {
        double middle = (least + most) / 2;
        double area = 0;
        for (int i = 0; i < job->charts->list.count; i++) {
            const NgChart *chart = &job->charts->list.items[i];
            Place place = sized(job, chart, exp(middle));
            area += chart->fill * place.width * place.height +
                    (double)job->gutter * (place.width + place.height + job->gutter);
        }
        *(area <= (double)job->size * job->size ? &least : &most) = middle;
    }
    return least;
}

bool ng_charts_pack(NgArena *scratch, NgCharts *charts, int size, int gutter) {
    int count = charts->list.count;
    /* Many charts pack well without much care, and would take long with it. */
    int care = (int)ng_clamp(320 / sqrt(count), 3, 8);
    double precision = 0.032 / care;
    Packing job = {charts, size, gutter, care, ng_arena_child(scratch)};
    double longest = DBL_MIN;
    for (int i = 0; i < count; i++) {
        longest =
            ng_max(longest, ng_max(charts->list.items[i].extent.x, charts->list.items[i].extent.y));
    }
    double least = -log(ng_max(longest, 1e-100)); /* here every chart has its smallest form */
    double high = largest_scale(&job, least, least + log(64.0 * size));
    Place *places = NG_NEW(scratch, Place, count);
    Place *trial = NG_NEW(scratch, Place, count);
    double step = 0.064;
    double low = ng_max(high - step, least);
    while (!try_scale(&job, exp(low), places)) {
        if (low == least) {
            return false;
        }
        high = low;
        low = ng_max(low - step, least);
        step *= 2;
    }
    while (high - low > 1.01 * precision) {
        double middle = (low + high) / 2;
        bool fits = try_scale(&job, exp(middle), trial);
        *(fits ? &low : &high) = middle;
        if (fits) {
            NG_SWAP(Place *, places, trial);
        }
    }
    for (int i = 0; i < count; i++) {
        NgInts faces = charts->list.items[i].faces;
        for (int k = 0; k < faces.count; k++) {
            place_corners(charts->corners[faces.items[k]], places[i],
                          charts->corners[faces.items[k]]);
        }
    }
    return true;
}
