/* preview: a picture of any value, as a blueprint, as a shaded view, or as a page to walk in. */
#include "graph/base/limits.h"
#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "io/html/html.h"
#include "io/preview/atlas_sheet.h"
#include "io/preview/blueprint.h"
#include "io/preview/view.h"
#include "nodes/geom/corner_colors.h"

/* From VIEW_PERSPECTIVE on, these are in the order of NgViewKind. */
enum { VIEW_AUTO, VIEW_MAP, VIEW_PERSPECTIVE, VIEW_ORTHOGRAPHIC, VIEW_TOP, VIEW_EYE };
static const char *const views[] = {"auto", "map", "perspective", "orthographic",
                                    "top",  "eye", NULL};

/* In the order of NgShow, and then the one that is no view. */
enum { SHOW_ATLAS = NG_SHOW_DENSITY + 1 };
static const char *const shows[] = {"colors", "light", "texture", "density", "atlas", NULL};

/* In the order of NgColorFilter. */
static const char *const filters[] = {"trilinear", "linear", "nearest", NULL};

enum { SMALLEST_SIDE = 16, LARGEST_SIDE = NG_MAX_IMAGE_SIDE / 2 };

typedef struct {
    const char *file;
    int width, height;
    const char *title;
    int view;
    double azimuth, elevation, field_of_view;
    NgVec3 position;
    double cut;
    NgVec3 cut_color;
    double sun_azimuth, sun_elevation;
    double haze;
    bool shadows, outlines, grid, labels;
    const char *color_by;
    NgVec3 background;
    int show, filter;
    double memory;
} PreviewParams;

static const NgParam params[] = {
    NG_OUTPUT_FILE(PreviewParams, file, .required = true,
                   .help = "The picture: .svg or .png; or .html, a page to orbit and walk in."),
    NG_INTEGER(PreviewParams, width, .unit = "px", NG_BETWEEN(SMALLEST_SIDE, LARGEST_SIDE),
               .help = "The picture's width; 1600 unless `height` is given."),
    NG_INTEGER(PreviewParams, height, .unit = "px", NG_BETWEEN(SMALLEST_SIDE, LARGEST_SIDE),
               .help =
                   "The picture's height; five eighths of its width, or what its storeys need."),
    NG_TEXT(PreviewParams, title,
            .help = "The heading; a map is otherwise named after its drawing."),
    NG_CHOICE(PreviewParams, view, .choices = views, .fallback = "auto",
              .help = "A flat map or a shaded view; auto maps all that is flat."),
    NG_NUMBER(PreviewParams, azimuth, .unit = "degrees",
              .help = "Where the camera stands, counter-clockwise from south: at 0 it looks north, "
                      "at 90 west. 30 by default; 0 from the top."),
    NG_NUMBER(PreviewParams, elevation, .unit = "degrees", NG_BETWEEN(-90, 90),
              .help = "How steeply the camera looks down: 40 by default, and 0 at eye level."),
    NG_NUMBER(PreviewParams, field_of_view, .unit = "degrees", NG_BETWEEN(1, 150),
              .help = "How wide the lens is: 30 by default, and 85 at eye level."),
    NG_VECTOR(PreviewParams, position, .unit = "m",
              NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
              .help = "Where the eye is, as [x, y, z]; by default 1.65 m above the spawn."),
    NG_NUMBER(PreviewParams, cut, .unit = "m", .help = "Leaves out all above this height."),
    NG_COLOR(PreviewParams, cut_color, .fallback = "#3d4a61",
             .help = "The color of what is cut through."),
    NG_NUMBER(PreviewParams, sun_azimuth, .unit = "degrees",
              .help = "Where the sun stands, like `azimuth`; by default to the camera's left."),
    NG_NUMBER(PreviewParams, sun_elevation, .unit = "degrees", NG_BETWEEN(5, 90), .fallback = "48",
              .help = "How high the sun stands."),
    NG_NUMBER(PreviewParams, haze, .unit = "m", NG_BETWEEN(0.001, NG_MAX_COORDINATE),
              .help = "The distance from the camera at which things have half faded into the sky."),
    NG_BOOLEAN(PreviewParams, shadows, .fallback = "true",
               .help = "Shadows and ambient occlusion."),
    NG_BOOLEAN(PreviewParams, outlines, .fallback = "true",
               .help = "Lines at creases and silhouettes."),
    NG_BOOLEAN(PreviewParams, grid, .fallback = "true", .help = "Lines to measure by."),
    NG_BOOLEAN(PreviewParams, labels, .fallback = "true", .help = "Names and heights on a map."),
    NG_TEXT(PreviewParams, color_by,
            .help = "An attribute to color shapes and points by, with a legend."),
    NG_COLOR(PreviewParams, background, .help = "The color of the paper, or of the ground."),
    NG_CHOICE(PreviewParams, show, .choices = shows, .fallback = "colors",
              .help = "Of a mesh with mesh colors: those, their lightmap alone, the baked textures "
                      "on the mesh, the density of texels or samples, or the atlas laid flat."),
    NG_CHOICE(PreviewParams, filter, .choices = filters, .fallback = "trilinear",
              .help = "How mesh colors are read; \"nearest\" shows the single samples."),
    NG_NUMBER(PreviewParams, memory, .fallback = "128", NG_BETWEEN(1, 1 << 20), .unit = "MB",
              .help = "The most that the pages of paged mesh colors, or the colors in an .html "
                      "page, may take; what does not fit is shown coarser."),
};

