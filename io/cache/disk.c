/* An entry is a file named by its key. It is written under another name and renamed, so a reader
 * sees all of it or none, and its time of change is renewed by each use. Listing the folder is
 * slow, so a tally of the bytes written says when that is due. */
#include "io/cache/disk.h"

#include "config.h"
#include "graph/base/hash.h"
#include "graph/base/path.h"
#include "graph/base/sort.h"
#include "io/file/read.h"
#include "io/file/write.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { KEY_DIGITS = 16, BLOCK_BYTES = 4096, DEFAULT_MEGABYTES = 2000 };

static const char ending[] = ".ngcache";

/* Trimming leaves this share of the limit, so that it is not due again at once. */
static const double after_trimming = 0.8;

static const char *entry_path(NgArena *arena, const NgDiskCache *cache, uint64_t key) {
    return ng_format(arena, "%s/%016" PRIx64 "%s", cache->folder, key, ending);
}

static double on_disk(double bytes) {
    return BLOCK_BYTES * ceil(bytes / BLOCK_BYTES);
}

static bool get(void *context, NgArena *arena, uint64_t key, NgBytes *bytes) {
    const char *path = entry_path(arena, context, key);
    bool found =
        access(path, R_OK) == 0 && ng_file_read(arena, path, NULL, &(NgLog){.arena = arena}, bytes);
    if (found) {
        utimensat(AT_FDCWD, path, NULL, 0);
    }
    return found;
}

static void put(void *context, uint64_t key, NgBytes bytes) {
    NgDiskCache *cache = context;
    NgArena *arena = ng_arena_create();
    if ((double)bytes.size > after_trimming * cache->limit) {
        /* It would push out everything else, and then itself. */
    } else if (ng_file_replace(arena, entry_path(arena, cache, key), bytes)) {
        cache->added += (long long)on_disk((double)bytes.size);
    } else {
        cache->refusal = errno;
    }
    ng_arena_destroy(arena);
}

/* Any rebuild may change results, so the program's own file stands for the version of its code. */
static uint64_t code_version(void) {
    struct stat program = {0};
    stat("/proc/self/exe", &program);
    uint64_t built =
        ng_hash_add((uint64_t)program.st_mtim.tv_sec, (uint64_t)program.st_mtim.tv_nsec);
    return ng_hash_text(ng_hash_add(built, (uint64_t)program.st_size), PACKAGE_VERSION);
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static const char *users_folder(NgArena *arena) {
    if (setting("NODEGRAPH_CACHE_DIR")) {
        return setting("NODEGRAPH_CACHE_DIR");
    }
    if (setting("XDG_CACHE_HOME")) {
        return ng_path_join(arena, setting("XDG_CACHE_HOME"), "nodegraph");
    }
    return setting("HOME") ? ng_path_join(arena, setting("HOME"), ".cache/nodegraph")
                           : ".nodegraph-cache";
}

NgDiskCache *ng_cache_open(NgArena *arena, const char *folder, NgLog *log) {
    const char *size = setting("NODEGRAPH_CACHE_MB");
    char *end = NULL;
    double megabytes = size ? strtod(size, &end) : DEFAULT_MEGABYTES;
    if (size && (*end || !(megabytes >= 0))) {
        ng_fail(log, "NODEGRAPH_CACHE_MB cannot be \"%s\"; set it to a number of megabytes", size);
        return NULL;
    }
    NgDiskCache *cache = NG_NEW(arena, NgDiskCache, 1);
    cache->store = (NgStore){cache, code_version(), ng_file_hash, get, put};
    cache->folder = folder ? folder : users_folder(arena);
    cache->limit = megabytes * 1e6;
    return cache;
}

/* Also what a killed run left half written, whose name goes on after the ending. */
static bool is_entry(const char *name) {
    return strspn(name, "0123456789abcdef") == KEY_DIGITS &&
           ng_text_starts_with(name + KEY_DIGITS, ending);
}

NgCacheUse ng_cache_trim(const NgDiskCache *cache, double limit) {
    NgCacheUse use = {0};
    DIR *folder = opendir(cache->folder);
    if (!folder) {
        return use;
    }
    NgArena *arena = ng_arena_create();
    NgTexts names = {0};
    NgNumbers times = {0};
    NgNumbers sizes = {0};
    for (const struct dirent *file = readdir(folder); file; file = readdir(folder)) {
        struct stat status;
        if (is_entry(file->d_name) &&
            fstatat(dirfd(folder), file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            NG_PUSH(arena, &names, ng_text_copy(arena, file->d_name));
            NG_PUSH(arena, &times,
                    (double)status.st_mtim.tv_sec + 1e-9 * (double)status.st_mtim.tv_nsec);
            NG_PUSH(arena, &sizes, on_disk((double)status.st_size + 1));
            use = (NgCacheUse){names.count, use.bytes + NG_LAST(&sizes)};
        }
    }
    const int *order = ng_order_by_key(arena, times.items, times.count);
    for (int i = 0; i < names.count && use.bytes > limit; i++) {
        if (unlinkat(dirfd(folder), names.items[order[i]], 0) == 0 || errno == ENOENT) {
            use = (NgCacheUse){use.entries - 1, use.bytes - sizes.items[order[i]]};
        }
    }
    closedir(folder);
    ng_arena_destroy(arena);
    return use;
}

void ng_cache_tidy(NgDiskCache *cache, NgLog *log) {
    double added = (double)atomic_exchange(&cache->added, 0);
    int tally = added > 0 ? open(ng_format(log->arena, "%s/tally", cache->folder),
                                 O_RDWR | O_CREAT | O_CLOEXEC, 0666)
                          : -1;
    if (tally >= 0) {
        double total = NAN;
        flock(tally, LOCK_EX);
        if (read(tally, &total, sizeof total) != sizeof total ||
            !(total >= 0 && total + added <= cache->limit)) {
            total = ng_cache_trim(cache, after_trimming * cache->limit).bytes - added;
        }
        total += added;
        cache->refusal =
            pwrite(tally, &total, sizeof total, 0) == sizeof total ? cache->refusal : errno;
        close(tally);
    }
    int refusal = atomic_exchange(&cache->refusal, 0);
    if (refusal) {
        ng_warn(log,
                "cannot write to the cache in \"%s\": %s; choose another with --cache-dir, or use "
                "--no-cache",
                cache->folder, strerror(refusal));
    }
}
