/* Walks the scene of a glTF file. A mesh that one node uses becomes a part, in its place; one that
 * several use becomes instances. */
#include "io/format/attributes.h"
#include "io/format/axes.h"
#include "io/gltf/extras.h"
#include "io/gltf/gltf.h"
#include "io/gltf/primitive.h"

/* A mesh in the scene. */
typedef struct {
    const NgTree *node;
    int mesh;
    NgAffine placement; /* in plan axes */
} Use;

typedef struct {
    NgGltf gltf;
    const NgMaterial *materials;
    bool *visited; /* per node */
    NG_ARRAY(Use) uses;
    int *use_counts;       /* per mesh */
    const NgMesh **shared; /* per mesh, once it has been read for instances */
} Reader;

static NgAffine from_parts(NgVec3 translation, const double turn[4], NgVec3 scale) {
    NgVec3 axis = {turn[0], turn[1], turn[2]};
    double squared = ng_dot3(axis, axis) + turn[3] * turn[3];
    NgVec3 columns[3] = {{scale.x, 0, 0}, {0, scale.y, 0}, {0, 0, scale.z}};
    for (int i = 0; squared > 0 && i < 3; i++) {
        NgVec3 swing = ng_scale3(ng_cross3(axis, columns[i]), 2 / squared);
        columns[i] = ng_add3(ng_step3(columns[i], swing, turn[3]), ng_cross3(axis, swing));
    }
    return (NgAffine){columns[0], columns[1], columns[2], translation};
}

static NgVec3 vector_at(const double *numbers) {
    return (NgVec3){numbers[0], numbers[1], numbers[2]};
}

static bool read_transform(const NgGltf *gltf, const NgTree *node, NgAffine *map) {
    double matrix[16] = {0};
    double translation[3] = {0};
    double turn[4] = {0, 0, 0, 1};
    double scale[3] = {1, 1, 1};
    if (!ng_gltf_numbers(gltf, node, "matrix", matrix, 16) ||
        !ng_gltf_numbers(gltf, node, "translation", translation, 3) ||
        !ng_gltf_numbers(gltf, node, "rotation", turn, 4) ||
        !ng_gltf_numbers(gltf, node, "scale", scale, 3)) {
        return false;
    }
    *map = ng_affine_from_y_up(ng_tree_member(node, "matrix")
                                   ? (NgAffine){vector_at(matrix), vector_at(matrix + 4),
                                                vector_at(matrix + 8), vector_at(matrix + 12)}
                                   : from_parts(vector_at(translation), turn, vector_at(scale)));
    return true;
}

static bool add_use(Reader *reader, const NgTree *node, NgAffine placement) {
    const NgGltf *gltf = &reader->gltf;
    const NgTree *index = ng_tree_member(node, "mesh");
    if (!ng_gltf_follow(gltf, "meshes", index)) {
        return false;
    }
    if (ng_tree_member(ng_tree_member(node, "extensions"), "EXT_mesh_gpu_instancing")) {
        return ng_fail_at(
            gltf->job->log, node->place,
            "the node uses EXT_mesh_gpu_instancing; export the model without GPU instances");
    }
    if (!ng_within_world(placement.x) || !ng_within_world(placement.y) ||
        !ng_within_world(placement.z) || !ng_within_world(placement.origin)) {
        return ng_gltf_fail(gltf, node, "a node is moved or scaled out of the world");
    }
    /* The vertices of a skinned mesh are in their place already. */
    NG_PUSH(
        gltf->job->scratch, &reader->uses,
        (Use){node, (int)index->number, ng_tree_member(node, "skin") ? NG_IDENTITY : placement});
    reader->use_counts[(int)index->number]++;
    return true;
}

static bool visit(Reader *reader, const NgTree *index, NgAffine outer, int depth) {
    const NgGltf *gltf = &reader->gltf;
    const NgTree *node = ng_gltf_follow(gltf, "nodes", index);
    NgAffine placement;
    if (!node || !read_transform(gltf, node, &placement)) {
        return false;
    }
    if (reader->visited[(int)index->number] || depth > NG_MAX_NESTING) {
        return ng_gltf_fail(gltf, index, "a node has two parents, or is nested too deeply");
    }
    reader->visited[(int)index->number] = true;
    placement = ng_affine_compose(outer, placement);
    if (ng_tree_member(node, "mesh") && !add_use(reader, node, placement)) {
        return false;
    }
    const NgTree *children = ng_gltf_list(node, "children");
    for (int i = 0; i < children->count; i++) {
        if (!visit(reader, &children->items[i], placement, depth + 1)) {
            return false;
        }
    }
    return true;
}

/* For a file without scenes: the nodes that are nobody's child. */
static bool visit_roots(Reader *reader) {
    const NgTree *nodes = ng_gltf_list(reader->gltf.root, "nodes");
    bool *is_child = NG_NEW(reader->gltf.job->scratch, bool, nodes->count);
    for (int i = 0; i < nodes->count; i++) {
        const NgTree *children = ng_gltf_list(&nodes->items[i], "children");
        for (int k = 0; k < children->count; k++) {
            if (!ng_gltf_follow(&reader->gltf, "nodes", &children->items[k])) {
                return false;
            }
            is_child[(int)children->items[k].number] = true;
        }
    }
    for (int i = 0; i < nodes->count; i++) {
        NgTree index = {.type = NG_TREE_NUMBER, .number = i, .place = nodes->items[i].place};
        if (!is_child[i] && !visit(reader, &index, NG_IDENTITY, 0)) {
            return false;
        }
    }
    return true;
}

