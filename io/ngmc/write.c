/* The directory is laid out first, with gaps for where the blocks will lie. That bounds the size of
 * the file, which is then filled a few blocks at a time, and is itself paged if its colors are. */
#include "graph/base/hash.h"
#include "graph/base/parallel.h"
#include "io/ngmc/layout.h"
#include "io/ngmc/ngmc.h"

#include <zstd.h>

enum { BLOCKS_AT_ONCE = 16 };

typedef struct {
    const NgMesh *mesh;
    size_t extents_at; /* in the directory */
} Entry;

typedef struct {
    NgArena *scratch;
    NG_ARRAY(Entry) entries;
    NgMap numbers;
    NgBuffer directory;
    NgPager *pager;
    bool has_atlas;
    size_t room;
    char *file;
    size_t size;
} Writer;

static void add_colors(Writer *writer, Entry *entry) {
    const NgMesh *mesh = entry->mesh;
    int levels = ng_level_count(mesh);
    ng_buffer_add_u32(&writer->directory, (uint32_t)levels);
    for (int face = 0; levels > 0 && face < mesh->faces.count; face++) {
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        uint8_t record[NG_NGMC_FACE_BYTES] = {0};
        for (int channel = 0; colors && channel < NG_CHANNEL_COUNT; channel++) {
            record[NG_RECORD_CHANNELS] |= (colors->channels[channel] != NULL) << channel;
            record[NG_RECORD_ORDER] = colors->order;
            record[NG_RECORD_EDGES] = (uint8_t)(colors->creases | colors->borders << 3);
            record[NG_RECORD_LIT] = colors->lit;
        }
        ng_buffer_add(&writer->directory, record, sizeof record);
    }
    entry->extents_at = writer->directory.size;
    int pages = ng_page_count(mesh);
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        int count = ng_mesh_has_channel(mesh, channel) ? levels * pages : 0;
        for (int i = 0; i < count; i++) {
            size_t samples = ng_page_samples(mesh, i % pages, i / pages);
            for (size_t block = 0; block < ng_block_count(samples); block++) {
                ng_buffer_extend(&writer->directory, NG_NGMC_EXTENT_BYTES);
                writer->room +=
                    ZSTD_compressBound(ng_block_samples(samples, block) * sizeof(NgSample));
            }
        }
    }
}

static void add_mesh(Writer *writer, const NgMesh *mesh) {
    if (ng_map_get(&writer->numbers, (uintptr_t)mesh) >= 0) {
        return;
    }
    for (int i = 0; i < mesh->instances.count; i++) {
        add_mesh(writer, mesh->instances.items[i].mesh);
    }
    Entry entry = {.mesh = mesh};
    ng_ngmc_add_shape(&writer->directory, mesh, &writer->numbers);
    add_colors(writer, &entry);
    writer->pager = writer->pager ? writer->pager : ng_mesh_pager(mesh);
    writer->has_atlas |= mesh->textures.count > 0;
    *ng_map_slot(writer->scratch, &writer->numbers, (uintptr_t)mesh) =
        NG_PUSH(writer->scratch, &writer->entries, entry);
}

static NgExtent append(Writer *writer, NgBytes block) {
    ng_pager_copy(writer->pager, writer->file + writer->size, block.data, block.size);
    writer->size += block.size;
    return (NgExtent){writer->size - block.size, block.size,
                      ng_hash_bytes(0, block.data, block.size)};
}

typedef struct {
    const NgSample *samples;
    size_t count;
    NgPager *pager;
    NgBytes packed;
} Block;

typedef NG_ARRAY(Block) Blocks;

