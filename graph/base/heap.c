#include "graph/base/heap.h"

#include <assert.h>
#include <stdbool.h>

static bool precedes(NgHeapEntry a, NgHeapEntry b) {
    return a.key < b.key || (a.key == b.key && a.item < b.item);
}

void ng_heap_push(NgArena *arena, NgHeap *heap, double key, int item) {
    NgHeapEntry entry = {key, item};
    int slot = NG_PUSH(arena, heap, entry);
    for (; slot > 0 && precedes(entry, heap->items[(slot - 1) / 2]); slot = (slot - 1) / 2) {
        heap->items[slot] = heap->items[(slot - 1) / 2];
    }
    heap->items[slot] = entry;
}

NgHeapEntry ng_heap_pop(NgHeap *heap) {
    assert(heap->count > 0);
    NgHeapEntry first = heap->items[0];
    NgHeapEntry moved = NG_POP(heap);
    int slot = 0;
    for (int child = 1; child < heap->count; child = 2 * slot + 1) {
        child += child + 1 < heap->count && precedes(heap->items[child + 1], heap->items[child]);
        if (!precedes(heap->items[child], moved)) {
            break;
        }
        heap->items[slot] = heap->items[child];
        slot = child;
    }
    heap->items[slot] = moved;
    return first;
}
