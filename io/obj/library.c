#include "io/obj/library.h"

#include "graph/base/path.h"
#include "io/file/read.h"
#include "io/format/words.h"

#include <string.h>

NgMaterial *ng_mtl_find(const NgFileJob *job, NgMtlLibrary *library, NgBytes name) {
    const char *text = ng_text_slice(job->scratch, name.data, name.size);
    int number = ng_names_add(job->scratch, &library->names, text);
    if (number == library->materials.count) {
        bool none = ng_text_equal(text, "(null)"); /* Blender's word for no material */
        NG_PUSH(job->scratch, &library->materials,
                ng_material_from_file(job->arena, none ? NULL : text, NULL));
    }
    return &library->materials.items[number];
}

/* Three numbers, or one for a gray. */
static bool read_color(NgBytes words, NgVec3 *color) {
    double channels[3] = {0};
    for (int i = 0; i < 3; i++) {
        NgBytes word = ng_take_word(&words);
        channels[i] = channels[0];
        if ((i == 0 || word.size > 0) && !ng_read_any_decimal(word, &channels[i])) {
            return false;
        }
    }
    *color = (NgVec3){channels[0], channels[1], channels[2]};
    return true;
}

static void read_materials(const NgFileJob *job, NgMtlLibrary *library, const char *path,
                           NgBytes text) {
    NgBytes name = {"", 0};
    NgBytes line;
    for (NgPlace place = {path, 1, 0}; ng_take_line(&text, &line); place.line++) {
        NgBytes keyword = ng_take_word(&line);
        NgVec3 color;
        if (ng_is_word(keyword, "newmtl")) {
            name = ng_trimmed(line);
        } else if (ng_is_word(keyword, "Kd") && read_color(line, &color)) {
            NgMaterial *material = ng_mtl_find(job, library, name);
            *material = ng_material_from_file(
                job->arena, ng_text_slice(job->scratch, name.data, name.size), &color);
        } else if (ng_is_word(keyword, "Kd")) {
            ng_warn_at(job->log, place, "this color cannot be read; give three numbers");
        } else if (ng_is_word(keyword, "map_Kd")) {
            ng_warn_at(job->log, place,
                       "the texture is left out; bake it to vertex colors to keep its look");
        }
    }
}

/* Returns why the file cannot be read, or NULL. */
static const char *load_file(const NgFileJob *job, NgMtlLibrary *library, NgBytes name) {
    char *given = ng_text_slice(job->scratch, name.data, name.size);
    const char *path = ng_job_companion(job, given);
    if (!path) {
        /* Some programs write the whole path that the file had on their machine. */
        const char *last = strrchr(given, '\\');
        path = ng_job_companion(job, ng_path_name(last ? last + 1 : given));
    }
    if (!path) {
        return "it lies outside the model's folder; put it beside the model";
    }
    if (ng_names_find(&library->files, path) >= 0) {
        return NULL;
    }
    NgLog trouble = {.arena = job->scratch};
    NgBytes text;
    if (!ng_file_read_text(job->scratch, path, job->files, &trouble, &text)) {
        return trouble.diagnostics.items[0].message;
    }
    ng_names_add(job->scratch, &library->files, path);
    read_materials(job, library, path, text);
    return NULL;
}

void ng_mtl_load(const NgFileJob *job, NgMtlLibrary *library, NgBytes names, int line) {
    /* Spaces part the names of files, unless they are part of one. */
    for (NgBytes name = {0}, word = ng_take_word(&names); word.size > 0;) {
        name.data = name.data ? name.data : word.data;
        name.size = (size_t)(word.data + word.size - name.data);
        bool ends = word.size >= 4 && ng_is_word((NgBytes){word.data + word.size - 4, 4}, ".mtl");
        word = ng_take_word(&names);
        if (ends || word.size == 0) {
            const char *trouble = load_file(job, library, name);
            if (trouble) {
                ng_warn_line(job, line, "the materials have no colors: %s", trouble);
            }
            name.data = NULL;
        }
    }
}
