/* A column is a plain stack only if none of its planes cross over its cell, and a side face is
 * plain only if none cross along its border. This finds the lines and points where they do. */
#include "nodes/extrude/solid/stages.h"

typedef struct {
    NgArena *arena;
    const NgSolidScene *scene;
    const NgArrangement *arrangement;
    NgLinework *lines;
} Finder;

typedef struct {
    NgInts planes; /* the sloped ones first */
    int sloped;
} Planes;

static Planes planes_over(const Finder *finder, int cell, NgInts *sheets) {
    Planes found = {0};
    ng_sheets_over(finder->arena, finder->scene, finder->arrangement->covers.items[cell], sheets);
    for (int i = 0; i < sheets->count; i++) {
        int plane = finder->scene->plane_of[sheets->items[i]];
        if (ng_ints_find(found.planes, plane) >= 0) {
            continue;
        }
        NG_PUSH(finder->arena, &found.planes, plane);
        if (!ng_plane_is_level(finder->scene->planes.items[plane])) {
            NG_LAST(&found.planes) = found.planes.items[found.sloped];
            found.planes.items[found.sloped++] = plane;
        }
    }
    return found;
}

static double gap_at(NgPlane a, NgPlane b, NgVec2 point) {
    return ng_plane_height(a, point) - ng_plane_height(b, point);
}

/* Whether the planes change order along a border, and where. */
static bool cross_along(const Finder *finder, int border, NgPlane a, NgPlane b, double margin,
                        NgVec2 *where) {
    NgVec2 from = ng_cell_corner(finder->arrangement, 2 * border);
    NgVec2 to = ng_cell_corner(finder->arrangement, 2 * border + 1);
    double start = gap_at(a, b, from);
    double end = gap_at(a, b, to);
    if (ng_min(start, end) > -margin || ng_max(start, end) <= margin) {
        return false;
    }
    *where = ng_lerp2(from, to, start / (start - end));
    return true;
}

/* One stroke from the first crossing to the last will do: in other cells it does no harm. */
static void crease_cell(const Finder *finder, NgInts borders, NgPlane a, NgPlane b) {
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (int i = 0; i < borders.count; i++) {
        double gap = gap_at(a, b, ng_cell_corner(finder->arrangement, borders.items[i]));
        lowest = ng_min(lowest, gap);
        highest = ng_max(highest, gap);
    }
    if (ng_min(highest, -lowest) <= ng_meeting_gap(finder->scene, a, b)) {
        return;
    }
    NgVec2 along = ng_left2(ng_sub2(a.slope, b.slope));
    NgVec2 ends[2];
    int found = 0;
    for (int i = 0; i < borders.count; i++) {
        NgVec2 point;
        if (cross_along(finder, borders.items[i] / 2, a, b, 0, &point)) {
            ends[0] = found == 0 || ng_dot2(along, ng_sub2(point, ends[0])) < 0 ? point : ends[0];
            ends[1] = found++ == 0 || ng_dot2(along, ng_sub2(point, ends[1])) > 0 ? point : ends[1];
        }
    }
    if (found > 0) {
        ng_linework_add_ring(finder->arena, finder->lines, (NgRing){ends, 2}, true, NG_NO_REGION,
                             0);
    }
}

static void crease_border(const Finder *finder, int border, Planes left, Planes right) {
    const NgPlane *planes = finder->scene->planes.items;
    for (int i = 0; i < left.planes.count; i++) {
        for (int j = 0; j < (i < left.sloped ? right.planes.count : right.sloped); j++) {
            NgPlane a = planes[left.planes.items[i]];
            NgPlane b = planes[right.planes.items[j]];
            NgVec2 point;
            if (cross_along(finder, border, a, b, ng_meeting_gap(finder->scene, a, b), &point)) {
                ng_linework_add_ring(finder->arena, finder->lines, (NgRing){&point, 1}, false,
                                     NG_NO_REGION, 0);
            }
        }
    }
}

bool ng_add_creases(NgArena *arena, const NgSolidScene *scene, const NgArrangement *arrangement,
                    NgLinework *lines) {
    Finder finder = {arena, scene, arrangement, lines};
    int stroke_count = lines->strokes.count;
    Planes *over = NG_NEW(arena, Planes, arrangement->covers.count);
    NgInts sheets = {0};
    for (int cell = 0; cell < arrangement->covers.count; cell++) {
        Planes planes = over[cell] = planes_over(&finder, cell, &sheets);
        for (int i = 0; i < planes.sloped; i++) {
            for (int j = i + 1; j < planes.planes.count; j++) {
                crease_cell(&finder, ng_group(arrangement->borders_of, cell),
                            scene->planes.items[planes.planes.items[i]],
                            scene->planes.items[planes.planes.items[j]]);
            }
        }
    }
    for (int border = 0; border < arrangement->borders.count; border++) {
        const int *cells = arrangement->borders.items[border].cells;
        crease_border(&finder, border, over[cells[0]], over[cells[1]]);
    }
    return lines->strokes.count > stroke_count;
}
