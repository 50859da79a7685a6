/* A line runs between two neighboring samples whose normals differ sharply, or whose points are
 * farther from each other's planes than a bend between them could explain (Saito and Takahashi,
 * "Comprehensible rendering of 3-D shapes", 1990). Lines fade on what is only a few pixels large,
 * so that a forest does not turn black. */
#include "io/preview/outline.h"

#define CREASE_COSINE 0.83

typedef struct {
    const NgSeenFacet *facet;
    NgVec3 point;
    double size; /* of the sample, in meters */
} Sample;

static Sample sample_at(const NgSight *sight, int index) {
    const NgCamera *camera = &sight->shot->camera;
    int row = sight->band.rows.first + index / sight->band.width;
    double depth = ng_camera_depth(camera, sight->band.nearness[index]);
    return (Sample){
        ng_sight_facet(sight, sight->band.seen[index]),
        ng_camera_point(camera, (NgVec2){index % sight->band.width + 0.5, row + 0.5}, depth),
        ng_camera_pixel_size(camera, depth)};
}

static double fading(double pixels, double gone, double full) {
    return ng_clamp((pixels - gone) / (full - gone), 0, 1);
}

static double line_between(const NgSight *sight, int nearer, int farther, int pixel) {
    Sample a = sample_at(sight, nearer);
    double silhouette = fading(a.facet->prop_size / (a.size * pixel), 4, 60);
    if (silhouette == 0 || !sight->band.seen[farther]) {
        return silhouette;
    }
    Sample b = sample_at(sight, farther);
    NgVec3 offset = ng_sub3(b.point, a.point);
    double gap =
        ng_max(fabs(ng_dot3(offset, a.facet->normal)), fabs(ng_dot3(offset, b.facet->normal)));
    double distance = ng_length3(offset);
    double bend = ng_distance3(a.facet->normal, b.facet->normal);
    double facets = ng_max(a.facet->size, b.facet->size) / (a.size * pixel);
    bool is_crease = ng_dot3(ng_facet_normal(a.facet, a.point), ng_facet_normal(b.facet, b.point)) <
                     CREASE_COSINE;
    if (!is_crease && gap <= bend * distance + 1.5 * a.size) {
        return 0;
    }
    /* A deep step is drawn more strongly than a fold. */
    double step = fading(gap / (a.size * pixel), 2, 12);
    return silhouette * ng_lerp(0.7 * fading(facets, 2, 22), 1, step);
}

static void mark(const NgSight *sight, unsigned char *lines, int a, int b, int pixel) {
    if (sight->band.nearness[a] < sight->band.nearness[b]) {
        NG_SWAP(int, a, b);
    }
    int strength = (int)(255 * line_between(sight, a, b, pixel));
    lines[a] = ng_max_int(lines[a], strength);
    lines[b] = ng_max_int(lines[b], strength);
}

unsigned char *ng_outlines_find(const NgSight *sight, int pixel) {
    int width = sight->band.width;
    int rows = sight->band.rows.end - sight->band.rows.first;
    const int *seen = sight->band.seen;
    unsigned char *lines = NG_NEW(sight->arena, unsigned char, width *rows);
    for (int row = 0; row + 1 < rows; row++) {
        int last = (row + 1) * width - 1;
        for (int index = row * width; index <= last; index++) {
            if (seen[index] != seen[index + width]) {
                mark(sight, lines, index, index + width, pixel);
            }
            if (seen[index] != seen[index + 1] && index < last) {
                mark(sight, lines, index, index + 1, pixel);
            }
        }
    }
    return lines;
}
