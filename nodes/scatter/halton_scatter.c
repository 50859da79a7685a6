/* halton_scatter: spread points evenly, but not in rows, over a plan, a mesh or a height field. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/scatter/halton.h"
#include "nodes/scatter/scatter.h"

enum { USUAL_COUNT = 1000, MOST_POINTS = 10000000 };

/* The node has all that a layer has, and its values stand in for those that a layer leaves out. */
#define LAYER_FIELDS     \
    const char *kind;    \
    int count;           \
    double min_distance; \
    double clearance;    \
    double max_slope;    \
    NgFormula density;   \
    NgNumbers scale;     \
    NgVec3 color

typedef struct {
    LAYER_FIELDS;
} LayerParams;

typedef struct {
    LAYER_FIELDS;
    NgRecords layers;
    NgNumbers bases;
    bool scramble;
    int skip;
    bool random_rotation;
} HaltonParams;

// clang-format off
#define LAYER_PARAMS(Struct) \
    NG_INTEGER(Struct, count, NG_BETWEEN(0, MOST_POINTS), \
               .help = "How many points. Without it, as many as min_distance allows, or 1000."), \
    NG_NUMBER(Struct, min_distance, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE), \
              .help = "No two points come closer; of two layers, the smaller value holds."), \
    NG_NUMBER(Struct, clearance, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE), \
              .help = "How far later layers stay from these points."), \
    NG_NUMBER(Struct, max_slope, .unit = "degrees", NG_BETWEEN(0, 180), \
              .help = "Leave out ground that is steeper than this."), \
    NG_FORMULA(Struct, density, NG_BETWEEN(0, 1), \
               .help = "The share of points to keep; it sees x, y, z, normal, slope and mask."), \
    NG_TEXT(Struct, kind, .help = "The points' kind, by which \"instance\" picks a shape."), \
    NG_NUMBERS(Struct, scale, NG_ABOVE(0), \
               .help = "The points' scale, or [least, most] to draw it from."), \
    NG_COLOR(Struct, color, .help = "The points' color.")
// clang-format on

static const NgParam layer_params[] = {LAYER_PARAMS(LayerParams)};

static const NgParam params[] = {
    LAYER_PARAMS(HaltonParams),
    NG_RECORDS(HaltonParams, layers, .fields = NG_PARAMS(LayerParams, layer_params),
               .help = "Sets of points that continue one sequence, largest things first. What a "
                       "layer leaves out, it takes from the node."),
    NG_NUMBERS(HaltonParams, bases, .fallback = "[2, 3]", NG_BETWEEN(2, NG_MAX_HALTON_BASE),
               .help = "Two different primes; three fill the inside of a closed mesh."),
    NG_BOOLEAN(HaltonParams, scramble, .fallback = "true",
               .help = "Permute the digits by the seed; false gives the textbook sequence, which "
                       "starts in stripes for large bases."),
    NG_INTEGER(HaltonParams, skip, .fallback = "0", NG_AT_LEAST(0),
               .help = "How many points at the start of the sequence to pass over."),
    NG_BOOLEAN(HaltonParams, random_rotation, .help = "Give each point a random rotation about z."),
};

static int layer_count(const HaltonParams *halton) {
    return ng_max_int(halton->layers.count, 1);
}

static double first_given(double own, double shared, double fallback) {
    return ng_number_or(own, ng_number_or(shared, fallback));
}

static LayerParams layer_at(const HaltonParams *halton, int index) {
    LayerParams layer = {.count = NG_UNSET,
                         .min_distance = NAN,
                         .clearance = NAN,
                         .max_slope = NAN,
                         .color = {NAN, NAN, NAN}};
    if (halton->layers.count > 0) {
        layer = *(const LayerParams *)halton->layers.items[index].values;
    }
    return (LayerParams){layer.kind ? layer.kind : halton->kind,
                         ng_integer_or(layer.count, halton->count),
                         first_given(layer.min_distance, halton->min_distance, 0),
                         first_given(layer.clearance, halton->clearance, 0),
                         first_given(layer.max_slope, halton->max_slope, 180),
                         ng_formula_is_given(&layer.density) ? layer.density : halton->density,
                         layer.scale.count > 0 ? layer.scale : halton->scale,
                         isnan(layer.color.x) ? halton->color : layer.color};
}

static NgPlace layer_place(const NgNode *node, const HaltonParams *halton, int index,
                           const char *key) {
    return halton->layers.count > 0 ? halton->layers.items[index].source->place
                                    : ng_node_place(node, key);
}

