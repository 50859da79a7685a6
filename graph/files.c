#include "graph/files.h"

void ng_files_add_input(NgFiles *files, const char *path) {
    NG_PUSH(files->arena, &files->inputs, ng_text_copy(files->arena, path));
}

void ng_files_add_output(NgFiles *files, const char *path, NgBytes bytes) {
    NG_PUSH(files->arena, &files->outputs,
            (NgOutput){.path = ng_text_copy(files->arena, path), .bytes = bytes});
}
