/* Scanline rasterisation in doubles. An edge is always followed from its upper end, so the two
 * faces that share it agree on every pixel and leave no crack. Each band goes through the faces in
 * the same order, so the picture does not depend on who draws which band. */
#include "io/preview/raster.h"

#include "graph/base/parallel.h"

enum {
    MOST_CORNERS = 5, /* of a triangle that two planes have clipped */
    BEYOND = 4,       /* rows by which a band may reach past the picture */
};

static const NgRows no_rows = {0, -BEYOND};

/* The first pixel whose middle lies at or after `position`, kept between `low` and `high`. */
static inline int pixel_from(double position, int low, int high) {
    double clamped = ng_clamp(position - 0.5, low, high);
    int whole = (int)clamped;
    return whole + (whole < clamped);
}

static NgRows rows_of_box(const NgShot *shot, NgBox3 box, NgAffine placement) {
    const NgCamera *camera = &shot->camera;
    if (shot->scene->ceiling < INFINITY &&
        ng_box_placed(box, placement).min.z > shot->scene->ceiling + 1e-6) {
        return no_rows;
    }
    NgBox3 own = ng_box_placed(box, ng_camera_map(camera, placement));
    if (camera->perspective && own.max.z < camera->near) {
        return no_rows;
    }
    own.min.z = camera->perspective ? ng_max(own.min.z, camera->near) : own.min.z;
    NgBox2 seen = NG_EMPTY_BOX2;
    /* The lowest and highest corner of its near and of its far side. */
    const int extremes[] = {0, 3, 4, 7};
    for (int i = 0; i < NG_COUNT(extremes); i++) {
        seen = ng_box2_add(seen, ng_xy(ng_camera_screen(camera, ng_box3_corner(own, extremes[i]))));
    }
    if (seen.max.x < 0 || seen.min.x > camera->width) {
        return no_rows;
    }
    return (NgRows){pixel_from(seen.min.y - 0.01, -BEYOND, camera->height + BEYOND),
                    pixel_from(seen.max.y + 0.01, -BEYOND, camera->height + BEYOND)};
}

static void find_rows(void *context, int index, NgWorker worker) {
    NgShot *shot = context;
    const NgProp *prop = &shot->scene->props.items[index];
    shot->rows[index] =
        rows_of_box(shot, shot->scene->models.items[prop->model].bounds, prop->placement);
}

NgShot ng_shot_prepare(NgArena *arena, const NgScene *scene, NgCamera camera) {
    NgShot shot = {scene, camera, NG_NEW(arena, NgRows, scene->props.count)};
    ng_parallel_for(arena, scene->props.count, find_rows, &shot);
    return shot;
}

static inline bool rows_meet(NgRows a, NgRows b) {
    return a.first < b.end && b.first < a.end;
}

/* `left` and `right` hold x and nearness. Returns whether the span has a pixel. */
static inline bool fill_span(NgBand *band, int row, NgVec2 left, NgVec2 right) {
    int first = pixel_from(left.x, 0, band->width);
    int count = pixel_from(right.x, 0, band->width) - first;
    if (count <= 0) {
        return false;
    }
    double slope = (right.y - left.y) / (right.x - left.x);
    float start = (float)(left.y + slope * (first + 0.5 - left.x));
    float step = count > 1 ? (float)slope : 0;
    size_t offset = (size_t)(row - band->rows.first) * band->width + first;
    float *nearness = band->nearness + offset;
    int *seen = band->seen + offset;
    int hit = band->hits.count;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        float own = start + step * (float)i;
        float old = nearness[i];
        int wins = -(own > old);
        seen[i] = (hit & wins) | (seen[i] & ~wins);
        nearness[i] = own > old ? own : old;
    }
    return true;
}

/* How x and nearness change from row to row. */
static inline NgVec2 edge_slope(NgVec3 upper, NgVec3 lower) {
    double inverse = 1 / (lower.y - upper.y);
    return (NgVec2){(lower.x - upper.x) * inverse, (lower.z - upper.z) * inverse};
}

static bool fill_triangle(NgBand *band, NgVec3 top, NgVec3 middle, NgVec3 bottom) {
    int first =
        pixel_from(ng_min(top.y, ng_min(middle.y, bottom.y)), band->rows.first, band->rows.end);
    int end =
        pixel_from(ng_max(top.y, ng_max(middle.y, bottom.y)), band->rows.first, band->rows.end);
    if (first >= end || pixel_from(ng_min(top.x, ng_min(middle.x, bottom.x)), 0, band->width) >=
                            pixel_from(ng_max(top.x, ng_max(middle.x, bottom.x)), 0, band->width)) {
        return false;
    }
    if (middle.y < top.y) {
        NG_SWAP(NgVec3, top, middle);
    }
    if (bottom.y < middle.y) {
        NG_SWAP(NgVec3, middle, bottom);
    }
    if (middle.y < top.y) {
        NG_SWAP(NgVec3, top, middle);
    }
    int bend = pixel_from(middle.y, first, end);
    NgVec2 long_slope = edge_slope(top, bottom);
    bool covers = false;
    for (int half = 0; half < 2; half++) {
        NgRows rows = half ? (NgRows){bend, end} : (NgRows){first, bend};
        NgVec3 upper = half ? middle : top;
        NgVec2 slope =
            rows.first < rows.end ? edge_slope(upper, half ? bottom : middle) : long_slope;
        for (int row = rows.first; row < rows.end; row++) {
            NgVec2 a = ng_step2((NgVec2){top.x, top.z}, long_slope, row + 0.5 - top.y);
            NgVec2 b = ng_step2((NgVec2){upper.x, upper.z}, slope, row + 0.5 - upper.y);
            covers |= fill_span(band, row, a.x < b.x ? a : b, a.x < b.x ? b : a);
        }
    }
    return covers;
}

