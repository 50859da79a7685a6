/* Arenas own all memory: allocate freely, and everything dies with the arena.
 *
 * An arena serves one thread at a time. Allocation never returns NULL: sizes that come from the
 * outside are checked against graph/base/limits.h first, and if the system still refuses, the
 * program ends with a message, before any output is touched. */
#pragma once

#include <stddef.h>

typedef struct NgArena NgArena;

NgArena *ng_arena_create(void);

/* Runs the deferred releases, newest first, and frees everything. Accepts NULL. */
void ng_arena_destroy(NgArena *arena);

/* Empties the arena for reuse. */
void ng_arena_reset(NgArena *arena);

/* A new arena that is destroyed with `parent`; reset it to free its memory sooner. */
NgArena *ng_arena_child(NgArena *parent);

/* Calls `release(object)` when the arena is destroyed or reset: for the objects of libraries. */
void ng_arena_defer(NgArena *arena, void (*release)(void *object), void *object);

/* Zeroed memory for `count` items of `size` bytes. */
__attribute__((returns_nonnull)) void *ng_allocate(NgArena *arena, size_t count, size_t size);

/* A copy of `count` items; `items` may be NULL when there are none. */
__attribute__((returns_nonnull)) void *ng_duplicate(NgArena *arena, const void *items, size_t count,
                                                    size_t size);

/* Moves a whole allocation of `old_size` bytes to a larger one, whose new bytes are undefined. */
__attribute__((returns_nonnull)) void *ng_enlarge(NgArena *arena, void *memory, size_t old_size,
                                                  size_t new_size);

/* Ends the program for want of memory; for when a library reports that. */
_Noreturn void ng_out_of_memory(void);

#define NG_NEW(arena, Type, count) ((Type *)ng_allocate((arena), (size_t)(count), sizeof(Type)))
#define NG_COPY(arena, Type, items, count) \
    ((Type *)ng_duplicate((arena), (items), (size_t)(count), sizeof(Type)))
