#version 300 es
// Places a vertex of an instance. Its color in the 3-coloring becomes its barycentric weights.

uniform mat4 projection;

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 normalAndColor;
layout(location = 2) in uint provoked;
layout(location = 3) in vec3 xAxis;
layout(location = 4) in vec3 yAxis;
layout(location = 5) in vec3 zAxis;
layout(location = 6) in vec3 origin;
layout(location = 7) in vec3 instanceColor;

out vec3 point;
out vec3 smoothNormal;
out vec3 weights;
flat out uint faceNumber;
flat out vec4 colorAndScale; // of the instance; the scale is negative if it mirrors

void main() {
    mat3 axes = mat3(xAxis, yAxis, zAxis);
    vec3 normal = mat3(cross(yAxis, zAxis), cross(zAxis, xAxis), cross(xAxis, yAxis)) *
                  normalAndColor.xyz;
    float volume = dot(xAxis, cross(yAxis, zAxis));
    point = axes * position + origin;
    smoothNormal = normal / max(length(normal), 1e-20);
    weights = vec3(equal(normalAndColor.www, vec3(0, 1, 2)));
    faceNumber = provoked;
    colorAndScale = vec4(instanceColor, sign(volume) * pow(abs(volume), 1.0 / 3.0));
    gl_Position = projection * vec4(point, 1);
}
