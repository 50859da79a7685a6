/* Values as bytes and back. One function per type serves both ways, so the two cannot drift apart.
 *
 * The form is this build's own: the cache is disposable, and its keys include the build. Bytes are
 * trusted, so they must have passed a checksum before they are read. */
#pragma once

#include "graph/base/map.h"
#include "graph/data/value.h"

typedef struct {
    NgArena *arena; /* for what is read; while writing, the same as `scratch` */
    NgArena *scratch;
    NgBuffer written;
    const char *unread;              /* NULL while writing */
    NgNames texts;                   /* each is coded once, and then by its number */
    NG_ARRAY(const NgMesh *) meshes; /* likewise */
    NgMap mesh_numbers;
    NG_ARRAY(const void *) shared; /* likewise: the samples of faces, and atlases */
    NgMap shared_numbers;
    bool met_pages; /* paged colors were written as mere addresses, which cannot be read back */
} NgCodec;

NgCodec ng_codec_writer(NgArena *scratch);
NgCodec ng_codec_reader(NgArena *arena, NgArena *scratch, NgBytes bytes);

/* Plain data without padding or pointers. */
void ng_code_bytes(NgCodec *codec, void *data, size_t size);
#define NG_CODE(codec, field) ng_code_bytes(codec, &(field), sizeof(field))

/* `count` items of plain data; returns them. */
void *ng_code_block(NgCodec *codec, const void *items, size_t count, size_t size);

/* Codes the length of an array, and gives it items that may be changed, to code one by one. */
#define NG_CODE_LENGTH(codec, array)                      \
    (NG_CODE(codec, (array).count), (array).capacity = 0, \
     (array).items = ng_code_items(codec, (array).items, (array).count, sizeof *(array).items))

/* An array of plain data. */
#define NG_CODE_ARRAY(codec, array)                       \
    (NG_CODE(codec, (array).count), (array).capacity = 0, \
     (array).items =                                      \
         ng_code_block(codec, (array).items, (size_t)(array).count, sizeof *(array).items))

/* For NG_CODE_LENGTH: a copy of the items while writing, and zeroed ones while reading. */
void *ng_code_items(NgCodec *codec, const void *items, int count, size_t size);

/* The text may be NULL. */
void ng_code_text(NgCodec *codec, const char **text);
void ng_code_place(NgCodec *codec, NgPlace *place);
void ng_code_value(NgCodec *codec, NgValue *value);

/* Equal for meshes with equal contents, wherever they lie in memory. */
uint64_t ng_mesh_hash(const NgMesh *mesh);
