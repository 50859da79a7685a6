/* import: read a value from a file, in the format that its extension names. */
#include "graph/base/color.h"
#include "graph/base/suggest.h"
#include "io/file/read.h"
#include "nodes/file/formats.h"

typedef struct {
    const char *name;
    NgVec3 color;
} Label;

static const NgParam label_fields[] = {
    NG_TEXT(Label, name, .help = "The label's new name."),
    NG_COLOR(Label, color, .help = "Its color."),
};

static const char *const as_names[] = {"auto",  "plan",   "points", "mesh",   "grid", "image",
                                       "color", "height", "mask",   "normal", NULL};

#define WITHIN_WORLD NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE)

static const NgParam params[] = {
    NG_INPUT_FILE(NgImportParams, file, .required = true,
                  .help = "The file to read; its extension picks the format."),
    NG_CHOICE(NgImportParams, as, .choices = as_names, .fallback = "auto",
              .help =
                  "What to make of a file that can be read in several ways: GeoJSON as a plan or "
                  "points, PNG as a grid or as an image of any or of one kind."),
    NG_BOOLEAN(NgImportParams, project, .fallback = "false",
               .help = "GeoJSON: turn longitude and latitude into local meters."),
    NG_NUMBERS(NgImportParams, center, .unit = "degrees", NG_BETWEEN(-180, 180),
               .help = "GeoJSON: project, with this [longitude, latitude] at (0, 0)."),
    NG_VECTOR(NgImportParams, origin, .unit = "m", WITHIN_WORLD,
              .help = "Image or grid: where its low south-west corner lies."),
    NG_VECTOR(NgImportParams, size, .unit = "m", NG_ABOVE(0), NG_AT_MOST(NG_MAX_COORDINATE),
              .help = "Image: the width and depth that it covers; by default 1 m per pixel."),
    NG_NUMBERS(NgImportParams, range, .unit = "m", WITHIN_WORLD,
               .help = "Height field: the heights of black and white."),
    NG_VECTOR(NgImportParams, cell_size, .unit = "m", NG_ABOVE(0), NG_AT_MOST(NG_MAX_COORDINATE),
              .help = "Grid: the size of a cell; by default 1 m."),
    NG_INTEGER(NgImportParams, layers, NG_AT_LEAST(1),
               .help = "PNG grid: how many layers stand one below the other, ground first."),
    NG_TEXT(NgImportParams, empty,
            .help =
                "Grid: the characters of a text map, or the color of a PNG, that are empty space."),
    NG_NAMED_RECORDS(NgImportParams, labels, .fields = NG_PARAMS(Label, label_fields),
                     .help = "Grid: new names and colors for labels, by their character, "
                             "\"#rrggbb\" or palette number."),
    NG_NUMBER(NgImportParams, memory, .fallback = "512", NG_BETWEEN(1, 1 << 20), .unit = "MB",
              .help = ".ngmc: the memory for a node to work on its colors in; more are paged."),
};

/* A PNG file is an image unless "as" says otherwise, and each has parameters of its own. */
static bool check_png(NgCheck *check, const NgImportParams *import) {
    static const char *const of_grids[] = {"cell_size", "layers", "empty", "labels", NULL};
    static const char *const of_images[] = {"size", "range", NULL};
    bool grid = import->as == NG_AS_GRID;
    for (const char *const *name = grid ? of_images : of_grids; *name; name++) {
        if (ng_node_has(check->node, *name)) {
            return ng_fail_param(check, *name,
                                 "\"%s\" means nothing for %s; remove it, or set \"as\" to \"%s\"",
                                 *name, grid ? "a grid" : "an image", grid ? "image" : "grid");
        }
    }
    if (import->range.count > 0 && import->as >= NG_AS_COLOR &&
        import->as != NG_AS_COLOR + NG_IMAGE_HEIGHT) {
        return ng_fail_param(
            check, "range",
            "only a height field has a \"range\"; remove it, or set \"as\" to \"height\"");
    }
    NgVec3 color;
    if (import->empty && !ng_color_parse(import->empty, &color)) {
        return ng_fail_param(
            check, "empty", "\"%s\" is not a color; give \"#rrggbb\" or a CSS name", import->empty);
    }
    check->output_types[0] = grid ? NG_GRID : NG_IMAGE;
    return ng_check_range(check, import->range);
}

