/* A growing set of balls that answers one question quickly: which of them hold this point?
 *
 * A ball is listed in each cell that it reaches, so a query reads one cell. Cells are hashed, and
 * cost nothing where there are no balls. Circles are balls at z = 0. */
#pragma once

#include "graph/base/vector.h"

#include <stdint.h>

enum { NG_BALL_GRID_LEAD = 16 };

typedef struct {
    NgVec3 center;
    double radius;
} NgBall;

typedef struct {
    int ball;
    int next; /* 0 ends the list */
} NgBallEntry;

typedef struct {
    NgArena *arena;
    NgBox3 bounds;
    double cells_per_meter;
    int *lists;
    uint64_t mask;          /* from a hash to a list */
    NG_ARRAY(NgBall) balls; /* in the order in which they came */
    NG_ARRAY(NgBallEntry) entries;
    int expected[NG_BALL_GRID_LEAD]; /* a ring: for coming queries, a list or an entry */
    unsigned expected_count;
} NgBallGrid;

/* A grid for about `count` balls, to be asked about points within `bounds`. */
NgBallGrid ng_ball_grid(NgArena *arena, NgBox3 bounds, double cell_size, int count);

/* Balls are numbered in the order in which they come. */
void ng_ball_grid_add(NgBallGrid *grid, const NgVec3 *center, double radius);

/* The list of the cell at the given steps from the low corner. */
static inline int *ng_ball_grid_cell(const NgBallGrid *grid, int64_t x, int64_t y, int64_t z) {
    uint64_t row = (uint64_t)y * 0x9E3779B97F4A7C15U + (uint64_t)z * 0xC13FA9A902A6328FU;
    return &grid->lists[((row >> 32) + (uint64_t)x) & grid->mask];
}

/* The first entry of a list that has all the balls that hold `point`, among others. */
static inline const int *ng_ball_grid_list(const NgBallGrid *grid, NgVec3 point) {
    NgVec3 at = ng_scale3(ng_sub3(point, grid->bounds.min), grid->cells_per_meter);
    return ng_ball_grid_cell(grid, (int64_t)at.x, (int64_t)at.y, (int64_t)at.z);
}

/* Says that `point` will be asked about NG_BALL_GRID_LEAD calls from now. Its list is then drawn
 * into the cache a link at a time, so that large grids answer as fast as small ones. */
static inline void ng_ball_grid_expect(NgBallGrid *grid, NgVec3 point) {
    unsigned now = grid->expected_count++;
    const int *list = ng_ball_grid_list(grid, point);
    grid->expected[now % NG_BALL_GRID_LEAD] = (int)(list - grid->lists);
    __builtin_prefetch(list);
    int *link = &grid->expected[(now - 4) % NG_BALL_GRID_LEAD];
    *link = grid->lists[*link];
    __builtin_prefetch(&grid->entries.items[*link]);
#pragma GCC unroll 3
    for (unsigned age = 7; age < NG_BALL_GRID_LEAD; age += 3) {
        link = &grid->expected[(now - age) % NG_BALL_GRID_LEAD];
        NgBallEntry entry = grid->entries.items[*link];
        *link = entry.next;
        __builtin_prefetch(&grid->balls.items[entry.ball]);
        __builtin_prefetch(&grid->balls.items[entry.ball].radius);
        __builtin_prefetch(&grid->entries.items[entry.next]);
    }
}

/* The first entry from `entry` on whose ball holds `point`, or 0. */
static inline int ng_ball_grid_find(const NgBallGrid *grid, int entry, NgVec3 point) {
    for (; entry; entry = grid->entries.items[entry].next) {
        const NgBall *ball = &grid->balls.items[grid->entries.items[entry].ball];
        NgVec3 gap = ng_sub3(point, ball->center);
        if (ng_dot3(gap, gap) < ball->radius * ball->radius) {
            break;
        }
    }
    return entry;
}
