/* Uniform trials whose number is Poisson distributed fall into separate cells independently. So the
 * box is halved again and again, a cell that one obstacle blocks altogether is dropped with all the
 * trials that it would have got, and only the smallest cells draw theirs. What is left is just what
 * plain rejection would have left, at a cost that follows the room and not the trials.
 *
 * Invariant: on entering a cell, the obstacles within `most` of it stand first in their lists. */
#include "nodes/scatter/sieve.h"

#include "nodes/scatter/series.h"

#include <string.h>

enum {
    LANES = 8,
    CELL_TRIALS = 32, /* the smallest cells expect between half of this and this */
    MOST_TRIALS = 96, /* more in one cell has a chance below 1e-19 */
    MOST_DEPTH = 3 * NG_LATTICE_BITS,
    FEW_BALLS = 24,
    USUAL_SPOTS = 1 << 20,
};

/* Every variant rounds each operation alike, so wider vectors change nothing but the speed. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif

/* What the cells at one depth have in common. */
typedef struct {
    uint32_t steps[3];
    NgVec3 half;
    double radius;
    int axis; /* along which they are halved */
} Level;

typedef struct {
    int32_t corner[3];
    int depth;
    int ball_count;
    int body_count;
} Cell;

typedef struct {
    NgArena *arena;
    const NgSieve *sieve;
    NgRandom random;
    NgVec3 step;
    Level levels[MOST_DEPTH + 1];
    int depth;
    double at_most[MOST_TRIALS]; /* the chance that a cell gets at most so many trials */
    NgSifted result;
} Sweep;

/* The trials of one cell, a column for each coordinate. */
typedef struct {
    int count;
    int32_t at[3][MOST_TRIALS];
    double x[MOST_TRIALS], y[MOST_TRIALS], z[MOST_TRIALS];
    double slack[MOST_TRIALS]; /* negative where a ball is too near */
} Trials;

static void plan_levels(Sweep *sweep) {
    const uint32_t whole = 1U << NG_LATTICE_BITS;
    Level level = {.steps = {whole, whole, sweep->step.z > 0 ? whole : 1}};
    double expected = sweep->sieve->trials;
    for (;; sweep->depth++) {
        NgVec3 steps = {level.steps[0], level.steps[1], level.steps[2]};
        NgVec3 half = level.half = ng_scale3(ng_multiply3(steps, sweep->step), 0.5);
        level.radius = ng_length3(half);
        level.axis = ng_longest_axis(half);
        sweep->levels[sweep->depth] = level;
        if (expected <= CELL_TRIALS || level.steps[level.axis] == 1) {
            break;
        }
        level.steps[level.axis] /= 2;
        expected /= 2;
    }
    expected = ng_min(expected, CELL_TRIALS);
    sweep->result.trials = ldexp(expected, sweep->depth);
    double chance = ng_power(M_E, -expected);
    double sum = 0;
    for (int count = 0; count < MOST_TRIALS; count++) {
        sweep->at_most[count] = sum += chance;
        chance *= expected / (count + 1);
    }
}

static int draw_count(Sweep *sweep, int depth) {
    double draw = ng_random_unit(&sweep->random);
    int count = 0;
    for (int stride = MOST_TRIALS / 2; stride >= 3; stride /= 2) {
        count += sweep->at_most[count + stride - 1] <= draw ? stride : 0;
    }
    count += (sweep->at_most[count] <= draw) + (sweep->at_most[count + 1] <= draw);
    /* A cell that was split off before the trials were halved has only its share of them. */
    for (; depth > sweep->depth; depth--) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            kept += (int)(ng_random_bits(&sweep->random) & 1);
        }
        count = kept;
    }
    return count;
}

/* Fills whole groups of lanes, so that the loops over them need no remainder. */
static void draw_trials(Sweep *sweep, const Cell *cell, Trials *trials) {
    const uint32_t *steps = sweep->levels[cell->depth].steps;
    trials->count = draw_count(sweep, cell->depth);
    int padded = (trials->count + LANES - 1) / LANES * LANES;
    NgRandom random = sweep->random;
    for (int i = 0; i < padded; i++) {
        uint64_t bits = ng_random_bits(&random);
        trials->at[0][i] = cell->corner[0] + (int32_t)(bits & (steps[0] - 1));
        trials->at[1][i] = cell->corner[1] + (int32_t)(bits >> 32 & (steps[1] - 1));
        bits = steps[2] > 1 ? ng_random_bits(&random) : 0;
        trials->at[2][i] = cell->corner[2] + (int32_t)(bits & (steps[2] - 1));
    }
    sweep->random = random;
}

