#include "io/file/read.h"

#include "graph/base/hash.h"
#include "graph/base/limits.h"
#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/file/encoding.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* The name in the file's folder that is most like its own, or NULL. */
static const char *similar_neighbor(NgArena *arena, const char *path) {
    struct dirent **entries = NULL;
    int count = scandir(ng_path_folder(arena, path), &entries, NULL, alphasort);
    NgTexts names = {0};
    for (int i = 0; i < count; i++) {
        if (ng_path_has_extension(entries[i]->d_name, ng_path_extension(path))) {
            NG_PUSH(arena, &names, ng_text_copy(arena, entries[i]->d_name));
        }
        free(entries[i]);
    }
    free(entries);
    return ng_nearest_name(names, ng_path_name(path));
}

static bool is_read_in_parts(const char *path) {
    return ng_path_has_extension(path, ".ngmc");
}

bool ng_file_expect(const char *path, NgPlace place, NgLog *log) {
    struct stat status;
    if (stat(path, &status) != 0) {
        const char *cause = strerror(errno);
        const char *similar = similar_neighbor(log->arena, path);
        const char *fix =
            similar ? ng_format(log->arena, "did you mean \"%s\"?", similar)
            : place.line > 0
                ? "check the path, which counts from the folder of the file that names it"
                : "check the path";
        return ng_fail_at(log, place, "cannot read \"%s\": %s; %s", path, cause, fix);
    }
    if (!S_ISREG(status.st_mode)) {
        return ng_fail_at(log, place, "\"%s\" is a %s; name a file", path,
                          S_ISDIR(status.st_mode) ? "folder" : "device or pipe");
    }
    if (status.st_size > NG_MAX_FILE_BYTES && !is_read_in_parts(path)) {
        return ng_fail_at(log, place, "\"%s\" is larger than the limit of %d MB; split it", path,
                          NG_MAX_FILE_BYTES >> 20);
    }
    return true;
}

bool ng_file_read(NgArena *arena, const char *path, NgFiles *files, NgLog *log, NgBytes *bytes) {
    if (files) {
        ng_files_add_input(files, path);
    }
    if (!ng_file_expect(path, log->place, log)) {
        return false;
    }
    FILE *file = fopen(path, "rb");
    struct stat status;
    bool read = file && fstat(fileno(file), &status) == 0;
    if (read) {
        char *data = NG_NEW(arena, char, (size_t)status.st_size + 1);
        *bytes = (NgBytes){data, fread(data, 1, (size_t)status.st_size, file)};
        read = !ferror(file);
    }
    if (read && files) {
        NG_LAST(&files->inputs).hash = ng_hash_bytes(0, bytes->data, bytes->size);
    }
    int error = errno;
    if (file) {
        fclose(file);
    }
    return read ||
           ng_fail(log, "cannot read \"%s\": %s; check its permissions", path, strerror(error));
}

bool ng_file_read_text(NgArena *arena, const char *path, NgFiles *files, NgLog *log,
                       NgBytes *text) {
    NgBytes bytes;
    return ng_file_read(arena, path, files, log, &bytes) &&
           ng_text_decode(arena, bytes, path, log, text);
}

static void close_file(void *file) {
    close(((NgOpenFile *)file)->descriptor);
}

static uint64_t hash_in_parts(const NgOpenFile *file) {
    const uint64_t part_size = 1 << 20;
    NgArena *scratch = ng_arena_create();
    XXH3_state_t *state = XXH3_createState();
    if (!state) {
        ng_out_of_memory();
    }
    XXH3_64bits_reset(state);
    bool read = true;
    for (uint64_t done = 0; done < file->size && read; done += part_size) {
        NgBytes part;
        read =
            ng_file_read_part(scratch, file, done,
                              file->size - done < part_size ? file->size - done : part_size, &part);
        XXH3_64bits_update(state, read ? part.data : NULL, read ? part.size : 0);
        ng_arena_reset(scratch);
    }
    uint64_t hash = read ? XXH3_64bits_digest(state) : 0;
    XXH3_freeState(state);
    ng_arena_destroy(scratch);
    return hash;
}

const NgOpenFile *ng_file_open(NgArena *arena, const char *path, NgFiles *files, NgLog *log) {
    ng_files_add_input(files, path);
    if (!ng_file_expect(path, log->place, log)) {
        return NULL;
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        (void)ng_fail(log, "cannot read \"%s\": %s; check its permissions", path, strerror(errno));
        return NULL;
    }
    NgOpenFile *file = NG_NEW(arena, NgOpenFile, 1);
    off_t size = lseek(descriptor, 0, SEEK_END);
    *file = (NgOpenFile){ng_text_copy(arena, path), size > 0 ? (uint64_t)size : 0, descriptor};
    ng_arena_defer(arena, close_file, file);
    NG_LAST(&files->inputs).hash = hash_in_parts(file);
    return file;
}

bool ng_file_read_part(NgArena *arena, const NgOpenFile *file, uint64_t offset, uint64_t size,
                       NgBytes *bytes) {
    if (offset > file->size || size > file->size - offset) {
        return false;
    }
    char *data = NG_NEW(arena, char, size);
    *bytes = (NgBytes){data, size};
    for (size_t done = 0; done < size;) {
        ssize_t got = pread(file->descriptor, data + done, size - done, (off_t)(offset + done));
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

uint64_t ng_file_hash(const char *path) {
    NgArena *arena = ng_arena_create();
    NgFiles files = {.arena = arena};
    NgBytes bytes;
    if (is_read_in_parts(path)) {
        ng_file_open(arena, path, &files, &(NgLog){.arena = arena});
    } else {
        ng_file_read(arena, path, &files, &(NgLog){.arena = arena}, &bytes);
    }
    uint64_t hash = NG_LAST(&files.inputs).hash;
    ng_arena_destroy(arena);
    return hash;
}
