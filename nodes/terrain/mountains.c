/* The minimum spanning tree of scattered points looks like a chain of ridges, so the distance to it
 * makes a landscape. Heights per summit cannot go into the distance without tearing it; instead the
 * profile of the distance is multiplied by a smooth mean of those heights.
 *
 * Roughness bends the ridges and stretches the distance by noise. Both leave the summits alone,
 * and the creases of the noise become spurs. */
#include "nodes/terrain/mountains.h"

#include "graph/base/parallel.h"
#include "graph/base/random.h"
#include "nodes/terrain/crags.h"

enum { PATCH_SIDE = 128, RIDGE_PIECES = 8, FINEST_CRAG_PIXELS = 6 };

typedef struct {
    const NgMountains *mountains;
    NgSegments ridges, peaks;
    NgImage *field;
    int patches_across;
} Work;

NgRing ng_ridge_line(NgArena *arena, const NgMountains *mountains, int edge) {
    int pieces = mountains->roughness > 0 ? RIDGE_PIECES : 1;
    NgRandom random = ng_random_stream(mountains->seed, (uint64_t)edge);
    NgVec2 *points = NG_NEW(arena, NgVec2, pieces + 1);
    points[0] = ng_xy(mountains->summits.items[mountains->tree.items[edge].from]);
    points[pieces] = ng_xy(mountains->summits.items[mountains->tree.items[edge].to]);
    for (int step = pieces / 2; step > 0; step /= 2) {
        for (int i = step; i < pieces; i += 2 * step) {
            NgVec2 aside = ng_left2(ng_sub2(points[i + step], points[i - step]));
            points[i] = ng_step2(ng_lerp2(points[i - step], points[i + step], 0.5), aside,
                                 mountains->roughness * ng_random_between(&random, -0.3, 0.3));
        }
    }
    return (NgRing){points, pieces + 1};
}

/* A distance in reaches, changed most on the upper slopes, and never to zero or from it. */
static double stretched(double away, double noise) {
    double change = 0.6 * noise * (1 - 0.7 * ng_min(away, 1)) / (away + 0.1);
    return away * (change > 0 ? 1 + change : 1 / (1 - change));
}

static void raise_patch(void *context, int index, NgWorker worker) {
    const Work *work = context;
    const NgMountains *mountains = work->mountains;
    int west = index % work->patches_across * PATCH_SIDE;
    int south = index / work->patches_across * PATCH_SIDE;
    NgPatch patch =
        ng_patch(worker.scratch, work->field,
                 (NgWindow){west, south, ng_min_int(west + PATCH_SIDE, work->field->width),
                            ng_min_int(south + PATCH_SIDE, work->field->height)});
    const double *to_ridge = ng_distance_field(worker.scratch, &patch, work->ridges);
    const double *to_peak =
        mountains->saddle > 0 ? ng_distance_field(worker.scratch, &patch, work->peaks) : to_ridge;
    const double *heights = ng_blend_heights(worker.scratch, &patch, mountains->summits,
                                             mountains->blend, mountains->blend_radius);
    const double *crags = NULL;
    if (mountains->roughness > 0) {
        double pixel = ng_box2_size(work->field->bounds).x / work->field->width;
        crags = ng_crags(worker.scratch, &patch, mountains->seed, 0.7 * mountains->reach,
                         FINEST_CRAG_PIXELS * pixel);
    }
    for (int y = 0, i = 0; y < patch.rows; y++) {
        float *row = ng_image_pixel(work->field, west, south + y);
        for (int x = 0; x < patch.columns; x++, i++) {
            /* Capped, so that a ridge between far summits sags but does not vanish. */
            double to_near_peak = ng_min(to_peak[i], ng_max(to_ridge[i], mountains->reach));
            double away = ng_lerp(to_ridge[i], to_near_peak, mountains->saddle) / mountains->reach;
            away = crags ? stretched(away, mountains->roughness * crags[i]) : away;
            double share = mountains->plain ? ng_min(away, 1) : ng_max(1 - away, 0);
            share = mountains->sharpness == 1 ? share : pow(share, mountains->sharpness);
            row[x] = (float)(heights[i] * share);
        }
    }
}

void ng_raise_mountains(NgArena *scratch, const NgMountains *mountains, NgImage *field) {
    Work work = {.mountains = mountains,
                 .field = field,
                 .patches_across = (field->width + PATCH_SIDE - 1) / PATCH_SIDE};
    for (int i = 0; i < mountains->summits.count; i++) {
        NgVec2 summit = ng_xy(mountains->summits.items[i]);
        NG_PUSH(scratch, &work.peaks, (NgSegment){summit, summit});
    }
    for (int edge = 0; edge < mountains->tree.count; edge++) {
        NgRing line = ng_ridge_line(scratch, mountains, edge);
        for (int i = 0; i + 1 < line.count; i++) {
            NG_PUSH(scratch, &work.ridges, (NgSegment){line.points[i], line.points[i + 1]});
        }
    }
    work.ridges = work.ridges.count > 0 ? work.ridges : work.peaks;
    int patches_up = (field->height + PATCH_SIDE - 1) / PATCH_SIDE;
    ng_parallel_for(scratch, work.patches_across * patches_up, raise_patch, &work);
}
