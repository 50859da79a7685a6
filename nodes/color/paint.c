/* paint: layers of color, noise, images, decals, strokes and stamps on mesh colors. */
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"
#include "graph/data/stitch.h"
#include "graph/node.h"
#include "nodes/color/paint/layers.h"
#include "nodes/color/paint/relief.h"
#include "nodes/color/recolor.h"

/* In the order of NgBlend, and of NgProjection. */
static const char *const blends[] = {"normal",  "multiply", "add",     "subtract", "screen",
                                     "overlay", "darken",   "lighten", NULL};
static const char *const projections[] = {"auto", "top", "front", "side", NULL};

/* In the order of NgMarkKind. */
static const char *const mark_keys[] = {"decal", "stroke", "stamp"};

typedef struct {
    NgFormula color, opacity, where, height;
    int blend;
    double noise, coverage, softness;
    int octaves;
    const char *image, *decal, *stroke, *stamp;
    int projection;
    double size, spacing, feather;
} LayerParams;

#define LENGTH .unit = "m", NG_BETWEEN(NG_FEATURE, NG_MAX_COORDINATE)

static const NgParam layer_params[] = {
    NG_FORMULA(LayerParams, color,
               .help = "A color or an expression. It tints an image, and replaces the colors of "
                       "shapes and points."),
    NG_FORMULA(LayerParams, opacity, .fallback = "1", NG_BETWEEN(0, 1),
               .help = "How strongly the layer covers."),
    NG_CONDITION(LayerParams, where, .help = "Which samples to paint; all without it."),
    NG_CHOICE(LayerParams, blend, .choices = blends, .fallback = "normal",
              .help = "How the layer combines with what is under it, in linear light."),
    NG_FORMULA(LayerParams, height, .unit = "m", NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
               .help = "How far the layer seems to stand out, which paints the normals. Without "
                       "`color` that is all it does."),
    NG_NUMBER(LayerParams, noise, LENGTH, .help = "Paints in patches of about this size."),
    NG_NUMBER(LayerParams, coverage, .fallback = "0.5", NG_BETWEEN(0, 1),
              .help = "The share of the surface that the patches cover."),
    NG_NUMBER(LayerParams, softness, .fallback = "1", NG_BETWEEN(0, 1),
              .help = "From 0 for patches with hard edges to 1 for clouds."),
    NG_INTEGER(LayerParams, octaves, .fallback = "3", NG_BETWEEN(1, 12),
               .help = "How many ever finer noises make up the patches."),
    NG_TEXT(LayerParams, image,
            .help = "A node in `with` whose image is laid on the surface, or is the stamp. A mask "
                    "says where to paint."),
    NG_TEXT(LayerParams, decal, .help = "A node in `with` whose shapes are projected, filled."),
    NG_TEXT(LayerParams, stroke, .help = "A node in `with` whose lines and outlines are brushed."),
    NG_TEXT(LayerParams, stamp,
            .help = "A node in `with` to stamp at its points, or along its lines and outlines."),
    NG_CHOICE(LayerParams, projection, .choices = projections, .fallback = "auto",
              .help = "From where to project. Auto is triplanar for images, from the top for "
                      "plans, and all around for points."),
    NG_NUMBER(LayerParams, size, LENGTH,
              .help = "The width of a stroke or stamp, 0.5 by default; else that of an image's "
                      "tile, by default its own."),
    NG_NUMBER(LayerParams, spacing, LENGTH,
              .help = "The distance between stamps along a line; by default their size."),
    NG_NUMBER(LayerParams, feather, .fallback = "0", .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "The width of the soft edge of a decal, stroke or stamp."),
};

typedef struct {
    NgRecords layers;
} PaintParams;

static const NgParam params[] = {
    NG_RECORDS(PaintParams, layers, .required = true,
               .fields = NG_PARAMS(LayerParams, layer_params),
               .help = "The layers, each painted over those before it."),
};

/* The name of the node that gives the layer's marks, or NULL. */
static const char *marks_name(const LayerParams *layer, NgMarkKind *kind) {
    *kind = layer->decal ? NG_DECAL : layer->stroke ? NG_STROKE : NG_STAMP;
    return layer->decal ? layer->decal : layer->stroke ? layer->stroke : layer->stamp;
}

static NgPlace place_of(const NgRecord *record, const char *key) {
    const NgTree *member = ng_tree_member(record->source, key);
    return member ? member->place : record->source->place;
}

