#include "io/gltf/document.h"

#include "graph/base/path.h"
#include "io/file/encoding.h"
#include "io/file/read.h"
#include "io/format/bytes.h"
#include "io/format/uri.h"
#include "io/gltf/codes.h"
#include "io/json/read.h"

#include <limits.h>

void ng_gltf_complain(const NgGltf *gltf, const NgTree *tree, const char *problem) {
    ng_fail_at(gltf->job->log, tree->place, "the model is damaged: %s; export it again", problem);
}

const NgTree *ng_gltf_list(const NgTree *object, const char *name) {
    static const NgTree empty = {.type = NG_TREE_LIST};
    const NgTree *list = ng_tree_typed_member(object, name, NG_TREE_LIST);
    return list ? list : &empty;
}

static bool is_whole(const NgTree *tree) {
    return tree->type == NG_TREE_NUMBER && tree->number >= 0 && tree->number <= INT_MAX &&
           tree->number == floor(tree->number);
}

const NgTree *ng_gltf_follow(const NgGltf *gltf, const char *name, const NgTree *index) {
    const NgTree *list = ng_gltf_list(gltf->root, name);
    if (index && is_whole(index) && index->number < list->count &&
        list->items[(int)index->number].type == NG_TREE_OBJECT) {
        return &list->items[(int)index->number];
    }
    ng_gltf_complain(gltf, index ? index : gltf->root,
                     ng_format(gltf->job->scratch, "one of its \"%s\" is missing", name));
    return NULL;
}

bool ng_gltf_whole(const NgGltf *gltf, const NgTree *object, const char *key, int *number) {
    const NgTree *member = ng_tree_member(object, key);
    if (member && !is_whole(member)) {
        return ng_gltf_fail(gltf, member,
                            ng_format(gltf->job->scratch, "\"%s\" is no whole number", key));
    }
    *number = member ? (int)member->number : *number;
    return true;
}

bool ng_gltf_numbers(const NgGltf *gltf, const NgTree *object, const char *key, double *numbers,
                     int count) {
    const NgTree *list = ng_tree_member(object, key);
    for (int i = 0; list && i < count; i++) {
        if (list->type != NG_TREE_LIST || list->count != count ||
            list->items[i].type != NG_TREE_NUMBER) {
            return ng_gltf_fail(
                gltf, list, ng_format(gltf->job->scratch, "\"%s\" is not %d numbers", key, count));
        }
        numbers[i] = list->items[i].number;
    }
    return true;
}

static bool split_glb(const NgFileJob *job, NgBytes file, NgBytes *json, NgBytes *binary) {
    if (file.size >= NG_GLB_HEADER_BYTES && ng_load_u32(file.data + 4) != 2) {
        return ng_fail_line(job, 0, "this is version %u of GLB; export the model as glTF 2.0",
                            ng_load_u32(file.data + 4));
    }
    *json = (NgBytes){0};
    bool whole = file.size >= NG_GLB_HEADER_BYTES && ng_load_u32(file.data + 8) <= file.size;
    size_t end = whole ? ng_load_u32(file.data + 8) : 0;
    for (size_t at = NG_GLB_HEADER_BYTES; whole && at + NG_GLB_CHUNK_HEADER_BYTES <= end;) {
        NgBytes chunk = {file.data + at + NG_GLB_CHUNK_HEADER_BYTES, ng_load_u32(file.data + at)};
        uint32_t type = ng_load_u32(file.data + at + 4);
        at += NG_GLB_CHUNK_HEADER_BYTES + chunk.size;
        whole = at <= end;
        if (type == NG_GLB_JSON && !json->data) {
            *json = chunk;
        } else if (type == NG_GLB_BINARY && !binary->data) {
            *binary = chunk;
        }
    }
    if (!whole || !json->data) {
        return ng_fail_line(job, 0,
                            "the GLB file is cut short or damaged; copy or export it again");
    }
    while (json->size > 0 && json->data[json->size - 1] == '\0') {
        json->size--;
    }
    return true;
}

