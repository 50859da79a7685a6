/* The forms that zeta_pack knows by name. At scale 1 each is what the `shape` node makes. */
#include "graph/base/suggest.h"
#include "nodes/geom/primitives.h"
#include "nodes/scatter/zeta_params.h"

enum { CIRCLE, SQUARE, RECTANGLE, POLYGON, STAR, RING, SPHERE, BOX, TORUS };

static const char *const names[] = {"circle", "square", "rectangle", "polygon", "star",
                                    "ring",   "sphere", "box",       "torus",   NULL};

static bool suits(NgLog *log, const NgNode *node, const char *name, unsigned region_types) {
    bool solid = ng_text_index(names, name) >= SPHERE;
    return (region_types & (solid ? NG_MESH : NG_PLAN)) ||
           ng_fail_at(log, ng_node_place(node, "shape"), "a %s cannot fill a %s; use %s", name,
                      solid ? "plan" : "mesh",
                      solid ? "\"circle\", \"square\", \"rectangle\", \"polygon\", \"star\" or "
                              "\"ring\", or a closed mesh as the region"
                            : "\"sphere\", \"box\" or \"torus\", or a plan as the region");
}

bool ng_zeta_check_shapes(NgCheck *check, const NgZetaParams *zeta) {
    for (int i = 0; i < zeta->shape.count; i++) {
        const char *name = zeta->shape.items[i];
        if (ng_text_index(names, name) < 0) {
            return ng_fail_param(check, "shape", "there is no shape \"%s\"; %s", name,
                                 ng_suggest(check->arena, ng_texts_of(names), name));
        }
        if (check->input_types[0] && !suits(check->log, check->node, name, check->input_types[0])) {
            return false;
        }
    }
    return true;
}

static NgForm named_form(NgArena *arena, const NgZetaParams *zeta, int name, int dimension) {
    NgVec2 unit = {1, 1};
    int sides = zeta->sides != NG_UNSET ? zeta->sides : name == STAR ? 5 : 6;
    NgVec3 size =
        isnan(zeta->proportions.x) ? (NgVec3){name == RECTANGLE ? 2 : 1, 1, 1} : zeta->proportions;
    switch (name) {
    case SQUARE:
    case RECTANGLE: {
        NgBox2 box = {.max = name == SQUARE ? unit : ng_xy(size)};
        return ng_form_polygon(arena, ng_polygon_from_box(arena, box));
    }
    case POLYGON:
        return ng_form_polygon(arena, ng_regular_polygon(arena, unit, sides));
    case STAR:
        return ng_form_polygon(arena, ng_star_polygon(arena, unit, sides, zeta->inner));
    case RING:
    case TORUS:
        return ng_form_hoop(dimension, zeta->inner);
    case BOX:
        return ng_form_box((NgVec3){size.x, size.y, size.z > 0 ? size.z : 1});
    default:
        return ng_form_ball(dimension);
    }
}

typedef struct {
    NG_ARRAY(NgForm) forms;
    NG_ARRAY(NgFormSource) sources;
} Forms;

static bool add_drawn_forms(NgCook *cook, int dimension, Forms *all) {
    NgValues plans = ng_cook_inputs(cook, "shapes");
    if (plans.count > 0 && dimension == 3) {
        return ng_fail_param(cook, "shapes",
                             "the flat \"shapes\" cannot fill a mesh; leave them out, and set "
                             "\"shape\" to \"sphere\", \"box\" or \"torus\"");
    }
    int named = all->forms.count;
    for (int p = 0; p < plans.count; p++) {
        const NgPlan *plan = plans.items[p].plan;
        for (int i = 0; i < plan->shapes.count; i++) {
            NgShape shape = plan->shapes.items[i];
            if (shape.open || ng_polygon_area(shape.polygon) <= 0) {
                ng_warn(cook->log, "%s has no area, and is not packed; close it or filter it out",
                        ng_plan_describe(cook->scratch, plan, i));
                continue;
            }
            NG_PUSH(cook->scratch, &all->forms, ng_form_polygon(cook->scratch, shape.polygon));
            NG_PUSH(cook->scratch, &all->sources, (NgFormSource){NULL, plan, i});
        }
    }
    return plans.count == 0 || all->forms.count > named ||
           ng_fail_param(cook, "shapes", "\"shapes\" holds no closed shape; give it one");
}

static bool check_weights(NgCook *cook, NgNumbers weights, int form_count) {
    double sum = 0;
    for (int i = 0; i < weights.count; i++) {
        sum += weights.items[i];
    }
    return weights.count == 0 || (weights.count == form_count && sum > 0) ||
           ng_fail_param(cook, "weights",
                         "\"weights\" holds %d numbers that add up to %g; give one for each of the "
                         "%d shapes, and not all 0",
                         weights.count, sum, form_count);
}

const NgFormSource *ng_zeta_forms(NgCook *cook, const NgZetaParams *zeta, NgPack *pack) {
    bool solid = pack->dimension == 3;
    NgTexts wanted = zeta->shape;
    if (wanted.count == 0 && ng_cook_inputs(cook, "shapes").count == 0) {
        NG_PUSH(cook->scratch, &wanted, names[solid ? SPHERE : CIRCLE]);
    }
    Forms all = {0};
    for (int i = 0; i < wanted.count; i++) {
        if (!suits(cook->log, cook->node, wanted.items[i], solid ? NG_MESH : NG_PLAN)) {
            return NULL;
        }
        int name = ng_text_index(names, wanted.items[i]);
        NG_PUSH(cook->scratch, &all.forms, named_form(cook->scratch, zeta, name, pack->dimension));
        NG_PUSH(cook->scratch, &all.sources, (NgFormSource){.name = names[name]});
    }
    if (!add_drawn_forms(cook, pack->dimension, &all) ||
        !check_weights(cook, zeta->weights, all.forms.count)) {
        return NULL;
    }
    pack->forms = all.forms.items;
    pack->form_count = all.forms.count;
    pack->weights = zeta->weights.count > 0 ? zeta->weights.items : NULL;
    return all.sources.items;
}