static bool check(NgCheck *check, const void *values) {
    const HaltonParams *halton = values;
    NgNumbers bases = halton->bases;
    if (bases.count < 2 || bases.count > 3) {
        return ng_fail_param(check, "bases", "\"bases\" holds %d; give two primes, or three",
                             bases.count);
    }
    for (int i = 0; i < bases.count; i++) {
        double base = bases.items[i];
        if (base != floor(base) || !ng_is_prime((int)base)) {
            int prime = (int)base + 1;
            while (!ng_is_prime(prime)) {
                prime++;
            }
            return ng_fail_param(check, "bases", "the base %g is no prime; use one, such as %d",
                                 base, prime);
        }
        if (base == bases.items[(i + 1) % bases.count]) {
            return ng_fail_param(check, "bases",
                                 "the base %g is there twice, which puts all points on a diagonal; "
                                 "use different primes",
                                 base);
        }
    }
    for (int i = 0; i < layer_count(halton); i++) {
        if (layer_at(halton, i).scale.count > 2) {
            return ng_fail_at(check->log, layer_place(check->node, halton, i, "scale"),
                              "\"scale\" holds too many numbers; give one, or [least, most]");
        }
    }
    return true;
}

static bool is_heights(NgCook *cook, const char *port, const NgImage *image) {
    return image->channels == 1 ||
           ng_fail_param(cook, port, "\"%s\" is a %s image; give it a height field", port,
                         ng_image_kind_names[image->kind]);
}

static bool find_ground(NgCook *cook, const HaltonParams *halton, NgGround *ground) {
    NgValue in = ng_cook_input(cook, "in");
    NgValue terrain = ng_cook_input(cook, "terrain");
    if (terrain.type != NG_NOTHING && in.type != NG_PLAN) {
        return ng_fail_param(cook, "terrain",
                             "\"terrain\" lifts the points of a plan, and \"in\" has heights of "
                             "its own; leave it out");
    }
    if (in.type == NG_MESH) {
        return halton->bases.count == 3
                   ? ng_ground_of_solid(cook->scratch, in.mesh, cook->log, ground)
                   : ng_ground_of_surface(cook->scratch, in.mesh, cook->log, ground);
    }
    if (halton->bases.count == 3) {
        return ng_fail_param(
            cook, "bases", "three bases fill a solid, and \"in\" is flat; give two, or extrude it");
    }
    if (in.type == NG_IMAGE) {
        *ground = ng_ground_of_heights(in.image);
        return is_heights(cook, "in", in.image);
    }
    const NgImage *heights = terrain.type == NG_IMAGE ? terrain.image : NULL;
    return (!heights || is_heights(cook, "terrain", heights)) &&
           ng_ground_of_plan(cook->scratch, in.plan, heights, cook->log, ground);
}

/* Beyond its bounds a mask is 0. Of a color, it is the brightness where that is opaque. */
static double mask_at(const NgImage *mask, NgVec2 point) {
    if (!ng_box2_contains(mask->bounds, point)) {
        return 0;
    }
    if (mask->kind != NG_IMAGE_COLOR) {
        return ng_image_sample(mask, point, 0);
    }
    double sum = 0;
    for (int channel = 0; channel < 3; channel++) {
        sum += ng_image_sample(mask, point, channel);
    }
    return ng_linear_to_srgb(sum / 3) * ng_image_sample(mask, point, 3);
}

static void add_site(NgArena *arena, NgPoints *points, NgGroundSite site, bool with_slope) {
    int row = NG_PUSH(arena, &points->positions, site.position);
    if (with_slope) {
        /* Rounded, since the last bit of acos depends on the machine. */
        double slope = round(ng_degrees(acos(ng_clamp(site.normal.z, -1, 1))) * 1e6) / 1e6;
        ng_table_set(arena, &points->attributes, "normal", row, ng_vector(site.normal));
        ng_table_set(arena, &points->attributes, "slope", row, ng_number(slope));
    }
}

typedef struct {
    const HaltonParams *halton;
    const NgImage *mask;
    NgArena *scratch;
    NgLog *log;
} Weighing;

/* A formula that names the mask takes its place, so that a layer can turn it around. */
static bool weigh(void *context, const NgScattered *scattered, int count, double *densities) {
    const Weighing *weighing = context;
    NgArena *scratch = weighing->scratch;
    NgFormula density = layer_at(weighing->halton, scattered[0].layer).density;
    bool names_mask = density.expr && ng_texts_find(density.expr->variables, "mask") >= 0;
    NgPoints points = {0};
    ng_arena_reset(scratch);
    for (int i = 0; i < count; i++) {
        add_site(scratch, &points, scattered[i].site, density.expr);
        double mask =
            weighing->mask ? mask_at(weighing->mask, ng_xy(scattered[i].site.position)) : 1;
        if (names_mask && weighing->mask) {
            ng_table_set(scratch, &points.attributes, "mask", i, ng_number(mask));
        } else {
            densities[i] *= mask;
        }
    }
    if (!ng_formula_is_given(&density)) {
        return true;
    }
    NgElements elements = ng_elements(ng_points_value(&points), NG_POINT_ROWS);
    const double *shares = ng_formula_numbers(scratch, &density, elements, weighing->log);
    for (int i = 0; shares && i < count; i++) {
        densities[i] *= shares[i];
    }
    return shares;
}

