/* grid_mesh: a mesh of a grid's cells, as merged boxes, a smooth surface or one tile per label. */
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/data/vocabulary.h"
#include "graph/node.h"
#include "nodes/geom/normals.h"
#include "nodes/voxel/surface.h"

typedef struct {
    NgTexts labels;
    NgFormula where;
    bool smooth;
    bool inside;
} GridMeshParams;

static const NgParam params[] = {
    NG_TEXTS(GridMeshParams, labels,
             .help = "The label of each mesh in `tiles`; by default the name of its first part."),
    NG_CONDITION(GridMeshParams, where, .help = "Which labels to build; by default all."),
    NG_BOOLEAN(GridMeshParams, smooth,
               .help = "A rounded surface by marching cubes, in place of boxes."),
    NG_BOOLEAN(GridMeshParams, inside,
               .help = "Takes the cells as open space, and turns the faces toward it: for "
                       "labyrinths and caves."),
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
    NgAffine placement = ng_row_placement(&grid->palette, label, ng_add3(grid->origin, foot));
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

static bool read_slope(NgCook *cook, const NgGrid *grid, int label, int slope[3]) {
    const char *up = ng_datum_text(cook->scratch, ng_table_get(&grid->palette, "up", label));
    int quarter = ng_text_index(ng_heading_names, up);
    if (quarter >= 0) {
        slope[2] = ng_table_flag(&grid->palette, "overhang", label) ? -1 : 1;
        slope[quarter % 2] = quarter < 2 ? -slope[2] : slope[2];
    }
    return quarter >= 0 || !*up ||
           ng_fail_param(cook, "in", "the label \"%s\" slopes up to \"%s\"; %s",
                         ng_datum_text(cook->scratch, ng_table_get(&grid->palette, "name", label)),
                         up, ng_suggest(cook->scratch, ng_texts_of(ng_heading_names), up));
}

static NgSurface surface_facing(NgVec3 normal, bool smooth) {
    const double steepest_floor = sqrt(0.5);
    if (fabs(normal.z) <= (smooth ? steepest_floor : 0)) {
        return NG_SURFACE_WALL;
    }
    bool level = smooth || (normal.x == 0 && normal.y == 0);
    return normal.z < 0 ? NG_SURFACE_CEILING : level ? NG_SURFACE_FLOOR : NG_SURFACE_RAMP;
}

static void describe_faces(NgArena *arena, const NgGrid *grid, const int *labels, bool smooth,
                           NgMesh *mesh) {
    NgTable *attributes = &mesh->face_attributes;
    ng_table_copy_rows(arena, attributes, 0, &grid->palette, labels, mesh->faces.count);
    ng_table_remove(attributes, "name");
    for (int face = 0; face < mesh->faces.count; face++) {
        ng_table_set(arena, attributes, "label", face,
                     ng_table_get(&grid->palette, "name", labels[face]));
        if (!ng_table_text(attributes, "surface", face)) {
            NgSurface surface = surface_facing(ng_unit3(ng_mesh_face_vector(mesh, face)), smooth);
            ng_table_set(arena, attributes, "surface", face, ng_text(ng_surface_names[surface]));
        }
    }
}

static bool mesh_cells(NgCook *cook, const GridMeshParams *settings, const NgGrid *grid,
                       const NgFilling *fillings, NgMesh *mesh) {
    NgCellSurface surface;
    if (!(settings->smooth ? ng_mesh_smooth : ng_mesh_boxes)(cook->arena, cook->scratch, grid,
                                                             fillings, cook->log, &surface)) {
        return false;
    }
    *mesh = (NgMesh){.positions = surface.positions, .faces = surface.faces};
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 *position = &mesh->positions.items[i];
        *position = ng_add3(grid->origin, ng_multiply3(*position, grid->cell_size));
    }
    for (int face = 0; face < mesh->faces.count && settings->inside; face++) {
        NG_SWAP(int, mesh->faces.items[face].corners[1], mesh->faces.items[face].corners[2]);
    }
    const NgVec3 *normals = settings->smooth ? ng_vertex_normals(cook->scratch, mesh) : NULL;
    for (int i = 0; i < mesh->positions.count && normals; i++) {
        ng_table_set(cook->arena, &mesh->vertex_attributes, "normal", i, ng_vector(normals[i]));
    }
    describe_faces(cook->arena, grid, surface.face_labels.items, settings->smooth, mesh);
    ng_mesh_end_part(cook->arena, mesh, "grid");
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
    NgFilling *fillings = NG_NEW(cook->scratch, NgFilling, grid->label_count);
    for (int label = 0; label < grid->label_count; label++) {
        tiles[label] = solid[label] ? tiles[label] : NULL;
        fillings[label].solid = solid[label] && label > 0 && !tiles[label];
        if (fillings[label].solid && !read_slope(cook, grid, label, fillings[label].slope)) {
            return false;
        }
    }
    NgMesh *mesh = NG_NEW(cook->arena, NgMesh, 1);
    return mesh_cells(cook, settings, grid, fillings, mesh) &&
           place_tiles(cook, grid, tiles, mesh) && ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_grid_mesh_node = {
    .name = "grid_mesh",
    .summary = "Turns a grid into a mesh: merged boxes, a smooth surface, or a tile per label.",
    .details =
        "Cells become one closed surface whose faces have their label's attributes. A label "
        "with a mesh in `tiles` gets an instance of it in each cell instead, with the mesh's "
        "origin in the middle of the cell's floor. A label's `tile` attribute picks another "
        "label's tile, and its `rotation` and `scale` place it. Among boxes, a label with `up` "
        "(east, north, west or south) is a ramp that rises that way; with `overhang` it fills the "
        "other half of its cell.",
    .inputs = {{.name = "in", .types = NG_GRID, .help = "The grid."},
               {.name = "tiles",
                .types = NG_MESH,
                .help = "Meshes to stand for labels.",
                .optional = true,
                .many = true}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The mesh."}},
    .params = NG_PARAMS(GridMeshParams, params),
    .check = check,
    .cook = cook,
};
