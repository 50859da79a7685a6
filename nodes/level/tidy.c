#include "nodes/level/tidy.h"

#include <string.h>

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/snap.h"

/* Points this near to an edge are on it: far above rounding, and far below anything visible. */
static const double on_edge = NG_NOISE * 100;

/* Snapped outlines. The source of a stroke is the row of the edge that it is a piece of. */
typedef struct {
    NgLinework lines;
    NgGroups pieces_of;
} Snapped;

static void add_outlines(NgArena *arena, NgLinework *lines, const NgShape *shape) {
    int row = shape->first_edge;
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        ng_linework_add_ring(arena, lines, shape->polygon.rings[r], shape->open, row, 1);
        row += shape->polygon.rings[r].count;
    }
}

static bool snap_shapes(NgArena *arena, const NgPlan *plan, NgInts shapes, NgSnapOptions options,
                        NgLog *log, Snapped *snapped) {
    NgLinework lines = {0};
    for (int i = 0; i < shapes.count; i++) {
        add_outlines(arena, &lines, &plan->shapes.items[shapes.items[i]]);
    }
    if (!ng_snap(arena, &lines, options)) {
        return ng_fail(log,
                       "snapping by %g m does not come to rest, as the drawing has much detail of "
                       "that size; set \"snap\" lower",
                       options.tolerance);
    }
    int *rows = NG_NEW(arena, int, lines.strokes.count);
    for (int i = 0; i < lines.strokes.count; i++) {
        rows[i] = lines.strokes.items[i].source;
    }
    *snapped = (Snapped){lines, ng_group_by(arena, rows, lines.strokes.count, plan->edge_count)};
    return true;
}

/* A shape's snapped outline. With `rows`, points that only divide a straight edge are left out, and
 * the old row of each new edge is added to that list. */
static NgPolygon snapped_outline(NgArena *arena, NgArena *scratch, const Snapped *snapped,
                                 const NgShape *shape, NgInts *rows) {
    const NgVec2 *points = snapped->lines.points.items;
    const NgStroke *strokes = snapped->lines.strokes.items;
    NgPolygon polygon = {NG_NEW(arena, NgRing, shape->polygon.ring_count),
                         shape->polygon.ring_count};
    for (int r = 0, row = shape->first_edge; r < polygon.ring_count; r++) {
        NgVec2s ring = {0};
        NgVec2 end = {0, 0};
        for (int last = row + shape->polygon.rings[r].count; row < last; row++) {
            NgInts pieces = ng_group(snapped->pieces_of, row);
            for (int i = 0; i < pieces.count; i++) {
                NgVec2 point = points[strokes[pieces.items[i]].from];
                end = points[strokes[pieces.items[i]].to];
                if (!rows || i == 0 ||
                    ng_distance_to_segment(point, NG_LAST(&ring), end) > NG_NOISE * 10) {
                    NG_PUSH(arena, &ring, point);
                    if (rows) {
                        NG_PUSH(scratch, rows, row);
                    }
                }
            }
        }
        if (shape->open && ring.count > 0 && rows) {
            NG_PUSH(arena, &ring, end);
            NG_PUSH(scratch, rows, -1);
        }
        polygon.rings[r] = (NgRing){ring.items, ring.count};
    }
    return polygon;
}

static bool same_outline(NgPolygon a, NgPolygon b) {
    for (int r = 0; r < a.ring_count; r++) {
        for (int i = 0; i < a.rings[r].count || i < b.rings[r].count; i++) {
            if (a.rings[r].count != b.rings[r].count ||
                !ng_equal2(a.rings[r].points[i], b.rings[r].points[i])) {
                return false;
            }
        }
    }
    return true;
}

/* The pieces of one path follow each other and share a name, so one warning serves them all. */
static void warn_of_sliver(NgLog *log, const NgPlan *plan, int index, double snap) {
    const char *shape = ng_plan_describe(log->arena, plan, index);
    int count = log->diagnostics.count;
    if (count > 0 &&
        strncmp(log->diagnostics.items[count - 1].message, shape, strlen(shape)) == 0) {
        return;
    }
    ng_warn(log,
            "%s is thinner than the snap of %g m, and is left out; draw it larger, or set "
            "\"snap\" lower",
            shape, snap);
}

