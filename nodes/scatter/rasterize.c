/* rasterize: paint a packing, or any plan, into a color texture and height, normal and mask maps.
 */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/random.h"
#include "graph/node.h"
#include "nodes/scatter/raster.h"

enum { COLORS, HEIGHTS, NORMALS, MASK, PORT_COUNT };

static const char *const reliefs[] = {"dome", "pyramid", "flat", NULL};

typedef struct {
    NgNumbers size;
    bool periodic;
    int relief;
    NgFormula height;
    double shoulder;
    double gap;
    NgFormula color;
    NgTexts palette;
    const char *background;
    double shading;
} RasterizeParams;

static const NgParam params[] = {
    NG_NUMBERS(RasterizeParams, size, .fallback = "1024", .unit = "px",
               NG_BETWEEN(1, NG_MAX_IMAGE_SIDE), .help = "The longer side, or [width, height]."),
    NG_BOOLEAN(RasterizeParams, periodic,
               .help = "Wrap around the sides. Without it, a periodic packing does."),
    NG_CHOICE(RasterizeParams, relief, .choices = reliefs,
              .help = "How a shape rises from its border."),
    NG_FORMULA(RasterizeParams, height, .unit = "m",
               .help = "Each shape's height. Without it, its own, or else that of a round dome or "
                       "a 45-degree pyramid."),
    NG_NUMBER(RasterizeParams, shoulder, .fallback = "1", NG_BETWEEN(0.001, 1),
              .help = "The share of the way to its middle over which a shape rises."),
    NG_NUMBER(RasterizeParams, gap, .fallback = "0", .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "The least width of the joints between shapes."),
    NG_FORMULA(RasterizeParams, color,
               .help = "Each shape's color. Without it, its own, or else one from the palette."),
    NG_TEXTS(RasterizeParams, palette,
             .help = "Colors to draw from, with all the blends from one to the next."),
    NG_TEXT(RasterizeParams, background, .fallback = "#35302b",
            .help = "The color between the shapes, or \"none\"."),
    NG_NUMBER(RasterizeParams, shading, .fallback = "0", NG_BETWEEN(0, 1),
              .help = "How much darker the texture is at the foot of each shape."),
};

static bool check(NgCheck *check, const void *values) {
    const RasterizeParams *rasterize = values;
    NgNumbers size = rasterize->size;
    if (size.count < 1 || size.count > 2 || size.items[0] != floor(size.items[0]) ||
        NG_LAST(&size) != floor(NG_LAST(&size))) {
        return ng_fail_param(check, "size",
                             "\"size\" counts pixels; give a whole number, or [width, height]");
    }
    NgVec3 color;
    for (int i = 0; i < rasterize->palette.count; i++) {
        if (!ng_color_parse(rasterize->palette.items[i], &color)) {
            return ng_fail_param(check, "palette", "\"%s\" is no color; use #rrggbb or a CSS name",
                                 rasterize->palette.items[i]);
        }
    }
    return ng_text_equal(rasterize->background, "none") ||
           ng_color_parse(rasterize->background, &color) ||
           ng_fail_param(check, "background",
                         "\"%s\" is no color; use #rrggbb, a CSS name or \"none\"",
                         rasterize->background);
}

static NgVec3 palette_color(NgTexts palette, NgRandom random) {
    static const char *const stones[] = {"#7d7468", "#a39785", "#c9bda6", "#8f9498", NULL};
    palette = palette.count > 0 ? palette : ng_texts_of(stones);
    double along = ng_random_unit(&random) * (palette.count - 1);
    NgVec3 ends[2];
    ng_color_parse(palette.items[(int)along], &ends[0]);
    ng_color_parse(palette.items[ng_min_int((int)along + 1, palette.count - 1)], &ends[1]);
    return ng_lerp3(ends[0], ends[1], along - floor(along));
}

