/* grid_mesh: a mesh of a grid's cells, as merged boxes or as one tile per label. */
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/node.h"
#include "nodes/voxel/boxes.h"

typedef struct {
    NgTexts labels;
    NgFormula where;
} GridMeshParams;

static const NgParam params[] = {
    NG_TEXTS(GridMeshParams, labels,
             .help = "The label of each mesh in `tiles`; by default the name of its first part."),
    NG_CONDITION(GridMeshParams, where, .help = "Which labels to build; by default all."),
};

static bool check(NgCheck *check, const void *values) {
    const GridMeshParams *settings = values;
    return settings->labels.count == 0 || ng_node_has(check->node, "tiles") ||
           ng_fail_param(check, "labels",
                         "\"labels\" names the meshes in \"tiles\", and there are none; wire them, "
                         "or pick labels with \"where\"");
}

/* The name by which a label asks for its tile. */
static const char *tile_name(NgArena *arena, const NgGrid *grid, int label) {
    const char *tile = ng_table_text(&grid->palette, "tile", label);
    return tile ? tile : ng_datum_text(arena, ng_table_get(&grid->palette, "name", label));
}

/* Sets the tile of each label that has one. */
static bool match_tiles(NgCook *cook, NgTexts names, const NgGrid *grid, const NgMesh **tiles) {
    NgValues meshes = ng_cook_inputs(cook, "tiles");
    if (names.count > 0 && names.count != meshes.count) {
        return ng_fail_param(cook, "labels", "there are %d labels for %d tiles; give one for each",
                             names.count, meshes.count);
    }
    NgTexts wanted = {0};
    for (int label = 0; label < grid->label_count; label++) {
        NG_PUSH(cook->scratch, &wanted, tile_name(cook->scratch, grid, label));
    }
    for (int i = 0; i < meshes.count; i++) {
        const NgMesh *mesh = meshes.items[i].mesh;
        const char *part = mesh->parts.count > 0 ? mesh->parts.items[0].name : NULL;
        const char *name = names.count > 0 ? names.items[i] : part ? part : "";
        if (ng_texts_find(wanted, name) < 0) {
            return ng_fail_param(cook, names.count > 0 ? "labels" : "tiles",
                                 "tile %d is for \"%s\", which is no label%s; %s", i + 1, name,
                                 names.count > 0 ? "" : " (\"labels\" can name the tiles)",
                                 ng_suggest(cook->scratch, wanted, name));
        }
        for (int label = 0; label < grid->label_count; label++) {
            tiles[label] = ng_text_equal(wanted.items[label], name) ? mesh : tiles[label];
        }
    }
    return true;
}

static void place_tile(NgArena *arena, const NgGrid *grid, NgVec3 cell, int label,
                       const NgMesh *tile, NgMesh *mesh) {
    NgVec3 foot = ng_multiply3(ng_add3(cell, (NgVec3){0.5, 0.5, 0}), grid->cell_size);
    NgVec3 degrees = {0, 0, ng_table_number(&grid->palette, "rotation", label, 0)};
    NgAffine placement = ng_affine_place(ng_add3(grid->origin, foot), degrees, (NgVec3){1, 1, 1});
    int row = NG_PUSH(arena, &mesh->instances, (NgInstance){tile, placement});
    ng_table_set(arena, &mesh->instance_attributes, "label", row,
                 ng_table_get(&grid->palette, "name", label));
}

static bool place_tiles(NgCook *cook, const NgGrid *grid, const NgMesh **tiles, NgMesh *mesh) {
    double *face_counts = NG_NEW(cook->scratch, double, grid->label_count);
    for (int label = 0; label < grid->label_count; label++) {
        face_counts[label] = tiles[label] ? ng_max(1, ng_mesh_total_faces(tiles[label])) : 0;
    }
    double faces = mesh->faces.count;
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        faces += face_counts[grid->cells[cell]];
    }
    if (faces > NG_MAX_FACES) {
        return ng_fail_param(cook, "tiles",
                             "the tiles add up to %.0f triangles, but at most %d are "
                             "possible; use simpler tiles or a smaller grid",
                             faces, NG_MAX_FACES);
    }
    for (int z = 0; z < grid->size[2]; z++) {
        for (int y = 0; y < grid->size[1]; y++) {
            for (int x = 0; x < grid->size[0]; x++) {
                int label = ng_grid_label(grid, x, y, z);
                if (tiles[label]) {
                    place_tile(cook->arena, grid, (NgVec3){x, y, z}, label, tiles[label], mesh);
                }
            }
        }
    }
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    const GridMeshParams *settings = values;
    NgValue input = ng_cook_input(cook, "in");
    const NgGrid *grid = input.grid;
    const NgMesh **tiles = NG_NEW(cook->scratch, const NgMesh *, grid->label_count);
    bool *solid = ng_formula_select(cook->scratch, &settings->where, ng_elements(input, NG_LABELS),
                                    cook->log);
    if (!solid || !match_tiles(cook, settings->labels, grid, tiles)) {
        return false;
    }
    for (int label = 0; label < grid->label_count; label++) {
        tiles[label] = solid[label] ? tiles[label] : NULL;
        solid[label] = solid[label] && label > 0 && !tiles[label];
    }
    NgMesh *mesh = NG_NEW(cook->arena, NgMesh, 1);
    return ng_mesh_boxes(cook->arena, cook->scratch, grid, solid, cook->log, mesh) &&
           place_tiles(cook, grid, tiles, mesh) && ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_grid_mesh_node = {
    .name = "grid_mesh",
    .summary = "Turn a grid into a mesh: merged boxes, or a tile per label.",
    .details =
        "Cells become one closed surface whose faces have their label's attributes. A label "
        "with a mesh in `tiles` gets an instance of it in each cell instead, with the mesh's "
        "origin in the middle of the cell's floor. A label's `tile` attribute picks another "
        "label's tile, and its `rotation` turns it.",
    .inputs = {{"in", NG_GRID, "The grid."},
               {"tiles", NG_MESH, "Meshes to stand for labels.", .optional = true, .many = true}},
    .outputs = {{"out", NG_MESH, "The mesh."}},
    .params = NG_PARAMS(GridMeshParams, params),
    .check = check,
    .cook = cook,
};
