#include "tests/bench/terrain/direct.h"

#include "graph/base/parallel.h"

NgEdges direct_spanning_tree(NgArena *arena, NgVec3s summits) {
    NgEdges tree = {0};
    bool *joined = NG_NEW(arena, bool, summits.count);
    int *nearest = NG_NEW(arena, int, summits.count);
    for (int last = 0; tree.count < summits.count - 1;) {
        joined[last] = true;
        int next = -1;
        double shortest = INFINITY;
        for (int i = 0; i < summits.count; i++) {
            NgVec2 point = ng_xy(summits.items[i]);
            double old = ng_distance2(point, ng_xy(summits.items[nearest[i]]));
            double fresh = ng_distance2(point, ng_xy(summits.items[last]));
            nearest[i] = fresh < old ? last : nearest[i];
            if (!joined[i] && ng_min(old, fresh) < shortest) {
                shortest = ng_min(old, fresh);
                next = i;
            }
        }
        NG_PUSH(arena, &tree, (NgEdge){nearest[next], next});
        last = next;
    }
    return tree;
}

typedef struct {
    const NgMountains *mountains;
    NgImage *field;
} Job;

static double squared_between(NgVec2 a, NgVec2 b) {
    return ng_dot2(ng_sub2(a, b), ng_sub2(a, b));
}

static double height_at(const NgMountains *mountains, NgVec2 point) {
    const NgVec3 *summits = mountains->summits.items;
    double to_summit = INFINITY;
    for (int i = 0; i < mountains->summits.count; i++) {
        to_summit = ng_min(to_summit, squared_between(point, ng_xy(summits[i])));
    }
    double to_tree = to_summit;
    for (int i = 0; i < mountains->tree.count; i++) {
        NgVec2 from = ng_xy(summits[mountains->tree.items[i].from]);
        NgVec2 to = ng_xy(summits[mountains->tree.items[i].to]);
        to_tree = ng_min(
            to_tree,
            squared_between(point, ng_lerp2(from, to, ng_nearest_on_segment(point, from, to))));
    }
    double weights = 0;
    double heights = 0;
    double scale = 1 / (mountains->blend_radius * mountains->blend_radius);
    for (int i = 0; i < mountains->summits.count; i++) {
        double square = squared_between(point, ng_xy(summits[i]));
        double exponent = (to_summit - square) * scale;
        /* Gaussians that doubles cannot feel are skipped, to be fair to this side. */
        double weight = mountains->blend == NG_BLEND_INVERSE_QUADRIC ? 1 / (1 + square * scale)
                        : exponent > -40                             ? exp(exponent)
                                                                     : 0;
        weights += weight;
        heights += weight * summits[i].z;
    }
    double away = ng_lerp(ng_min(sqrt(to_tree) / mountains->reach, 1),
                          ng_min(sqrt(to_summit) / mountains->reach, 1), mountains->saddle);
    return heights / weights * pow(mountains->plain ? away : 1 - away, mountains->sharpness);
}

static void fill_row(void *context, int y, NgWorker worker) {
    const Job *job = context;
    for (int x = 0; x < job->field->width; x++) {
        *ng_image_pixel(job->field, x, y) =
            (float)height_at(job->mountains, ng_image_position(job->field, x, y));
    }
}

void direct_mountains(NgArena *arena, const NgMountains *mountains, NgImage *field) {
    ng_parallel_for(arena, field->height, fill_row, &(Job){mountains, field});
}