static void check_page(NgCheck *check, const PreviewParams *own) {
    const struct {
        const char *key;
        bool is_idle;
    } options[] = {{"width", own->width != NG_UNSET},
                   {"height", own->height != NG_UNSET},
                   {"view", own->view == VIEW_MAP || own->view == VIEW_ORTHOGRAPHIC},
                   {"show", own->show != NG_SHOW_COLORS},
                   {"filter", own->filter != NG_FILTER_TRILINEAR}};
    for (int i = 0; i < NG_COUNT(options); i++) {
        if (options[i].is_idle) {
            ng_warn_at(check->log, ng_node_place(check->node, options[i].key),
                       "this \"%s\" has no effect on a page; remove it, or write a .png",
                       options[i].key);
        }
    }
}

static bool check(NgCheck *check, const void *values) {
    const PreviewParams *own = values;
    bool fine = true;
    if (ng_path_has_extension(own->file, ".html")) {
        check_page(check, own);
    } else if (!ng_canvas_can_write(own->file)) {
        fine = ng_fail_param(check, "file",
                             "a preview cannot be written as \"%s\"; end the name in "
                             ".svg, .png or .html",
                             ng_path_name(own->file));
    }
    if (!isnan(own->position.x) && own->view != VIEW_AUTO && own->view != VIEW_EYE) {
        fine = ng_fail_param(check, "position",
                             "the view \"%s\" places its own camera; set \"view\" "
                             "to \"eye\", or remove \"position\"",
                             views[own->view]);
    }
    const char *spatial = ng_node_has(check->node, "focus") ? "focus"
                          : !isnan(own->haze)               ? "haze"
                                                            : NULL;
    if (spatial && own->view == VIEW_MAP) {
        fine = ng_fail_param(check, spatial,
                             "a map has no \"%s\"; remove it, or use the view \"top\"", spatial);
    }
    return fine;
}

static bool is_uneven(const NgPoints *points) {
    NgBox3 bounds = ng_points_bounds(points);
    return bounds.max.z > bounds.min.z;
}

/* Points that are not level are seen in space, unless there is a map to put them on. */
static int chosen_view(const NgCook *cook, const PreviewParams *own, NgValues inputs) {
    if (own->view != VIEW_AUTO || !isnan(own->position.x)) {
        return own->view != VIEW_AUTO ? own->view : VIEW_EYE;
    }
    bool has_depth = !isnan(own->azimuth) || !isnan(own->elevation) || !isnan(own->cut) ||
                     !isnan(own->haze) || ng_node_has(cook->node, "focus");
    bool has_map = false;
    bool has_cloud = false;
    for (int i = 0; i < inputs.count; i++) {
        NgValue value = inputs.items[i];
        has_depth |= value.type == NG_MESH || (value.type == NG_GRID && value.grid->size[2] > 1);
        has_map |= value.type != NG_POINTS;
        has_cloud |= value.type == NG_POINTS && is_uneven(value.points);
    }
    return has_depth || (has_cloud && !has_map) ? VIEW_PERSPECTIVE : VIEW_MAP;
}

