#include "io/file/write.h"

#include "graph/base/map.h"
#include "graph/base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An output on its way to the disk. */
typedef struct {
    const char *target;
    const char *temporary; /* NULL while there is none */
} Staged;

const char *ng_path_canonical(NgArena *arena, const char *path) {
    char *real = realpath(path, NULL);
    if (real) {
        const char *copy = ng_text_copy(arena, real);
        free(real);
        return copy;
    }
    const char *folder = ng_path_folder(arena, path);
    if (strcmp(folder, path) == 0) {
        return path;
    }
    folder = ng_path_canonical(arena, folder);
    const char *name = ng_path_name(path);
    if (strcmp(name, "..") == 0) {
        return ng_path_folder(arena, folder);
    }
    /* Past a ".." out of a missing folder, the path may exist again. */
    const char *joined = ng_path_join(arena, folder, name);
    return strstr(path, "..") && access(joined, F_OK) == 0 ? ng_path_canonical(arena, joined)
                                                           : joined;
}

bool ng_files_check_distinct(const NgFiles *files, NgLog *log) {
    NgArena *arena = log->arena;
    NgNames seen = {0};
    for (int i = 0; i < files->inputs.count; i++) {
        ng_names_add(arena, &seen, ng_path_canonical(arena, files->inputs.items[i].path));
    }
    int input_count = seen.names.count;
    bool distinct = true;
    for (int i = 0; i < files->outputs.count; i++) {
        const NgOutput *output = &files->outputs.items[i];
        int known = seen.names.count;
        int number = ng_names_add(arena, &seen, ng_path_canonical(arena, output->path));
        if (number < input_count) {
            distinct = ng_fail_at(
                log, output->place,
                "writing \"%s\" would overwrite an input of this graph; choose another name",
                output->path);
        } else if (number < known) {
            distinct =
                ng_fail_at(log, output->place,
                           "\"%s\" is written twice; give each output its own name", output->path);
        }
    }
    return distinct;
}

static bool make_folders(NgArena *arena, const char *folder) {
    if (mkdir(folder, 0777) == 0 || errno == EEXIST) {
        return true;
    }
    const char *parent = ng_path_folder(arena, folder);
    return errno == ENOENT && strcmp(parent, folder) != 0 && make_folders(arena, parent) &&
           (mkdir(folder, 0777) == 0 || errno == EEXIST);
}

/* Writes and closes; errno tells why not. */
static bool write_all(int descriptor, NgBytes bytes, NgPager *pager) {
    const size_t paged_piece = 1 << 18;
    if (descriptor < 0) {
        return false;
    }
    for (size_t done = 0; done < bytes.size;) {
        size_t piece = pager && bytes.size - done > paged_piece ? paged_piece : bytes.size - done;
        ssize_t written = write(descriptor, bytes.data + done, piece);
        ng_pager_pace(pager);
        if (written < 0 && errno != EINTR) {
            int error = errno;
            close(descriptor);
            errno = error;
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return close(descriptor) == 0;
}

static bool stage(NgArena *arena, const NgOutput *output, int number, Staged *staged) {
    struct stat status;
    if (stat(output->path, &status) == 0 && !S_ISREG(status.st_mode)) {
        /* A device such as /dev/stdout must be written, not replaced; a folder refuses. */
        return write_all(open(output->path, O_WRONLY | O_CLOEXEC), output->bytes, output->pager);
    }
    staged->target = ng_path_canonical(arena, output->path);
    const char *folder = ng_path_folder(arena, staged->target);
    if (!make_folders(arena, folder)) {
        return false;
    }
    staged->temporary =
        ng_format(arena, "%s/.nodegraph-%ld-%d.tmp", folder, (long)getpid(), number);
    unlink(staged->temporary);
    return write_all(open(staged->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666),
                     output->bytes, output->pager);
}

bool ng_file_replace(NgArena *arena, const char *path, NgBytes bytes) {
    char *temporary = ng_format(arena, "%s.XXXXXX", path);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0 && errno == ENOENT && make_folders(arena, ng_path_folder(arena, path))) {
        temporary = ng_format(arena, "%s.XXXXXX", path);
        descriptor = mkstemp(temporary);
    }
    bool written = write_all(descriptor, bytes, NULL) && rename(temporary, path) == 0;
    if (!written && descriptor >= 0) {
        int error = errno;
        unlink(temporary);
        errno = error;
    }
    return written;
}

static bool refuse(const NgOutput *output, NgLog *log) {
    int error = errno;
    bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    bool read_only = error == EACCES || error == EROFS;
    const char *fix = full        ? "free some space, or write elsewhere with --out-dir"
                      : read_only ? "write to a folder of your own, as with `eval --out-dir .`"
                                  : "check the path and its permissions";
    return ng_fail_at(log, output->place, "cannot write \"%s\": %s; %s", output->path,
                      strerror(error), fix);
}

static bool stage_and_rename(const NgFiles *files, NgLog *log) {
    int count = files->outputs.count;
    Staged *staged = NG_NEW(log->arena, Staged, count);
    bool written = true;
    for (int i = 0; i < count && written; i++) {
        written = stage(log->arena, &files->outputs.items[i], i, &staged[i]) ||
                  refuse(&files->outputs.items[i], log);
    }
    for (int i = 0; i < count; i++) {
        if (written && staged[i].temporary) {
            written = rename(staged[i].temporary, staged[i].target) == 0 ||
                      refuse(&files->outputs.items[i], log);
        }
        if (!written && staged[i].temporary) {
            unlink(staged[i].temporary);
        }
    }
    return written;
}

/* A signal may reach any thread, so masking this one is not enough: a handler has to hold it. */
static volatile sig_atomic_t held_signal;

static void hold_signal(int number) {
    held_signal = number;
}

bool ng_files_write(const NgFiles *files, NgLog *log) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
    struct sigaction before[NG_COUNT(signals)];
    if (!ng_files_check_distinct(files, log)) {
        return false;
    }
    held_signal = 0;
    for (int i = 0; i < NG_COUNT(signals); i++) {
        struct sigaction action = {.sa_handler = signals[i] == SIGXFSZ ? SIG_IGN : hold_signal};
        sigaction(signals[i], &action, &before[i]);
    }
    bool written = stage_and_rename(files, log);
    for (int i = 0; i < NG_COUNT(signals); i++) {
        sigaction(signals[i], &before[i], NULL);
    }
    if (held_signal) {
        raise(held_signal);
    }
    return written;
}