static NgPoints *make_points(NgCook *cook, const HaltonParams *halton, const NgGround *ground,
                             NgScattereds scattered) {
    NgArena *arena = cook->arena;
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    NgTable *table = &points->attributes;
    for (int i = 0; i < scattered.count; i++) {
        NgScattered point = scattered.items[i];
        LayerParams layer = layer_at(halton, point.layer);
        NgRandom random = ng_random_stream(cook->seed, (uint64_t)point.index);
        double growth = ng_random_unit(&random);
        add_site(arena, points, point.site, ground->surface || ground->heights);
        if (halton->layers.count > 0) {
            ng_table_set(arena, table, "layer", i, ng_number(point.layer));
        }
        if (layer.kind) {
            ng_table_set(arena, table, "kind", i, ng_text(layer.kind));
        }
        if (layer.scale.count > 0) {
            double scale = ng_lerp(layer.scale.items[0], NG_LAST(&layer.scale), growth);
            ng_table_set(arena, table, "scale", i, ng_number(scale));
        }
        if (halton->random_rotation) {
            ng_table_set(arena, table, "rotation", i, ng_number(360 * ng_random_unit(&random)));
        }
        if (!isnan(layer.color.x)) {
            ng_table_set(arena, table, "color", i, ng_color(layer.color));
        }
    }
    return points;
}

static void warn_of_shortfalls(NgCook *cook, const HaltonParams *halton,
                               const NgScatterLayer *layers, NgScattereds scattered) {
    int *placed = NG_NEW(cook->scratch, int, layer_count(halton));
    for (int i = 0; i < scattered.count; i++) {
        placed[scattered.items[i].layer]++;
    }
    for (int i = 0; i < layer_count(halton); i++) {
        NgPlace place = layer_place(cook->node, halton, i, "count");
        bool fills_up = layer_at(halton, i).count == NG_UNSET && layers[i].min_distance > 0;
        if (fills_up && placed[i] == layers[i].count) {
            ng_warn_at(cook->log, place,
                       "stopped at %d points with room to spare; raise \"min_distance\"",
                       placed[i]);
        } else if (placed[i] < (fills_up ? 1 : layers[i].count)) {
            ng_warn_at(cook->log, place,
                       "there is room for only %d points; ask for fewer, or ease \"min_distance\", "
                       "\"max_slope\", \"density\" or the mask",
                       placed[i]);
        }
    }
}

static bool cook(NgCook *cook, const void *values) {
    const HaltonParams *halton = values;
    NgGround ground;
    if (!find_ground(cook, halton, &ground)) {
        return false;
    }
    if (halton->scramble) {
        ng_ground_tighten(cook->scratch, &ground);
    }
    NgValue mask = ng_cook_input(cook, "mask");
    Weighing weighing = {halton, mask.type == NG_IMAGE ? mask.image : NULL,
                         ng_arena_child(cook->scratch), cook->log};
    NgScatterLayer *layers = NG_NEW(cook->scratch, NgScatterLayer, layer_count(halton));
    NgScatter scatter = {&ground,
                         .skip = halton->skip,
                         .scramble = halton->scramble,
                         .seed = cook->seed,
                         .layers = layers,
                         .layer_count = layer_count(halton),
                         .context = &weighing};
    for (int i = 0; i < scatter.layer_count; i++) {
        LayerParams layer = layer_at(halton, i);
        int unasked = layer.min_distance > 0 ? MOST_POINTS / scatter.layer_count : USUAL_COUNT;
        layers[i] = (NgScatterLayer){ng_integer_or(layer.count, unasked), layer.min_distance,
                                     layer.clearance, layer.max_slope};
        scatter.weigh =
            weighing.mask || ng_formula_is_given(&layer.density) ? weigh : scatter.weigh;
    }
    for (int k = 0; k < halton->bases.count; k++) {
        scatter.bases[k] = (int)halton->bases.items[k];
    }
    NgScattereds scattered = {0};
    if (!ng_scatter(cook->scratch, &scatter, &scattered)) {
        return false;
    }
    warn_of_shortfalls(cook, halton, layers, scattered);
    return ng_cook_return(cook, ng_points_value(make_points(cook, halton, &ground, scattered)));
}

const NgNodeType ng_halton_scatter_node = {
    .name = "halton_scatter",
    .summary = "Spreads points evenly, but not in rows, over a plan, a mesh or a height field.",
    .details = "Each point of a Halton sequence falls into a gap between the earlier ones, so a "
               "higher count only adds points, and layers fill in around each other.",
    .inputs = {{.name = "in",
                .types = NG_PLAN | NG_MESH | NG_IMAGE,
                .help = "The ground: closed shapes, a mesh or a height field."},
               {.name = "terrain",
                .types = NG_IMAGE,
                .optional = true,
                .help = "A height field for the points of a plan to stand on."},
               {.name = "mask",
                .types = NG_IMAGE,
                .optional = true,
                .help = "The density from 0 to 1, seen from above; 0 beyond its bounds."}},
    .outputs = {{.name = "out", .types = NG_POINTS, .help = "The points, in sequence."}},
    .params = NG_PARAMS(HaltonParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
