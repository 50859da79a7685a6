/* Places the models of a .vox scene, and paints them into one grid. */
#include "graph/base/color.h"
#include "io/format/palette.h"
#include "io/vox/chunks.h"

typedef struct {
    const NgVoxModel *model;
    NgAffine map; /* from the model's cells to the scene's */
} Placed;

typedef struct {
    const NgFileJob *job;
    NgVoxFile file;
    NG_ARRAY(Placed) placed;
    double work; /* nodes visited and voxels to paint; a scene may use a node many times */
} Reader;

static void place(Reader *reader, const NgVoxModel *model, NgAffine map) {
    int middle[3] = {model->size[0] / 2, model->size[1] / 2, model->size[2] / 2};
    map.origin = ng_affine_point(map, (NgVec3){-middle[0], -middle[1], -middle[2]});
    NG_PUSH(reader->job->scratch, &reader->placed, (Placed){model, map});
    reader->work += (double)model->voxels.size / 4;
}

static bool visit(Reader *reader, int id, NgAffine outer, int depth) {
    const double node_cost = 256;
    const NgVoxFile *file = &reader->file;
    int number = ng_map_get(&file->node_numbers, (uint32_t)id);
    if (number < 0 || depth > NG_MAX_NESTING ||
        file->nodes.items[number].model >= file->models.count) {
        return ng_fail_line(reader->job, 0, "the scene of the .vox file is damaged; save it again");
    }
    reader->work += node_cost;
    if (reader->work > 2.0 * NG_MAX_CELLS) {
        return ng_fail_line(reader->job, 0,
                            "the scene has too many models or voxels; save a part of it");
    }
    const NgVoxNode *node = &file->nodes.items[number];
    if (node->hidden || ng_map_get(&file->hidden_layers, (uint32_t)node->layer) > 0) {
        return true;
    }
    NgAffine map = ng_affine_compose(outer, node->map);
    if (node->model >= 0) {
        place(reader, &file->models.items[node->model], map);
    }
    for (int i = 0; i < node->children.count; i++) {
        if (!visit(reader, node->children.items[i], map, depth + 1)) {
            return false;
        }
    }
    return true;
}

static bool place_models(Reader *reader) {
    const NgVoxFile *file = &reader->file;
    if (file->nodes.count > 0 && !visit(reader, 0, NG_IDENTITY, 0)) {
        return false;
    }
    if (file->nodes.count == 0 && file->models.count > 0) {
        place(reader, file->models.items, NG_IDENTITY);
        if (file->models.count > 1) {
            ng_warn_line(reader->job, 0,
                         "only the first of %d frames is read; save the one you want by itself",
                         file->models.count);
        }
    }
    return reader->placed.count > 0 ||
           ng_fail_line(reader->job, 0,
                        "the file has no visible model; show one and save it again");
}

static NgBox3 scene_bounds(const Reader *reader) {
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < reader->placed.count; i++) {
        Placed placed = reader->placed.items[i];
        const int *size = placed.model->size;
        bounds = ng_box3_add(bounds, placed.map.origin);
        bounds =
            ng_box3_add(bounds, ng_affine_point(placed.map, (NgVec3){size[0], size[1], size[2]}));
    }
    return bounds;
}

/* Paints palette indices. The center of a voxel finds its cell under any turn or mirror. */
static bool paint(const Reader *reader, NgGrid *grid, Placed placed, NgVec3 low) {
    const NgVoxModel *model = placed.model;
    for (size_t at = 0; at < model->voxels.size; at += 4) {
        const unsigned char *voxel = (const unsigned char *)model->voxels.data + at;
        if (voxel[0] >= model->size[0] || voxel[1] >= model->size[1] ||
            voxel[2] >= model->size[2]) {
            return ng_fail_line(reader->job, 0,
                                "a voxel lies outside its model; save the file again");
        }
        NgVec3 cell = ng_sub3(
            ng_affine_point(placed.map, (NgVec3){voxel[0] + 0.5, voxel[1] + 0.5, voxel[2] + 0.5}),
            low);
        if (voxel[3] != 0) {
            grid->cells[ng_grid_index(grid, (int)cell.x, (int)cell.y, (int)cell.z)] = voxel[3];
        }
    }
    return true;
}

static bool make_labels(const Reader *reader, NgGrid *grid) {
    const NgFileJob *job = reader->job;
    int count = ng_grid_cell_count(grid);
    NgLabel labels[NG_VOX_COLORS] = {0};
    int indices[NG_VOX_COLORS] = {0};
    for (int i = 0; i < count; i++) {
        labels[grid->cells[i]] = grid->cells[i];
    }
    for (int index = 1; index < NG_VOX_COLORS; index++) {
        if (labels[index] != 0) {
            labels[index] =
                (NgLabel)ng_grid_add_label(job->arena, grid, ng_format(job->arena, "%d", index),
                                           ng_color_from_hex(reader->file.colors[index]));
            indices[labels[index]] = index;
        }
    }
    for (int i = 0; i < count; i++) {
        grid->cells[i] = labels[grid->cells[i]];
    }
    return ng_grid_restore(job, grid, indices, ng_note_parse(job, reader->file.note));
}

NgGrid *ng_vox_read(const NgFileJob *job, NgBytes file) {
    Reader reader = {.job = job};
    if (!ng_vox_parse(job, file, &reader.file) || !place_models(&reader)) {
        return NULL;
    }
    NgBox3 bounds = scene_bounds(&reader);
    int size[3];
    for (int axis = 0; axis < 3; axis++) {
        size[axis] = (int)ng_min(ng_axis3(ng_box3_size(bounds), axis), NG_MAX_CELLS + 1.0);
    }
    NgGrid *grid = ng_grid_create(job->arena, size, job->log);
    for (int i = 0; grid && i < reader.placed.count; i++) {
        if (!paint(&reader, grid, reader.placed.items[i], bounds.min)) {
            return NULL;
        }
    }
    return grid && make_labels(&reader, grid) ? grid : NULL;
}
