/* Every block is checked when the file is opened, so that damage is found whatever is looked at,
 * and again when it is loaded, as the file may have changed since. */
#include "io/file/read.h"
#include "graph/base/hash.h"
#include "io/ngmc/layout.h"
#include "io/ngmc/ngmc.h"

#include <limits.h>

/* The stored colors of one mesh. */
typedef struct {
    NgStoredColors stored;
    const NgOpenFile *file;
    const NgMesh *mesh;
    int page_count;
    const char *extents[NG_CHANNEL_COUNT]; /* of the blocks */
    size_t *first_blocks;                  /* by level, then by page, and one more */
} Shelf;

static bool refuse(const NgOpenFile *file, NgLog *log, const char *fault) {
    return ng_fail_at(log, (NgPlace){.file = file->path},
                      "the file is damaged: %s; restore it, or export it again", fault);
}

static bool has_checksum(const char *data, size_t size, uint64_t checksum) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    return true; /* or no changed byte would reach the parser */
#else
    return ng_hash_bytes(0, data, size) == checksum;
#endif
}

static bool read_block(NgArena *arena, const NgOpenFile *file, NgExtent extent, NgBytes *block) {
    return ng_file_read_part(arena, file, extent.offset, extent.size, block) &&
           has_checksum(block->data, block->size, extent.checksum);
}

/* Only checks the page if `samples` is NULL. */
static bool read_page(const NgStoredColors *stored, NgPageName name, NgSample *samples,
                      NgPager *pager, NgLog *log) {
    const Shelf *shelf = (const Shelf *)stored;
    size_t first = shelf->first_blocks[name.level * shelf->page_count + name.page];
    size_t count = ng_page_samples(shelf->mesh, name.page, name.level);
    NgArena *scratch = ng_arena_create();
    bool sound = true;
    for (size_t i = 0; i < ng_block_count(count) && sound; i++) {
        const char *extent = shelf->extents[name.channel] + (first + i) * NG_NGMC_EXTENT_BYTES;
        size_t size = ng_block_samples(count, i) * sizeof *samples;
        NgBytes block;
        NgBytes planes;
        sound =
            read_block(scratch, shelf->file, ng_load_extent(extent), &block) &&
            (!samples || (ng_block_unpack(scratch, block, size, &planes) && planes.size == size &&
                          ng_samples_from_planes(planes, samples + i * NG_NGMC_BLOCK_SAMPLES)));
        ng_arena_reset(scratch);
        ng_pager_pace(pager);
    }
    ng_arena_destroy(scratch);
    return sound || refuse(shelf->file, log,
                           ng_format(log->arena, "level %d of page %d fails its check", name.level,
                                     name.page));
}

static bool is_valid_record(const uint8_t *record) {
    int channels = record[NG_RECORD_CHANNELS];
    bool has_color = channels >> NG_CHANNEL_COLOR & 1;
    return channels < 1 << NG_CHANNEL_COUNT && (has_color || channels == 0) &&
           record[NG_RECORD_ORDER] <= NG_MAX_ORDER && record[NG_RECORD_EDGES] < 1 << 6 &&
           record[NG_RECORD_LIT] <= 1;
}

/* Gives the faces their records, with a stand-in for the samples of each channel that they have. */
static void take_faces(NgArena *arena, NgCursor *cursor, NgMesh *mesh, uint8_t *orders) {
    static const NgSample unread[3] = {{0}};
    double samples = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        const uint8_t *record = (const uint8_t *)ng_cursor_take(cursor, NG_NGMC_FACE_BYTES);
        if (!record || !is_valid_record(record)) {
            cursor->is_broken = true;
            return;
        }
        NgFaceColors colors = {.creases = record[NG_RECORD_EDGES] & 7,
                               .borders = record[NG_RECORD_EDGES] >> 3,
                               .lit = record[NG_RECORD_LIT]};
        for (int channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
            colors.channels[channel] = record[NG_RECORD_CHANNELS] >> channel & 1 ? unread : NULL;
        }
        orders[face] = record[NG_RECORD_ORDER];
        samples +=
            record[NG_RECORD_CHANNELS] > 0 ? ng_sample_count(1 << record[NG_RECORD_ORDER]) : 0;
        NG_PUSH(arena, &mesh->colors, colors);
    }
    while (mesh->colors.count > 0 && !ng_mesh_face_colors(mesh, mesh->colors.count - 1)) {
        mesh->colors.count--;
    }
    cursor->is_broken |= samples > INT_MAX;
}

static void take_colors(NgArena *arena, NgCursor *cursor, NgMesh *mesh, Shelf shelf) {
    int levels = ng_cursor_count(cursor, NG_MAX_ORDER + 1, 0);
    if (levels == 0) {
        return;
    }
    uint8_t *orders = NG_NEW(arena, uint8_t, mesh->faces.count);
    take_faces(arena, cursor, mesh, orders);
    shelf.stored.orders = orders;
    shelf.stored.level_count = levels;
    shelf.mesh = mesh;
    shelf.page_count = ng_page_count(mesh);
    mesh->stored = &shelf.stored;
    int count = levels * shelf.page_count;
    shelf.first_blocks = NG_NEW(arena, size_t, count + 1);
    for (int i = 0; i < count; i++) {
        size_t samples = ng_page_samples(mesh, i % shelf.page_count, i / shelf.page_count);
        shelf.first_blocks[i + 1] = shelf.first_blocks[i] + ng_block_count(samples);
    }
    size_t size = shelf.first_blocks[count] * NG_NGMC_EXTENT_BYTES;
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        const char *extents =
            ng_mesh_has_channel(mesh, channel) ? ng_cursor_take(cursor, size) : NULL;
        shelf.extents[channel] = extents ? NG_COPY(arena, char, extents, size) : NULL;
    }
    mesh->stored = &NG_COPY(arena, Shelf, &shelf, 1)->stored;
    cursor->is_broken |= ng_level_count(mesh) != levels;
}

