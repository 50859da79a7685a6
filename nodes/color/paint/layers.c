#include "nodes/color/paint/layers.h"

#include "graph/base/color.h"
#include "graph/base/noise.h"
#include "graph/base/tolerance.h"

static double blend_channel(NgBlend blend, double under, double over) {
    /* Overlay leaves what is under it alone at #808080, as in a paint program. */
    const double middle = 0.21586;
    switch (blend) {
    case NG_BLEND_MULTIPLY:
        return under * over;
    case NG_BLEND_ADD:
        return under + over;
    case NG_BLEND_SUBTRACT:
        return ng_max(under - over, 0);
    case NG_BLEND_SCREEN:
        return under + over * ng_max(1 - under, 0);
    case NG_BLEND_OVERLAY:
        return under < middle ? under * over / middle
                              : 1 - ng_max(1 - under, 0) * (1 - over) / (1 - middle);
    case NG_BLEND_DARKEN:
        return ng_min(under, over);
    case NG_BLEND_LIGHTEN:
        return ng_max(under, over);
    default:
        return over;
    }
}

static NgVec3 blend_colors(NgBlend blend, NgVec3 under, NgVec3 over) {
    return (NgVec3){blend_channel(blend, under.x, over.x), blend_channel(blend, under.y, over.y),
                    blend_channel(blend, under.z, over.z)};
}

/* The noise is close to a normal distribution; spread evenly from 0 to 1, a threshold on it covers
 * a known share. */
static double patches_cover(const NgPatches *patches, NgVec3 position) {
    const double deviation = 0.28;
    const double persistence = 0.6;
    double sum = 0;
    double variance = 0;
    double strength = 1;
    position = ng_scale3(position, 1 / patches->size);
    for (int octave = 0; octave < patches->octaves; octave++) {
        sum += strength * ng_noise(patches->seed + (uint64_t)octave, position);
        variance += strength * strength;
        strength *= persistence;
        position = ng_scale3(position, 2.03);
    }
    double even = 0.5 + 0.5 * erf(sum / (deviation * sqrt(2 * variance)));
    double width = 2 * patches->softness * ng_min(patches->coverage, 1 - patches->coverage);
    return ng_clamp(0.5 + (patches->coverage - even) / ng_max(width, NG_NOISE), 0, 1);
}

static NgPigment wallpaper_from(const NgWallpaper *paper, NgProjection projection, NgVec3 position,
                                double blur) {
    NgVec2 size = ng_box2_size(paper->tile);
    NgVec2 offset = ng_sub2(ng_xy(ng_projected(projection, position)), paper->tile.min);
    return ng_pyramid_read(paper->image, (NgVec2){offset.x / size.x, offset.y / size.y},
                           blur / size.x, paper->repeats);
}

static NgPigment wallpaper_at(const NgWallpaper *paper, const NgSpot *spot, double blur) {
    if (paper->projection != NG_IN_SPACE) {
        return wallpaper_from(paper, paper->projection, spot->position, blur);
    }
    NgVec3 normal = ng_shape_normal(spot->shape, spot->point);
    NgPigment sum = {0};
    double total = 0;
    for (NgProjection projection = NG_FROM_TOP; projection <= NG_FROM_SIDE; projection++) {
        /* The largest component of a normal is at least 0.577, so some weight is always left. */
        double lean = fabs(ng_projected(projection, normal).z) - 0.5;
        if (lean > 0) {
            double weight = lean * lean * lean * lean;
            sum = ng_pigment_add(sum, wallpaper_from(paper, projection, spot->position, blur),
                                 weight);
            total += weight;
        }
    }
    return ng_pigment_add((NgPigment){0}, sum, total > 0 ? 1 / total : 0);
}

typedef struct {
    const NgLayer *layers;
    int count;
    NgLattice *colors;
    float *heights;
    NgLog *faults; /* per batch */
    bool *touched; /* per batch and layer */
} Painting;

/* One layer on some spots of one face. */
typedef struct {
    const NgLayer *layer;
    NgFaceFormula where, opacity, color, height;
    double blur;
    const char *last_name; /* of a color, which is not parsed anew for each sample */
    NgVec3 last_color;
} Coat;

static void refuse(const NgFaceFormula *formula, NgDatum result, const char *wanted) {
    const NgFormula *source = formula->bound->formula;
    if (formula->log->error_count == 0) {
        ng_fail_at(formula->log, source->place, "\"%s\" cannot be the %s %s; give %s", source->name,
                   ng_datum_type_name(result.type), ng_datum_text(formula->log->arena, result),
                   wanted);
    }
}

/* Null counts as 0. */
static double run_number(NgFaceFormula *formula, const NgSpot *spot, int index, NgVec3 under) {
    NgDatum result = ng_face_formula_run(formula, spot, index, under);
    if (result.type != NG_DATUM_NULL && !ng_type_is_scalar(result.type)) {
        refuse(formula, result, "a number");
    }
    return ng_type_is_scalar(result.type) ? result.number : 0;
}

/* False where the formula gives none. */
static bool run_color(Coat *coat, const NgSpot *spot, int index, NgVec3 under, NgVec3 *color) {
    const double brightest = 1e6;
    NgDatum result = ng_face_formula_run(&coat->color, spot, index, under);
    if (result.type == NG_DATUM_TEXT && result.text != coat->last_name) {
        coat->last_name = result.text;
        if (!ng_color_parse(result.text, &coat->last_color)) {
            refuse(&coat->color, result, "a color such as \"#c08040\" or \"tan\"");
        }
    }
    if (result.type == NG_DATUM_NULL) {
        return false;
    }
    NgVec3 given = result.type == NG_DATUM_TEXT     ? coat->last_color
                   : ng_type_is_triple(result.type) ? result.vector
                                                    : ng_scale3((NgVec3){1, 1, 1}, result.number);
    *color = (NgVec3){ng_clamp(given.x, 0, brightest), ng_clamp(given.y, 0, brightest),
                      ng_clamp(given.z, 0, brightest)};
    return true;
}

