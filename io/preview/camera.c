#include "io/preview/camera.h"

NgVec3 ng_bearing(double azimuth, double elevation) {
    NgVec2 tilt = ng_direction_at(elevation);
    return ng_at_height(ng_scale2(ng_direction_at(azimuth - 90), tilt.x), tilt.y);
}

NgCamera ng_camera_at(NgVec3 eye, double azimuth, double elevation) {
    NgVec3 ahead = ng_scale3(ng_bearing(azimuth, elevation), -1);
    NgVec3 right = ng_at_height(ng_direction_at(azimuth), 0);
    return (NgCamera){eye, right, ng_cross3(right, ahead), ahead, .focal = 1};
}

void ng_camera_frame(NgCamera *camera, NgBox2 seen, NgBox2 frame) {
    NgVec2 size = ng_box2_size(seen);
    NgVec2 room = ng_box2_size(frame);
    if (ng_box2_is_empty(seen) || size.x + size.y <= 0) {
        camera->center = ng_box2_center(frame);
        return;
    }
    double factor = 1 / ng_max(size.x / room.x, size.y / room.y);
    camera->focal *= factor;
    camera->center =
        ng_step2(ng_box2_center(frame), ng_sub2(camera->center, ng_box2_center(seen)), factor);
}

NgCamera ng_camera_scaled(NgCamera camera, double factor) {
    camera.focal *= factor;
    camera.center = ng_scale2(camera.center, factor);
    camera.width = (int)ceil(camera.width * factor);
    camera.height = (int)ceil(camera.height * factor);
    return camera;
}

NgAffine ng_camera_map(const NgCamera *camera, NgAffine placement) {
    return (NgAffine){ng_camera_turn(camera, placement.x), ng_camera_turn(camera, placement.y),
                      ng_camera_turn(camera, placement.z),
                      ng_camera_turn(camera, ng_sub3(placement.origin, camera->eye))};
}
