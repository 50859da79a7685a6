/* A checksum of what follows it, and two zstd frames: the record, and the values. */
#include "graph/cache/entry.h"

#include "graph/cache/codec.h"

#include <string.h>
#include <zstd.h>

/* Packing must cost much less than cooking; this level still halves a typical mesh. */
enum { FAST_LEVEL = -2 };

/* A place in the graph file is kept as the key that it is at, as lines move between runs. */
static void code_diagnostic(NgCodec *codec, const NgNode *node, NgDiagnostic *diagnostic) {
    bool in_graph = ng_text_equal(diagnostic->place.file, node->place.file);
    const char *key = NULL;
    for (int i = 0; i < node->source->count && in_graph; i++) {
        NgPlace place = node->source->items[i].place;
        key = place.line == diagnostic->place.line && place.column == diagnostic->place.column
                  ? node->source->items[i].key
                  : key;
    }
    NG_CODE(codec, in_graph);
    NG_CODE(codec, diagnostic->severity);
    NG_CODE(codec, diagnostic->more);
    ng_code_text(codec, &key);
    ng_code_text(codec, &diagnostic->node);
    ng_code_text(codec, &diagnostic->message);
    ng_code_place(codec, &diagnostic->place);
    if (in_graph) {
        diagnostic->place = key ? ng_node_place(node, key) : node->place;
    }
}

static void code_record(NgCodec *codec, const NgNode *node, NgEntry *entry) {
    NgFiles *files = &entry->files;
    NG_CODE_LENGTH(codec, files->inputs);
    for (int i = 0; i < files->inputs.count; i++) {
        ng_code_text(codec, &files->inputs.items[i].path);
        NG_CODE(codec, files->inputs.items[i].hash);
    }
    NG_CODE_LENGTH(codec, files->outputs);
    for (NgOutput *output = files->outputs.items;
         output < files->outputs.items + files->outputs.count; output++) {
        ng_code_text(codec, &output->path);
        NG_CODE(codec, output->evidence);
        NG_CODE(codec, output->bytes.size);
        output->bytes.data = ng_code_block(codec, output->bytes.data, output->bytes.size, 1);
    }
    NG_CODE_LENGTH(codec, entry->diagnostics);
    for (int i = 0; i < entry->diagnostics.count; i++) {
        code_diagnostic(codec, node, &entry->diagnostics.items[i]);
    }
    NG_CODE_LENGTH(codec, entry->stats);
    for (int i = 0; i < entry->stats.count; i++) {
        ng_code_text(codec, &entry->stats.items[i].name);
        NG_CODE(codec, entry->stats.items[i].value);
    }
}

static void add_frame(NgBuffer *packed, NgCodec *codec) {
    size_t room = ZSTD_compressBound(codec->written.size);
    size_t size = ZSTD_compress(ng_buffer_extend(packed, room), room, codec->written.data,
                                codec->written.size, FAST_LEVEL);
    if (ZSTD_isError(size)) {
        ng_out_of_memory(); /* with room for the bound, nothing else can fail */
    }
    packed->size -= room - size;
    ng_arena_destroy(codec->scratch);
}

/* Reads the first frame, whose bytes have passed the checksum. */
static NgCodec open_frame(NgArena *arena, NgBytes packed) {
    NgArena *scratch = ng_arena_create();
    size_t size = (size_t)ZSTD_getFrameContentSize(packed.data, packed.size);
    char *data = NG_NEW(scratch, char, size);
    if (ZSTD_isError(ZSTD_decompress(data, size, packed.data,
                                     ZSTD_findFrameCompressedSize(packed.data, packed.size)))) {
        ng_out_of_memory();
    }
    return ng_codec_reader(arena, scratch, (NgBytes){data, size});
}

NgBytes ng_entry_pack(NgArena *scratch, const NgNode *node, NgEntry entry,
                      const NgValue outputs[NG_MAX_PORTS]) {
    for (int i = 0; i < entry.files.outputs.count; i++) {
        if (entry.files.outputs.items[i].pager) {
            return (NgBytes){0};
        }
    }
    NgBuffer packed = {.arena = scratch};
    uint64_t checksum = 0;
    ng_buffer_extend(&packed, sizeof checksum);
    NgCodec codec = ng_codec_writer(ng_arena_create());
    code_record(&codec, node, &entry);
    add_frame(&packed, &codec);
    codec = ng_codec_writer(ng_arena_create());
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        NgValue value = outputs[port];
        ng_code_value(&codec, &value);
    }
    if (codec.met_pages) {
        ng_arena_destroy(codec.scratch);
        return (NgBytes){0};
    }
    add_frame(&packed, &codec);
    checksum = ng_hash_bytes(0, packed.data + sizeof checksum, packed.size - sizeof checksum);
    memcpy(packed.data, &checksum, sizeof checksum);
    return ng_buffer_bytes(&packed);
}

bool ng_entry_unpack(NgArena *arena, const NgNode *node, NgBytes bytes, NgEntry *entry) {
    uint64_t checksum = 0;
    if (bytes.size <= sizeof checksum) {
        return false;
    }
    memcpy(&checksum, bytes.data, sizeof checksum);
    NgBytes frames = ng_bytes_after(bytes, sizeof checksum);
    if (checksum != ng_hash_bytes(0, frames.data, frames.size)) {
        return false;
    }
    size_t record_size = ZSTD_findFrameCompressedSize(frames.data, frames.size);
    *entry = (NgEntry){.files.arena = arena, .packed_values = ng_bytes_after(frames, record_size)};
    NgCodec codec = open_frame(arena, frames);
    code_record(&codec, node, entry);
    ng_arena_destroy(codec.scratch);
    return true;
}

void ng_entry_values(NgArena *arena, const NgEntry *entry, NgValue outputs[NG_MAX_PORTS]) {
    NgCodec codec = open_frame(arena, entry->packed_values);
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        ng_code_value(&codec, &outputs[port]);
    }
    ng_arena_destroy(codec.scratch);
}
