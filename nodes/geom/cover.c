#include "nodes/geom/cover.h"

#include <string.h>

NgCover ng_cover_change(NgArena *arena, NgCover cover, const NgWinding *changes, int change_count) {
    NgWinding *items = NG_NEW(arena, NgWinding, cover.count + change_count);
    int count = cover.count;
    if (count > 0) {
        memcpy(items, cover.items, (size_t)count * sizeof *items);
    }
    for (const NgWinding *change = changes; change < changes + change_count; change++) {
        NgWinding *slot = items;
        while (slot < items + count && slot->region < change->region) {
            slot++;
        }
        if (slot == items + count || slot->region != change->region) {
            memmove(slot + 1, slot, (size_t)(items + count++ - slot) * sizeof *items);
            *slot = (NgWinding){change->region, 0};
        }
        slot->winding += change->winding;
        if (slot->winding == 0) {
            memmove(slot, slot + 1, (size_t)(items + --count - slot) * sizeof *items);
        }
    }
    return (NgCover){items, count, 0};
}