static bool add_snapped(NgArena *arena, NgArena *scratch, NgPlan *plan, const NgPlan *source,
                        int index, const Snapped *snapped, double snap, NgLog *log) {
    NgShape shape = source->shapes.items[index];
    NgInts rows = {0};
    NgPolygon old = shape.polygon;
    shape.polygon = snapped_outline(arena, scratch, snapped, &shape, &rows);
    bool whole =
        shape.open ? rows.count > 0
                   : same_outline(old, shape.polygon) ||
                         (ng_polygon_area(shape.polygon) > 0 && ng_polygon_is_valid(shape.polygon));
    if (whole) {
        ng_table_copy_rows(arena, &plan->edge_attributes, plan->edge_count,
                           &source->edge_attributes, rows.items, rows.count);
        ng_table_copy_row(arena, &plan->shape_attributes, ng_plan_add(arena, plan, shape),
                          &source->shape_attributes, index);
        return true;
    }
    NgPolygons pieces = {0};
    if (!shape.open &&
        !ng_fill_rings(arena, (NgRings){shape.polygon.rings, shape.polygon.ring_count, 0},
                       NG_FILL_POSITIVE, log, &pieces)) {
        return false;
    }
    for (int i = 0; i < pieces.count; i++) {
        ng_plan_add_reshaped(arena, plan, source, index, pieces.items[i], 2 * snap);
    }
    if (pieces.count == 0) {
        warn_of_sliver(log, source, index, snap);
    }
    return true;
}

static bool share_corners(NgArena *scratch, NgInts rooms, NgLog *log, NgTidyPlan *tidy) {
    const NgPlan *plan = tidy->plan;
    Snapped snapped;
    if (!snap_shapes(scratch, plan, rooms, (NgSnapOptions){.tolerance = on_edge}, log, &snapped)) {
        return false;
    }
    tidy->shared_outlines =
        (NgPolygons){NG_NEW(scratch, NgPolygon, plan->shapes.count), plan->shapes.count, 0};
    for (int i = 0; i < rooms.count; i++) {
        tidy->shared_outlines.items[rooms.items[i]] =
            snapped_outline(scratch, scratch, &snapped, &plan->shapes.items[rooms.items[i]], NULL);
    }
    return true;
}

bool ng_tidy_plan(NgArena *arena, NgArena *scratch, const NgLevel *level, double snap, NgLog *log,
                  NgTidyPlan *tidy) {
    /* Lines that build nothing, such as dimensions and drawn profiles, neither move nor attract. */
    enum { ROOMS, OTHERS, LOOSE_LINES };
    int *ranks = NG_NEW(scratch, int, level->count);
    for (int i = 0; i < level->count; i++) {
        ranks[i] = level->pieces[i].kind != NG_KIND_ROOM ? OTHERS
                   : level->pieces[i].open               ? LOOSE_LINES
                                                         : ROOMS;
    }
    NgGroups by_rank = ng_group_by(scratch, ranks, level->count, LOOSE_LINES + 1);
    NgSnapOptions options = {.tolerance = ng_max(snap, on_edge), .straighten = true};
    Snapped snapped;
    if (!snap_shapes(scratch, level->plan, (NgInts){by_rank.items, by_rank.first[LOOSE_LINES], 0},
                     options, log, &snapped)) {
        return false;
    }
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    NgInts rooms = {0};
    for (int i = 0; i < level->count; i++) {
        int first = plan->shapes.count;
        if (ranks[i] == LOOSE_LINES) {
            ng_plan_add_copy(arena, plan, level->plan, i);
        } else if (!add_snapped(arena, scratch, plan, level->plan, i, &snapped, snap, log)) {
            return false;
        }
        for (; ranks[i] == ROOMS && first < plan->shapes.count; first++) {
            NG_PUSH(scratch, &rooms, first);
        }
    }
    tidy->plan = plan;
    return share_corners(scratch, rooms, log, tidy);
}
