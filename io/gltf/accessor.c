/* Reads glTF's typed arrays: strided, normalized or sparse. */
#include "io/format/bytes.h"
#include "io/gltf/codes.h"
#include "io/gltf/document.h"

typedef struct {
    int component_type;
    int width; /* components per element */
    bool normalized;
    int count;
    const char *data;
    int stride;
} Array;

static int component_size(int type) {
    if (type == NG_GLTF_BYTE || type == NG_GLTF_UNSIGNED_BYTE) {
        return 1;
    }
    if (type == NG_GLTF_SHORT || type == NG_GLTF_UNSIGNED_SHORT) {
        return 2;
    }
    return type == NG_GLTF_UNSIGNED_INT || type == NG_GLTF_FLOAT ? 4 : 0;
}

static double load_component(const Array *array, const unsigned char *bytes) {
    switch (array->component_type) {
    case NG_GLTF_BYTE:
        return array->normalized ? ng_max((int8_t)bytes[0] / 127.0, -1) : (int8_t)bytes[0];
    case NG_GLTF_UNSIGNED_BYTE:
        return bytes[0] / (array->normalized ? 255.0 : 1);
    case NG_GLTF_SHORT: {
        int16_t value = (int16_t)(bytes[0] | bytes[1] << 8);
        return array->normalized ? ng_max(value / 32767.0, -1) : value;
    }
    case NG_GLTF_UNSIGNED_SHORT:
        return (bytes[0] | bytes[1] << 8) / (array->normalized ? 65535.0 : 1);
    case NG_GLTF_UNSIGNED_INT:
        return ng_load_u32(bytes);
    default:
        return ng_load_float(bytes);
    }
}

static NgVec3 load_element(const Array *array, int index) {
    const unsigned char *bytes =
        (const unsigned char *)array->data + (size_t)index * (size_t)array->stride;
    double components[3] = {0};
    for (int i = 0; i < array->width && i < 3; i++) {
        components[i] = load_component(array, bytes + i * component_size(array->component_type));
    }
    return (NgVec3){components[0], components[1], components[2]};
}

/* Points the array at the bytes that `user` names by its "bufferView" and "byteOffset". */
static bool locate(const NgGltf *gltf, const NgTree *user, Array *array) {
    const NgTree *view = ng_gltf_follow(gltf, "bufferViews", ng_tree_member(user, "bufferView"));
    const NgTree *buffer =
        view ? ng_gltf_follow(gltf, "buffers", ng_tree_member(view, "buffer")) : NULL;
    int size = array->width * component_size(array->component_type);
    int offset = 0;
    int view_offset = 0;
    int view_length = 0;
    if (!buffer || !ng_gltf_whole(gltf, user, "byteOffset", &offset) ||
        !ng_gltf_whole(gltf, view, "byteOffset", &view_offset) ||
        !ng_gltf_whole(gltf, view, "byteLength", &view_length) ||
        !ng_gltf_whole(gltf, view, "byteStride", &array->stride)) {
        return false;
    }
    array->stride = array->stride > 0 ? array->stride : size;
    NgBytes bytes = gltf->buffers[buffer - ng_gltf_list(gltf->root, "buffers")->items];
    if (size == 0 || array->stride < size || array->count == 0) {
        return ng_gltf_fail(gltf, user, "an accessor has no valid type, stride or count");
    }
    if ((size_t)view_offset + (size_t)view_length > bytes.size ||
        offset + (int64_t)(array->count - 1) * array->stride + size > view_length) {
        return ng_gltf_fail(gltf, user, "an accessor reaches beyond its buffer");
    }
    array->data = bytes.data + view_offset + offset;
    return true;
}

static bool apply_sparse(const NgGltf *gltf, const NgTree *sparse, Array values, NgVec3s elements) {
    const NgTree *index_source = ng_tree_member(sparse, "indices");
    Array indices = {.width = 1};
    if (!ng_gltf_whole(gltf, sparse, "count", &indices.count) ||
        !ng_gltf_whole(gltf, index_source, "componentType", &indices.component_type)) {
        return false;
    }
    values.count = indices.count;
    values.stride = 0;
    if (!locate(gltf, index_source, &indices) ||
        !locate(gltf, ng_tree_member(sparse, "values"), &values)) {
        return false;
    }
    for (int i = 0; i < indices.count; i++) {
        double index = load_element(&indices, i).x;
        if (!(index >= 0 && index < elements.count)) {
            return ng_gltf_fail(gltf, sparse, "a sparse index lies beyond its accessor");
        }
        elements.items[(int)index] = load_element(&values, i);
    }
    return true;
}

bool ng_gltf_accessor(const NgGltf *gltf, NgArena *arena, const NgTree *index, NgInts picks,
                      NgVec3s *elements) {
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", NULL};
    const NgTree *accessor = ng_gltf_follow(gltf, "accessors", index);
    const NgTree *type = ng_tree_typed_member(accessor, "type", NG_TREE_TEXT);
    const NgTree *normalized = ng_tree_typed_member(accessor, "normalized", NG_TREE_BOOLEAN);
    Array array = {.width = type ? ng_text_index(types, type->text) + 1 : 0,
                   .normalized = normalized && normalized->boolean};
    if (!accessor || !ng_gltf_whole(gltf, accessor, "count", &array.count) ||
        !ng_gltf_whole(gltf, accessor, "componentType", &array.component_type) ||
        (ng_tree_member(accessor, "bufferView") && !locate(gltf, accessor, &array))) {
        return false;
    }
    /* An accessor without a buffer is all zeros, and could claim any size. */
    if ((size_t)array.count > gltf->size || array.count > 3 * NG_MAX_VERTICES) {
        return ng_gltf_fail(gltf, accessor, "an accessor has far too many elements");
    }
    const NgTree *sparse = ng_tree_member(accessor, "sparse");
    NgVec3s all = {0};
    if (sparse || !array.data || !picks.items) {
        all = (NgVec3s){NG_NEW(arena, NgVec3, array.count), array.count, array.count};
        for (int i = 0; array.data && i < array.count; i++) {
            all.items[i] = load_element(&array, i);
        }
        if (sparse && !apply_sparse(gltf, sparse, array, all)) {
            return false;
        }
    }
    *elements =
        picks.items ? (NgVec3s){NG_NEW(arena, NgVec3, picks.count), picks.count, picks.count} : all;
    for (int i = 0; picks.items && i < picks.count; i++) {
        if (picks.items[i] >= array.count) {
            return ng_gltf_fail(gltf, accessor, "a triangle uses a vertex that does not exist");
        }
        elements->items[i] =
            all.items ? all.items[picks.items[i]] : load_element(&array, picks.items[i]);
    }
    return true;
}