static bool check_features(const NgGltf *gltf) {
    const NgTree *asset = ng_tree_member(gltf->root, "asset");
    const NgTree *version = ng_tree_typed_member(asset, "version", NG_TREE_TEXT);
    if (!version || !ng_text_starts_with(version->text, "2.")) {
        return ng_fail_line(gltf->job, 0, "this is not a glTF 2.0 model; export it as one");
    }
    const NgTree *required = ng_gltf_list(gltf->root, "extensionsRequired");
    for (int i = 0; i < required->count; i++) {
        const char *name = required->items[i].type == NG_TREE_TEXT ? required->items[i].text : "";
        bool leaves_shapes_alone = strstr(name, "_material") || strstr(name, "_texture") ||
                                   strstr(name, "_lights") ||
                                   ng_text_equal(name, "KHR_mesh_quantization") ||
                                   ng_text_equal(name, "EXT_mesh_gpu_instancing");
        if (!leaves_shapes_alone) {
            return ng_fail_at(gltf->job->log, required->items[i].place,
                              "the model needs the extension \"%s\"; export it without that, and "
                              "without compression",
                              name);
        }
    }
    return true;
}

static bool load_uri(const NgGltf *gltf, const NgTree *uri, NgBytes *bytes) {
    const NgFileJob *job = gltf->job;
    if (ng_text_starts_with(uri->text, "data:")) {
        const char *mark = strstr(uri->text, ";base64,");
        return (mark && ng_base64_decode(job->scratch, strchr(mark, ',') + 1, bytes)) ||
               ng_gltf_fail(gltf, uri, "an embedded buffer is not base64");
    }
    const char *path = ng_job_companion(job, ng_percent_decode(job->scratch, uri->text));
    if (!path) {
        return ng_fail_at(job->log, uri->place,
                          "the buffer \"%s\" lies outside the model's folder, and is not loaded; "
                          "put it beside the model, or export one .glb",
                          uri->text);
    }
    return ng_file_read(job->scratch, path, job->files, job->log, bytes);
}

static bool load_buffers(NgGltf *gltf, NgBytes binary) {
    const NgTree *list = ng_gltf_list(gltf->root, "buffers");
    gltf->buffers = NG_NEW(gltf->job->scratch, NgBytes, list->count);
    for (int i = 0; i < list->count; i++) {
        const NgTree *uri = ng_tree_typed_member(&list->items[i], "uri", NG_TREE_TEXT);
        gltf->buffers[i] = i == 0 && binary.data ? binary : (NgBytes){"", 0};
        if (uri && !load_uri(gltf, uri, &gltf->buffers[i])) {
            return false;
        }
        gltf->size += uri ? gltf->buffers[i].size : 0;
        if (gltf->size > 2 * (size_t)NG_MAX_FILE_BYTES) {
            return ng_fail_line(gltf->job, 0, "the model's buffers are larger than %d MB; split it",
                                NG_MAX_FILE_BYTES >> 20);
        }
    }
    return true;
}

bool ng_gltf_open(const NgFileJob *job, NgBytes file, NgGltf *gltf) {
    NgBytes json = file;
    NgBytes binary = {0};
    bool glb = file.size >= 4 && ng_load_u32(file.data) == NG_GLB_MAGIC;
    if (!glb && ng_path_has_extension(job->path, ".glb") &&
        (file.size == 0 || file.data[0] != '{')) {
        return ng_fail_line(job, 0,
                            "this is not a GLB file, whatever its name says; export the model "
                            "as glTF binary");
    }
    if ((glb && !split_glb(job, file, &json, &binary)) ||
        !ng_text_decode(job->scratch, json, job->path, job->log, &json)) {
        return false;
    }
    *gltf = (NgGltf){.job = job, .size = file.size};
    gltf->root = ng_json_parse(job->scratch, json, job->path, job->log);
    return gltf->root && check_features(gltf) && load_buffers(gltf, binary);
}
