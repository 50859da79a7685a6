/* Reading bytes in order, so that a run of reads needs one check at its end. */
#pragma once

#include "io/format/bytes.h"

/* Once a cursor is broken, all that is read from it is zero. */
typedef struct {
    NgBytes rest;
    bool is_broken;
} NgCursor;

/* The next `size` bytes; NULL if there are not that many, which breaks the cursor. */
static inline const char *ng_cursor_take(NgCursor *cursor, size_t size) {
    cursor->is_broken |= size > cursor->rest.size;
    if (cursor->is_broken) {
        return NULL;
    }
    const char *taken = cursor->rest.data;
    cursor->rest = ng_bytes_after(cursor->rest, size);
    return taken;
}

static inline uint32_t ng_cursor_u32(NgCursor *cursor) {
    const char *data = ng_cursor_take(cursor, 4);
    return data ? ng_load_u32(data) : 0;
}
