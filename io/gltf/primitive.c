#include "io/gltf/primitive.h"

#include "io/format/axes.h"
#include "io/gltf/codes.h"

#include <limits.h>

static const char *const trait_keys[NG_CORNER_TRAITS] = {"NORMAL", "TEXCOORD_0", "COLOR_0"};

typedef struct {
    int mode;
    NgMaterial material;
    NgVec3s positions;
    NgVec3s traits[NG_CORNER_TRAITS];
    NgInts indices; /* without items, the vertices come in order */
} Primitive;

const NgMaterial *ng_gltf_materials(const NgGltf *gltf) {
    const NgTree *list = ng_gltf_list(gltf->root, "materials");
    NgMaterial *materials = NG_NEW(gltf->job->scratch, NgMaterial, list->count);
    for (int i = 0; i < list->count; i++) {
        const NgTree *name = ng_tree_typed_member(&list->items[i], "name", NG_TREE_TEXT);
        const NgTree *model = ng_tree_member(&list->items[i], "pbrMetallicRoughness");
        double factor[4] = {1, 1, 1, 1};
        if (!ng_gltf_numbers(gltf, model, "baseColorFactor", factor, 4)) {
            return NULL;
        }
        materials[i] = ng_material_from_file(gltf->job->arena, name ? name->text : NULL,
                                             &(NgVec3){factor[0], factor[1], factor[2]});
    }
    return materials;
}

/* Numbers the vertices that the primitive uses afresh, and lists their old numbers in `used`: many
 * primitives may share one long list of vertices, which each must not read whole. */
static bool load_indices(const NgGltf *gltf, NgArena *arena, const NgTree *index, NgInts *indices,
                         NgInts *used) {
    NgVec3s stored;
    if (!ng_gltf_accessor(gltf, arena, index, (NgInts){0}, &stored)) {
        return false;
    }
    NgMap numbers = {0};
    NG_RESERVE(arena, indices, stored.count + 1);
    NG_RESERVE(arena, used, 1);
    for (int i = 0; i < stored.count; i++) {
        double old = stored.items[i].x;
        if (!(old >= 0 && old <= INT_MAX)) {
            return ng_gltf_fail(gltf, index, "a triangle uses a vertex that does not exist");
        }
        int *number = ng_map_slot(arena, &numbers, (uint64_t)old);
        if (*number < 0) {
            *number = NG_PUSH(arena, used, (int)old);
        }
        NG_PUSH(arena, indices, *number);
    }
    return true;
}

static bool load(const NgGltf *gltf, NgArena *arena, const NgTree *source, Primitive *primitive) {
    const NgTree *attributes = ng_tree_member(source, "attributes");
    const NgTree *indices = ng_tree_member(source, "indices");
    NgInts used = {0};
    if ((indices && !load_indices(gltf, arena, indices, &primitive->indices, &used)) ||
        !ng_gltf_accessor(gltf, arena, ng_tree_member(attributes, "POSITION"), used,
                          &primitive->positions)) {
        return false;
    }
    for (int trait = 0; trait < NG_CORNER_TRAITS; trait++) {
        const NgTree *index = ng_tree_member(attributes, trait_keys[trait]);
        if (index && !ng_gltf_accessor(gltf, arena, index, used, &primitive->traits[trait])) {
            return false;
        }
        if (index && primitive->traits[trait].count != primitive->positions.count) {
            return ng_gltf_fail(gltf, index, "the attributes of a primitive differ in length");
        }
    }
    return true;
}

static void convert(Primitive *primitive, NgAffine placement) {
    for (int i = 0; i < primitive->positions.count; i++) {
        primitive->positions.items[i] =
            ng_affine_point(placement, ng_from_y_up(primitive->positions.items[i]));
    }
    NgVec3s normals = primitive->traits[NG_CORNER_NORMAL];
    for (int i = 0; i < normals.count; i++) {
        normals.items[i] = ng_affine_normal(placement, ng_from_y_up(normals.items[i]));
    }
    NgVec3s uvs = primitive->traits[NG_CORNER_UV];
    for (int i = 0; i < uvs.count; i++) {
        uvs.items[i].y = 1 - uvs.items[i].y;
    }
    NgVec3s colors = primitive->traits[NG_CORNER_COLOR];
    NgVec3 factor = ng_material_color(primitive->material);
    bool white = true;
    for (int i = 0; i < colors.count; i++) {
        white = white && ng_equal3(colors.items[i], (NgVec3){1, 1, 1});
    }
    for (int i = 0; !white && primitive->material.tint == NG_TINT_COLOR && i < colors.count; i++) {
        colors.items[i] = ng_multiply3(colors.items[i], factor);
    }
}

