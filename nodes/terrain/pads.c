#include "nodes/terrain/pads.h"

#include "graph/base/sets.h"
#include "graph/base/tolerance.h"
#include "nodes/terrain/distance.h"

typedef struct {
    NgArena *scratch; /* emptied after each shape */
    const NgImage *field;
    const NgPlan *plan;
} Site;

typedef struct {
    int pixel;
    double distance; /* from the pad; 0 on it */
} Nearby;

typedef NG_ARRAY(Nearby) Surroundings;

static NgSegments outline_of(NgArena *arena, const NgShape *shape) {
    NgSegments segments = {0};
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        for (int i = 0; i < ring.count - shape->open; i++) {
            NG_PUSH(arena, &segments, (NgSegment){ring.points[i], ng_ring_next(ring, i)});
        }
    }
    return segments;
}

/* The pixels within `margin` of a shape's pad; valid until the next call. */
static Surroundings surroundings_of(const Site *site, int index, double margin) {
    const NgImage *field = site->field;
    const NgShape *shape = &site->plan->shapes.items[index];
    NgVec2 size = ng_box2_size(field->bounds);
    /* Half a meter more holds the outer half of a wall. */
    double apron = hypot(size.x / field->width, size.y / field->height) + 0.5;
    NgWindow window =
        ng_window_over(field, ng_box2_grow(ng_polygon_bounds(shape->polygon), apron + margin));
    Surroundings near = {0};
    ng_arena_reset(site->scratch);
    NgSegments outline = outline_of(site->scratch, shape);
    if (ng_window_is_empty(window) || outline.count == 0) {
        return near;
    }
    NgPatch patch = ng_patch(site->scratch, field, window);
    const double *distances = ng_distance_field(site->scratch, &patch, outline);
    for (int y = 0, i = 0; y < patch.rows; y++) {
        bool inside = false;
        for (int x = 0; x < patch.columns; x++, i++) {
            /* A row can cross the outline only on the apron. */
            if (!shape->open && distances[i] > apron && (x == 0 || distances[i - 1] <= apron)) {
                inside = ng_polygon_contains(shape->polygon, (NgVec2){patch.xs[x], patch.ys[y]});
            }
            double distance = inside ? 0 : ng_max(distances[i] - apron, 0);
            if (distance <= margin) {
                int pixel = (window.south + y) * field->width + window.west + x;
                NG_PUSH(site->scratch, &near, (Nearby){pixel, distance});
            }
        }
    }
    return near;
}

bool *ng_pad_pixels(NgArena *arena, const NgImage *field, const NgPlan *plan) {
    Site site = {ng_arena_child(arena), field, plan};
    bool *on_pad = NG_NEW(arena, bool, field->width * field->height);
    for (int shape = 0; shape < plan->shapes.count; shape++) {
        Surroundings pad = surroundings_of(&site, shape, 0);
        for (int i = 0; i < pad.count; i++) {
            on_pad[pad.items[i].pixel] = true;
        }
    }
    return on_pad;
}

/* Sets each pixel's owner to a shape on whose pad it lies. */
static double *choose_levels(NgArena *arena, const Site *site, int *owners) {
    int count = site->plan->shapes.count;
    int *sets = ng_ints_counting(arena, count);
    for (int shape = 0; shape < count; shape++) {
        Surroundings pad = surroundings_of(site, shape, 0);
        for (int i = 0; i < pad.count; i++) {
            int *owner = &owners[pad.items[i].pixel];
            ng_sets_join(sets, shape, *owner < 0 ? shape : *owner);
            *owner = shape;
        }
    }
    double *sums = NG_NEW(arena, double, count);
    int *areas = NG_NEW(arena, int, count);
    for (int pixel = 0; pixel < site->field->width * site->field->height; pixel++) {
        if (owners[pixel] >= 0) {
            sums[ng_set_of(sets, owners[pixel])] += site->field->pixels[pixel];
            areas[ng_set_of(sets, owners[pixel])]++;
        }
    }
    double *levels = NG_NEW(arena, double, count);
    for (int shape = 0; shape < count; shape++) {
        int set = ng_set_of(sets, shape);
        levels[shape] = areas[set] > 0 ? (float)(sums[set] / areas[set]) : NAN;
    }
    return levels;
}

double *ng_flatten_pads(NgArena *arena, NgImage *field, const NgPlan *plan, double margin) {
    Site site = {ng_arena_child(arena), field, plan};
    int pixel_count = field->width * field->height;
    int *owners = ng_ints_filled(arena, pixel_count, -1);
    double *levels = choose_levels(arena, &site, owners);
    /* A running mean in which the land counts once, and a pad without bound at its rim. */
    float *pad_weights = NG_NEW(arena, float, pixel_count);
    for (int shape = 0; shape < plan->shapes.count; shape++) {
        Surroundings near = {0};
        if (!isnan(levels[shape])) {
            near = surroundings_of(&site, shape, margin);
        }
        for (int i = 0; i < near.count; i++) {
            int pixel = near.items[i].pixel;
            if (owners[pixel] >= 0) {
                field->pixels[pixel] = (float)levels[owners[pixel]];
                continue;
            }
            double away = ng_max(near.items[i].distance / margin, NG_FEATURE);
            double weight = 1 / ng_smoothstep(away) - 1;
            pad_weights[pixel] += (float)weight;
            field->pixels[pixel] = (float)ng_lerp(field->pixels[pixel], levels[shape],
                                                  weight / (1 + pad_weights[pixel]));
        }
    }
    return levels;
}
