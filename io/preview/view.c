#include "io/preview/view.h"

#include "graph/base/color.h"
#include "graph/base/tolerance.h"
#include "io/preview/raster.h"
#include "io/preview/render.h"
#include "io/preview/section.h"
#include "io/preview/stand_in.h"

enum { MARGIN = 36, TITLE_HEIGHT = 50 };

/* A glance is a tiny picture. */
enum { GLANCES = 24, GLANCE_WIDTH = 32, GLANCE_HEIGHT = 8, GLANCE_DEGREES = 70 };

#define EYE_HEIGHT 1.65

/* Where the first part with a `spawn_at` puts the player's feet. */
static bool find_spawn(const NgScene *scene, NgVec3 *feet) {
    for (int i = 0; i < scene->props.count; i++) {
        const NgProp *prop = &scene->props.items[i];
        const NgTable *parts = &scene->models.items[prop->model].mesh->part_attributes;
        const NgColumn *spawns = ng_table_find(parts, "spawn_at");
        for (int part = 0; spawns && part < spawns->count; part++) {
            NgDatum spawn = ng_column_get(spawns, part);
            if (spawn.type == NG_DATUM_VECTOR) {
                /* The tag has no height of its own; the floor is looked for from the shape's start.
                 */
                double start = ng_table_number(parts, "base", part, 0) +
                               ng_min(ng_table_number(parts, "height", part, 0), 0);
                spawn.vector.z = spawn.vector.z == 0 ? start : spawn.vector.z;
                *feet = ng_affine_point(prop->placement, spawn.vector);
                feet->z = ng_scene_floor_above(scene, *feet);
                return true;
            }
        }
    }
    return false;
}

static NgCamera eye_camera(NgVec3 eye, double azimuth, double elevation, double field_of_view,
                           int width, int height) {
    NgCamera camera = ng_camera_at(eye, azimuth, elevation);
    camera.perspective = true;
    camera.near = 0.02;
    camera.focal = ng_max_int(width, height) / (2 * tan(ng_radians(field_of_view) / 2));
    camera.center = (NgVec2){width / 2.0, height / 2.0};
    camera.width = width;
    camera.height = height;
    return camera;
}

/* The azimuth from which the eye sees farthest into the scene, by a glance each way. */
static double widest_outlook(NgArena *arena, const NgScene *scene, NgVec3 eye) {
    NgArena *scratch = ng_arena_child(arena);
    double best_azimuth = 0;
    double best = 0;
    for (int glance = 0; glance < GLANCES; glance++) {
        double azimuth = 360.0 * glance / GLANCES;
        NgCamera camera = eye_camera(eye, azimuth, 0, GLANCE_DEGREES, GLANCE_WIDTH, GLANCE_HEIGHT);
        NgShot shot = ng_shot_prepare(scratch, scene, camera);
        NgBand band = ng_shot_band(scratch, &shot, (NgRows){0, GLANCE_HEIGHT});
        double depths = 0;
        for (int i = 0; i < GLANCE_WIDTH * GLANCE_HEIGHT; i++) {
            double centrality =
                GLANCE_WIDTH / 2.0 - fabs(i % GLANCE_WIDTH + 0.5 - GLANCE_WIDTH / 2.0);
            depths += band.seen[i] ? centrality * sqrt(1.0 / band.nearness[i]) : 0;
        }
        best_azimuth = depths > best ? azimuth : best_azimuth;
        best = ng_max(best, depths);
        ng_arena_reset(scratch);
    }
    return best_azimuth;
}

/* Puts an eye that is NaN over the spawn; false if there is none. */
static bool find_eye(const NgScene *scene, NgVec3 *eye) {
    if (isnan(eye->x) && find_spawn(scene, eye)) {
        eye->z += EYE_HEIGHT;
    }
    return !isnan(eye->x);
}

static bool refuse_eye(NgLog *log) {
    return ng_fail(log,
                   "the eye has nowhere to stand; tag a room \"spawn\", or give a \"position\"");
}

