#include "io/run/terminal.h"
#include "io/wedge/wedge.h"

#include <errno.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    pid_t process;
    int index;
} Child;

typedef struct {
    NgArena *arena;
    const NgWedge *wedge;
    NgSeverity least_shown;
    NG_ARRAY(Child) running;
    int total;
    int finished;
    int failed;
} Pool;

_Noreturn static void be_child(const Pool *pool, int index, int threads) {
    omp_set_num_threads(threads);
    NgLog log = {.arena = pool->arena};
    bool succeeded = ng_wedge_run_one(pool->arena, pool->wedge, index, &log);
    /* Warnings tend to be the same for all, and stand in each record. */
    ng_print_log(&log, pool->finished == 0 && pool->least_shown < NG_ERROR ? NG_WARNING : NG_ERROR);
    _exit(succeeded ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void tell(Pool *pool, int index, const char *failure) {
    NgLog log = {.arena = pool->arena};
    const char *name = ng_variation_name(pool->arena, &pool->wedge->variations, index);
    pool->finished++;
    pool->failed += failure != NULL;
    ng_log_add(&log, failure ? NG_ERROR : NG_NOTE, log.place, "[%d/%d] %s %s", pool->finished,
               pool->total, name, failure ? failure : "done");
    ng_print_log(&log, pool->least_shown);
}

static void start(Pool *pool, int index, int threads) {
    fflush(NULL);
    pid_t process = fork();
    if (process == 0) {
        be_child(pool, index, threads);
    }
    if (process < 0) {
        tell(pool, index, ng_format(pool->arena, "could not start: %s", strerror(errno)));
    } else {
        NG_PUSH(pool->arena, &pool->running, (Child){process, index});
    }
}

static void await_one(Pool *pool) {
    int status = 0;
    pid_t process = wait(&status);
    for (Child *child = pool->running.items; child < pool->running.items + pool->running.count;
         child++) {
        if (child->process == process || (process < 0 && errno != EINTR)) {
            const char *failure = WIFSIGNALED(status)
                                      ? ng_format(pool->arena, "was ended by a signal: %s",
                                                  strsignal(WTERMSIG(status)))
                                      : "failed";
            tell(pool, child->index, status == 0 && process > 0 ? NULL : failure);
            *child = NG_POP(&pool->running);
            return;
        }
    }
}

int ng_wedge_run(const NgWedge *wedge, NgInts indices, int jobs, NgSeverity least_shown) {
    Pool pool = {.arena = ng_arena_create(),
                 .wedge = wedge,
                 .least_shown = least_shown,
                 .total = indices.count};
    for (int i = 0; i < indices.count; i++) {
        /* The first runs alone, on all threads: what it leaves in the cache serves the others. */
        while (pool.running.count >= (i == 1 ? 1 : jobs)) {
            await_one(&pool);
        }
        start(&pool, indices.items[i], i == 0 ? jobs : ng_max_int(1, jobs / (indices.count - 1)));
    }
    while (pool.running.count > 0) {
        await_one(&pool);
    }
    ng_arena_destroy(pool.arena);
    return pool.failed;
}