static bool check(NgCheck *check, const void *values) {
    const NgImportParams *import = values;
    const NgFormat *format = ng_format_check(check, import->file);
    if (!format ||
        !ng_format_check_options(check, (NgParams)NG_PARAMS(NgImportParams, params), format)) {
        return false;
    }
    unsigned types = format->types & ng_types_as(import->as);
    if (types == 0) {
        return ng_fail_param(check, "as",
                             "a %s file holds %s, and cannot be read as \"%s\"; remove \"as\"",
                             format->extension, ng_types_describe(check->arena, format->types),
                             as_names[import->as]);
    }
    if (import->center.count > 0 &&
        (import->center.count != 2 || fabs(import->center.items[1]) > 90)) {
        return ng_fail_param(check, "center",
                             "\"center\" is no place on Earth; give [longitude, latitude]");
    }
    check->output_types[0] = types;
    return !(format->types & NG_IMAGE) || check_png(check, import);
}

static void relabel(NgCook *cook, NgGrid *grid, NgRecords labels) {
    NgTexts names = {0};
    for (int label = 0; labels.count > 0 && label < grid->label_count; label++) {
        const char *name = ng_table_text(&grid->palette, "name", label);
        NG_PUSH(cook->scratch, &names, name ? name : "");
    }
    for (int i = 0; i < labels.count; i++) {
        const char *key = labels.items[i].name;
        const Label *given = labels.items[i].values;
        int label = ng_texts_find(names, key);
        NgVec3 color;
        if (label < 0 && ng_color_parse(key, &color)) {
            label = ng_texts_find(names, ng_datum_text(cook->scratch, ng_color(color)));
        }
        if (label < 0) {
            ng_warn_at(cook->log, ng_tree_key_place(labels.items[i].source),
                       "the file has no label \"%s\"; %s", key,
                       ng_suggest(cook->scratch, names, key));
            continue;
        }
        if (given->name) {
            ng_table_set(cook->arena, &grid->palette, "name", label, ng_text(given->name));
        }
        if (!isnan(given->color.x)) {
            ng_table_set(cook->arena, &grid->palette, "color", label, ng_color(given->color));
        }
    }
}

static NgValue adjust_grid(NgCook *cook, const NgImportParams *import, NgGrid grid) {
    grid.origin = isnan(import->origin.x) ? grid.origin : import->origin;
    if (!isnan(import->cell_size.x)) {
        grid.cell_size =
            ng_at_height(ng_xy(import->cell_size),
                         import->cell_size.z > 0 ? import->cell_size.z : grid.cell_size.z);
    }
    relabel(cook, &grid, import->labels);
    return ng_grid_value(NG_COPY(cook->arena, NgGrid, &grid, 1));
}

static NgValue adjust_image(NgCook *cook, const NgImportParams *import, NgImage image) {
    if (!isnan(import->origin.x) || !isnan(import->size.x)) {
        NgVec2 origin = isnan(import->origin.x) ? image.bounds.min : ng_xy(import->origin);
        NgVec2 size = isnan(import->size.x) ? ng_box2_size(image.bounds) : ng_xy(import->size);
        image.bounds = (NgBox2){origin, ng_add2(origin, size)};
    }
    return ng_image_value(NG_COPY(cook->arena, NgImage, &image, 1));
}

static bool cook(NgCook *cook, const void *values) {
    const NgImportParams *import = values;
    const NgFormat *format = ng_format_of(import->file);
    NgFileJob job = ng_file_job(cook, import->file);
    NgBytes file = {0};
    NgValue value;
    bool is_at_hand = format->reading == NG_READ_NOTHING ||
                      (format->reading == NG_READ_TEXT ? ng_file_read_text : ng_file_read)(
                          cook->scratch, import->file, cook->files, cook->log, &file);
    if (!is_at_hand || !format->read(&job, file, import, &value)) {
        return false;
    }
    if (value.type == NG_GRID) {
        value = adjust_grid(cook, import, *value.grid);
    } else if (value.type == NG_IMAGE) {
        value = adjust_image(cook, import, *value.image);
    } else if (ng_box3_is_empty(ng_value_bounds(value))) {
        ng_warn_line(&job, 0, "nothing was found to make %s of; check that this is the right file",
                     ng_types_describe(cook->scratch, value.type));
    }
    return ng_cook_return(cook, value);
}

const NgNodeType ng_import_node = {
    .name = "import",
    .summary = "Reads a model, plan, table of points, grid or image from a file.",
    .details =
        "Meshes come from .glb, .gltf, .obj and .ngmc; plans from .geojson; points from .csv and "
        ".geojson; grids from .vox, .txt and .png; images from .png. Drawings are read by "
        "svg_import. docs/formats.md says what each keeps.",
    .outputs = {{.name = "out", .types = NG_ANY, .help = "What the file holds."}},
    .params = NG_PARAMS(NgImportParams, params),
    .check = check,
    .cook = cook,
};
