// Tells which page a pixel sees, counted from 1, and at which mip level.

void main() {
    Face face = readFace();
    if (isHidden()) {
        discard;
    }
    uint page = (face.flags & HAS_SAMPLES) != 0u ? (faceNumber >> 8) + 1u : 0u;
    pixel = vec4(uvec3(page, page >> 8, page >> 16) & 255u, floor(clamp(face.level, 0.0, 15.0))) /
            255.0;
}
