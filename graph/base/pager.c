/* The files are mapped, so the system moves the data, and dropping a part of a mapping loses
 * nothing. How much a touch brings in is up to the system, so the window is measured rather than
 * counted. */
#include "graph/base/pager.h"

#include "graph/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CALLS_PER_LOOK = 16, CALLS_PER_BLIND_DROP = 256, COPY_BYTES = 1 << 18 };

typedef struct Mapping {
    NgPager *pager;
    void *start; /* NULL in the one that stands for the pager's creator */
    size_t size;
    struct Mapping *next;
} Mapping;

/* It lives until its last mapping goes, as arenas die in any order. */
struct NgPager {
    NgArena *arena;
    size_t window;
    atomic_size_t others; /* what the process has mapped besides */
    int status;           /* the file that tells that, or -1 */
    atomic_uint calls;
    omp_lock_t lock;
    Mapping *mappings;
};

/* The bytes of mapped files that the process holds in memory. */
static size_t mapped_bytes(const NgPager *pager) {
    char text[128] = {0};
    char *field = text;
    size_t pages = 0;
    bool known = pread(pager->status, text, sizeof text - 1, 0) > 0;
    /* The third number of statm counts the resident pages that belong to files. */
    for (int i = 0; known && i < 3; i++) {
        pages = strtoul(field, &field, 10);
    }
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static void release(void *object) {
    Mapping *mapping = object;
    NgPager *pager = mapping->pager;
    omp_set_lock(&pager->lock);
    Mapping **link = &pager->mappings;
    while (*link != mapping) {
        link = &(*link)->next;
    }
    *link = mapping->next;
    bool was_last = !pager->mappings;
    omp_unset_lock(&pager->lock);
    if (mapping->start) {
        munmap(mapping->start, mapping->size);
    }
    if (was_last) {
        omp_destroy_lock(&pager->lock);
        close(pager->status);
        ng_arena_destroy(pager->arena);
    }
}

static void enter(NgPager *pager, NgArena *arena, void *start, size_t size) {
    Mapping *mapping = NG_NEW(arena, Mapping, 1);
    omp_set_lock(&pager->lock);
    *mapping = (Mapping){pager, start, size, pager->mappings};
    pager->mappings = mapping;
    omp_unset_lock(&pager->lock);
    ng_arena_defer(arena, release, mapping);
}

NgPager *ng_pager_create(NgArena *arena, size_t window) {
    NgArena *own = ng_arena_create();
    NgPager *pager = NG_NEW(own, NgPager, 1);
    pager->arena = own;
    pager->window = window;
    pager->status = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    pager->others = mapped_bytes(pager);
    omp_init_lock(&pager->lock);
    enter(pager, arena, NULL, 0);
    return pager;
}

void *ng_pager_allocate(NgPager *pager, NgArena *arena, size_t count, size_t size) {
    if (!pager || count == 0) {
        return ng_allocate(arena, count, size);
    }
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/var/tmp";
    char *path = ng_format(arena, "%s/nodegraph-XXXXXX", folder);
    size_t bytes = count * size;
    int file = mkstemp(path);
    /* The room is claimed now, as a write through the mapping could not report a full disk. */
    int error = file < 0 || unlink(path) != 0 ? errno : posix_fallocate(file, 0, (off_t)bytes);
    void *start =
        error ? MAP_FAILED : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (start == MAP_FAILED) {
        fprintf(stderr,
                "nodegraph: error: cannot page %zu MB of samples to \"%s\": %s; ask for less "
                "detail, or set TMPDIR to a folder with room\n",
                (bytes >> 20) + 1, folder, strerror(error ? error : errno));
        _Exit(1);
    }
    close(file);
    enter(pager, arena, start, bytes);
    return start;
}

void ng_pager_pace(NgPager *pager) {
    if (!pager || atomic_fetch_add(&pager->calls, 1) %
                          (pager->status < 0 ? CALLS_PER_BLIND_DROP : CALLS_PER_LOOK) !=
                      0) {
        return;
    }
    size_t mapped = mapped_bytes(pager);
    if (pager->status < 0 || mapped > pager->others + pager->window) {
        omp_set_lock(&pager->lock);
        for (const Mapping *mapping = pager->mappings; mapping; mapping = mapping->next) {
            madvise(mapping->start, mapping->size, MADV_DONTNEED);
        }
        pager->others = mapped_bytes(pager);
        omp_unset_lock(&pager->lock);
    } else if (mapped < pager->others) {
        pager->others = mapped;
    }
}

void ng_pager_copy(NgPager *pager, void *target, const void *source, size_t size) {
    for (size_t done = 0; done < size; done += COPY_BYTES) {
        memcpy((char *)target + done, (const char *)source + done,
               size - done < COPY_BYTES ? size - done : COPY_BYTES);
        ng_pager_pace(pager);
    }
}