static bool stand_within(NgArena *arena, const NgScene *scene, NgView *view, NgCamera *camera,
                         NgLog *log) {
    NgVec3 eye = view->position;
    if (!find_eye(scene, &eye)) {
        return refuse_eye(log);
    }
    view->azimuth = isnan(view->azimuth) ? widest_outlook(arena, scene, eye) : view->azimuth;
    *camera = eye_camera(eye, view->azimuth, ng_number_or(view->elevation, 0),
                         ng_number_or(view->field_of_view, 85), view->width, view->height);
    return true;
}

static double outside_azimuth(const NgView *view) {
    return ng_number_or(view->azimuth, view->kind == NG_VIEW_TOP ? 0 : 30);
}

static NgVec3 background_of(const NgView *view) {
    return isnan(view->background.x) ? ng_color_from_hex(0xD0D8E1) : view->background;
}

/* The pixel positions that a box covers. */
static NgBox2 box_extent(NgBox3 box, const NgCamera *camera) {
    NgBox2 extent = NG_EMPTY_BOX2;
    for (int corner = 0; corner < 8; corner++) {
        NgVec3 point = ng_box3_corner(box, corner);
        extent = ng_box2_add(extent, ng_xy(ng_camera_project(camera, point)));
    }
    return extent;
}

/* Looks at the middle of the focus, or else of the scene, from outside its bounds, and zooms until
 * it fills `frame`. */
static NgCamera stand_back(const NgScene *scene, NgView *view, NgBox2 frame) {
    bool is_top = view->kind == NG_VIEW_TOP;
    view->azimuth = outside_azimuth(view);
    double elevation = is_top ? 90 : ng_number_or(view->elevation, 40);
    bool has_focus = !ng_box3_is_empty(view->focus);
    NgBox3 subject = has_focus ? view->focus : scene->bounds;
    double radius = ng_length3(ng_box3_size(subject)) / 2 + NG_FEATURE;
    double distance = radius / sin(ng_radians(ng_number_or(view->field_of_view, 30)) / 2);
    NgVec3 eye = ng_step3(ng_box3_center(subject), ng_bearing(view->azimuth, elevation), distance);
    NgCamera camera = ng_camera_at(eye, view->azimuth, elevation);
    camera.perspective = view->kind == NG_VIEW_PERSPECTIVE;
    camera.near = (distance - radius) / 2;
    camera.width = view->width;
    camera.height = view->height;
    ng_camera_frame(
        &camera, has_focus ? box_extent(subject, &camera) : ng_scene_extent(scene, &camera), frame);
    return camera;
}

static bool build_scene(NgArena *arena, NgValues values, const NgView *view, NgScene *scene,
                        NgLegend *legend, NgLog *log) {
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < values.count; i++) {
        if (values.items[i].type == NG_MESH) {
            ng_scene_add(arena, scene, values.items[i].mesh);
            bounds = ng_box3_join(bounds, scene->bounds);
        } else {
            bounds = ng_box3_join(bounds, ng_value_bounds(values.items[i]));
        }
    }
    double span = ng_box3_is_empty(bounds) ? 0 : ng_length3(ng_box3_size(bounds));
    for (int i = 0; i < values.count; i++) {
        if (values.items[i].type != NG_MESH) {
            const NgMesh *mesh = ng_stand_in(arena, values.items[i], span > 0 ? span : 1,
                                             view->color_by, legend, log);
            if (!mesh) {
                return false;
            }
            ng_scene_add(arena, scene, mesh);
        }
    }
    if (scene->props.count == 0) {
        scene->bounds = (NgBox3){{0, 0, 0}, {1, 1, 1}};
    } else if (view->cut <= scene->bounds.min.z + NG_FEATURE) {
        return ng_fail(log, "a cut at %g m leaves nothing; cut between %g and %g m", view->cut,
                       scene->bounds.min.z, scene->bounds.max.z);
    } else if (!isnan(view->cut)) {
        ng_scene_cut(arena, scene, view->cut, view->cut_color);
    }
    return true;
}

