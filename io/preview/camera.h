/* Cameras: from space to pixels and back.
 *
 * In a camera's own axes x runs right, y up and z ahead. Depth is kept as nearness, which grows
 * toward the camera and is linear across a triangle on the screen: -z, or 1 / z in perspective. */
#pragma once

#include "graph/base/affine.h"

typedef struct {
    NgVec3 eye, right, up, ahead;
    bool perspective;
    double near;   /* in perspective, what is nearer than this is cut off */
    double focal;  /* pixels to a meter; in perspective, one meter ahead */
    NgVec2 center; /* the pixel straight ahead */
    int width, height;
} NgCamera;

/* The unit vector toward a viewer or a sun that stands `azimuth` degrees counter-clockwise from
 * due south, and `elevation` degrees above the horizon. */
NgVec3 ng_bearing(double azimuth, double elevation);

/* A camera at `eye` that looks against that bearing. It still needs its lens and size. */
NgCamera ng_camera_at(NgVec3 eye, double azimuth, double elevation);

/* Sets the lens so that `seen`, a box in pixels of the present lens, fills `frame`. */
void ng_camera_frame(NgCamera *camera, NgBox2 seen, NgBox2 frame);

/* The same view with `factor` times the pixels each way. */
NgCamera ng_camera_scaled(NgCamera camera, double factor);

/* The map into the camera's axes, after `placement`. */
NgAffine ng_camera_map(const NgCamera *camera, NgAffine placement);

static inline NgVec3 ng_camera_turn(const NgCamera *camera, NgVec3 direction) {
    return (NgVec3){ng_dot3(direction, camera->right), ng_dot3(direction, camera->up),
                    ng_dot3(direction, camera->ahead)};
}

/* From the camera's axes to a pixel position, with the nearness as z. */
static inline NgVec3 ng_camera_screen(const NgCamera *camera, NgVec3 own) {
    double shrink = camera->perspective ? 1 / own.z : 1;
    return (NgVec3){camera->center.x + camera->focal * shrink * own.x,
                    camera->center.y - camera->focal * shrink * own.y,
                    camera->perspective ? shrink : -own.z};
}

static inline NgVec3 ng_camera_project(const NgCamera *camera, NgVec3 point) {
    return ng_camera_screen(camera, ng_camera_turn(camera, ng_sub3(point, camera->eye)));
}

/* How far ahead a nearness lies. */
static inline double ng_camera_depth(const NgCamera *camera, double nearness) {
    return camera->perspective ? 1 / nearness : -nearness;
}

/* The meters that a pixel spans, `depth` ahead. */
static inline double ng_camera_pixel_size(const NgCamera *camera, double depth) {
    return (camera->perspective ? depth : 1) / camera->focal;
}

/* The point behind a pixel position, `depth` ahead. */
static inline NgVec3 ng_camera_point(const NgCamera *camera, NgVec2 pixel, double depth) {
    double size = ng_camera_pixel_size(camera, depth);
    NgVec3 point = ng_step3(camera->eye, camera->ahead, depth);
    point = ng_step3(point, camera->right, (pixel.x - camera->center.x) * size);
    return ng_step3(point, camera->up, (camera->center.y - pixel.y) * size);
}

/* How far ahead a pixel position sees the level plane at `height` from above; else INFINITY. */
static inline double ng_camera_depth_of_plane(const NgCamera *camera, NgVec2 pixel, double height) {
    double lift = camera->up.z * (camera->center.y - pixel.y) / camera->focal;
    double drop = -camera->ahead.z - (camera->perspective ? lift : 0);
    double above = camera->eye.z - height + (camera->perspective ? 0 : lift);
    return drop > 1e-6 && (above > 0 || !camera->perspective) ? above / drop : INFINITY;
}
