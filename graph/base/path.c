#include "graph/base/path.h"

#include <string.h>
#include <strings.h>

static void add_parts(NgBuffer *joined, const char *path) {
    while (*path) {
        size_t length = strcspn(path, "/");
        if (length > 1 || (length == 1 && path[0] != '.')) {
            if (joined->size > 0 && joined->data[joined->size - 1] != '/') {
                ng_buffer_add_char(joined, '/');
            }
            ng_buffer_add(joined, path, length);
        }
        path += length + (path[length] == '/');
    }
}

const char *ng_path_join(NgArena *arena, const char *folder, const char *path) {
    NgBuffer joined = {.arena = arena};
    if (path[0] == '/' || folder[0] == '/') {
        ng_buffer_add_char(&joined, '/');
    }
    if (path[0] != '/') {
        add_parts(&joined, folder);
    }
    add_parts(&joined, path);
    return joined.size > 0 ? ng_buffer_text(&joined) : ".";
}

const char *ng_path_folder(NgArena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : ng_text_slice(arena, path, (size_t)(slash - path));
}

const char *ng_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *ng_path_extension(const char *path) {
    const char *dot = strrchr(ng_path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

bool ng_path_has_extension(const char *path, const char *extension) {
    return strcasecmp(ng_path_extension(path), extension) == 0;
}

const char *ng_path_with_ending(NgArena *arena, const char *path, const char *ending) {
    return ng_format(arena, "%.*s%s", (int)(ng_path_extension(path) - path), path, ending);
}

const char *ng_path_portable(NgArena *arena, const char *path) {
    char *copy = ng_text_copy(arena, path);
    for (char *slash = strchr(copy, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return copy;
}
