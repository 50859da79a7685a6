#include "io/preview/scene.h"

#include "graph/base/tolerance.h"
#include "graph/data/edges.h"
#include "graph/data/elements.h"
#include "io/preview/palette.h"

/* With more props than this, each is too small for the shape within its box to matter. */
enum { FEW_PROPS = 200 };

/* Beyond this, finding out that a mesh is closed takes longer than drawing its back. */
enum { MOST_CHECKED_FACES = 200000 };

static NgSceneModel make_model(NgArena *arena, const NgMesh *mesh) {
    NgMesh own = *mesh;
    own.instances.count = 0;
    NgSceneModel model = {mesh,
                          NG_EMPTY_BOX3,
                          own.faces.count <= MOST_CHECKED_FACES && ng_mesh_open_edges(&own) == 0 &&
                              ng_mesh_volume(&own) > 0,
                          NG_NEW(arena, NgBox3, mesh->faces.count / NG_CLUSTER_FACES + 1),
                          ng_table_find(&mesh->vertex_attributes, "color"),
                          ng_table_find(&mesh->face_attributes, "color"),
                          ng_table_find(&mesh->part_attributes, "color"),
                          ng_table_find(&mesh->face_attributes, "surface"),
                          ng_table_find(&mesh->vertex_attributes, "normal")};
    for (int first = 0; first < mesh->faces.count; first += NG_CLUSTER_FACES) {
        NgBox3 box = NG_EMPTY_BOX3;
        for (int face = first; face < first + NG_CLUSTER_FACES && face < mesh->faces.count;
             face++) {
            for (int corner = 0; corner < 3; corner++) {
                box = ng_box3_add(box, ng_mesh_corner(mesh, face, corner));
            }
        }
        model.clusters[first / NG_CLUSTER_FACES] = box;
        model.bounds = ng_box3_join(model.bounds, box);
    }
    return model;
}

NgBox3 ng_box_placed(NgBox3 box, NgAffine placement) {
    NgVec3 center = ng_affine_point(placement, ng_box3_center(box));
    NgVec3 half = ng_scale3(ng_box3_size(box), 0.5);
    NgVec3 reach = {0, 0, 0};
    const NgVec3 axes[] = {placement.x, placement.y, placement.z};
    for (int i = 0; i < 3; i++) {
        reach = ng_step3(reach, (NgVec3){fabs(axes[i].x), fabs(axes[i].y), fabs(axes[i].z)},
                         ng_axis3(half, i));
    }
    return (NgBox3){ng_sub3(center, reach), ng_add3(center, reach)};
}

static void add_placed(NgArena *arena, NgScene *scene, const NgMesh *mesh, NgProp prop) {
    if (mesh->faces.count > 0) {
        int *model = ng_map_slot(arena, &scene->model_of_mesh, (uintptr_t)mesh);
        if (*model < 0) {
            *model = NG_PUSH(arena, &scene->models, make_model(arena, mesh));
        }
        prop.model = *model;
        NG_PUSH(arena, &scene->props, prop);
        scene->bounds = ng_box3_join(
            scene->bounds, ng_box_placed(scene->models.items[*model].bounds, prop.placement));
    }
    const NgColumn *colors = ng_table_find(&mesh->instance_attributes, "color");
    for (int i = 0; i < mesh->instances.count; i++) {
        NgInstance instance = mesh->instances.items[i];
        NgProp inner = {ng_affine_compose(prop.placement, instance.placement), .color = prop.color};
        ng_entry_color(colors, i, &inner.color);
        add_placed(arena, scene, instance.mesh, inner);
    }
}

void ng_scene_add(NgArena *arena, NgScene *scene, const NgMesh *mesh) {
    add_placed(arena, scene, mesh, (NgProp){NG_IDENTITY, .color = {NAN, NAN, NAN}});
}

void ng_scene_corners(const NgScene *scene, int prop, int face, NgVec3 corners[3]) {
    for (int i = 0; i < 3; i++) {
        corners[i] = ng_affine_point(scene->props.items[prop].placement,
                                     ng_mesh_corner(ng_scene_model(scene, prop)->mesh, face, i));
    }
}