/* Where corner `corner` of triangle `face` stands among the indices. */
static int corner_slot(int mode, int face, int corner) {
    if (mode == NG_GLTF_STRIP) {
        return face + (face % 2 == 1 && corner > 0 ? 3 - corner : corner);
    }
    if (mode == NG_GLTF_FAN) {
        return corner == 0 ? 0 : face + corner;
    }
    return 3 * face + corner;
}

static bool weld(const Primitive *primitive, bool mirrored, NgWelder *welder) {
    const int *indices = primitive->indices.items;
    int count = indices ? primitive->indices.count : primitive->positions.count;
    int face_count = primitive->mode == NG_GLTF_TRIANGLES ? count / 3 : count - 2;
    for (int face = 0; face < face_count; face++) {
        NgLooseCorner corners[3] = {0};
        for (int i = 0; i < 3; i++) {
            int slot = corner_slot(primitive->mode, face, mirrored ? (3 - i) % 3 : i);
            int vertex = indices ? indices[slot] : slot;
            corners[i].position = primitive->positions.items[vertex];
            for (int trait = 0; trait < NG_CORNER_TRAITS; trait++) {
                corners[i].has[trait] = primitive->traits[trait].count > 0;
                if (corners[i].has[trait]) {
                    corners[i].traits[trait] = primitive->traits[trait].items[vertex];
                }
            }
        }
        if (!ng_welder_add(welder, corners, primitive->material)) {
            return false;
        }
    }
    return true;
}

static bool weld_primitive(const NgGltf *gltf, const NgMaterial *materials, const NgTree *source,
                           NgAffine placement, NgWelder *welder) {
    Primitive primitive = {.mode = NG_GLTF_TRIANGLES};
    const NgTree *material = ng_tree_member(source, "material");
    if (!ng_gltf_whole(gltf, source, "mode", &primitive.mode) ||
        (material && !ng_gltf_follow(gltf, "materials", material))) {
        return false;
    }
    if (primitive.mode < NG_GLTF_TRIANGLES || primitive.mode > NG_GLTF_FAN) {
        ng_warn_at(gltf->job->log, source->place,
                   "points and lines are left out, as a mesh holds only faces; give them faces");
        return true;
    }
    if (material) {
        primitive.material = materials[(int)material->number];
    }
    NgArena *arena = ng_arena_create();
    bool done = load(gltf, arena, source, &primitive);
    if (done) {
        convert(&primitive, placement);
        done = weld(&primitive, ng_affine_determinant(placement) < 0, welder);
    }
    ng_arena_destroy(arena);
    return done;
}

bool ng_gltf_weld_mesh(const NgGltf *gltf, const NgMaterial *materials, const NgTree *mesh,
                       NgAffine placement, NgWelder *welder) {
    const NgTree *primitives = ng_gltf_list(mesh, "primitives");
    for (int i = 0; i < primitives->count; i++) {
        if (!weld_primitive(gltf, materials, &primitives->items[i], placement, welder)) {
            return false;
        }
    }
    return true;
}

double ng_gltf_count_faces(const NgGltf *gltf, const NgTree *mesh) {
    const NgTree *primitives = ng_gltf_list(mesh, "primitives");
    const NgTree *accessors = ng_gltf_list(gltf->root, "accessors");
    double total = 0;
    for (int i = 0; i < primitives->count; i++) {
        const NgTree *source = &primitives->items[i];
        const NgTree *mode = ng_tree_typed_member(source, "mode", NG_TREE_NUMBER);
        const NgTree *index = ng_tree_typed_member(source, "indices", NG_TREE_NUMBER);
        if (!index) {
            index = ng_tree_typed_member(ng_tree_member(source, "attributes"), "POSITION",
                                         NG_TREE_NUMBER);
        }
        if (index && index->number >= 0 && index->number < accessors->count) {
            const NgTree *count = ng_tree_typed_member(&accessors->items[(int)index->number],
                                                       "count", NG_TREE_NUMBER);
            total += count
                         ? fabs(count->number) / (mode && mode->number > NG_GLTF_TRIANGLES ? 1 : 3)
                         : 0;
        }
    }
    return total;
}