static bool find_color(NgCook *cook, const RasterizeParams *rasterize, const NgBinding *binding,
                       int index, NgVec3 *color) {
    NgDatum datum;
    if (!ng_binding_run(binding, index, cook->scratch, cook->log, &datum)) {
        return false;
    }
    if (datum.type == NG_DATUM_NULL && rasterize->palette.count == 0) {
        datum = ng_table_get(binding->elements.attributes, "color", index);
    }
    if (datum.type == NG_DATUM_NULL) {
        datum = ng_color(
            palette_color(rasterize->palette, ng_random_stream(cook->seed, (uint64_t)index)));
    }
    if (ng_type_is_triple(datum.type)) {
        *color = datum.vector;
        return true;
    }
    return (datum.type == NG_DATUM_TEXT && ng_color_parse(datum.text, color)) ||
           ng_fail_param(cook, "color", "the color of %s is %s; use #rrggbb or a CSS name",
                         ng_element_describe(cook->scratch, binding->elements, index),
                         ng_datum_text(cook->scratch, datum));
}

/* A point is a disc of its `area`, or else as wide as its `scale`. */
static NgStamp disc_at(const NgPoints *points, int index) {
    const NgTable *table = &points->attributes;
    double area = ng_table_number(table, "area", index, NAN);
    double radius =
        area >= 0 ? sqrt(area / NG_PI) : ng_length3(ng_points_placement(points, index).x) / 2;
    return (NgStamp){.center = ng_xy(points->positions.items[index]), .radius = radius};
}

typedef NG_ARRAY(NgStamp) Stamps;

static bool make_stamps(NgCook *cook, const RasterizeParams *rasterize, NgElements elements,
                        Stamps *stamps) {
    NgBinding colors;
    const double *heights =
        ng_formula_numbers(cook->scratch, &rasterize->height, elements, cook->log);
    if (!heights ||
        !ng_formula_bind(cook->scratch, &rasterize->color, elements, cook->log, &colors)) {
        return false;
    }
    NgValue in = elements.value;
    int lines = 0;
    int not_round = 0;
    for (int i = 0; i < elements.count; i++) {
        if (in.type == NG_PLAN && in.plan->shapes.items[i].open) {
            lines++;
            continue;
        }
        NgStamp stamp = in.type == NG_PLAN ? (NgStamp){.polygon = in.plan->shapes.items[i].polygon}
                                           : disc_at(in.points, i);
        double scale = ng_table_number(elements.attributes, "scale", i, NAN);
        not_round += in.type == NG_POINTS && fabs(2 * stamp.radius - scale) > 1e-6 * scale;
        stamp.height =
            isnan(heights[i]) ? ng_table_number(elements.attributes, "height", i, NAN) : heights[i];
        if (!find_color(cook, rasterize, &colors, i, &stamp.color)) {
            return false;
        }
        NG_PUSH(cook->scratch, stamps, stamp);
    }
    if (lines > 0) {
        ng_warn(cook->log, "%d lines have no area to paint; give them one with \"offset\"", lines);
    }
    if (not_round > 0) {
        ng_warn(cook->log, "points are painted as discs, and these stand for other shapes; wire "
                           "the packing's port \"shapes\" instead");
    }
    return true;
}

