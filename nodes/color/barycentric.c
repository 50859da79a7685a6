/* barycentric: barycentric coordinates and per-face data for shaders, as vertex attributes. */
#include "graph/data/lattice.h"
#include "graph/node.h"
#include "nodes/geom/corner_colors.h"

/* In the order of NgCarrier. */
static const char *const encodings[] = {"provoking", "malan", "none", NULL};

enum { FIRST, LAST };
static const char *const conventions[] = {"first", "last", NULL};

typedef struct {
    int encoding;
    NgFormula data;
    int provoking;
} BarycentricParams;

static const NgParam params[] = {
    NG_CHOICE(BarycentricParams, encoding, .choices = encodings, .fallback = "provoking",
              .help = "How a shader gets `data`: from a flat attribute, by Malan's division of two "
                      "interpolated numbers, or not at all."),
    NG_FORMULA(BarycentricParams, data, NG_BETWEEN(-1e30, 1e30),
               .help = "The number that each face carries; by default its index."),
    NG_CHOICE(BarycentricParams, provoking, .choices = conventions, .fallback = "first",
              .help = "The corner that flat attributes come from: the first in Vulkan, Direct3D "
                      "and Metal, the last in OpenGL and WebGL."),
};

static bool check(NgCheck *check, const void *values) {
    int encoding = ((const BarycentricParams *)values)->encoding;
    const char *idle = encoding != NG_CARRIER_PROVOKING && ng_node_has(check->node, "provoking")
                           ? "provoking"
                       : encoding == NG_CARRIER_NONE && ng_node_has(check->node, "data") ? "data"
                                                                                         : NULL;
    if (idle) {
        ng_warn_at(check->log, ng_node_place(check->node, idle),
                   "\"%s\" has no effect with the encoding \"%s\"; remove it", idle,
                   encodings[encoding]);
    }
    return true;
}

static void turn_samples(const NgSample *samples, int resolution, int turn, NgSample *turned) {
    for (int j = 0; j <= resolution; j++) {
        for (int i = 0; i + j <= resolution; i++) {
            int weights[3] = {resolution - i - j, i, j};
            turned[ng_sample_index(resolution, weights[(turn + 1) % 3], weights[(turn + 2) % 3])] =
                *samples++;
        }
    }
}

static uint8_t turned_edges(uint8_t bits, int turn) {
    return (uint8_t)((bits | bits << 3) >> turn & 7);
}

/* Makes corner `turns[face]` the first of each face, and keeps its colors where they are. */
static void turn_faces(NgArena *arena, NgMesh *mesh, const int *turns) {
    NG_RESERVE(arena, &mesh->colors, 1);
    NG_RESERVE(arena, &mesh->textures, 1);
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        if (!ng_mesh_has_channel(mesh, channel)) {
            continue;
        }
        NgLattice lattice = ng_lattice_create(arena, mesh, 0);
        for (int face = 0; face < mesh->colors.count; face++) {
            NgFaceColors *colors = &mesh->colors.items[face];
            if (colors->channels[channel]) {
                NgSample *turned = lattice.samples + lattice.first[face];
                turn_samples(colors->channels[channel], ng_resolution(colors), turns[face], turned);
                colors->channels[channel] = turned;
                colors->pager = lattice.pager;
                ng_pager_pace(lattice.pager);
            }
        }
    }
    for (int face = 0; face < mesh->faces.count; face++) {
        for (int step = 0; step < 2 * turns[face]; step++) {
            int *corners = &mesh->faces.items[face].corners[step % 2];
            NG_SWAP(int, corners[0], corners[1]);
            for (int set = 0; face < mesh->textures.count && set < NG_UV_SETS; set++) {
                NgVec2 *uvs = &mesh->textures.items[face].uvs[set][step % 2];
                NG_SWAP(NgVec2, uvs[0], uvs[1]);
            }
        }
        if (face < mesh->colors.count) {
            NgFaceColors *colors = &mesh->colors.items[face];
            colors->creases = turned_edges(colors->creases, turns[face]);
            colors->borders = turned_edges(colors->borders, turns[face]);
        }
    }
}

