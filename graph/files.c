#include "graph/files.h"

void ng_files_add_input(NgFiles *files, const char *path) {
    NG_PUSH(files->arena, &files->inputs, (NgInput){.path = ng_text_copy(files->arena, path)});
}

void ng_files_add_output(NgFiles *files, const char *path, NgBytes bytes) {
    NG_PUSH(files->arena, &files->outputs,
            (NgOutput){.path = ng_text_copy(files->arena, path), .bytes = bytes});
}

void ng_files_append(NgFiles *files, const NgFiles *other, NgPlace place) {
    for (int i = 0; i < other->inputs.count; i++) {
        NG_PUSH(files->arena, &files->inputs, other->inputs.items[i]);
    }
    for (int i = 0; i < other->outputs.count; i++) {
        NgOutput output = other->outputs.items[i];
        output.place = place;
        NG_PUSH(files->arena, &files->outputs, output);
    }
}
