/* A priority queue of ints. A zeroed heap is empty. Of equal keys the smaller item comes first. */
#pragma once

#include "graph/base/array.h"

typedef struct {
    double key;
    int item;
} NgHeapEntry;

/* items[0] has the smallest key. */
typedef NG_ARRAY(NgHeapEntry) NgHeap;

void ng_heap_push(NgArena *arena, NgHeap *heap, double key, int item);

/* Removes the entry with the smallest key; the heap must not be empty. */
NgHeapEntry ng_heap_pop(NgHeap *heap);
