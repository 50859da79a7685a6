#include "io/format/bytes.h"
#include "io/format/palette.h"
#include "io/vox/vox.h"

#include <stdlib.h>

enum { VERSION = 150 };

/* The cells of one model. */
typedef struct {
    int low[3];
    int size[3];
} Tile;

typedef NG_ARRAY(Tile) Tiles;

static size_t begin_chunk(NgBuffer *file, const char *id) {
    ng_buffer_add(file, id, 4);
    ng_buffer_add_u32(file, 0);
    ng_buffer_add_u32(file, 0);
    return file->size;
}

static void end_chunk(NgBuffer *file, size_t start) {
    ng_store_u32(file->data + start - 8, (uint32_t)(file->size - start));
}

static void add_ints(NgBuffer *file, const int *numbers, int count) {
    for (int i = 0; i < count; i++) {
        ng_buffer_add_u32(file, (uint32_t)numbers[i]);
    }
}

/* A dictionary of one entry. */
static void add_entry(NgBuffer *file, const char *key, const char *value) {
    ng_buffer_add_u32(file, 1);
    ng_buffer_add_u32(file, (uint32_t)strlen(key));
    ng_buffer_add_text(file, key);
    ng_buffer_add_u32(file, (uint32_t)strlen(value));
    ng_buffer_add_text(file, value);
}

static int index_in_name(const NgGrid *grid, int label) {
    const char *name = ng_table_text(&grid->palette, "name", label);
    char *end = NULL;
    long index = name ? strtol(name, &end, 10) : 0;
    return index > 0 && index < NG_VOX_COLORS && *end == '\0' ? (int)index : 0;
}

/* The palette entry of each label, or -1 if no cell has it. One named by a number keeps that. */
static int *palette_indices(const NgFileJob *job, const NgGrid *grid) {
    int *indices = ng_ints_filled(job->scratch, grid->label_count, -1);
    for (int i = 0, count = ng_grid_cell_count(grid); i < count; i++) {
        indices[grid->cells[i]] = 0;
    }
    indices[0] = 0;
    bool taken[NG_VOX_COLORS] = {true};
    for (int label = 1; label < grid->label_count; label++) {
        int wanted = index_in_name(grid, label);
        if (indices[label] == 0 && !taken[wanted]) {
            indices[label] = wanted;
            taken[wanted] = true;
        }
    }
    for (int label = 1, next = 1; label < grid->label_count; label++) {
        while (next < NG_VOX_COLORS && taken[next]) {
            next++;
        }
        if (indices[label] == 0 && next == NG_VOX_COLORS) {
            ng_fail(job->log,
                    "the grid uses more than the %d labels that a .vox file holds; use .png",
                    NG_VOX_COLORS - 1);
            return NULL;
        }
        indices[label] = indices[label] == 0 ? next++ : indices[label];
    }
    return indices;
}

static Tiles cut_into_tiles(NgArena *arena, const NgGrid *grid) {
    Tiles tiles = {0};
    for (int z = 0; z < grid->size[2]; z += NG_VOX_SIDE) {
        for (int y = 0; y < grid->size[1]; y += NG_VOX_SIDE) {
            for (int x = 0; x < grid->size[0]; x += NG_VOX_SIDE) {
                Tile tile = {.low = {x, y, z}};
                for (int axis = 0; axis < 3; axis++) {
                    tile.size[axis] = ng_min_int(NG_VOX_SIDE, grid->size[axis] - tile.low[axis]);
                }
                NG_PUSH(arena, &tiles, tile);
            }
        }
    }
    return tiles;
}

static void add_model(NgBuffer *file, const NgGrid *grid, const int *indices, Tile tile) {
    size_t start = begin_chunk(file, "SIZE");
    add_ints(file, tile.size, 3);
    end_chunk(file, start);
    start = begin_chunk(file, "XYZI");
    ng_buffer_add_u32(file, 0);
    for (int z = 0; z < tile.size[2]; z++) {
        for (int y = 0; y < tile.size[1]; y++) {
            const NgLabel *row =
                &grid->cells[ng_grid_index(grid, tile.low[0], tile.low[1] + y, tile.low[2] + z)];
            for (int x = 0; x < tile.size[0]; x++) {
                if (row[x] != 0) {
                    ng_buffer_add_u32(file, (uint32_t)(x | y << 8 | z << 16) |
                                                (uint32_t)indices[row[x]] << 24);
                }
            }
        }
    }
    ng_store_u32(file->data + start, (uint32_t)((file->size - start) / 4 - 1));
    end_chunk(file, start);
}