/* The mesh at the top stays stored, with its last level at hand; those of instances are loaded. */
static bool settle_colors(const NgFileJob *job, NgMesh *mesh, bool is_top) {
    const NgStoredColors *stored = mesh->stored;
    const Shelf *shelf = (const Shelf *)stored;
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        int count = shelf->extents[channel] ? stored->level_count * shelf->page_count : 0;
        for (int i = 0; i < count; i++) {
            NgPageName name = {channel, i / shelf->page_count, i % shelf->page_count};
            if (!read_page(stored, name, NULL, NULL, job->log)) {
                return false;
            }
        }
    }
    const NgMesh *loaded =
        ng_mesh_unstore(job->arena, mesh, is_top ? stored->level_count - 1 : 0, job->log);
    if (loaded) {
        *mesh = *loaded;
        mesh->stored = is_top ? stored : NULL;
    }
    return loaded != NULL;
}

static bool read_directory(const NgFileJob *job, const NgOpenFile *file, NgBytes *directory) {
    NgBytes header;
    NgBytes block;
    if (!ng_file_read_part(job->scratch, file, 0, NG_NGMC_VERSION_AT, &header) ||
        memcmp(header.data, NG_NGMC_MAGIC, NG_NGMC_VERSION_AT) != 0) {
        return ng_fail_line(job, 0, "this is no .ngmc file; name one that \"export\" wrote");
    }
    if (!ng_file_read_part(job->scratch, file, 0, NG_NGMC_HEADER_BYTES, &header) ||
        !has_checksum(header.data, NG_NGMC_CHECKSUM_AT,
                      ng_load_u64(header.data + NG_NGMC_CHECKSUM_AT))) {
        return refuse(file, job->log, "its header fails its check");
    }
    uint32_t version = ng_load_u32(header.data + NG_NGMC_VERSION_AT);
    if (version != NG_NGMC_VERSION) {
        return ng_fail_line(job, 0,
                            "the file has version %u of the format, and this program reads "
                            "version %d; use a newer nodegraph",
                            version, NG_NGMC_VERSION);
    }
    NgExtent extent = ng_load_extent(header.data + NG_NGMC_DIRECTORY_AT);
    if (extent.offset + extent.size != file->size) {
        return refuse(file, job->log, "it is cut short, or has been added to");
    }
    return (read_block(job->scratch, file, extent, &block) &&
            ng_block_unpack(job->scratch, block, NG_MAX_FILE_BYTES, directory)) ||
           refuse(file, job->log, "its directory fails its check");
}

/* Instances of instances multiply, so a small file could hold more than any node can walk. */
static bool is_within_limits(NgArena *scratch, const NgMesh *meshes, int count) {
    double *sizes = NG_NEW(scratch, double, count);
    int *depths = NG_NEW(scratch, int, count);
    for (int i = 0; i < count; i++) {
        sizes[i] = ng_max_int(meshes[i].faces.count, meshes[i].positions.count / 3);
        for (int k = 0; k < meshes[i].instances.count; k++) {
            ptrdiff_t inner = meshes[i].instances.items[k].mesh - meshes;
            sizes[i] += ng_max(sizes[inner], 1);
            depths[i] = ng_max_int(depths[i], depths[inner] + 1);
        }
    }
    if (sizes[count - 1] > NG_MAX_FACES || depths[count - 1] > NG_MAX_NESTING) {
        return false;
    }
    NgBox3 bounds = ng_mesh_bounds(&meshes[count - 1]);
    return ng_box3_is_empty(bounds) || (ng_within_world(bounds.min) && ng_within_world(bounds.max));
}

const NgMesh *ng_ngmc_read(const NgFileJob *job, double memory) {
    const size_t least_mesh_bytes = 32;
    const NgOpenFile *file = ng_file_open(job->arena, job->path, job->files, job->log);
    NgCursor cursor = {.is_broken = false};
    if (!file || !read_directory(job, file, &cursor.rest)) {
        return NULL;
    }
    int count = ng_cursor_count(&cursor, INT_MAX, least_mesh_bytes);
    NgMesh *meshes = NG_NEW(job->arena, NgMesh, count);
    for (int i = 0; i < count && !cursor.is_broken; i++) {
        ng_ngmc_take_shape(job->arena, &cursor, meshes, i, &meshes[i]);
        take_colors(job->arena, &cursor, &meshes[i],
                    (Shelf){{.memory = memory, .read = read_page}, .file = file});
    }
    if (cursor.is_broken || cursor.rest.size > 0 || count == 0 ||
        !is_within_limits(job->scratch, meshes, count)) {
        refuse(file, job->log, "its directory describes no valid mesh");
        return NULL;
    }
    for (int i = 0; i < count; i++) {
        if (meshes[i].stored && !settle_colors(job, &meshes[i], i == count - 1)) {
            return NULL;
        }
    }
    return &meshes[count - 1];
}