WIDE_VECTORS static void measure_slack(const Sweep *sweep, int ball_count, Trials *trials) {
    NgVec3 origin = sweep->sieve->bounds.min;
    NgVec3 step = sweep->step;
    int padded = (trials->count + LANES - 1) / LANES * LANES;
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        trials->x[i] = origin.x + step.x * trials->at[0][i];
        trials->y[i] = origin.y + step.y * trials->at[1][i];
        trials->z[i] = origin.z + step.z * trials->at[2][i];
        trials->slack[i] = 1;
    }
    for (int b = 0; b < ball_count; b++) {
        NgVec3 center = sweep->sieve->balls.items[b].center;
        double reach = sweep->sieve->balls.items[b].radius + sweep->sieve->least;
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            double x = trials->x[i] - center.x;
            double y = trials->y[i] - center.y;
            double z = trials->z[i] - center.z;
            trials->slack[i] = ng_min(trials->slack[i], x * x + y * y + z * z - reach * reach);
        }
    }
}

static double room_at(const NgSieve *sieve, const Cell *cell, NgVec3 point) {
    double room = sieve->most;
    for (int i = 0; i < cell->ball_count; i++) {
        const NgBall *ball = &sieve->balls.items[i];
        room = ng_min(room, ng_distance3(point, ball->center) - ball->radius);
    }
    for (int i = 0; i < cell->body_count && room >= sieve->least; i++) {
        const NgBody *body = sieve->bodies.items[i];
        NgVec3 gap = ng_sub3(point, body->center);
        double reach = ng_body_radius(body) + room;
        if (ng_dot3(gap, gap) < reach * reach && body != sieve->rough) {
            room = ng_min(room, ng_body_distance(body, point, sieve->most));
        }
    }
    return room;
}

/* Halves the trials, both those thrown and those to come. */
static void thin_out(Sweep *sweep) {
    NgFreeSpots *spots = &sweep->result.spots;
    int kept = 0;
    for (int i = 0; i < spots->count; i++) {
        spots->items[kept] = spots->items[i];
        kept += (int)(ng_random_bits(&sweep->random) & 1);
    }
    spots->count = kept;
    sweep->result.trials /= 2;
    sweep->depth--;
}

static void throw_trials(Sweep *sweep, const Cell *cell) {
    const NgSieve *sieve = sweep->sieve;
    const double rounding_down = 1 - 0x1p-22;
    Trials trials;
    draw_trials(sweep, cell, &trials);
    measure_slack(sweep, cell->ball_count, &trials);
    uint8_t passed[MOST_TRIALS] = {0};
    int passed_count = 0;
    for (int i = 0; i < trials.count; i++) {
        passed[passed_count] = (uint8_t)i;
        passed_count += trials.slack[i] >= 0;
    }
    NgFreeSpots *spots = &sweep->result.spots;
    for (int k = 0; k < passed_count; k++) {
        int i = passed[k];
        double room = room_at(sieve, cell, (NgVec3){trials.x[i], trials.y[i], trials.z[i]});
        if (room >= sieve->least) {
            NgFreeSpot spot = {{trials.at[0][i], trials.at[1][i], trials.at[2][i]},
                               (float)(room / sieve->most * rounding_down)};
            NG_PUSH(sweep->arena, spots, spot);
        }
    }
    sweep->result.open_cells++;
    if (spots->count > sieve->limit) {
        thin_out(sweep);
    }
}

/* Among many balls none will block the cell, so it is enough to look along the axis just cut. */
static void narrow_balls_along(const NgSieve *sieve, int axis, double middle, double half,
                               Cell *cell) {
    NgBall *balls = sieve->balls.items;
    double reach = half + sieve->most;
    int kept = 0;
    for (int i = 0; i < cell->ball_count; i++) {
        double at = 0;
        memcpy(&at, (const char *)&balls[i].center + axis * sizeof at, sizeof at);
        bool near = fabs(at - middle) < reach + balls[i].radius;
        NG_SWAP(NgBall, balls[i], balls[kept]);
        kept += near;
    }
    cell->ball_count = kept;
}

