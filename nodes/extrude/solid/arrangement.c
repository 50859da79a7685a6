/* Overlays all outlines. Snapping leaves edges that meet only at their ends, and one sweep then
 * finds the cells: a gap between two edges keeps its cell until it closes, gaps that run together
 * share one, and a new gap is covered by what covers the gap below, changed by the edge between. */
#include "graph/base/sets.h"
#include "nodes/extrude/solid/stages.h"
#include "nodes/geom/predicates.h"
#include "nodes/geom/sweep.h"

typedef struct {
    NgArena *arena;
    NgBorder *borders; /* their cells are gaps until the sweep is done */
    NgGroups strokes_of;
    NgStrokes strokes;
    NgCover changes;
    NG_ARRAY(NgCover) covers; /* per gap */
    NgInts joined;            /* disjoint sets of gaps */
} Builder;

static int add_gap(Builder *builder, NgCover cover) {
    int gap = NG_PUSH(builder->arena, &builder->covers, cover);
    NG_PUSH(builder->arena, &builder->joined, gap);
    return gap;
}

static int open_gap_above(Builder *builder, int border) {
    NgInts strokes = ng_group(builder->strokes_of, border);
    builder->changes.count = 0;
    for (int i = 0; i < strokes.count; i++) {
        NgStroke stroke = builder->strokes.items[strokes.items[i]];
        if (stroke.source != NG_NO_REGION) {
            NG_PUSH(builder->arena, &builder->changes,
                    (NgWinding){stroke.source,
                                stroke.from == builder->borders[border].ends[0] ? 1 : -1});
        }
    }
    NgCover below = builder->covers.items[builder->borders[border].cells[1]];
    return add_gap(builder, ng_cover_change(builder->arena, below, builder->changes.items,
                                            builder->changes.count));
}

static void visit_point(void *context, const NgSweepEvent *event) {
    Builder *builder = context;
    int gap = event->below < 0 ? 0 : builder->borders[event->below].cells[0];
    int top_gap =
        event->before.count > 0 ? builder->borders[NG_LAST(&event->before)].cells[0] : gap;
    if (event->after.count == 0) {
        ng_sets_join(builder->joined.items, gap, top_gap);
    }
    for (int i = 0; i < event->after.count; i++) {
        int *cells = builder->borders[event->after.items[i]].cells;
        cells[1] = gap;
        cells[0] = gap =
            i + 1 < event->after.count ? open_gap_above(builder, event->after.items[i]) : top_gap;
    }
}

static void number_cells(NgArena *arena, const Builder *builder, NgArrangement *arrangement) {
    int *cell_of = builder->joined.items;
    ng_sets_number(cell_of, builder->joined.count);
    for (int gap = 0; gap < builder->covers.count; gap++) {
        if (cell_of[gap] == arrangement->covers.count) {
            NG_PUSH(arena, &arrangement->covers, builder->covers.items[gap]);
        }
    }
    int count = 2 * arrangement->borders.count;
    int *cells = NG_NEW(arena, int, count);
    int *points = NG_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        NgBorder *border = &arrangement->borders.items[i / 2];
        cells[i] = border->cells[i % 2] = cell_of[border->cells[i % 2]];
        points[i] = border->ends[i % 2];
    }
    arrangement->borders_of = ng_group_by(arena, cells, count, arrangement->covers.count);
    arrangement->borders_at = ng_group_by(arena, points, count, arrangement->points.count);
}

bool ng_arrange(NgArena *arena, NgLinework lines, double tolerance, NgArrangement *arrangement) {
    if (!ng_snap(arena, &lines, (NgSnapOptions){.tolerance = tolerance, .split_crossings = true})) {
        return false;
    }
    NgEdges edges;
    const int *edge_of = ng_distinct_edges(arena, lines.strokes, lines.points.count, &edges);
    Builder builder = {.arena = arena,
                       .borders = NG_NEW(arena, NgBorder, edges.count),
                       .strokes_of = ng_group_by(arena, edge_of, lines.strokes.count, edges.count),
                       .strokes = lines.strokes};
    NgSegment *segments = NG_NEW(arena, NgSegment, edges.count);
    const NgVec2 *points = lines.points.items;
    for (int i = 0; i < edges.count; i++) {
        NgEdge edge = edges.items[i];
        if (ng_compare_points(points[edge.from], points[edge.to]) > 0) {
            NG_SWAP(int, edge.from, edge.to);
        }
        builder.borders[i] = (NgBorder){.ends = {edge.from, edge.to}};
        segments[i] = (NgSegment){points[edge.from], points[edge.to]};
    }
    add_gap(&builder, (NgCover){0});
    ng_sweep(segments, edges.count, visit_point, &builder);
    *arrangement =
        (NgArrangement){.points = lines.points, .borders = {builder.borders, edges.count, 0}};
    number_cells(arena, &builder, arrangement);
    return true;
}
