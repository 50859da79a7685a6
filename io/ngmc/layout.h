/* What the reader and the writer of .ngmc agree on. */
#pragma once

#include "graph/base/map.h"
#include "graph/data/pages.h"
#include "io/format/cursor.h"
#include "io/format/job.h"

#define NG_NGMC_MAGIC "\x89NGMC\r\n\x1a"

/* Offsets in the header, and sizes. */
enum {
    NG_NGMC_VERSION_AT = 8,
    NG_NGMC_DIRECTORY_AT = 16,
    NG_NGMC_CHECKSUM_AT = 40,
    NG_NGMC_HEADER_BYTES = 48,
    NG_NGMC_EXTENT_BYTES = 24,
    NG_NGMC_FACE_BYTES = 4,
};

/* The bytes of a face's record: a bit for each channel that it has, its order, three bits of
 * creases under three of borders, and whether it is lit. */
enum { NG_RECORD_CHANNELS, NG_RECORD_ORDER, NG_RECORD_EDGES, NG_RECORD_LIT };

enum { NG_NGMC_VERSION = 1, NG_NGMC_BLOCK_SAMPLES = 65536 };

/* How many blocks a level of a page is cut into. */
static inline size_t ng_block_count(size_t samples) {
    return (samples + NG_NGMC_BLOCK_SAMPLES - 1) / NG_NGMC_BLOCK_SAMPLES;
}

/* How many of the samples one of those blocks holds. */
static inline size_t ng_block_samples(size_t samples, size_t block) {
    size_t rest = samples - block * NG_NGMC_BLOCK_SAMPLES;
    return rest < NG_NGMC_BLOCK_SAMPLES ? rest : NG_NGMC_BLOCK_SAMPLES;
}

/* The length that stands for no text. */
#define NG_NGMC_NO_TEXT UINT32_MAX

_Static_assert(NG_DATUM_BOOLEAN == 1 && NG_DATUM_NUMBER == 2 && NG_DATUM_TEXT == 3 &&
                   NG_DATUM_VECTOR == 4 && NG_DATUM_COLOR == 5 && NG_CHANNEL_LIGHT == 1 &&
                   NG_CHANNEL_NORMAL == 2 && NG_PAGE_FACES == 256,
               "files hold these numbers");

/* Where a block lies, and the XXH3 hash of its bytes there. */
typedef struct {
    uint64_t offset, size, checksum;
} NgExtent;

static inline NgExtent ng_load_extent(const char *data) {
    return (NgExtent){ng_load_u64(data), ng_load_u64(data + 8), ng_load_u64(data + 16)};
}

static inline void ng_store_extent(char *data, NgExtent extent) {
    ng_store_u64(data, extent.offset);
    ng_store_u64(data + 8, extent.size);
    ng_store_u64(data + 16, extent.checksum);
}

/* One zstd frame. */
NgBytes ng_block_pack(NgArena *arena, NgBytes bytes);

/* False unless the block is a frame of at most `most` bytes. */
bool ng_block_unpack(NgArena *arena, NgBytes block, size_t most, NgBytes *bytes);

/* Samples as planes of bytes that compress well, and back; false if one is not finite. */
NgBytes ng_samples_to_planes(NgArena *arena, const NgSample *samples, size_t count);
bool ng_samples_from_planes(NgBytes planes, NgSample *samples);

/* Adds all of a mesh but its colors. `numbers` has the place in the file of each instanced mesh. */
void ng_ngmc_add_shape(NgBuffer *directory, const NgMesh *mesh, const NgMap *numbers);

/* A count of at most `most` items, which take at least `size` bytes each. */
int ng_cursor_count(NgCursor *cursor, int most, size_t size);

/* Reads what ng_ngmc_add_shape adds; instances are of the `count` meshes from `earlier` on. */
void ng_ngmc_take_shape(NgArena *arena, NgCursor *cursor, const NgMesh *earlier, int count,
                        NgMesh *mesh);
