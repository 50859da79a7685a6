/* Packs faces into the binary streams of a glTF file, one primitive per material. */
#pragma once

#include "io/format/shading.h"

typedef enum {
    NG_STREAM_POSITIONS,
    NG_STREAM_NORMALS,
    NG_STREAM_UVS,
    NG_STREAM_INDICES,
    NG_STREAM_COLORS,
    NG_STREAM_LIGHT_UVS,
    NG_STREAM_TANGENTS,
    NG_STREAM_BARYCENTRICS,
    NG_STREAM_FACE_DATA,
    NG_STREAM_COUNT,
} NgStream;

typedef struct {
    NgMaterial material;
    int first_accessor; /* it has one for each of its streams */
    unsigned streams;   /* bits */
    size_t offsets[NG_STREAM_COUNT];
    int vertex_count;
    int index_count;
    bool wide;     /* the indices have 32 bits, not 16 */
    NgBox3 bounds; /* of the stored positions */
} NgPackedPrimitive;

static inline bool ng_has_stream(const NgPackedPrimitive *primitive, int stream) {
    return primitive->streams >> stream & 1;
}

static inline int ng_stream_accessor(const NgPackedPrimitive *primitive, int stream) {
    return primitive->first_accessor +
           __builtin_popcount(primitive->streams & ((1U << stream) - 1));
}

/* A run of primitives. */
typedef struct {
    int first;
    int count;
} NgPrimitives;

/* Start it as `{.arena = arena}`. */
typedef struct {
    NgArena *arena;
    NgBuffer streams[NG_STREAM_COUNT];
    NG_ARRAY(NgPackedPrimitive) primitives;
    int accessor_count;
    NgBuffer images; /* PNG files, each padded to four bytes; they follow the streams */
    NG_ARRAY(size_t) image_sizes;
} NgGltfPack;

/* Packs a mesh's own faces, with positions counted from `origin`. Returns the primitives of each
 * part, or with `as_one` a single run. A face with two corners in one place, once they are floats,
 * is left out; that keeps a closed mesh closed. */
NgPrimitives *ng_pack_mesh(NgGltfPack *pack, const NgMesh *mesh, NgVec3 origin, bool as_one);