/* The region if there is one, or else the tile of a periodic packing, or else all stamps. */
static bool frame(NgCook *cook, const RasterizeParams *rasterize, const NgTable *table,
                  Stamps stamps, NgRasterJob *raster) {
    NgDatum low = ng_table_get(table, "tile_min_at", 0);
    NgDatum high = ng_table_get(table, "tile_max_at", 0);
    bool tiled = low.type == NG_DATUM_VECTOR && high.type == NG_DATUM_VECTOR;
    NgValue region = ng_cook_input(cook, "region");
    NgBox2 bounds = NG_EMPTY_BOX2;
    if (region.type == NG_PLAN) {
        bounds = ng_plan_bounds(region.plan);
    } else if (tiled) {
        bounds = ng_box2_add(ng_box2_add(bounds, ng_xy(low.vector)), ng_xy(high.vector));
    }
    for (int i = 0; i < stamps.count && region.type != NG_PLAN && !tiled; i++) {
        NgStamp stamp = stamps.items[i];
        bounds = ng_box2_join(bounds, stamp.polygon.ring_count > 0
                                          ? ng_polygon_bounds(stamp.polygon)
                                          : ng_box2_around(stamp.center, stamp.radius));
    }
    NgVec2 size = ng_box2_size(bounds);
    if (!(size.x > 0 && size.y > 0)) {
        return ng_fail_param(cook, region.type == NG_PLAN ? "region" : "in",
                             "there is no area to paint; give a closed shape as \"region\"");
    }
    double per_meter = rasterize->size.items[0] / ng_max(size.x, size.y);
    bool both = rasterize->size.count == 2;
    raster->bounds = bounds;
    raster->width = (int)(both ? rasterize->size.items[0] : ng_max(round(size.x * per_meter), 1));
    raster->height = (int)(both ? rasterize->size.items[1] : ng_max(round(size.y * per_meter), 1));
    raster->periodic = ng_node_has(cook->node, "periodic") ? rasterize->periodic : tiled;
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    static const NgImageKind kinds[] = {NG_IMAGE_COLOR, NG_IMAGE_HEIGHT, NG_IMAGE_NORMAL,
                                        NG_IMAGE_MASK};
    const RasterizeParams *rasterize = values;
    NgValue in = ng_cook_input(cook, "in");
    NgElements elements = ng_elements(in, ng_main_domain(in.type));
    NgRasterJob raster = {.relief = rasterize->relief,
                          .shoulder = rasterize->shoulder,
                          .gap = rasterize->gap,
                          .shading = rasterize->shading};
    if (!ng_color_parse(rasterize->background, &raster.background)) {
        raster.background = (NgVec3){NAN, NAN, NAN};
    }
    Stamps stamps = {0};
    if (!make_stamps(cook, rasterize, elements, &stamps) ||
        !frame(cook, rasterize, elements.attributes, stamps, &raster)) {
        return false;
    }
    bool wants_normals = ng_cook_wants(cook, "normal");
    bool wanted[] = {true, wants_normals || ng_cook_wants(cook, "height"), wants_normals,
                     ng_cook_wants(cook, "mask")};
    NgImage *images[PORT_COUNT] = {0};
    for (int port = 0; port < PORT_COUNT; port++) {
        if (wanted[port]) {
            images[port] = ng_image_create(cook->arena, kinds[port], raster.width, raster.height,
                                           raster.bounds, cook->log);
            if (!images[port]) {
                return false;
            }
            cook->outputs[port] = ng_image_value(images[port]);
        }
    }
    raster.colors = images[COLORS];
    raster.heights = images[HEIGHTS];
    raster.mask = images[MASK];
    ng_raster_paint(cook->scratch, &raster, stamps.items, stamps.count);
    if (wants_normals) {
        ng_raster_normals(cook->scratch, raster.heights, raster.periodic, images[NORMALS]);
    }
    return true;
}

const NgNodeType ng_rasterize_node = {
    .name = "rasterize",
    .summary = "Paints a packing, or any plan, into a texture with height, normal and mask maps.",
    .details = "The images of a periodic packing cover its tile, and repeat without a seam.",
    .inputs = {{.name = "in",
                .types = NG_PLAN | NG_POINTS,
                .help = "The shapes; points are discs of their area, or as wide as their scale."},
               {.name = "region",
                .types = NG_PLAN,
                .optional = true,
                .help =
                    "What the images cover, by its bounds. Without it, the tile or all shapes."}},
    .outputs = {{.name = "out", .types = NG_IMAGE, .help = "The color texture."},
                {.name = "height", .types = NG_IMAGE, .help = "The height field."},
                {.name = "normal", .types = NG_IMAGE, .help = "The normal map."},
                {.name = "mask", .types = NG_IMAGE, .help = "1 on the shapes, 0 between them."}},
    .params = NG_PARAMS(RasterizeParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