/* False if a ball blocks the cell. */
static bool narrow_balls(const NgSieve *sieve, NgVec3 middle, NgVec3 half, Cell *cell) {
    NgBall *balls = sieve->balls.items;
    int kept = 0;
    bool blocked = false;
    for (int i = 0; i < cell->ball_count; i++) {
        NgVec3 gap = ng_sub3(balls[i].center, middle);
        gap = (NgVec3){fabs(gap.x), fabs(gap.y), fabs(gap.z)};
        NgVec3 farthest = ng_add3(gap, half);
        NgVec3 nearest = ng_sub3(
            (NgVec3){ng_max(gap.x, half.x), ng_max(gap.y, half.y), ng_max(gap.z, half.z)}, half);
        double blocking = balls[i].radius + sieve->least;
        double reach = balls[i].radius + sieve->most;
        blocked |= ng_dot3(farthest, farthest) < blocking * blocking;
        NG_SWAP(NgBall, balls[i], balls[kept]);
        kept += ng_dot3(nearest, nearest) < reach * reach;
    }
    cell->ball_count = kept;
    return !blocked;
}

/* False if a body blocks the cell. */
static bool narrow_bodies(const NgSieve *sieve, NgVec3 middle, double radius, Cell *cell) {
    const NgBody **bodies = sieve->bodies.items;
    double reach = sieve->most + radius;
    int kept = 0;
    for (int i = 0; i < cell->body_count; i++) {
        double size = ng_body_radius(bodies[i]);
        double distance = ng_distance3(middle, bodies[i]->center) - size;
        if (distance < reach && radius < size) {
            distance = ng_body_distance(bodies[i], middle, 2 * reach);
            if (distance + radius < sieve->least) {
                return false;
            }
        }
        if (distance < reach) {
            NG_SWAP(const NgBody *, bodies[i], bodies[kept]);
            kept++;
        }
    }
    cell->body_count = kept;
    return true;
}

/* `cell` comes with the counts of its parent, and keeps its corner and depth. */
static void visit(Sweep *sweep, Cell *cell) {
    const NgSieve *sieve = sweep->sieve;
    const Level *level = &sweep->levels[cell->depth];
    NgFreeSpot corner = {.at = {cell->corner[0], cell->corner[1], cell->corner[2]}};
    NgVec3 middle = ng_add3(ng_spot_position(sieve->bounds.min, sweep->step, corner), level->half);
    if (cell->ball_count > FEW_BALLS && cell->depth > 0) {
        int axis = level[-1].axis;
        narrow_balls_along(sieve, axis, ng_axis3(middle, axis), ng_axis3(level->half, axis), cell);
    } else if (!narrow_balls(sieve, middle, level->half, cell)) {
        return;
    }
    if (cell->body_count > 0 && !narrow_bodies(sieve, middle, level->radius, cell)) {
        return;
    }
    if (cell->depth >= sweep->depth) {
        throw_trials(sweep, cell);
        return;
    }
    int ball_count = cell->ball_count;
    int body_count = cell->body_count;
    int32_t stride = (int32_t)level[1].steps[level->axis];
    cell->depth++;
    visit(sweep, cell);
    cell->corner[level->axis] += stride;
    cell->ball_count = ball_count;
    cell->body_count = body_count;
    visit(sweep, cell);
    cell->corner[level->axis] -= stride;
    cell->depth--;
}

NgSifted ng_sieve(NgArena *arena, const NgSieve *sieve, NgRandom *random) {
    Sweep sweep = {arena, sieve, *random, .step = ng_lattice_step(sieve->bounds)};
    plan_levels(&sweep);
    NG_RESERVE(arena, &sweep.result.spots, ng_min_int(sieve->limit, USUAL_SPOTS));
    visit(&sweep, &(Cell){.ball_count = sieve->balls.count, .body_count = sieve->bodies.count});
    *random = sweep.random;
    NgFreeSpots *spots = &sweep.result.spots;
    for (int i = spots->count - 1; i > 0; i--) {
        int other = ng_random_below(random, i + 1);
        NG_SWAP(NgFreeSpot, spots->items[i], spots->items[other]);
    }
    return sweep.result;
}