static bool check_layer(NgLog *log, const NgRecord *record) {
    const LayerParams *layer = record->values;
    int marks = !!layer->decal + !!layer->stroke + !!layer->stamp;
    if (marks > 1) {
        return ng_fail_at(log, record->source->place,
                          "a layer takes only one of \"decal\", \"stroke\" and \"stamp\"; make a "
                          "layer for each");
    }
    if (marks == 0 && !layer->image && !ng_formula_is_given(&layer->color) &&
        !ng_formula_is_given(&layer->height)) {
        return ng_fail_at(log, record->source->place,
                          "the layer has nothing to paint; give it a \"color\", an \"image\" or a "
                          "\"height\"");
    }
    const struct {
        const char *key, *needs;
        bool is_met;
    } needs[] = {{"coverage", "\"noise\"", !isnan(layer->noise)},
                 {"softness", "\"noise\"", !isnan(layer->noise)},
                 {"octaves", "\"noise\"", !isnan(layer->noise)},
                 {"spacing", "\"stamp\"", layer->stamp},
                 {"feather", "\"decal\", \"stroke\" or \"stamp\"", marks},
                 {"size", "\"image\", \"stroke\" or \"stamp\"", marks || layer->image},
                 {"projection", "\"image\" or \"decal\"", marks || layer->image}};
    for (int i = 0; i < NG_COUNT(needs); i++) {
        const NgTree *given = ng_tree_member(record->source, needs[i].key);
        if (!needs[i].is_met && given && given->type != NG_TREE_NULL) {
            return ng_fail_at(log, place_of(record, needs[i].key),
                              "\"%s\" has no effect in this layer; add %s, or remove it",
                              needs[i].key, needs[i].needs);
        }
    }
    return true;
}

static bool check(NgCheck *check, const void *values) {
    NgRecords layers = ((const PaintParams *)values)->layers;
    bool fine = true;
    for (int i = 0; i < layers.count; i++) {
        fine &= check_layer(check->log, &layers.items[i]);
    }
    return fine;
}

static bool find_source(NgCook *cook, NgPlace place, const char *key, const char *name,
                        unsigned types, NgValue *value) {
    NgTexts names = ng_cook_input_names(cook, "with");
    int index = ng_texts_find(names, name);
    if (index < 0) {
        return ng_fail_at(cook->log, place, "\"%s\" is not wired to this node; %s", name,
                          ng_nearest_name(names, name)
                              ? ng_suggest(cook->scratch, names, name)
                              : ng_format(cook->scratch, "add it to \"with\": [\"%s\"]", name));
    }
    *value = ng_cook_inputs(cook, "with").items[index];
    return (value->type & types) || ng_fail_at(cook->log, place, "\"%s\" is %s; give \"%s\" %s",
                                               name, ng_types_describe(cook->scratch, value->type),
                                               key, ng_types_describe(cook->scratch, types));
}

static bool prepare_image(NgCook *cook, const NgRecord *record, NgLayer *layer) {
    const LayerParams *own = record->values;
    NgValue value;
    if (!find_source(cook, place_of(record, "image"), "image", own->image, NG_IMAGE, &value)) {
        return false;
    }
    if (value.image->kind == NG_IMAGE_NORMAL) {
        return ng_fail_at(cook->log, place_of(record, "image"),
                          "\"%s\" holds normals; paint its heights with \"height\"", own->image);
    }
    NgPyramid *pyramid = NG_NEW(cook->scratch, NgPyramid, 1);
    *pyramid = ng_pyramid_create(cook->scratch, value.image);
    NgBox2 tile = value.image->bounds;
    bool is_sized = !isnan(own->size) && !own->stroke;
    if (is_sized) {
        tile = (NgBox2){.max = ng_scale2(ng_box2_size(tile), own->size / ng_box2_size(tile).x)};
    }
    layer->wallpaper =
        (NgWallpaper){pyramid, own->projection, tile, is_sized || own->projection == NG_IN_SPACE};
    return true;
}

