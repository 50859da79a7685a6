#include "io/file/read.h"

#include "graph/base/hash.h"
#include "graph/base/limits.h"
#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/file/encoding.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The name in the file's folder that is most like its own, or NULL. */
static const char *similar_neighbour(NgArena *arena, const char *path) {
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

bool ng_file_expect(const char *path, NgPlace place, NgLog *log) {
    struct stat status;
    if (stat(path, &status) != 0) {
        const char *cause = strerror(errno);
        const char *similar = similar_neighbour(log->arena, path);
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
    if (status.st_size > NG_MAX_FILE_BYTES) {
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

uint64_t ng_file_hash(const char *path) {
    NgArena *arena = ng_arena_create();
    NgFiles files = {.arena = arena};
    NgBytes bytes;
    ng_file_read(arena, path, &files, &(NgLog){.arena = arena}, &bytes);
    uint64_t hash = NG_LAST(&files.inputs).hash;
    ng_arena_destroy(arena);
    return hash;
}
