/* Packs circles into the unit square, beside plain rejection with a grid. Each run is a process of
 * its own, for its CPU time and its peak memory; the best of a few runs counts.
 *
 * With --quick it leaves out the runs that take more than a few seconds. */
#include "nodes/geom/overlay.h"
#include "nodes/scatter/pack_output.h"
#include "nodes/scatter/restart.h"
#include "tests/bench/scatter/baseline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { USUAL = 100000, MILLION = 1000000, SEEDS = 40 };

typedef bool Method(NgSeries series, int count);

typedef struct {
    double seconds;
    double megabytes;
} Cost;

static bool pack_plainly(NgSeries series, int count) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        if (baseline_pack(series, seed, count) == count) {
            return true;
        }
    }
    return false;
}

static int run_pack(NgArena *arena, const void *job, NgSeries series, uint64_t seed, int count) {
    return ng_pack(arena, job, series, seed, count).count;
}

/* All that zeta_pack does, from finding a start to the points with their attributes. */
static bool pack_by_sieve(NgSeries series, int count) {
    NgArena *arena = ng_arena_create();
    NgPolygon square = ng_polygon_from_box(arena, (NgBox2){{0, 0}, {1, 1}});
    const NgBoundary *region = ng_boundary_of_polygons(arena, ng_one_polygon(&square));
    NgForm circle = ng_form_ball(2);
    NgPack pack = {2, region->bounds, 1, region, &circle, .form_count = 1};
    NgStart start =
        ng_find_start(&(NgPacking){run_pack, &pack, .finest = ng_pack_finest(&pack)}, series);
    NgPacked packed = {&pack, &(NgFormSource){0}, ng_pack(arena, &pack, series, start.seed, count)};
    bool done = ng_packed_points(arena, &packed)->positions.count == count;
    ng_arena_destroy(arena);
    return done;
}

/* Lowers `best` to the cost of one more run. */
static void measure(Method *method, double c, int count, Cost *best) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        _exit(method(ng_series(1, c, 0), count) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
        fprintf(stderr, "the run of %d circles at c = %g failed\n", count, c);
        exit(EXIT_FAILURE);
    }
    double seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    *best = (Cost){ng_min(best->seconds, seconds), (double)usage.ru_maxrss * 1024 / 1e6};
}

static const char *verdict(bool met) {
    return met ? "met" : "MISSED";
}

int main(int argument_count, char **arguments) {
    static const struct {
        double c, target;
        int runs;
    } rows[] = {{1.1, 1, 9}, {1.3, 5, 3}, {1.4, 100, 1}};
    bool quick = argument_count > 1 && strcmp(arguments[1], "--quick") == 0;
    printf("Circles in a square, in CPU seconds\n\n");
    for (int i = 0; i < NG_COUNT(rows) - quick; i++) {
        double c = rows[i].c;
        Cost grid = {.seconds = INFINITY};
        Cost usual = grid;
        Cost million = grid;
        /* In turns, so that a busy machine slows all of them alike. */
        for (int run = 0; run < rows[i].runs; run++) {
            measure(pack_plainly, c, USUAL, &grid);
            measure(pack_by_sieve, c, USUAL, &usual);
            measure(pack_by_sieve, c, MILLION, &million);
        }
        double gain = grid.seconds / usual.seconds;
        double growth = million.seconds / usual.seconds;
        printf("c = %g\n", c);
        printf("    100,000 with a grid   %8.3f\n", grid.seconds);
        printf("    100,000 by zeta_pack  %8.3f  %.1f times as fast (at least %g: %s)\n",
               usual.seconds, gain, rows[i].target, verdict(gain >= rows[i].target));
        printf("  1,000,000 by zeta_pack  %8.3f  %.1f times as long (at most 15: %s), %.0f MB "
               "(under 300: %s)\n",
               million.seconds, growth, verdict(growth <= 15), million.megabytes,
               verdict(million.megabytes < 300));
    }
    return EXIT_SUCCESS;
}
