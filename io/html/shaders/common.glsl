#version 300 es
// The start of every fragment shader: the camera, the sun, and sRGB.

precision highp float;
precision highp int;

uniform vec3 eye;
uniform mat3 cameraAxes; // right, up and ahead
uniform float focal;     // pixels to a meter, one meter ahead
uniform vec3 background;
uniform float haziness; // one over the distance at which things have half faded
uniform bool walking;
uniform bool shadows;
uniform float gridStep; // 0 for no grid
uniform mat4 sunProjection;
uniform float shadowTexel; // in meters
uniform highp sampler2DShadow shadowMap;

const vec3 HORIZON_TINT = vec3(1.2, 1.2, 1.15), ZENITH_TINT = vec3(0.42, 0.7, 1.1);

out vec4 pixel;

vec3 fromSrgb(uint word) {
    vec3 srgb = vec3(uvec3(word, word >> 8, word >> 16) & 255u) / 255.0;
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb));
}

vec4 toSrgb(vec3 color) {
    color = clamp(color, 0.0, 1.0);
    vec3 curve = 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055;
    return vec4(mix(color * 12.92, curve, step(0.0031308, color)), 1);
}

// What is left of a color at a point, seen through the air.
vec3 hazed(vec3 color, vec3 place) {
    float far = distance(place, eye) * haziness;
    return mix(background * HORIZON_TINT, color, exp2(-far * far));
}

// The share of the sun that reaches a point of a plane.
float sunAt(vec3 place, vec3 plane) {
    vec3 seen = 0.5 + 0.5 * (sunProjection * vec4(place + 2.0 * shadowTexel * plane, 1)).xyz;
    if (!shadows || any(greaterThan(abs(seen.xy - 0.5), vec2(0.499)))) {
        return 1.0;
    }
    vec2 texel = 1.0 / vec2(textureSize(shadowMap, 0));
    float sum = 0.0;
    for (int tap = 0; tap < 4; tap++) {
        vec2 offset = (vec2(tap & 1, tap >> 1) - 0.5) * texel;
        sum += textureLod(shadowMap, vec3(seen.xy + offset, min(seen.z, 1.0)), 0.0);
    }
    return sum / 4.0;
}

// How much of its pixel the grid covers. Lines fade where they crowd.
float gridCover(vec2 place) {
    vec2 steps = place / max(gridStep, 1e-6);
    vec2 size = max(fwidth(steps), 1e-9);
    vec2 cover = max(1.0 - abs(steps - round(steps)) / size, 0.0) *
                 clamp((1.0 / size - 3.0) / 8.0, 0.0, 1.0);
    return gridStep > 0.0 ? max(cover.x, cover.y) : 0.0;
}
