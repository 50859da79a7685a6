/* The cache on disk: a folder of entries that any number of runs may share. */
#pragma once

#include "graph/base/log.h"
#include "graph/cache/store.h"

#include <stdatomic.h>

typedef struct {
    NgStore store;
    const char *folder;
    double limit;       /* bytes */
    atomic_llong added; /* bytes, since it was last tidied */
    atomic_int refusal; /* the errno of a write that failed, or 0 */
} NgDiskCache;

typedef struct {
    int entries;
    double bytes;
} NgCacheUse;

/* `folder` may be NULL for the user's own. Touches nothing yet. NULL after an error. */
NgDiskCache *ng_cache_open(NgArena *arena, const char *folder, NgLog *log);

/* Ends a run: drops the entries unused for longest if the cache has outgrown its limit, and warns
 * if it could not be written. */
void ng_cache_tidy(NgDiskCache *cache, NgLog *log);

/* Removes entries, the longest unused first, until at most `limit` bytes are left; returns what is.
 * Files that are no entries are never touched. */
NgCacheUse ng_cache_trim(const NgDiskCache *cache, double limit);
