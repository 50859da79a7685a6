// Only the depth counts.

void main() {
    if (point.z > cut) {
        discard;
    }
    pixel = vec4(0);
}