static bool can_show(const NgMesh *mesh, int show) {
    bool found = show == NG_SHOW_LIGHT     ? ng_mesh_has_channel(mesh, NG_CHANNEL_LIGHT)
                 : show == NG_SHOW_DENSITY ? mesh->colors.count > 0
                                           : mesh->textures.count > 0;
    for (int i = 0; i < mesh->instances.count && !found; i++) {
        const NgMesh *inner = mesh->instances.items[i].mesh;
        found = (i == 0 || inner != mesh->instances.items[i - 1].mesh) && can_show(inner, show);
    }
    return found;
}

static bool check_show(NgCook *cook, int show, NgValues inputs) {
    bool found = show == NG_SHOW_COLORS;
    for (int i = 0; i < inputs.count && !found; i++) {
        found = inputs.items[i].type == NG_MESH && can_show(inputs.items[i].mesh, show);
    }
    const char *maker = show == NG_SHOW_LIGHT     ? "\"bake_light\" with \"lightmap\": true"
                        : show == NG_SHOW_DENSITY ? "\"mesh_colors\""
                                                  : "\"bake_atlas\"";
    return found || ng_fail_param(cook, "show", "there is no %s to show; put %s before this node",
                                  shows[show], maker);
}

static NgBox3 focus_bounds(const NgCook *cook) {
    NgValues focus = ng_cook_inputs(cook, "focus");
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < focus.count; i++) {
        bounds = ng_box3_join(bounds, ng_value_bounds(focus.items[i]));
    }
    return bounds;
}

/* Plans and points without any element have no attributes to go by, and pass. */
static bool check_color_by(NgCook *cook, const char *color_by, NgValues inputs) {
    NgTexts names = {0};
    int elements = 0;
    for (int i = 0; i < inputs.count; i++) {
        NgValue value = inputs.items[i];
        if (value.type == NG_PLAN || value.type == NG_POINTS) {
            bool is_plan = value.type == NG_PLAN;
            NgTexts more = ng_table_names(cook->scratch, is_plan ? &value.plan->shape_attributes
                                                                 : &value.points->attributes);
            for (int j = 0; j < more.count; j++) {
                NG_PUSH(cook->scratch, &names, more.items[j]);
            }
            elements += is_plan ? value.plan->shapes.count : value.points->positions.count;
        } else {
            elements++;
        }
    }
    if (elements > 0 && ng_texts_find(names, color_by) < 0) {
        return ng_fail_param(
            cook, "color_by", "no shape or point has the attribute \"%s\"; %s", color_by,
            names.count ? ng_suggest(cook->scratch, names, color_by) : "remove \"color_by\"");
    }
    return true;
}

static bool check_inputs(NgCook *cook, const PreviewParams *own, NgValues inputs, int view) {
    NgBox3 focus = focus_bounds(cook);
    if (ng_node_has(cook->node, "focus") &&
        (ng_box3_is_empty(focus) || ng_length3(ng_box3_size(focus)) < NG_FEATURE)) {
        return ng_fail_param(cook, "focus",
                             "there is nothing here to frame; wire something with a size");
    }
    for (int i = 0; i < inputs.count && view == VIEW_MAP; i++) {
        if (inputs.items[i].type == NG_MESH) {
            return ng_fail_param(cook, "view", "a mesh has no map; use the view \"top\"");
        }
    }
    return !own->color_by || check_color_by(cook, own->color_by, inputs);
}

/* The name of the file that the first shape was drawn in, or else of the picture. */
static const char *usual_title(NgArena *arena, NgValues inputs, const char *file) {
    if (inputs.count > 0 && inputs.items[0].type == NG_PLAN &&
        inputs.items[0].plan->shapes.count > 0) {
        const char *source = inputs.items[0].plan->shapes.items[0].origin.place.file;
        file = source && !ng_path_has_extension(source, ".json") ? source : file;
    }
    return ng_path_with_ending(arena, ng_path_name(file), "");
}