/* Unless told, the sun stands to the viewer's left, so that shadows fall where they are seen. */
static NgLighting lighting_of(const NgView *view) {
    double sun_azimuth = view->azimuth - (view->kind == NG_VIEW_TOP   ? 130
                                          : view->kind == NG_VIEW_EYE ? 40
                                                                      : 72);
    return (NgLighting){.sun_azimuth = ng_number_or(view->sun_azimuth, sun_azimuth),
                        .sun_elevation = view->sun_elevation,
                        .background = view->background,
                        .shadows = view->shadows,
                        .outlines = view->outlines,
                        .grid = view->grid,
                        .draft = view->draft,
                        .from_within = view->kind == NG_VIEW_EYE,
                        .focus = view->focus,
                        .haze = view->haze,
                        .coat = view->coat};
}

NgCanvas *ng_view_draw(NgArena *arena, NgValues values, NgView view, NgLog *log) {
    NgScene scene = ng_scene_empty();
    NgLegend legend = {0};
    if (!build_scene(arena, values, &view, &scene, &legend, log)) {
        return NULL;
    }
    if (view.coat.show == NG_SHOW_DENSITY) {
        ng_density_keys(arena, &scene, &legend);
    }
    view.background = background_of(&view);
    NgCanvas *canvas = ng_sheet_page(arena, view.width, view.height, ng_ink_of(view.background));
    view.width = canvas->width;
    view.height = canvas->height;
    NgVec2 page = {view.width / canvas->zoom, view.height / canvas->zoom};
    bool has_room = page.x >= 400 && page.y >= 300;
    NgBox2 keys = {{MARGIN, 0}, {page.x - MARGIN, 0}};
    double footer = has_room ? ng_legend_draw(arena, NULL, legend, keys, 0) : 0;
    double header = has_room && view.title ? TITLE_HEIGHT : 0;
    NgBox2 frame = {{0, header * canvas->zoom}, {view.width, view.height - footer * canvas->zoom}};
    NgCamera camera;
    if (view.kind != NG_VIEW_EYE) {
        camera = stand_back(&scene, &view,
                            ng_box2_grow(frame, -0.05 * ng_min_int(view.width, view.height)));
    } else if (!stand_within(arena, &scene, &view, &camera, log)) {
        return NULL;
    }
    ng_canvas_raster(canvas, 0, 0, ng_render(arena, &scene, camera, lighting_of(&view), log));

    NgFont font = {24, ng_ink_on(canvas->paper), .bold = true};
    ng_canvas_set_title(canvas, view.title);
    if (header > 0) {
        ng_canvas_text(canvas, (NgVec2){MARGIN, 54},
                       ng_text_fitted(arena, view.title, font, page.x - 2 * MARGIN), font);
    }
    if (footer > 0) {
        keys.min.y = page.y - footer - 20;
        ng_legend_draw(arena, canvas, legend, keys, font.ink);
    }
    if (scene.props.count == 0) {
        ng_canvas_text(canvas, ng_scale2(page, 0.5), "Nothing to show",
                       (NgFont){20, NG_INK_QUIET, .align = NG_ALIGN_CENTER});
    }
    return log->error_count == 0 ? canvas : NULL;
}

bool ng_view_stage(NgArena *arena, NgValues values, NgView view, NgLog *log, NgStage *stage) {
    *stage = (NgStage){ng_scene_empty(), view.position, .background = background_of(&view)};
    view.cut = NAN;
    if (!build_scene(arena, values, &view, &stage->scene, &(NgLegend){0}, log)) {
        return false;
    }
    if (!find_eye(&stage->scene, &stage->eye) && view.kind == NG_VIEW_EYE) {
        return refuse_eye(log);
    }
    bool is_aimed = view.kind == NG_VIEW_EYE && !isnan(view.azimuth);
    stage->outlook = is_aimed              ? view.azimuth
                     : isnan(stage->eye.x) ? 0
                                           : widest_outlook(arena, &stage->scene, stage->eye);
    stage->azimuth = view.azimuth =
        view.kind == NG_VIEW_EYE ? stage->outlook : outside_azimuth(&view);
    stage->sun_azimuth = lighting_of(&view).sun_azimuth;
    return true;
}
