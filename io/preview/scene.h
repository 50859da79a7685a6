/* A scene: meshes made ready for drawing. Instances stay instances. */
#pragma once

#include "graph/base/map.h"
#include "graph/data/mesh.h"
#include "io/preview/camera.h"

enum { NG_CLUSTER_FACES = 128 };

/* The own faces of one mesh, however often they are placed. */
typedef struct {
    const NgMesh *mesh;
    NgBox3 bounds;
    bool is_solid;    /* closed and facing outward, so that its backs never show */
    NgBox3 *clusters; /* the bounds of each run of NG_CLUSTER_FACES faces */
    const NgColumn *vertex_colors, *face_colors, *part_colors, *surfaces, *normals;
} NgSceneModel;

/* A model in its place. */
typedef struct {
    NgAffine placement;
    NgVec3 color; /* of its instance; x is NaN if there is none */
    int model;
} NgProp;

/* Start one as `NgScene scene = ng_scene_empty()`. */
typedef struct {
    NG_ARRAY(NgSceneModel) models;
    NG_ARRAY(NgProp) props;
    NgMap model_of_mesh;
    NgBox3 bounds;
    double ceiling; /* all above this height is left out */
} NgScene;

static inline NgScene ng_scene_empty(void) {
    return (NgScene){.bounds = NG_EMPTY_BOX3, .ceiling = INFINITY};
}

/* The model that a prop places. */
static inline const NgSceneModel *ng_scene_model(const NgScene *scene, int prop) {
    return &scene->models.items[scene->props.items[prop].model];
}

/* The mesh is kept by reference. */
void ng_scene_add(NgArena *arena, NgScene *scene, const NgMesh *mesh);

/* The bounds of a box after a map. */
NgBox3 ng_box_placed(NgBox3 box, NgAffine placement);

/* The corners of a face, where its prop puts them. */
void ng_scene_corners(const NgScene *scene, int prop, int face, NgVec3 corners[3]);

/* Finds the `color` of a face, or else of its part, or else of its instance. */
bool ng_scene_face_color(const NgScene *scene, int prop, int face, NgVec3 *color);

/* The pixel positions that the scene covers. All of it must lie ahead of the camera. */
NgBox2 ng_scene_extent(const NgScene *scene, const NgCamera *camera);

/* The height of the lowest face that looks up, at or above a point; else the point's own. */
double ng_scene_floor_above(const NgScene *scene, NgVec3 point);