/* Node 0 holds the group 1, which holds a transform and a shape for each model. */
static void add_scene(const NgFileJob *job, NgBuffer *file, const NgGrid *grid, Tiles tiles,
                      const char *note) {
    size_t start = begin_chunk(file, "nTRN");
    ng_buffer_add_u32(file, 0);
    add_entry(file, "nodegraph", note);
    add_ints(file, (int[]){1, -1, -1, 1, 0}, 5); /* child, reserved, layer, one empty frame */
    end_chunk(file, start);
    start = begin_chunk(file, "nGRP");
    add_ints(file, (int[]){1, 0, tiles.count}, 3);
    for (int i = 0; i < tiles.count; i++) {
        ng_buffer_add_u32(file, (uint32_t)(2 + 2 * i));
    }
    end_chunk(file, start);
    for (int i = 0; i < tiles.count; i++) {
        /* A model is placed by its middle. The whole stands centered on the editor's ground. */
        int middle[3];
        for (int axis = 0; axis < 3; axis++) {
            middle[axis] = tiles.items[i].low[axis] + tiles.items[i].size[axis] / 2 -
                           (axis < 2 ? grid->size[axis] / 2 : 0);
        }
        start = begin_chunk(file, "nTRN");
        add_ints(file, (int[]){2 + 2 * i, 0, 3 + 2 * i, -1, 0, 1}, 6);
        add_entry(file, "_t", ng_format(job->scratch, "%d %d %d", middle[0], middle[1], middle[2]));
        end_chunk(file, start);
        start = begin_chunk(file, "nSHP");
        add_ints(file, (int[]){3 + 2 * i, 0, 1, i, 0}, 5);
        end_chunk(file, start);
    }
    start = begin_chunk(file, "LAYR");
    add_ints(file, (int[]){0, 0, -1}, 3);
    end_chunk(file, start);
}

static void add_palette(NgBuffer *file, const NgGrid *grid, const int *indices) {
    const unsigned unused_gray = 0x4B4B4B;
    unsigned colors[NG_VOX_COLORS];
    for (int i = 0; i < NG_VOX_COLORS; i++) {
        colors[i] = unused_gray;
    }
    for (int label = 1; label < grid->label_count; label++) {
        if (indices[label] > 0) {
            colors[indices[label] - 1] = ng_label_hex(grid, label);
        }
    }
    size_t start = begin_chunk(file, "RGBA");
    for (int i = 0; i < NG_VOX_COLORS; i++) {
        ng_buffer_add(
            file, (uint8_t[]){colors[i] >> 16, colors[i] >> 8 & 0xFF, colors[i] & 0xFF, 0xFF}, 4);
    }
    end_chunk(file, start);
}

bool ng_vox_write(const NgFileJob *job, const NgGrid *grid) {
    const int *indices = palette_indices(job, grid);
    if (!indices) {
        return false;
    }
    Tiles tiles = cut_into_tiles(job->scratch, grid);
    NgBuffer file = {.arena = job->arena};
    ng_buffer_add_text(&file, "VOX ");
    ng_buffer_add_u32(&file, VERSION);
    size_t start = begin_chunk(&file, "MAIN");
    for (int i = 0; i < tiles.count; i++) {
        add_model(&file, grid, indices, tiles.items[i]);
    }
    add_scene(job, &file, grid, tiles, ng_grid_note(job->scratch, grid, indices));
    add_palette(&file, grid, indices);
    /* The main chunk has children, and no content of its own. */
    ng_store_u32(file.data + start - 4, (uint32_t)(file.size - start));
    return ng_job_output(job, ng_buffer_bytes(&file));
}
