/* Arrays that are larger than memory. They lie in nameless temporary files, which no crash can
 * leave behind, and are used through plain pointers; only a window of them stays in memory.
 *
 * Any thread may call these. A NULL pager stands for ordinary memory. */
#pragma once

#include "graph/base/arena.h"

typedef struct NgPager NgPager;

/* `window` is in bytes. The files go to $TMPDIR, or else to /var/tmp. */
NgPager *ng_pager_create(NgArena *arena, size_t window);

/* Like ng_allocate, and likewise ends the program if there is no room. */
__attribute__((returns_nonnull)) void *ng_pager_allocate(NgPager *pager, NgArena *arena,
                                                         size_t count, size_t size);

/* Gives the window back to the system if it is full, which changes no contents. Loops over the
 * arrays call this for every face, or every few thousand items. */
void ng_pager_pace(NgPager *pager);

/* The same for each step of a loop over items. */
static inline void ng_pager_step(NgPager *pager, int item) {
    if (pager && item % 4096 == 0) {
        ng_pager_pace(pager);
    }
}

/* Like memcpy, within the window. */
void ng_pager_copy(NgPager *pager, void *target, const void *source, size_t size);
