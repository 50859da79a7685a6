#include "io/preview/canvas.h"

#include "graph/base/path.h"

bool ng_canvas_can_write(const char *path) {
    return ng_path_has_extension(path, ".svg") || ng_path_has_extension(path, ".png");
}

bool ng_canvas_file(NgArena *arena, const NgCanvas *canvas, const char *path, NgBytes *file,
                    NgLog *log) {
    if (ng_path_has_extension(path, ".svg")) {
        *file = ng_canvas_svg(arena, canvas);
        return true;
    }
    return ng_canvas_png(arena, canvas, file, log);
}
