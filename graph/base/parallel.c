#include "graph/base/parallel.h"

#include "graph/base/vector.h"

#include <omp.h>
#include <stdatomic.h>

enum { BATCHES_PER_THREAD = 32 };

typedef struct {
    NgLoopBody *body;
    void *context;
    int count;
    int batch;
    atomic_llong next;
} Loop;

static void work(Loop *loop, NgArena *arena) {
    NgWorker worker = {arena, ng_arena_create()};
    long long first = atomic_fetch_add(&loop->next, loop->batch);
    for (; first < loop->count; first = atomic_fetch_add(&loop->next, loop->batch)) {
        for (long long index = first; index < first + loop->batch && index < loop->count; index++) {
            loop->body(loop->context, (int)index, worker);
            ng_arena_reset(worker.scratch);
        }
    }
    ng_arena_destroy(worker.scratch);
}

/* The helpers are tasks: threads that are busy with other nodes join in when they come free. */
static void share(Loop *loop, NgArena *arena) {
    int threads = ng_min_int(omp_get_num_threads(), loop->count);
    loop->batch = ng_max_int(1, loop->count / (threads * BATCHES_PER_THREAD));
#pragma omp taskgroup
    {
        for (int helper = 1; helper < threads; helper++) {
            NgArena *own = ng_arena_child(arena);
#pragma omp task default(none) firstprivate(loop, own)
            work(loop, own);
        }
        work(loop, ng_arena_child(arena));
    }
}

void ng_parallel_for(NgArena *arena, int count, NgLoopBody *body, void *context) {
    Loop loop = {.body = body, .context = context, .count = count, .batch = 1};
    if (count <= 1) {
        work(&loop, arena);
    } else if (omp_get_level() > 0) {
        share(&loop, arena);
    } else {
#pragma omp parallel default(none) shared(loop, arena)
#pragma omp single
        share(&loop, arena);
    }
}

double ng_seconds(void) {
    return omp_get_wtime();
}
