/* Walks up through the sheets over each cell, keeping count of the bodies that it is in. No two
 * planes cross over a cell, so their order at the mean of its corners is their order everywhere. */
#include "graph/base/parallel.h"
#include "nodes/extrude/solid/stages.h"

#include <string.h>

typedef struct {
    const NgSolidScene *scene;
    const NgArrangement *arrangement;
    NgColumnLayers *columns;
} Job;

void ng_sheets_over(NgArena *arena, const NgSolidScene *scene, NgCover cover, NgInts *sheets) {
    sheets->count = 0;
    for (int i = 0; i < cover.count; i++) {
        NgInts own = ng_group(scene->sheets_of, cover.items[i].region);
        for (int j = 0; j < own.count && cover.items[i].winding > 0; j++) {
            NG_PUSH(arena, sheets, own.items[j]);
        }
    }
}

static bool coincide(const Job *job, NgInts borders, int first, int second) {
    NgPlane a = job->scene->planes.items[first];
    NgPlane b = job->scene->planes.items[second];
    if (first == second || (ng_plane_is_level(a) && ng_plane_is_level(b))) {
        return first == second;
    }
    double margin = ng_meeting_gap(job->scene, a, b);
    for (int i = 0; i < borders.count; i++) {
        NgVec2 corner = ng_cell_corner(job->arrangement, borders.items[i]);
        if (fabs(ng_plane_height(a, corner) - ng_plane_height(b, corner)) > margin) {
            return false;
        }
    }
    return true;
}

/* `inside` counts bodies the way a cover counts regions. */
static bool is_cut(const NgSolidBody *bodies, NgCover inside, const NgSolidBody *body) {
    for (int i = 0; i < inside.count; i++) {
        const NgSolidBody *cutter = &bodies[inside.items[i].region];
        if ((cutter->cuts & body->matter) && inside.items[i].winding > 0 &&
            (cutter->rooms.count == 0 || ng_ints_find(cutter->rooms, body->room) >= 0)) {
            return true;
        }
    }
    return false;
}

static NgColumnLayer layer_of(NgArena *arena, const NgSolidBody *bodies, NgCover inside,
                              int plane) {
    NgColumnLayer layer = {.plane = plane, .interior = -1};
    for (int i = 0; i < inside.count; i++) {
        const NgSolidBody *body = &bodies[inside.items[i].region];
        if (inside.items[i].winding > 0 && body->is_interior) {
            layer.interior = body->room;
        }
        if (inside.items[i].winding > 0 && body->matter && !is_cut(bodies, inside, body)) {
            NG_PUSH(arena, &layer.matter, inside.items[i].region);
        }
    }
    layer.interior = layer.matter.count > 0 ? -1 : layer.interior;
    return layer;
}

static bool same_contents(NgColumnLayer a, NgColumnLayer b) {
    return a.interior == b.interior && a.matter.count == b.matter.count &&
           (a.matter.count == 0 ||
            memcmp(a.matter.items, b.matter.items, (size_t)a.matter.count * sizeof(int)) == 0);
}

static int *order_by_height(const Job *job, NgInts borders, NgInts sheets, NgArena *scratch) {
    NgVec2 middle = {0, 0};
    for (int i = 0; i < borders.count; i++) {
        middle = ng_step2(middle, ng_cell_corner(job->arrangement, borders.items[i]),
                          1.0 / borders.count);
    }
    double *heights = NG_NEW(scratch, double, sheets.count);
    for (int i = 0; i < sheets.count; i++) {
        heights[i] = ng_plane_height(
            job->scene->planes.items[job->scene->plane_of[sheets.items[i]]], middle);
    }
    return ng_order_by_key(scratch, heights, sheets.count);
}

static void find_column(void *context, int cell, NgWorker worker) {
    const Job *job = context;
    const NgSolidScene *scene = job->scene;
    NgInts borders = ng_group(job->arrangement->borders_of, cell);
    NgInts sheets = {0};
    ng_sheets_over(worker.scratch, scene, job->arrangement->covers.items[cell], &sheets);
    const int *order = order_by_height(job, borders, sheets, worker.scratch);
    NgWinding *steps = NG_NEW(worker.scratch, NgWinding, sheets.count);
    NgColumnLayers *column = &job->columns[cell];
    NgColumnLayer below = {.interior = -1};
    NgCover inside = {0};
    for (int next = 0; next < sheets.count;) {
        int plane = scene->plane_of[sheets.items[order[next]]];
        int step_count = 0;
        for (; next < sheets.count &&
               coincide(job, borders, plane, scene->plane_of[sheets.items[order[next]]]);
             next++) {
            const NgSolidSheet *sheet = &scene->solid->sheets.items[sheets.items[order[next]]];
            steps[step_count++] = (NgWinding){sheet->body, sheet->step};
            /* The lowest number, so that neighboring cells agree on one of several planes. */
            plane = ng_min_int(plane, scene->plane_of[sheets.items[order[next]]]);
        }
        inside = next < sheets.count ? ng_cover_change(worker.scratch, inside, steps, step_count)
                                     : (NgCover){0};
        NgColumnLayer layer = layer_of(worker.arena, scene->solid->bodies.items, inside, plane);
        if (!same_contents(layer, below)) {
            NG_PUSH(worker.arena, column, layer);
            below = layer;
        }
    }
}

NgColumnLayers *ng_find_columns(NgArena *arena, const NgSolidScene *scene,
                                const NgArrangement *arrangement) {
    Job job = {scene, arrangement, NG_NEW(arena, NgColumnLayers, arrangement->covers.count)};
    ng_parallel_for(arena, arrangement->covers.count, find_column, &job);
    return job.columns;
}
