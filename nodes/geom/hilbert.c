#include "nodes/geom/hilbert.h"

#include <stdint.h>

enum { BITS = 16, LAST_CELL = (1 << BITS) - 1 };

double ng_hilbert_position(NgBox2 bounds, NgVec2 point) {
    NgVec2 size = ng_box2_size(bounds);
    double scale = LAST_CELL / ng_max(ng_max(size.x, size.y), 1e-300);
    uint32_t x = (uint32_t)ng_clamp((point.x - bounds.min.x) * scale, 0, LAST_CELL);
    uint32_t y = (uint32_t)ng_clamp((point.y - bounds.min.y) * scale, 0, LAST_CELL);
    uint32_t position = 0;
    for (int bit = BITS - 1; bit >= 0; bit--) {
        uint32_t east = x >> bit & 1;
        uint32_t north = y >> bit & 1;
        position = position << 2 | (3 * east ^ north);
        /* The southern quarters hold the curve turned over a diagonal. Masks avoid branches. */
        uint32_t south_mask = north - 1;
        uint32_t change = ((x ^ y) ^ (0 - east)) & south_mask;
        x ^= change;
        y ^= change;
    }
    return position * 0x1p-32;
}