static bool visit_scene(Reader *reader) {
    const NgGltf *gltf = &reader->gltf;
    const NgTree *scenes = ng_gltf_list(gltf->root, "scenes");
    const NgTree *chosen = ng_tree_member(gltf->root, "scene");
    if (scenes->count == 0) {
        return visit_roots(reader);
    }
    const NgTree *scene = chosen ? ng_gltf_follow(gltf, "scenes", chosen) : scenes->items;
    const NgTree *roots = ng_gltf_list(scene, "nodes");
    for (int i = 0; i < roots->count; i++) {
        if (!visit(reader, &roots->items[i], NG_IDENTITY, 0)) {
            return false;
        }
    }
    return scene != NULL;
}

static bool check_size(const Reader *reader) {
    const NgTree *meshes = ng_gltf_list(reader->gltf.root, "meshes");
    double faces = 0;
    for (int i = 0; i < meshes->count; i++) {
        faces += reader->use_counts[i] > 0
                     ? reader->use_counts[i] * ng_gltf_count_faces(&reader->gltf, &meshes->items[i])
                     : 0;
    }
    return faces <= NG_MAX_FACES ||
           ng_fail_line(reader->gltf.job, 0,
                        "the model has %.3g triangles, and the limit is %d; simplify it", faces,
                        NG_MAX_FACES);
}

static const char *name_of(NgArena *arena, const NgTree *object, const char *fallback) {
    const NgTree *name = ng_tree_typed_member(object, "name", NG_TREE_TEXT);
    return name ? ng_text_copy(arena, name->text) : fallback;
}

/* Adds `source` as a part, with its extras and those of `node`, which may be NULL. */
static bool add_part(Reader *reader, NgWelder *welder, const NgTree *source, const NgTree *node,
                     NgAffine placement) {
    const NgFileJob *job = reader->gltf.job;
    if (!ng_gltf_weld_mesh(&reader->gltf, reader->materials, source, placement, welder)) {
        return false;
    }
    NgTable *attributes = &welder->mesh->part_attributes;
    int part = ng_mesh_end_part(job->arena, welder->mesh,
                                name_of(job->arena, node, name_of(job->arena, source, "mesh")));
    return part < 0 || (ng_gltf_read_extras(job, attributes, part, source) &&
                        ng_gltf_read_extras(job, attributes, part, node));
}

static void finish(NgWelder *welder) {
    ng_welder_finish(welder);
    ng_attributes_restore_colors(welder->job->arena, &welder->mesh->part_attributes);
    ng_attributes_restore_colors(welder->job->arena, &welder->mesh->instance_attributes);
}

static bool add_instance(Reader *reader, NgMesh *mesh, const NgTree *source, Use use) {
    const NgFileJob *job = reader->gltf.job;
    if (!reader->shared[use.mesh]) {
        NgWelder welder = {.job = job, .mesh = NG_NEW(job->arena, NgMesh, 1)};
        if (!add_part(reader, &welder, source, NULL, NG_IDENTITY)) {
            return false;
        }
        finish(&welder);
        reader->shared[use.mesh] = welder.mesh;
    }
    int row = NG_PUSH(job->arena, &mesh->instances,
                      (NgInstance){reader->shared[use.mesh], use.placement});
    ng_table_set(job->arena, &mesh->instance_attributes, "name", row,
                 ng_text(name_of(job->arena, use.node, NULL)));
    return ng_gltf_read_extras(job, &mesh->instance_attributes, row, use.node);
}

bool ng_gltf_read(const NgFileJob *job, NgBytes file, NgMesh *mesh) {
    Reader reader = {0};
    if (!ng_gltf_open(job, file, &reader.gltf)) {
        return false;
    }
    const NgTree *meshes = ng_gltf_list(reader.gltf.root, "meshes");
    reader.visited = NG_NEW(job->scratch, bool, ng_gltf_list(reader.gltf.root, "nodes")->count);
    reader.use_counts = NG_NEW(job->scratch, int, meshes->count);
    reader.shared = NG_NEW(job->scratch, const NgMesh *, meshes->count);
    reader.materials = ng_gltf_materials(&reader.gltf);
    if (!reader.materials || !visit_scene(&reader) || !check_size(&reader)) {
        return false;
    }
    NgWelder welder = {.job = job, .mesh = mesh};
    for (int i = 0; i < reader.uses.count; i++) {
        Use use = reader.uses.items[i];
        const NgTree *source = &meshes->items[use.mesh];
        if (!(reader.use_counts[use.mesh] > 1
                  ? add_instance(&reader, mesh, source, use)
                  : add_part(&reader, &welder, source, use.node, use.placement))) {
            return false;
        }
    }
    finish(&welder);
    if (ng_gltf_list(reader.gltf.root, "textures")->count > 0) {
        ng_warn_line(
            job, 0,
            "the model's textures are left out; bake them to vertex colors to keep its look");
    }
    return true;
}
