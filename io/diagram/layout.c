/* Sugiyama's layered drawing. A wire that skips columns gets a slot of its own in each, so it never
 * passes behind a node. Sweeps then move every slot toward the mean of its neighbors, which both
 * untangles the wires and straightens them. */
#include "io/diagram/layout.h"

#include "graph/base/sort.h"

enum { SWEEPS = 24, GAP = 22 };

typedef struct {
    NgArena *arena;
    NgInts columns; /* per slot: first the nodes, then the passing wires */
    NgNumbers heights;
    NgInts ends; /* of the links between neighboring columns, two by two */
    double *ys;
} Layout;

/* As far left as its inputs allow; then as far right as its takers do, to shorten the wires. */
static int *find_columns(NgArena *arena, NgInts order, const NgArc *arcs, int arc_count) {
    int *sources = NG_NEW(arena, int, arc_count);
    for (int i = 0; i < arc_count; i++) {
        sources[i] = arcs[i].from;
    }
    NgGroups leaving = ng_group_by(arena, sources, arc_count, order.count);
    int *columns = NG_NEW(arena, int, order.count);
    for (int i = 0; i < order.count; i++) {
        NgInts own = ng_group(leaving, order.items[i]);
        for (int j = 0; j < own.count; j++) {
            columns[arcs[own.items[j]].to] =
                ng_max_int(columns[arcs[own.items[j]].to], columns[order.items[i]] + 1);
        }
    }
    for (int i = order.count - 1; i >= 0; i--) {
        NgInts own = ng_group(leaving, order.items[i]);
        for (int j = 0; j < own.count; j++) {
            int latest = columns[arcs[own.items[j]].to] - 1;
            columns[order.items[i]] = j == 0 ? latest : ng_min_int(columns[order.items[i]], latest);
        }
    }
    return columns;
}

static void add_links(Layout *layout, NgArc arc) {
    for (int slot = arc.from; slot != arc.to;) {
        int column = layout->columns.items[slot] + 1;
        NG_PUSH(layout->arena, &layout->ends, slot);
        slot = column == layout->columns.items[arc.to]
                   ? arc.to
                   : NG_PUSH(layout->arena, &layout->columns, column);
        if (slot != arc.to) {
            NG_PUSH(layout->arena, &layout->heights, 0);
        }
        NG_PUSH(layout->arena, &layout->ends, slot);
    }
}

/* The nearest places, in the order of the wished ones, that do not overlap: runs of slots that
 * would collide move as one block, to the mean of their wishes. */
static void spread(Layout *layout, NgInts slots, NgArena *scratch) {
    double *ys = layout->ys;
    ng_sort_by_key(scratch, slots.items, slots.count, ys);
    double *offsets = NG_NEW(scratch, double, slots.count);
    double *means = NG_NEW(scratch, double, slots.count);
    int *sizes = NG_NEW(scratch, int, slots.count);
    int blocks = 0;
    for (int i = 0; i < slots.count; i++) {
        offsets[i] = i == 0 ? 0
                            : offsets[i - 1] + GAP +
                                  (layout->heights.items[slots.items[i - 1]] +
                                   layout->heights.items[slots.items[i]]) /
                                      2;
        means[blocks] = ys[slots.items[i]] - offsets[i];
        sizes[blocks++] = 1;
        for (; blocks > 1 && means[blocks - 2] > means[blocks - 1]; blocks--) {
            sizes[blocks - 2] += sizes[blocks - 1];
            means[blocks - 2] = ng_lerp(means[blocks - 2], means[blocks - 1],
                                        (double)sizes[blocks - 1] / sizes[blocks - 2]);
        }
    }
    for (int block = 0, i = 0; block < blocks; block++) {
        for (int member = 0; member < sizes[block]; member++, i++) {
            ys[slots.items[i]] = means[block] + offsets[i];
        }
    }
}

/* A sweep goes by the neighbors that it has passed; the last ones go by all. */
static void sweep(Layout *layout, NgGroups by_column, NgGroups ends_at, int round,
                  NgArena *scratch) {
    bool rightward = round % 2 == 0;
    for (int step = 0; step < by_column.count; step++) {
        NgInts slots = ng_group(by_column, rightward ? step : by_column.count - 1 - step);
        for (int i = 0; i < slots.count; i++) {
            NgInts ends = ng_group(ends_at, slots.items[i]);
            double sum = 0;
            int count = 0;
            for (int j = 0; j < ends.count; j++) {
                if (ends.items[j] % 2 == rightward || round >= SWEEPS / 2) {
                    sum += layout->ys[layout->ends.items[ends.items[j] ^ 1]];
                    count++;
                }
            }
            layout->ys[slots.items[i]] = count > 0 ? sum / count : layout->ys[slots.items[i]];
        }
        spread(layout, slots, scratch);
        ng_arena_reset(scratch);
    }
}

NgVec2 *ng_layout(NgArena *arena, const double *heights, NgInts order, NgArc *arcs, int arc_count) {
    Layout layout = {.arena = arena,
                     .columns = {find_columns(arena, order, arcs, arc_count), order.count, 0},
                     .heights = {(double *)heights, order.count, 0}};
    int column_count = 0;
    for (int i = 0; i < order.count; i++) {
        column_count = ng_max_int(column_count, layout.columns.items[i] + 1);
    }
    for (int i = 0; i < arc_count; i++) {
        add_links(&layout, arcs[i]);
    }
    int count = layout.columns.count;
    layout.ys = NG_NEW(arena, double, count);
    NgGroups by_column = ng_group_by(arena, layout.columns.items, count, column_count);
    NgGroups ends_at = ng_group_by(arena, layout.ends.items, layout.ends.count, count);
    NgArena *scratch = ng_arena_child(arena);
    for (int round = 0; round < SWEEPS; round++) {
        sweep(&layout, by_column, ends_at, round, scratch);
    }
    double top = INFINITY;
    for (int slot = 0; slot < count; slot++) {
        top = ng_min(top, layout.ys[slot] - layout.heights.items[slot] / 2);
    }
    NgVec2 *places = NG_NEW(arena, NgVec2, count);
    for (int slot = 0; slot < count; slot++) {
        places[slot] = (NgVec2){layout.columns.items[slot], layout.ys[slot] - top};
    }
    for (int i = 0, slot = order.count; i < arc_count; slot += arcs[i++].bends.count) {
        arcs[i].bends =
            (NgVec2s){places + slot,
                      layout.columns.items[arcs[i].to] - layout.columns.items[arcs[i].from] - 1, 0};
    }
    return places;
}
