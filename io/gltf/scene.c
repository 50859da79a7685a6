#include "io/gltf/scene.h"

#include "graph/base/color.h"
#include "graph/cache/codec.h"
#include "io/format/attributes.h"
#include "io/format/axes.h"
#include "io/format/model.h"

/* A mesh that instances use. */
typedef struct {
    NgPrimitives primitives;
    NgVec3 origin;
    const NgMesh *source;
} Model;

typedef struct {
    NgArena *arena;
    NgGltfScene scene;
    NG_ARRAY(Model) models;
    NgMap known;         /* model numbers by the address of the mesh */
    NgMap model_numbers; /* by its contents, as the cache may have made two meshes of one */
    NgMap mesh_numbers;  /* by model and tint */
} Builder;

static void add_parts(Builder *builder, const NgMesh *mesh) {
    NgGltfScene *scene = &builder->scene;
    const NgPrimitives *runs = ng_pack_mesh(&scene->pack, mesh, scene->origin, false);
    for (int part = 0; part < mesh->parts.count; part++) {
        if (runs[part].count > 0) {
            const char *name = ng_part_name(builder->arena, mesh, part);
            int number = NG_PUSH(builder->arena, &scene->meshes,
                                 (NgSceneMesh){.name = name,
                                               .primitives = runs[part],
                                               .source = mesh,
                                               .part = part,
                                               .origin = scene->origin});
            NG_PUSH(builder->arena, &scene->nodes,
                    (NgSceneNode){name, number, NG_IDENTITY, &mesh->part_attributes, part, 0});
        }
    }
}

/* A glTF node can only move, turn and scale, and readers take it apart in floats. */
static bool fits_a_node(NgAffine map) {
    const double most_shear = 1e-7;
    const double most_scale = 1e6;
    NgVec3 axes[] = {map.x, map.y, map.z};
    for (int i = 0; i < 3; i++) {
        double scale = ng_length3(axes[i]);
        double shear = ng_dot3(ng_unit3(axes[i]), ng_unit3(axes[(i + 1) % 3]));
        if (scale * most_scale < 1 || scale > most_scale || fabs(shear) > most_shear) {
            return false;
        }
    }
    return true;
}

static int find_model(Builder *builder, const NgMesh *mesh) {
    int *known = ng_map_slot(builder->arena, &builder->known, (uintptr_t)mesh);
    if (*known >= 0) {
        return *known;
    }
    int *number = ng_map_slot(builder->arena, &builder->model_numbers, ng_mesh_hash(mesh));
    if (*number < 0) {
        NgVec3 origin = ng_storage_origin(ng_mesh_bounds(mesh));
        Model model = {*ng_pack_mesh(&builder->scene.pack, mesh, origin, true), origin, mesh};
        *number = NG_PUSH(builder->arena, &builder->models, model);
    }
    *known = *number;
    return *number;
}

static void add_instance(Builder *builder, const NgPlacements *placements, int index) {
    NgArena *arena = builder->arena;
    NgInstance instance = placements->list.items[index];
    if (!fits_a_node(instance.placement)) {
        instance = (NgInstance){ng_instance_faces(arena, instance), NG_IDENTITY};
    }
    int model_number = find_model(builder, instance.mesh);
    Model model = builder->models.items[model_number];
    if (model.primitives.count == 0) {
        return;
    }
    NgSceneMesh mesh = {.name = ng_part_name(arena, instance.mesh, 0),
                        .primitives = model.primitives,
                        .source = model.source,
                        .part = -1,
                        .origin = model.origin};
    mesh.tinted =
        ng_attribute_color(ng_table_find(&placements->attributes, "color"), index, &mesh.tint);
    int tint = mesh.tinted ? (int)ng_color_to_hex(mesh.tint) : -1;
    int *number = ng_map_slot(arena, &builder->mesh_numbers, ng_pair_key(model_number, tint));
    if (*number < 0) {
        *number = NG_PUSH(arena, &builder->scene.meshes, mesh);
    }
    NgAffine placement = instance.placement;
    placement.origin = ng_sub3(ng_affine_point(placement, model.origin), builder->scene.origin);
    NG_PUSH(arena, &builder->scene.nodes,
            (NgSceneNode){ng_placement_name(arena, placements, index), *number,
                          ng_affine_to_y_up(placement), &placements->attributes, index, 0});
}

NgGltfScene ng_scene_from_mesh(NgArena *arena, const NgMesh *mesh, NgVec3 origin) {
    Builder builder = {.arena = arena, .scene = {.pack = {.arena = arena}, .origin = origin}};
    add_parts(&builder, mesh);
    NgPlacements *placements = NG_NEW(arena, NgPlacements, 1);
    *placements = ng_placements(arena, mesh);
    for (int i = 0; i < placements->list.count; i++) {
        if (placements->list.items[i].mesh->faces.count > 0) {
            add_instance(&builder, placements, i);
        }
    }
    return builder.scene;
}