static void list_blocks(NgArena *arena, const NgMesh *mesh, const NgMips *mips, Blocks *blocks) {
    for (int level = 0; level < mips->count; level++) {
        const NgLattice *lattice = &mips->levels[level];
        for (int page = 0; page < ng_page_count(mesh); page++) {
            const NgSample *first = lattice->samples + lattice->first[page * NG_PAGE_FACES];
            size_t samples = ng_page_samples(mesh, page, level);
            for (size_t block = 0; block < ng_block_count(samples); block++) {
                NG_PUSH(arena, blocks,
                        (Block){first + block * NG_NGMC_BLOCK_SAMPLES,
                                ng_block_samples(samples, block), .pager = lattice->pager});
            }
        }
    }
}

static void pack_block(void *context, int index, NgWorker worker) {
    Block *block = (Block *)context + index;
    block->packed = ng_block_pack(
        worker.arena, ng_samples_to_planes(worker.scratch, block->samples, block->count));
    ng_pager_pace(block->pager);
}

static void append_pages(Writer *writer, Entry entry) {
    NgArena *arena = ng_arena_create();
    NgArena *batch = ng_arena_child(arena);
    NgPages pages = ng_pages_open(arena, entry.mesh);
    Blocks blocks = {0};
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        list_blocks(arena, entry.mesh, &pages.mips[channel], &blocks);
    }
    char *extent = writer->directory.data + entry.extents_at;
    for (int first = 0; first < blocks.count; first += BLOCKS_AT_ONCE) {
        int count = ng_min_int(BLOCKS_AT_ONCE, blocks.count - first);
        ng_parallel_for(batch, count, pack_block, blocks.items + first);
        for (int i = 0; i < count; i++, extent += NG_NGMC_EXTENT_BYTES) {
            ng_store_extent(extent, append(writer, blocks.items[first + i].packed));
        }
        ng_arena_reset(batch);
    }
    ng_arena_destroy(arena);
}

bool ng_ngmc_write(const NgFileJob *job, const NgMesh *mesh) {
    Writer writer = {job->scratch, .directory = {.arena = job->scratch},
                     .size = NG_NGMC_HEADER_BYTES};
    ng_buffer_add_u32(&writer.directory, 0);
    add_mesh(&writer, mesh);
    ng_store_u32(writer.directory.data, (uint32_t)writer.entries.count);
    NgBox3 bounds = ng_mesh_bounds(mesh);
    if (!ng_box3_is_empty(bounds) && (!ng_job_check_point(job, job->log->place, bounds.min) ||
                                      !ng_job_check_point(job, job->log->place, bounds.max))) {
        return false;
    }
    if (writer.directory.size > NG_MAX_FILE_BYTES || ng_mesh_total_faces(mesh) > NG_MAX_FACES) {
        return ng_fail(job->log,
                       "the mesh has over %d triangles, or over %d MB besides its colors; export "
                       "it in several files",
                       NG_MAX_FACES, NG_MAX_FILE_BYTES / NG_MEGABYTE);
    }
    if (writer.has_atlas) {
        ng_warn(job->log, "the file keeps the mesh colors, but not their atlas; put "
                          "\"bake_atlas\" after \"import\"");
    }
    writer.room += NG_NGMC_HEADER_BYTES + ZSTD_compressBound(writer.directory.size);
    writer.file = ng_pager_allocate(writer.pager, job->arena, writer.room, 1);
    for (int i = 0; i < writer.entries.count; i++) {
        append_pages(&writer, writer.entries.items[i]);
    }
    NgBytes directory = ng_block_pack(job->scratch, ng_buffer_bytes(&writer.directory));
    memcpy(writer.file, NG_NGMC_MAGIC, NG_NGMC_VERSION_AT);
    ng_store_u32(writer.file + NG_NGMC_VERSION_AT, NG_NGMC_VERSION);
    ng_store_extent(writer.file + NG_NGMC_DIRECTORY_AT, append(&writer, directory));
    ng_store_u64(writer.file + NG_NGMC_CHECKSUM_AT,
                 ng_hash_bytes(0, writer.file, NG_NGMC_CHECKSUM_AT));
    ng_job_output(job, (NgBytes){writer.file, writer.size});
    NG_LAST(&job->files->outputs).pager = writer.pager;
    return true;
}