static bool holds(Coat *coat, const NgSpot *spot, int index, NgVec3 under) {
    return !ng_formula_is_given(coat->layer->where.formula) ||
           ng_datum_is_true(ng_face_formula_run(&coat->where, spot, index, under));
}

/* The cheap factors come first, as each may end the work. Returns whether the sample is covered. */
static bool paint_spot(const Painting *job, Coat *coat, const NgSpot *spot, int index,
                       NgPigment marked) {
    const NgLayer *layer = coat->layer;
    NgVec3 under = ng_sample_vector(job->colors->samples[index]);
    if (marked.alpha <= 0 || !holds(coat, spot, index, under)) {
        return false;
    }
    NgVec3 color = ng_scale3(marked.color, 1 / marked.alpha);
    double alpha = marked.alpha * ng_clamp(run_number(&coat->opacity, spot, index, under), 0, 1);
    if (alpha > 0 && !isnan(layer->patches.size)) {
        alpha *= patches_cover(&layer->patches, spot->position);
    }
    if (alpha > 0 && layer->wallpaper.image) {
        NgPigment pigment = wallpaper_at(&layer->wallpaper, spot, coat->blur);
        color = ng_scale3(ng_multiply3(color, pigment.color), 1 / ng_max(pigment.alpha, NG_NOISE));
        alpha *= pigment.alpha;
    }
    if (alpha <= 0) {
        return false;
    }
    if (ng_formula_is_given(layer->height.formula)) {
        const NgVec3 luminance = {0.2126, 0.7152, 0.0722}; /* of sRGB's primaries */
        double brightness = ng_dot3(color, luminance);
        double height = ng_clamp(run_number(&coat->height, spot, index, under), -1e6, 1e6);
        job->heights[index] += (float)(alpha * brightness * height);
    }
    NgVec3 tint = {1, 1, 1};
    if (layer->paints && (!ng_formula_is_given(layer->color.formula) ||
                          run_color(coat, spot, index, under, &tint))) {
        NgVec3 blended = blend_colors(layer->blend, under, ng_multiply3(color, tint));
        job->colors->samples[index] = ng_sample_of(ng_lerp3(under, blended, alpha));
    }
    return true;
}

static bool paint_layer(const Painting *job, const NgLayer *layer, NgSpots spots, NgLog *log) {
    const NgSpot *first = spots.items;
    Coat coat = {layer, .where = ng_face_formula(&layer->where, first->face, log)};
    if (!layer->where.varies && !holds(&coat, first, spots.first, (NgVec3){0, 0, 0})) {
        return false;
    }
    coat.opacity = ng_face_formula(&layer->opacity, first->face, log);
    coat.color = ng_face_formula(&layer->color, first->face, log);
    coat.height = ng_face_formula(&layer->height, first->face, log);
    const NgVec3 *corners = first->shape->corners;
    double around = ng_distance3(corners[0], corners[1]) + ng_distance3(corners[1], corners[2]) +
                    ng_distance3(corners[2], corners[0]);
    coat.blur = ng_max(around / 3 / (1 << job->colors->orders[first->face]), NG_NOISE);
    NgPigment marked[NG_SPOTS_PER_BATCH];
    if (layer->marks) {
        ng_marks_cover(log->arena, layer->marks, spots, coat.blur, marked);
    }
    bool touched = false;
    for (int i = 0; i < spots.count; i++) {
        touched |= paint_spot(job, &coat, &spots.items[i], spots.first + i,
                              layer->marks ? marked[i] : (NgPigment){{1, 1, 1}, 1});
    }
    return touched;
}

static void paint_batch(void *context, NgSpots spots, NgWorker worker) {
    const Painting *job = context;
    size_t batch = (size_t)(spots.first / NG_SPOTS_PER_BATCH);
    NgLog log = {.arena = worker.scratch};
    for (int start = 0, end = 0; start < spots.count && log.error_count == 0; start = end) {
        while (end < spots.count && spots.items[end].face == spots.items[start].face) {
            end++;
        }
        NgSpots of_face = {spots.items + start, end - start, spots.first + start};
        for (int i = 0; i < job->count; i++) {
            job->touched[batch * job->count + i] |=
                paint_layer(job, &job->layers[i], of_face, &log);
        }
    }
    job->faults[batch].arena = worker.arena;
    ng_log_append(&job->faults[batch], &log);
}

bool ng_layers_paint(NgArena *scratch, const NgMesh *mesh, const NgLayer *layers, int count,
                     NgLattice *colors, float *heights, bool *touched, NgLog *log) {
    size_t batches = (size_t)ng_batch_count(colors);
    Painting job = {layers,
                    count,
                    colors,
                    heights,
                    NG_NEW(scratch, NgLog, batches),
                    NG_NEW(scratch, bool, batches *count)};
    ng_for_spots(scratch, mesh, colors, paint_batch, &job);
    for (size_t batch = 0; batch < batches; batch++) {
        if (job.faults[batch].diagnostics.count > 0) {
            NgDiagnostic fault = job.faults[batch].diagnostics.items[0];
            return ng_fail_at(log, fault.place, "%s", fault.message);
        }
        for (int i = 0; i < count; i++) {
            touched[i] |= job.touched[batch * count + i];
        }
    }
    return true;
}
