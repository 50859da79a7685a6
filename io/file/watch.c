/* Looking at a few files a hundred times a second costs nothing, and unlike inotify it works on
 * every system, on network drives, and for editors that save by renaming. */
#include "io/file/watch.h"

#include "graph/base/hash.h"
#include "graph/base/vector.h"

#include <sys/stat.h>

static const double interval = 0.011;
static const double shortest_wait = 0.002;

/* The kernel stamps files by a clock that lags by up to one tick. A file is at rest for longer. */
static const double stamp_lag = 0.01;

static double seconds_of(struct timespec time) {
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* A hash of the state of all inputs. `newest` is the time of the latest change. */
static uint64_t look(const NgFiles *files, double *newest) {
    uint64_t state = 0;
    *newest = 0;
    for (int i = 0; i < files->inputs.count; i++) {
        struct stat status = {0};
        stat(files->inputs.items[i].path, &status);
        double changed = seconds_of(status.st_ctim);
        state = ng_hash_number(
            ng_hash_add(ng_hash_add(state, status.st_ino), (uint64_t)status.st_size), changed);
        *newest = changed > *newest ? changed : *newest;
    }
    return state;
}

void ng_wait_for_change(const NgFiles *files, struct timespec since) {
    double newest = 0;
    uint64_t first = look(files, &newest);
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    /* A stamp from the future, as another machine may give, would count as a change for ever. */
    bool changed = newest > seconds_of(since) - stamp_lag && newest <= seconds_of(now);
    for (uint64_t previous = first;;) {
        /* A change has to rest for one interval, part of which passed before it was seen. */
        clock_gettime(CLOCK_REALTIME, &now);
        double rested =
            changed ? ng_clamp(seconds_of(now) - newest, 0, interval - shortest_wait) : 0;
        nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * (interval - rested))}, NULL);
        uint64_t state = look(files, &newest);
        changed = changed || state != first;
        if (changed && state == previous) {
            return;
        }
        previous = state;
    }
}