static bool prepare_marks(NgCook *cook, const NgRecord *record, NgLayer *layer) {
    const LayerParams *own = record->values;
    NgBrush brush = {.size = ng_number_or(own->size, 0.5), .feather = own->feather};
    const char *name = marks_name(own, &brush.kind);
    NgPlace place = place_of(record, mark_keys[brush.kind]);
    NgValue value;
    if (!name || !find_source(cook, place, mark_keys[brush.kind], name,
                              own->stamp ? NG_PLAN | NG_POINTS : NG_PLAN, &value)) {
        return !name;
    }
    bool from_top = own->projection == NG_IN_SPACE && value.type == NG_PLAN;
    brush.projection = from_top ? NG_FROM_TOP : (NgProjection)own->projection;
    brush.spacing = ng_number_or(own->spacing, brush.size);
    if (own->stamp) {
        NG_SWAP(const NgPyramid *, brush.image, layer->wallpaper.image);
    }
    brush.uses_colors = layer->paints && !ng_formula_is_given(&own->color) &&
                        (!own->image || (own->stamp && value.type == NG_POINTS));
    NgMarks *marks = NG_NEW(cook->scratch, NgMarks, 1);
    layer->marks = marks;
    NG_SWAP(NgPlace, place, cook->log->place);
    bool done = ng_marks_create(cook->scratch, value, brush, cook->log, marks);
    cook->log->place = place;
    return done;
}

static bool prepare_layer(NgCook *cook, const NgMesh *mesh, const NgRecord *record,
                          NgLayer *layer) {
    const LayerParams *own = record->values;
    layer->blend = own->blend;
    layer->paints = ng_formula_is_given(&own->color) || !ng_formula_is_given(&own->height);
    layer->patches.size = own->noise;
    layer->patches.octaves = own->octaves;
    layer->patches.coverage = own->coverage;
    layer->patches.softness = own->softness;
    return ng_spot_formula_bind(cook->scratch, &own->where, mesh, cook->log, &layer->where) &&
           ng_spot_formula_bind(cook->scratch, &own->opacity, mesh, cook->log, &layer->opacity) &&
           ng_spot_formula_bind(cook->scratch, &own->color, mesh, cook->log, &layer->color) &&
           ng_spot_formula_bind(cook->scratch, &own->height, mesh, cook->log, &layer->height) &&
           (!own->image || prepare_image(cook, record, layer)) &&
           prepare_marks(cook, record, layer);
}

static bool cook(NgCook *cook, const void *values) {
    NgRecords records = ((const PaintParams *)values)->layers;
    const NgMesh *source = ng_cook_input(cook, "in").mesh;
    if (!ng_require_colors(source, cook->log)) {
        return false;
    }
    NgLayer *layers = NG_NEW(cook->scratch, NgLayer, records.count);
    bool has_height = false;
    for (int i = 0; i < records.count; i++) {
        layers[i].patches.seed = ng_hash_add(cook->seed, (uint64_t)i);
        if (!prepare_layer(cook, source, &records.items[i], &layers[i])) {
            return false;
        }
        has_height |= ng_formula_is_given(layers[i].height.formula);
    }
    NgLattice colors = ng_lattice_of_channel(cook->arena, source, NG_CHANNEL_COLOR);
    float *heights = has_height
                         ? ng_pager_allocate(colors.pager, cook->scratch,
                                             (size_t)ng_lattice_count(&colors), sizeof *heights)
                         : NULL;
    bool *touched = NG_NEW(cook->scratch, bool, records.count);
    if (!ng_layers_paint(cook->scratch, source, layers, records.count, &colors, heights, touched,
                         cook->log)) {
        return false;
    }
    for (int i = 0; i < records.count; i++) {
        if (!touched[i]) {
            ng_warn_at(cook->log, records.items[i].source->place,
                       "this layer covers no sample; check its \"where\", and that its shapes or "
                       "points lie on the mesh");
        }
    }
    NgMesh *mesh = ng_mesh_to_recolor(cook->arena, source, cook->log);
    ng_lattice_stitch(cook->scratch, &colors, ng_mesh_joins(cook->scratch, mesh, NG_CHANNEL_COLOR),
                      NULL);
    ng_lattice_attach(cook->arena, mesh, NG_CHANNEL_COLOR, &colors);
    if (heights) {
        NgLattice normals = ng_relief_normals(cook->arena, cook->scratch, source, heights);
        ng_lattice_attach(cook->arena, mesh, NG_CHANNEL_NORMAL, &normals);
    }
    return ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_paint_node = {
    .name = "paint",
    .summary = "Paints layers of color, noise, images, decals, strokes and stamps.",
    .details = "Expressions see each sample's `x`, `y`, `z`, `position`, `normal` and its `color` "
               "so far, and the attributes of its vertices, face and part.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "A mesh with mesh colors."},
               {.name = "with",
                .types = NG_IMAGE | NG_PLAN | NG_POINTS,
                .optional = true,
                .many = true,
                .help = "The images, plans and points that layers name."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same, painted."}},
    .params = NG_PARAMS(PaintParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