/* A corner in the camera's axes, and how far it is inside the ceiling and the near plane. */
typedef struct {
    NgVec3 own;
    double inside[2];
} Corner;

static int clip(Corner *corners, int count, int plane) {
    Corner kept[MOST_CORNERS];
    int kept_count = 0;
    for (int i = 0; i < count && kept_count < MOST_CORNERS; i++) {
        Corner in = corners[i];
        Corner out = corners[(i + 1) % count];
        if (in.inside[plane] >= 0) {
            kept[kept_count++] = in;
        } else {
            NG_SWAP(Corner, in, out);
        }
        if (in.inside[plane] >= 0 && out.inside[plane] < 0 && kept_count < MOST_CORNERS) {
            double share = in.inside[plane] / (in.inside[plane] - out.inside[plane]);
            kept[kept_count++] = (Corner){ng_lerp3(in.own, out.own, share),
                                          {0, ng_lerp(in.inside[1], out.inside[1], share)}};
        }
    }
    for (int i = 0; i < kept_count; i++) {
        corners[i] = kept[i];
    }
    return kept_count;
}

static bool fill_clipped(NgBand *band, const NgCamera *camera, Corner *corners) {
    int count = clip(corners, clip(corners, 3, 0), 1);
    bool covers = false;
    for (int i = 2; i < count; i++) {
        covers |= fill_triangle(band, ng_camera_screen(camera, corners[0].own),
                                ng_camera_screen(camera, corners[i - 1].own),
                                ng_camera_screen(camera, corners[i].own));
    }
    return covers;
}

/* Positive if the corners run counter-clockwise as the camera sees them. */
static inline double facing(const NgCamera *camera, const Corner *corners) {
    NgVec3 across = ng_triangle_cross(corners[0].own, corners[1].own, corners[2].own);
    return camera->perspective ? ng_dot3(across, corners[0].own) : across.z;
}

static void draw_faces(NgArena *arena, NgBand *band, const NgShot *shot, int prop, int first,
                       int end) {
    const NgCamera *camera = &shot->camera;
    NgAffine placement = shot->scene->props.items[prop].placement;
    const NgSceneModel *model = ng_scene_model(shot->scene, prop);
    const NgMesh *mesh = model->mesh;
    NgAffine map = ng_camera_map(camera, placement);
    NgVec3 upward = {placement.x.z, placement.y.z, placement.z.z};
    double headroom = shot->scene->ceiling - placement.origin.z;
    int handedness = model->is_solid ? ng_sign(ng_affine_determinant(placement)) : 0;
    for (int face = first; face < end; face++) {
        Corner corners[MOST_CORNERS];
        bool is_whole = true;
        for (int i = 0; i < 3; i++) {
            NgVec3 position = ng_mesh_corner(mesh, face, i);
            NgVec3 own = ng_affine_point(map, position);
            corners[i] = (Corner){own,
                                  {headroom - ng_dot3(position, upward),
                                   camera->perspective ? own.z - camera->near : 1}};
            is_whole &= corners[i].inside[0] >= 0 && corners[i].inside[1] >= 0;
        }
        if (handedness && handedness * facing(camera, corners) < 0) {
            continue;
        }
        if (is_whole ? fill_triangle(band, ng_camera_screen(camera, corners[0].own),
                                     ng_camera_screen(camera, corners[1].own),
                                     ng_camera_screen(camera, corners[2].own))
                     : fill_clipped(band, camera, corners)) {
            NG_PUSH(arena, &band->hits, (NgHit){prop, face});
        }
    }
}

NgBand ng_shot_band(NgArena *arena, const NgShot *shot, NgRows rows) {
    size_t size = (size_t)shot->camera.width * (rows.end - rows.first);
    NgBand band = {rows, shot->camera.width, NG_NEW(arena, float, size),
                   .seen = NG_NEW(arena, int, size)};
#pragma omp simd
    for (size_t i = 0; i < size; i++) {
        band.nearness[i] = -INFINITY;
    }
    NG_PUSH(arena, &band.hits, (NgHit){-1, -1});
    for (int index = 0; index < shot->scene->props.count; index++) {
        if (!rows_meet(shot->rows[index], rows)) {
            continue;
        }
        const NgProp *prop = &shot->scene->props.items[index];
        const NgSceneModel *model = &shot->scene->models.items[prop->model];
        int count = model->mesh->faces.count;
        for (int first = 0; first < count; first += NG_CLUSTER_FACES) {
            NgBox3 cluster = model->clusters[first / NG_CLUSTER_FACES];
            if (count <= NG_CLUSTER_FACES ||
                rows_meet(rows_of_box(shot, cluster, prop->placement), rows)) {
                draw_faces(arena, &band, shot, index, first,
                           ng_min_int(first + NG_CLUSTER_FACES, count));
            }
        }
    }
    return band;
}
