/* export: write a value to a file, in the format that its extension names. */
#include "nodes/file/formats.h"

/* In the order of NgEngine. */
static const char *const engines[] = {"none", "godot", "unity", "unreal", NULL};

static const NgParam params[] = {
    NG_OUTPUT_FILE(NgExportParams, file, .required = true,
                   .help = "The file to write; its extension picks the format."),
    NG_CHOICE(NgExportParams, engine, .choices = engines, .fallback = "none",
              .help = "glTF: add collision, spawn points and lights, under names that suit this "
                      "game engine."),
    NG_BOOLEAN(NgExportParams, unlit,
               .help = "Model: whether engines should show its colors without lighting them; by "
                       "default only where `bake_light` has baked full light into them."),
    NG_NUMBERS(
        NgExportParams, range, .unit = "m", NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
        .help = "Height field: the heights of black and white; by default its lowest and highest."),
    NG_INTEGER(NgExportParams, bits, NG_BETWEEN(8, 16),
               .help =
                   "Image: 8 or 16 bits per channel; by default 16 for a height field, else 8."),
};

static bool check_type(NgLog *log, const NgNode *node, const char *file, unsigned given) {
    const NgFormat *format = ng_format_of(file);
    if (given == 0 || given & format->types) {
        return true;
    }
    const char *other_way = "";
    if (given == NG_PLAN && format->types == NG_MESH) {
        other_way = ", or make a mesh of it with \"extrude\"";
    } else if (given == NG_GRID && format->types == NG_MESH) {
        other_way = ", or make a mesh of it with \"grid_mesh\"";
    } else if (format->types & NG_IMAGE) {
        other_way = ", or draw it with \"preview\"";
    }
    return ng_fail_at(
        log, ng_node_place(node, "file"), "a %s file holds %s, but \"in\" is %s; use %s%s",
        format->extension, ng_types_describe(log->arena, format->types),
        ng_types_describe(log->arena, given), ng_formats_holding(log->arena, given), other_way);
}

static bool check(NgCheck *check, const void *values) {
    const NgExportParams *export = values;
    const NgFormat *format = ng_format_check(check, export->file);
    if (export->bits != NG_UNSET && export->bits % 8 != 0) {
        return ng_fail_param(check, "bits", "\"bits\" cannot be %d; give 8 or 16", export->bits);
    }
    return format &&
           ng_format_check_options(check, (NgParams)NG_PARAMS(NgExportParams, params), format) &&
           ng_check_range(check, export->range) &&
           check_type(check->log, check->node, export->file, check->input_types[0]);
}

static bool cook(NgCook *cook, const void *values) {
    NgExportParams *export = NG_COPY(cook->scratch, NgExportParams, values, 1);
    export->has_unlit = ng_node_has(cook->node, "unlit");
    NgValue value = ng_cook_input(cook, "in");
    const char *of_images = export->bits != NG_UNSET  ? "bits"
                            : export->range.count > 0 ? "range"
                                                      : NULL;
    if (of_images && value.type == NG_GRID) {
        return ng_fail_param(cook, of_images, "\"%s\" means nothing for a grid; remove it",
                             of_images);
    }
    NgFileJob job = ng_file_job(cook, export->file);
    return check_type(cook->log, cook->node, export->file, value.type) &&
           ng_format_of(export->file)->write(&job, value, export);
}

const NgNodeType ng_export_node = {
    .name = "export",
    .summary = "Writes a value to a file for an engine or another program.",
    .details = "A mesh goes to .glb, .gltf, .obj or .ngmc; a plan to .geojson; points to .csv or "
               ".geojson; a grid to .vox, .png or .txt; an image to .png. docs/formats.md says "
               "what each keeps.",
    .inputs = {{.name = "in", .types = NG_ANY, .help = "What to write."}},
    .params = NG_PARAMS(NgExportParams, params),
    .check = check,
    .cook = cook,
};