static NgMesh *split_mesh(NgArena *arena, const NgMesh *source, NgSplit split) {
    NgMesh *mesh = ng_mesh_share(arena, source);
    mesh->positions = (NgVec3s){0};
    mesh->faces = (NgTriangles){0};
    mesh->vertex_attributes = (NgTable){0};
    ng_table_copy_rows(arena, &mesh->vertex_attributes, 0, &source->vertex_attributes,
                       split.sources.items, split.sources.count);
    ng_table_remove(&mesh->vertex_attributes, "barycentric");
    ng_table_remove(&mesh->vertex_attributes, "face_data");
    NgColumn *weights = ng_table_column(arena, &mesh->vertex_attributes, "barycentric");
    for (int vertex = 0; vertex < split.sources.count; vertex++) {
        int color = split.colors.items[vertex];
        NG_PUSH(arena, &mesh->positions, source->positions.items[split.sources.items[vertex]]);
        ng_column_set(arena, weights, vertex,
                      ng_vector((NgVec3){color == 0, color == 1, color == 2}));
    }
    for (int face = 0; face < source->faces.count; face++) {
        const int *corners = &split.corners[3 * face];
        NG_PUSH(arena, &mesh->faces, (NgTriangle){{corners[0], corners[1], corners[2]}});
    }
    return mesh;
}

static bool add_data(NgCook *cook, const NgFormula *formula, const NgMesh *source, NgSplit split,
                     NgMesh *mesh) {
    const double *data = NULL;
    if (ng_formula_is_given(formula)) {
        data = ng_formula_numbers(cook->scratch, formula,
                                  ng_elements(ng_mesh_value(source), NG_FACES), cook->log);
        if (!data) {
            return false;
        }
    }
    NgColumn *column = ng_table_column(cook->arena, &mesh->vertex_attributes, "face_data");
    for (int face = 0; face < mesh->faces.count; face++) {
        if (data && isnan(data[face])) {
            return ng_fail_param(cook, "data", "\"data\" is unset for face %d; give it a number",
                                 face);
        }
        ng_column_set(cook->arena, column, split.corners[3 * face + split.carriers[face]],
                      ng_number(data ? data[face] : face));
    }
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    const BarycentricParams *own = values;
    const NgMesh *source = ng_cook_input(cook, "in").mesh;
    if (source->faces.count == 0 && source->instances.count > 0) {
        return ng_fail_param(cook, "in",
                             "the mesh holds only instances; put this node before \"instance\"");
    }
    NgSplit split = ng_split_by_colors(cook->scratch, source,
                                       ng_color_corners(cook->scratch, source), own->encoding);
    NgMesh *mesh = split_mesh(cook->arena, source, split);
    if (split.carriers && !add_data(cook, &own->data, source, split, mesh)) {
        return false;
    }
    if (split.carriers && own->encoding == NG_CARRIER_PROVOKING) {
        for (int face = 0; face < mesh->faces.count; face++) {
            split.carriers[face] = (split.carriers[face] + (own->provoking == LAST)) % 3;
        }
        turn_faces(cook->arena, mesh, split.carriers);
    }
    ng_cook_stat(cook, "vertices_before", source->positions.count);
    return ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_barycentric_node = {
    .name = "barycentric",
    .summary = "Gives shaders barycentric coordinates and per-face data, with few extra vertices.",
    .details = "Sets the vertex attributes `barycentric` and `face_data`, which glTF files hold as "
               "_BARYCENTRIC and _FACE_DATA. Some vertices are split, so put it last before "
               "`export`. Instances are left as they are.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "The mesh."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same faces on more vertices."}},
    .params = NG_PARAMS(BarycentricParams, params),
    .check = check,
    .cook = cook,
};
