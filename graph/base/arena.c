/* Small allocations are carved from chunks. Each large one is a block of its own, so that a growing
 * array is moved by realloc and leaves no dead copies behind. */
#include "graph/base/arena.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED 1
#endif
#endif

/* AddressSanitizer can only guard an allocation that is a block of its own. */
#if defined(__SANITIZE_ADDRESS__) || defined(SANITIZED)
enum { LARGE = 1 };
#else
enum { LARGE = 16 * 1024 };
#endif
enum { FIRST_CHUNK = 512, LAST_CHUNK = 256 * 1024, HUGE_BLOCK = 4 * 1024 * 1024 };

/* A link of a circular list; the payload follows it. */
typedef struct Block {
    alignas(max_align_t) struct Block *previous;
    struct Block *next;
} Block;

typedef struct Deferred {
    void (*release)(void *object);
    void *object;
    struct Deferred *next;
} Deferred;

struct NgArena {
    Block blocks;
    Block *chunk; /* the block being carved */
    size_t chunk_size;
    size_t chunk_used;
    Deferred *deferred;
};

void ng_out_of_memory(void) {
    fputs("nodegraph: error: out of memory; ask for less detail, or free some memory\n", stderr);
    _Exit(1);
}

static void *checked(void *memory) {
    if (!memory) {
        ng_out_of_memory();
    }
    return memory;
}

/* The first touch of each small page costs more than most of what is then done with it. */
static void ask_for_huge_pages(Block *block, size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_BLOCK) {
        size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - lead, lead + sizeof(Block) + size, MADV_HUGEPAGE);
    }
#endif
}

static Block *add_block(NgArena *arena, size_t size, bool zeroed) {
    Block *block = checked(zeroed ? calloc(1, sizeof(Block) + size) : malloc(sizeof(Block) + size));
    ask_for_huge_pages(block, size);
    block->previous = &arena->blocks;
    block->next = arena->blocks.next;
    block->next->previous = block;
    arena->blocks.next = block;
    return block;
}

static void *take(NgArena *arena, size_t size, bool zeroed) {
    if (size >= LARGE) {
        return add_block(arena, size, zeroed) + 1;
    }
    size_t padded = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->chunk || arena->chunk_used + padded > arena->chunk_size) {
        size_t wanted = FIRST_CHUNK + 2 * (arena->chunk_size + padded);
        arena->chunk_size = wanted < LAST_CHUNK ? wanted : LAST_CHUNK;
        arena->chunk = add_block(arena, arena->chunk_size, false);
        arena->chunk_used = 0;
    }
    char *memory = (char *)(arena->chunk + 1) + arena->chunk_used;
    arena->chunk_used += padded;
    return zeroed ? memset(memory, 0, size) : memory;
}

static size_t total_size(size_t count, size_t size) {
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX / 2) {
        ng_out_of_memory();
    }
    return total;
}

NgArena *ng_arena_create(void) {
    NgArena *arena = checked(calloc(1, sizeof(NgArena)));
    arena->blocks.previous = arena->blocks.next = &arena->blocks;
    return arena;
}

void ng_arena_reset(NgArena *arena) {
    for (const Deferred *deferred = arena->deferred; deferred; deferred = deferred->next) {
        deferred->release(deferred->object);
    }
    arena->deferred = NULL;
    for (Block *block = arena->blocks.next; block != &arena->blocks;) {
        Block *next = block->next;
        if (block != arena->chunk) {
            free(block);
        }
        block = next;
    }
    arena->blocks.previous = arena->blocks.next = arena->chunk ? arena->chunk : &arena->blocks;
    if (arena->chunk) {
        arena->chunk->previous = arena->chunk->next = &arena->blocks;
    }
    arena->chunk_used = 0;
}

void ng_arena_destroy(NgArena *arena) {
    if (arena) {
        ng_arena_reset(arena);
        free(arena->chunk);
        free(arena);
    }
}

void ng_arena_defer(NgArena *arena, void (*release)(void *object), void *object) {
    Deferred *deferred = NG_NEW(arena, Deferred, 1);
    *deferred = (Deferred){release, object, arena->deferred};
    arena->deferred = deferred;
}

static void destroy_child(void *child) {
    ng_arena_destroy(child);
}

NgArena *ng_arena_child(NgArena *parent) {
    NgArena *child = ng_arena_create();
    ng_arena_defer(parent, destroy_child, child);
    return child;
}

void *ng_allocate(NgArena *arena, size_t count, size_t size) {
    return take(arena, total_size(count, size), true);
}

void *ng_duplicate(NgArena *arena, const void *items, size_t count, size_t size) {
    size_t total = total_size(count, size);
    void *copy = take(arena, total, false);
    return total > 0 ? memcpy(copy, items, total) : copy;
}

void *ng_enlarge(NgArena *arena, void *memory, size_t old_size, size_t new_size) {
    if (old_size < LARGE) {
        void *larger = take(arena, total_size(new_size, 1), false);
        return old_size > 0 ? memcpy(larger, memory, old_size) : larger;
    }
    Block *block = checked(realloc((Block *)memory - 1, sizeof(Block) + total_size(new_size, 1)));
    block->previous->next = block->next->previous = block;
    ask_for_huge_pages(block, new_size);
    return block + 1;
}
