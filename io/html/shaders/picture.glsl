// Shades a face as io/preview does. Mesh colors come from the pool by way of the page table, which
// script/pool.js describes; until a page is there, the colors of the corners stand in.

uniform highp isampler2D pageTable;
uniform highp usampler2D pool;
uniform vec3 sun;
uniform vec3 fill;
uniform vec3 cutColor;
uniform bool outlines;

const int ENTRY_WORDS = 18;
const vec3 SKY_LIGHT = vec3(0.45, 0.50, 0.62), BOUNCED_LIGHT = vec3(0.50, 0.49, 0.47);

int tableWord(int index) {
    return texelFetch(pageTable, texelOf(index), 0).x;
}

uint pageWord(int frames, int address) {
    return texelFetch(pool, texelOf(tableWord(frames + (address >> 10)) + (address & 1023)), 0).x;
}

// The mean of the taps, each filtered linearly between the three samples around it.
vec3 readLevel(Face face, int entry, int level) {
    int frames = tableWord(entry + 2);
    int first = int(pageWord(frames, tableWord(entry + 3 + level) + int(faceNumber & 255u)));
    int resolution = 1 << max(face.order - level, 0);
    vec3 sum = vec3(0);
    for (int tap = 0; tap < face.taps; tap++) {
        vec2 at = face.weights.yz + face.along * ((float(tap) + 0.5) / float(face.taps) - 0.5);
        at.x = clamp(at.x, 0.0, 1.0);
        at = vec2(at.x, clamp(at.y, 0.0, 1.0 - at.x)) * float(resolution);
        int j = min(int(at.y), resolution - 1);
        int i = min(int(at.x), resolution - 1 - j);
        at -= vec2(i, j);
        int low = first + j * (2 * resolution + 3 - j) / 2 + i;
        int high = low + resolution + 1 - j;
        bool isUpper = at.x + at.y > 1.0 && i + j + 1 < resolution;
        at = isUpper ? 1.0 - at.yx : at;
        sum += (1.0 - at.x - at.y) * fromSrgb(pageWord(frames, isUpper ? high + 1 : low)) +
               at.x * fromSrgb(pageWord(frames, low + 1)) + at.y * fromSrgb(pageWord(frames, high));
    }
    return sum / float(face.taps);
}

vec3 colorOf(Face face) {
    int entry = int(faceNumber >> 8) * ENTRY_WORDS;
    int finest = tableWord(entry), levels = tableWord(entry + 1);
    if ((face.flags & HAS_SAMPLES) != 0u && finest < levels) {
        float level = clamp(face.level, float(finest), float(levels - 1));
        vec3 color = readLevel(face, entry, int(level));
        return fract(level) > 0.0 ? mix(color, readLevel(face, entry, int(level) + 1), fract(level))
                                  : color;
    }
    if ((face.flags & OWN_COLOR) == 0u && colorAndScale.x >= 0.0) {
        return colorAndScale.rgb;
    }
    vec3 inside = max(face.weights, 0.0);
    return mat3(fromSrgb(face.corners.x), fromSrgb(face.corners.y), fromSrgb(face.corners.z)) *
           inside / (inside.x + inside.y + inside.z);
}

vec3 litColor(vec3 color, vec3 plane) {
    vec3 normal = plane;
    if (dot(smoothNormal, smoothNormal) > 0.01) {
        normal = normalize(dot(smoothNormal, plane) < 0.0 ? -smoothNormal : smoothNormal);
    }
    vec3 tint = 1.0 + 0.4 * color;
    tint *= 3.0 / (tint.x + tint.y + tint.z);
    vec3 ambient = mix(BOUNCED_LIGHT, SKY_LIGHT, 0.5 + 0.5 * normal.z) * tint;
    float direct = max(dot(normal, sun), 0.0) / max(sun.z, 0.6) * sunAt(point, plane);
    return color * (ambient * (1.0 + 0.16 * dot(normal, fill)) + (1.0 - SKY_LIGHT * tint) * direct);
}

// Edge e lies across from corner e + 2. Lines fade on faces of a few pixels.
float outlineCover(Face face) {
    vec3 isDrawn = vec3(uvec3(face.flags >> 1, face.flags >> 2, face.flags) & 1u);
    vec3 cover = isDrawn * clamp(1.1 - face.weights / max(face.weightSteps, 1e-9), 0.0, 1.0) *
                 clamp(1.0 - face.weightSteps, 0.0, 1.0);
    return outlines ? max(cover.x, max(cover.y, cover.z)) : 0.0;
}

void main() {
    Face face = readFace();
    float grid = gridCover(point.xy);
    if (isHidden()) {
        discard;
    }
    if (isLid) {
        pixel = toSrgb(cutColor);
        return;
    }
    vec3 color = colorOf(face);
    if ((face.flags & (FLOOR | OWN_COLOR)) == FLOOR) {
        color *= 1.0 - (walking ? 0.3 : 0.15) * grid;
    }
    if ((face.flags & LIT) == 0u) {
        color = litColor(color, face.plane);
    }
    pixel = toSrgb(hazed(color * (1.0 - 0.7 * outlineCover(face)), point));
}
