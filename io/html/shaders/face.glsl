// What a fragment knows of its face. The face's number comes from its provoking vertex, and
// io/html/world.c describes the record that it leads to.

uniform highp usampler2D faces;
uniform float cut;
uniform bool isSolid;
uniform bool isLid; // the backs of a solid are drawn, to close its cut

in vec3 point;
in vec3 smoothNormal;
in vec3 weights;
flat in uint faceNumber;
flat in vec4 colorAndScale;

const uint LIT = 8u, OWN_COLOR = 16u, HAS_SAMPLES = 32u, FLOOR = 64u;

struct Face {
    uvec3 corners; // their colors
    int order;
    uint flags;
    vec3 weights, weightSteps; // of its corners, and how they change over a pixel
    vec3 plane;                // its normal, on the camera's side
    vec2 along;                // the long axis of the pixel's footprint, in weights
    int taps;                  // at which to read along that
    float level;               // the mip level that suits its width
};

ivec2 texelOf(int index) {
    return ivec2(index & 4095, index >> 12);
}

bool isHidden() {
    bool isBack = gl_FrontFacing == (colorAndScale.w < 0.0);
    return point.z > cut || (isSolid && isBack != isLid);
}

Face readFace() {
    uvec4 record = texelFetch(faces, texelOf(int(faceNumber)), 0);
    Face face;
    face.corners = record.xyz;
    face.order = int(record.x >> 24);
    face.flags = record.y >> 24;
    uvec3 colors = uvec3(record.z >> 24, record.z >> 26, record.z >> 28) & 3u;
    mat3 toCorners = mat3(vec3(equal(colors, uvec3(0))), vec3(equal(colors, uvec3(1))),
                          vec3(equal(colors, uvec3(2))));
    face.weights = toCorners * weights;
    face.weightSteps = toCorners * fwidth(weights);
    vec3 across = dFdx(point), up = dFdy(point);
    face.plane = normalize(cross(across, up));
    face.along = (toCorners * (length(across) > length(up) ? dFdx(weights) : dFdy(weights))).yz;

    float width = dot(point - eye, cameraAxes[2]) / focal;
    float slant = 1.0 / max(abs(dot(normalize(point - eye), face.plane)), 0.01);
    float size = uintBitsToFloat(record.w) * abs(colorAndScale.w);
    face.taps = clamp(int(slant + 0.5), 1, 4);
    face.level =
        log2(width * max(1.0, slant / float(face.taps)) * float(1 << face.order) / (1.25 * size));
    return face;
}
