/* The minimum spanning tree of scattered points looks like a chain of ridges, so the distance to it
 * makes a landscape. Heights per summit cannot go into the distance without tearing it; instead the
 * profile of the distance is multiplied by a smooth mean of those heights.
 *
 * Roughness bends the ridges and stretches the distance by noise. Both leave the summits alone. */
#include "nodes/terrain/mountains.h"

#include "graph/base/noise.h"
#include "graph/base/parallel.h"
#include "graph/base/random.h"

enum { PATCH_SIDE = 128, RIDGE_PIECES = 8, MOST_OCTAVES = 6 };

typedef struct {
    const NgMountains *mountains;
    NgSegments ridges, peaks;
    NgImage *field;
    int patches_across;
    int octaves;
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

/* From -1 to 1, with creases at the low end: as a stretch of the distance those become spurs. */
static double crags(const Work *work, NgVec2 point) {
    const double turn_cosine = 0.8;
    const double turn_sine = 0.6;
    NgVec2 place = ng_scale2(point, 1.5 / work->mountains->reach);
    double sum = 0;
    double strength = 0.5;
    for (int octave = 0; octave < work->octaves; octave++) {
        double noise =
            ng_noise(work->mountains->seed + (uint64_t)octave, ng_at_height(place, 0.37));
        sum += strength * (ng_min(3.5 * fabs(noise), 2) - 1);
        strength *= 0.47;
        place = ng_step2(ng_scale2(place, 2 * turn_cosine), ng_left2(place), 2 * turn_sine);
    }
    return sum;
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
    double stretch = 0.8 * mountains->roughness;
    for (int y = 0, i = 0; y < patch.rows; y++) {
        float *row = ng_image_pixel(work->field, west, south + y);
        for (int x = 0; x < patch.columns; x++, i++) {
            double away = ng_lerp(to_ridge[i], to_peak[i], mountains->saddle) / mountains->reach;
            if (stretch > 0 && away * (1 - stretch) < 1) {
                away *= 1 + stretch * crags(work, (NgVec2){patch.xs[x], patch.ys[y]});
            }
            double share = mountains->plain ? ng_min(away, 1) : ng_max(1 - away, 0);
            share = mountains->sharpness == 1 ? share : pow(share, mountains->sharpness);
            row[x] = (float)(heights[i] * share);
        }
    }
}

void ng_raise_mountains(NgArena *scratch, const NgMountains *mountains, NgImage *field) {
    double pixel = ng_box2_size(field->bounds).x / field->width;
    Work work = {.mountains = mountains,
                 .field = field,
                 .patches_across = (field->width + PATCH_SIDE - 1) / PATCH_SIDE,
                 .octaves = (int)ng_clamp(log2(mountains->reach / pixel) - 1, 1, MOST_OCTAVES)};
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