static NgView view_options(const NgCook *cook, const PreviewParams *own, int view) {
    return (NgView){.kind = view - VIEW_PERSPECTIVE,
                    .width = ng_integer_or(own->width, 0),
                    .height = ng_integer_or(own->height, 0),
                    .azimuth = own->azimuth,
                    .elevation = own->elevation,
                    .field_of_view = own->field_of_view,
                    .position = own->position,
                    .focus = focus_bounds(cook),
                    .haze = own->haze,
                    .cut = own->cut,
                    .cut_color = own->cut_color,
                    .sun_azimuth = own->sun_azimuth,
                    .sun_elevation = own->sun_elevation,
                    .background = own->background,
                    .shadows = own->shadows,
                    .outlines = own->outlines,
                    .grid = own->grid,
                    .draft = cook->draft,
                    .title = own->title,
                    .color_by = own->color_by,
                    .coat = {own->show, own->filter, own->memory}};
}

static bool write_page(NgCook *cook, const PreviewParams *own, NgValues inputs) {
    int view = chosen_view(cook, own, inputs);
    view = view == VIEW_MAP ? VIEW_PERSPECTIVE : view;
    NgPageSetup setup = {view_options(cook, own, view), own->labels, ng_split_provoking};
    setup.view.title = own->title ? own->title : usual_title(cook->scratch, inputs, own->file);
    NgBytes file;
    if (!check_inputs(cook, own, inputs, view) ||
        !ng_html_write(cook->files->arena, inputs, setup, cook->log, &file)) {
        return false;
    }
    ng_files_add_output(cook->files, own->file, file);
    return true;
}

static NgCanvas *draw(NgCook *cook, const PreviewParams *own, NgValues inputs, int view) {
    int width = ng_integer_or(own->width, 0);
    int height = ng_integer_or(own->height, 0);
    if (own->show == SHOW_ATLAS) {
        return ng_atlas_sheet_draw(cook->scratch, inputs, width, height, own->title, own->outlines);
    }
    if (view == VIEW_MAP) {
        NgBlueprint blueprint = {width,
                                 height,
                                 own->title ? own->title
                                            : usual_title(cook->scratch, inputs, own->file),
                                 own->color_by,
                                 isnan(own->background.x) ? 0 : ng_ink_of(own->background),
                                 .without_labels = !own->labels,
                                 .without_grid = !own->grid};
        return ng_blueprint_draw(cook->scratch, inputs, blueprint);
    }
    return ng_view_draw(cook->scratch, inputs, view_options(cook, own, view), cook->log);
}

static bool cook(NgCook *cook, const void *values) {
    const PreviewParams *own = values;
    NgValues inputs = ng_cook_inputs(cook, "in");
    if (ng_path_has_extension(own->file, ".html")) {
        return write_page(cook, own, inputs);
    }
    int view = chosen_view(cook, own, inputs);
    const NgCanvas *canvas =
        check_show(cook, own->show, inputs) && check_inputs(cook, own, inputs, view)
            ? draw(cook, own, inputs, view)
            : NULL;
    NgBytes file;
    if (!canvas || !ng_canvas_file(cook->files->arena, canvas, own->file, &file, cook->log)) {
        return false;
    }
    ng_files_add_output(cook->files, own->file, file);
    ng_cook_stat(cook, "width", canvas->width);
    ng_cook_stat(cook, "height", canvas->height);
    return true;
}

const NgNodeType ng_preview_node = {
    .name = "preview",
    .summary = "Draws a plan as a blueprint, or a mesh as a shaded view, to SVG, PNG or HTML.",
    .details =
        "Plans, level points, flat grids and images become a map with a grid, a scale bar, a "
        "legend and a panel for each storey. Meshes, voxels and points in space become a "
        "shaded view that frames itself. Several inputs are drawn together, the later over "
        "the earlier. An .html file is one page that needs no network, to orbit the scene or walk "
        "through it.",
    .inputs =
        {{"in", NG_ANY, "What to draw: one value, or a list.", .many = true},
         {"focus", NG_MESH | NG_POINTS | NG_GRID,
          "What a shaded view frames, in place of all; it is drawn only if it is in `in` too.",
          .many = true, .optional = true}},
    .params = NG_PARAMS(PreviewParams, params),
    .has_draft = true,
    .reads_pages = true,
    .check = check,
    .cook = cook,
};