bool ng_scene_face_color(const NgScene *scene, int prop, int face, NgVec3 *color) {
    const NgSceneModel *model = ng_scene_model(scene, prop);
    *color = scene->props.items[prop].color;
    if (!ng_entry_color(model->face_colors, face, color) && model->part_colors) {
        ng_entry_color(model->part_colors, ng_part_of_face(model->mesh, face), color);
    }
    return !isnan(color->x);
}

static NgBox2 add_seen(NgBox2 seen, const NgScene *scene, const NgCamera *camera, NgVec3 point) {
    point.z = ng_min(point.z, scene->ceiling);
    return ng_box2_add(seen, ng_xy(ng_camera_project(camera, point)));
}

static NgBox2 add_seen_faces(NgBox2 seen, const NgScene *scene, const NgCamera *camera, int prop) {
    for (int face = 0; face < ng_scene_model(scene, prop)->mesh->faces.count; face++) {
        NgVec3 corners[3];
        ng_scene_corners(scene, prop, face, corners);
        if (ng_min(corners[0].z, ng_min(corners[1].z, corners[2].z)) <= scene->ceiling) {
            for (int i = 0; i < 3; i++) {
                seen = add_seen(seen, scene, camera, corners[i]);
            }
        }
    }
    return seen;
}

NgBox2 ng_scene_extent(const NgScene *scene, const NgCamera *camera) {
    NgBox2 seen = NG_EMPTY_BOX2;
    double large = ng_length3(ng_box3_size(scene->bounds)) / 8;
    for (int prop = 0; prop < scene->props.count; prop++) {
        NgBox3 box =
            ng_box_placed(ng_scene_model(scene, prop)->bounds, scene->props.items[prop].placement);
        if (scene->props.count <= FEW_PROPS || ng_length3(ng_box3_size(box)) > large) {
            seen = add_seen_faces(seen, scene, camera, prop);
        } else if (box.min.z <= scene->ceiling) {
            for (int corner = 0; corner < 8; corner++) {
                seen = add_seen(seen, scene, camera, ng_box3_corner(box, corner));
            }
        }
    }
    return seen;
}

/* Twice the face's area as seen from above; negative if it looks down. */
static double upward_area(const NgScene *scene, int prop, const NgVec3 corners[3]) {
    double area =
        ng_cross2(ng_xy(ng_sub3(corners[1], corners[0])), ng_xy(ng_sub3(corners[2], corners[0])));
    return ng_affine_determinant(scene->props.items[prop].placement) < 0 ? -area : area;
}

double ng_scene_floor_above(const NgScene *scene, NgVec3 point) {
    double lowest = INFINITY;
    for (int prop = 0; prop < scene->props.count; prop++) {
        NgBox3 box =
            ng_box_placed(ng_scene_model(scene, prop)->bounds, scene->props.items[prop].placement);
        bool is_near = ng_box2_contains(ng_box3_xy(box), ng_xy(point));
        for (int face = 0; is_near && face < ng_scene_model(scene, prop)->mesh->faces.count;
             face++) {
            NgVec3 corners[3];
            ng_scene_corners(scene, prop, face, corners);
            double weights[3];
            for (int i = 0; i < 3; i++) {
                weights[i] = ng_cross2(ng_xy(ng_sub3(corners[(i + 1) % 3], point)),
                                       ng_xy(ng_sub3(corners[(i + 2) % 3], point)));
            }
            double sum = weights[0] + weights[1] + weights[2];
            if (weights[0] * sum < 0 || weights[1] * sum < 0 || weights[2] * sum < 0 ||
                upward_area(scene, prop, corners) <= NG_NOISE) {
                continue;
            }
            double height = (weights[0] * corners[0].z + weights[1] * corners[1].z +
                             weights[2] * corners[2].z) /
                            sum;
            lowest = height >= point.z - NG_FEATURE ? ng_min(lowest, height) : lowest;
        }
    }
    return isfinite(lowest) ? lowest : point.z;
}
