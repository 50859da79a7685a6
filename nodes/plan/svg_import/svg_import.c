/* svg_import: read a tagged floor plan from a drawing. */
#include "graph/node.h"
#include "io/file/read.h"
#include "io/svg/drawing.h"
#include "nodes/plan/svg_import/import.h"

typedef struct {
    const char *file;
    const NgTree *meter;
    double tolerance;
    NgTexts layers;
    NgTexts exclude;
    bool strokes;
    bool tags;
    const NgTree *colors;
    int kind;
    bool join_lines;
    double max_gap;
    bool crop;
} SvgImportParams;

static const NgParam params[] = {
    NG_INPUT_FILE(SvgImportParams, file, .required = true, .help = "The drawing: .svg or .svgz."),
    NG_TREE(SvgImportParams, meter, .fallback = "'1cm'",
            .help =
                "The length on the page that stands for one meter, such as \"1cm\" or \"32px\"; "
                "a bare number counts user units."),
    NG_NUMBER(SvgImportParams, tolerance, .fallback = "0.01", NG_ABOVE(0), .unit = "m",
              .help = "How far a flattened curve may stray."),
    NG_TEXTS(SvgImportParams, layers,
             .help = "Read only the layers, groups or shapes with these names or ids; * stands for "
                     "any letters."),
    NG_TEXTS(SvgImportParams, exclude,
             .help = "Leave out the layers, groups or shapes with these names or ids."),
    NG_BOOLEAN(SvgImportParams, strokes,
               .help = "Turn strokes into polygons of their drawn width."),
    NG_BOOLEAN(
        SvgImportParams, tags, .fallback = "true",
        .help =
            "Read tags; false takes texts and names as names only, for plans with room numbers. "
            "Written out, true also stops the warning about heights that look like those."),
    NG_TREE(SvgImportParams, colors, .fallback = "true",
            .help =
                "What fills mean, as in {\"orange\": \"ramp\", \"#444444\": \"solid;3\"}, beside "
                "red portals, blue floor connectors and green ramps; false for nothing."),
    NG_CHOICE(SvgImportParams, kind, .choices = ng_kind_names,
              .help = "The kind of all that has no other."),
    NG_BOOLEAN(SvgImportParams, join_lines,
               .help = "Make polygons of the areas that loose lines enclose."),
    NG_NUMBER(SvgImportParams, max_gap, .fallback = "0.05", NG_AT_LEAST(0), .unit = "m",
              .help = "The widest gap between lines that join_lines closes."),
    NG_BOOLEAN(SvgImportParams, crop, .help = "Cut off what lies outside the page."),
};

static bool read_options(NgArena *arena, const SvgImportParams *given, NgLog *log,
                         NgSvgImport *options) {
    *options = (NgSvgImport){.meter = ng_svg_import_defaults().meter,
                             .tolerance = given->tolerance,
                             .layers = given->layers,
                             .exclude = given->exclude,
                             .kind = (NgKind)given->kind,
                             .tags = given->tags,
                             .strokes = given->strokes,
                             .crop = given->crop,
                             .join_lines = given->join_lines,
                             .max_gap = given->max_gap};
    const NgTree *meter = given->meter;
    bool read = ng_color_rules_read(arena, given->colors, log, &options->colors);
    if (!meter) {
        return read;
    }
    options->meter = meter->type == NG_TREE_TEXT ? meter->text
                     : meter->type == NG_TREE_NUMBER
                         ? ng_datum_text(arena, ng_number(meter->number))
                         : "";
    if (!ng_svg_meter_is_valid(options->meter)) {
        return ng_fail_at(log, meter->place,
                          "\"meter\" is %s; write a positive number of user units, "
                          "or a length in mm, cm, in, pt, pc or px, such as \"1cm\"",
                          ng_tree_describe(arena, meter));
    }
    return read;
}

static bool check(NgCheck *check, const void *values) {
    NgSvgImport options;
    return read_options(check->arena, values, check->log, &options);
}

static bool cook(NgCook *cook, const void *values) {
    const SvgImportParams *given = values;
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    NgSvgImport options;
    NgBytes bytes;
    if (!read_options(cook->scratch, given, cook->log, &options)) {
        return false;
    }
    options.trusts_heights = given->tags && ng_node_has(cook->node, "tags");
    return ng_file_read(cook->scratch, given->file, cook->files, cook->log, &bytes) &&
           ng_svg_import(cook->arena, bytes, given->file, &options, cook->log, plan) &&
           ng_cook_return(cook, ng_plan_value(plan));
}

const NgNodeType ng_svg_import_node = {
    .name = "svg_import",
    .summary = "Reads a tagged floor plan from an SVG drawing.",
    .details = "Every visible filled or closed shape becomes a polygon, and every open line a "
               "polyline. Tags such as \"Great hall;6;roof\" come from texts that stand in a shape "
               "and from the names of shapes and layers. docs/drawing.md says how to draw a plan.",
    .outputs = {{.name = "out", .types = NG_PLAN, .help = "The shapes, in draw order."}},
    .params = NG_PARAMS(SvgImportParams, params),
    .check = check,
    .cook = cook,
};
