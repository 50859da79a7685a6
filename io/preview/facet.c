#include "io/preview/facet.h"

#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "io/preview/palette.h"

NgSight ng_sight_of(NgArena *arena, const NgShot *shot, NgRows rows) {
    NgBand band = ng_shot_band(arena, shot, rows);
    return (NgSight){arena, shot, band, NG_NEW(arena, NgSeenFacet *, band.hits.count)};
}

static void read_vertices(NgSeenFacet *facet, const NgSceneModel *model, NgAffine placement,
                          int face) {
    for (int i = 0; i < 3; i++) {
        int vertex = model->mesh->faces.items[face].corners[i];
        facet->colors[i] = facet->color;
        facet->is_painted |= ng_entry_color(model->vertex_colors, vertex, &facet->colors[i]);
        NgDatum normal = ng_column_get(model->normals, vertex);
        facet->normals[i] = facet->normal;
        if (normal.type == NG_DATUM_VECTOR && ng_dot3(normal.vector, normal.vector) > 0) {
            NgVec3 placed = ng_affine_normal(placement, normal.vector);
            facet->normals[i] = ng_scale3(placed, ng_dot3(placed, facet->normal) < 0 ? -1 : 1);
            facet->is_smooth = true;
        }
    }
}

NgSeenFacet *ng_facet_make(const NgSight *sight, int hit) {
    const NgScene *scene = sight->shot->scene;
    const NgCamera *camera = &sight->shot->camera;
    NgHit own = sight->band.hits.items[hit];
    const NgProp *prop = &scene->props.items[own.prop];
    const NgSceneModel *model = &scene->models.items[prop->model];
    NgVec3 corners[3];
    ng_scene_corners(scene, own.prop, own.face, corners);
    NgVec3 second = ng_sub3(corners[1], corners[0]);
    NgVec3 third = ng_sub3(corners[2], corners[0]);
    NgVec3 across = ng_cross3(second, third);
    NgVec3 gaze = camera->perspective ? ng_sub3(corners[0], camera->eye) : camera->ahead;

    NgSeenFacet *facet = NG_NEW(sight->arena, NgSeenFacet, 1);
    facet->normal = ng_scale3(ng_unit3(across), ng_dot3(across, gaze) > 0 ? -1 : 1);
    const char *surface = ng_column_text(model->surfaces, own.face);
    bool is_bare = !ng_scene_face_color(scene, own.prop, own.face, &facet->color);
    if (is_bare) {
        facet->color = ng_surface_color(surface);
    }
    facet->size = sqrt(ng_max(ng_dot3(second, second), ng_dot3(third, third)));
    facet->prop_size =
        ng_length3(ng_affine_direction(prop->placement, ng_box3_size(model->bounds)));
    double squared = ng_dot3(across, across);
    facet->hit = own;
    facet->is_coated = ng_mesh_face_colors(model->mesh, own.face) != NULL;
    if ((model->normals || model->vertex_colors || facet->is_coated) && squared > 0) {
        facet->origin = corners[0];
        facet->toward[0] = ng_scale3(ng_cross3(third, across), 1 / squared);
        facet->toward[1] = ng_scale3(ng_cross3(across, second), 1 / squared);
        read_vertices(facet, model, prop->placement, own.face);
    }
    facet->is_bare_floor = facet->normal.z > 1 - NG_PARALLEL && !facet->is_painted && is_bare &&
                           ng_text_equal(surface, ng_surface_names[NG_SURFACE_FLOOR]);
    return facet;
}
