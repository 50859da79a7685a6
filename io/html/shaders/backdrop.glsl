// The sky, and the ground that takes the shadows.

uniform vec2 middle; // the pixel straight ahead
uniform vec4 ground; // its center, and the radius of its grid

void main() {
    vec3 gaze = cameraAxes * vec3((gl_FragCoord.xy - middle) / focal, 1);
    vec3 place = eye + gaze * (ground.z - eye.z) / min(gaze.z, -1e-6);
    float nearness = 1.0 - dot(place.xy - ground.xy, place.xy - ground.xy) / (ground.w * ground.w);
    float grid = clamp(2.0 * nearness, 0.0, 1.0) * gridCover(place.xy);
    vec3 color = background;
    if (gaze.z < 0.0 && eye.z > ground.z) {
        color = mix(color, 1.13 * color + 0.025, grid) *
                mix(vec3(0.58, 0.61, 0.68), vec3(1), sunAt(place, vec3(0, 0, 1)));
        color = hazed(color, place);
    } else if (walking || haziness > 0.0) {
        color *= mix(HORIZON_TINT, ZENITH_TINT, sqrt(max(normalize(gaze).z, 0.0)));
    }
    pixel = toSrgb(color);
}
