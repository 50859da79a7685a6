/* Work that grows with the square of a drawing's size is metered before it is done: lines that all
 * cross each other make millions of faces from a few kilobytes. */
#include "nodes/geom/box_tree.h"
#include "nodes/geom/predicates.h"
#include "nodes/plan/svg_import/importer.h"

enum { FEW_POINTS = 24 };

bool ng_import_afford(NgImporter *importer, long long comparisons, int line) {
    importer->comparisons += comparisons;
    return importer->comparisons <= NG_IMPORT_MAX_COMPARISONS ||
           ng_fail_at(
               importer->log, ng_import_place(importer, line),
               "so many lines, shapes or texts lie on each other that it takes more than the "
               "limit of %d comparisons to sort them out; leave some out with \"exclude\"",
               NG_IMPORT_MAX_COMPARISONS);
}

static bool count_crossings(NgImporter *importer, NgArena *arena, NgRings rings, bool open,
                            int line) {
    NgVec2s ends = {0};
    NG_ARRAY(NgBox2) boxes = {0};
    for (int r = 0; r < rings.count; r++) {
        for (int i = 0; i < rings.items[r].count - open; i++) {
            NgVec2 from = rings.items[r].points[i];
            NgVec2 to = ng_ring_next(rings.items[r], i);
            NG_PUSH(arena, &ends, from);
            NG_PUSH(arena, &ends, to);
            NG_PUSH(arena, &boxes, ng_box2_between(from, to));
        }
    }
    NgBoxTree tree = ng_box_tree(arena, boxes.items, boxes.count);
    NgInts found = {0};
    for (int i = 0; i < boxes.count; i++) {
        ng_box_tree_find(arena, &tree, boxes.items[i], &found);
        const NgVec2 *edge = &ends.items[2 * i];
        for (int j = 0; j < found.count; j++) {
            const NgVec2 *other = &ends.items[2 * found.items[j]];
            importer->crossings +=
                other > edge && ng_segments_cross(edge[0], edge[1], other[0], other[1]);
        }
        if (importer->crossings > NG_IMPORT_MAX_CROSSINGS) {
            return ng_fail_at(importer->log, ng_import_place(importer, line),
                              "paths cross themselves more than the limit of %d times; leave "
                              "hatching and scribbles out with \"exclude\"",
                              NG_IMPORT_MAX_CROSSINGS);
        }
        if (!ng_import_afford(importer, found.count, line)) {
            return false;
        }
    }
    return true;
}

bool ng_import_afford_lines(NgImporter *importer, NgRings rings, bool open, int line) {
    if (ng_polygon_point_count((NgPolygon){rings.items, rings.count}) <= FEW_POINTS) {
        return true;
    }
    NgArena *arena = ng_arena_create();
    bool affordable = count_crossings(importer, arena, rings, open, line);
    ng_arena_destroy(arena);
    return affordable;
}
