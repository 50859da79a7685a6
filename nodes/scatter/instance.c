/* instance: put a mesh or a plan on each point. Meshes are shared, and plans copied. */
#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/random.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"

enum { ORIGIN, CENTER, BOTTOM };

static const char *const pivots[] = {"origin", "center", "bottom", NULL};

typedef struct {
    NgFormula pick;
    NgTexts names;
    bool split;
    int pivot;
    double align;
    NgFormula where;
} InstanceParams;

static const NgParam params[] = {
    NG_FORMULA(InstanceParams, pick,
               .help = "Which of the shapes a point gets, by number from 0 or by name. Without it, "
                       "the point's \"shape\", or its \"kind\", or else any at random."),
    NG_TEXTS(InstanceParams, names,
             .help = "A name for each of the shapes, in place of that of its node. Of several with "
                     "one name, a point gets any at random."),
    NG_BOOLEAN(InstanceParams, split,
               .help = "Pick among the single shapes of the plans. Without it, that is done for "
                       "points that have a \"shape\", as those of a packing do."),
    NG_CHOICE(InstanceParams, pivot, .choices = pivots,
              .help = "The spot that goes on the point. Without it, a plan's center of area and a "
                      "mesh's origin; for points with a \"volume\", a mesh's center."),
    NG_NUMBER(InstanceParams, align, .fallback = "0", NG_BETWEEN(0, 1),
              .help = "How far a mesh leans from upright (0) to the point's normal (1)."),
    NG_CONDITION(InstanceParams, where, .help = "Which points get something; without it, all."),
};

/* One of the things to pick from. */
typedef struct {
    const char *name;
    NgValue value;
    NgVec3 pivot;
} Item;

typedef NG_ARRAY(Item) Items;

static bool check(NgCheck *check, const void *values) {
    unsigned types = check->input_types[1];
    check->output_types[0] = types ? types : NG_PLAN | NG_MESH;
    return true;
}

static NgVec3 pivot_of(NgValue value, int pivot) {
    NgBox3 bounds = ng_value_bounds(value);
    if (pivot == ORIGIN || ng_box3_is_empty(bounds)) {
        return (NgVec3){0, 0, 0};
    }
    NgVec3 center = ng_box3_center(bounds);
    if (value.type == NG_MESH) {
        return (NgVec3){center.x, center.y, pivot == BOTTOM ? bounds.min.z : center.z};
    }
    NgVec2 moment = {0, 0};
    double area = 0;
    for (int i = 0; i < value.plan->shapes.count; i++) {
        NgShape shape = value.plan->shapes.items[i];
        double own = shape.open ? 0 : ng_polygon_area(shape.polygon);
        moment = ng_step2(moment, ng_polygon_centroid(shape.polygon), own);
        area += own;
    }
    return area > 0 ? (NgVec3){moment.x / area, moment.y / area, 0} : center;
}

static void add_single_shapes(NgArena *arena, const NgPlan *plan, const char *name, Items *items) {
    for (int i = 0; i < plan->shapes.count; i++) {
        NgPlan *single = NG_NEW(arena, NgPlan, 1);
        ng_plan_add_copy(arena, single, plan, i);
        const char *own = ng_table_text(&plan->shape_attributes, "name", i);
        NG_PUSH(arena, items, (Item){own ? own : name, .value = ng_plan_value(single)});
    }
}

static bool gather_items(NgCook *cook, const InstanceParams *instance, const NgTable *table,
                         Items *items) {
    NgValues values = ng_cook_inputs(cook, "shapes");
    NgTexts sources = ng_cook_input_names(cook, "shapes");
    bool split =
        ng_node_has(cook->node, "split") ? instance->split : ng_table_find(table, "shape") != NULL;
    for (int i = 0; i < values.count; i++) {
        const char *name = sources.items[i];
        if (values.items[i].type == NG_PLAN && split) {
            add_single_shapes(cook->scratch, values.items[i].plan, name, items);
        } else {
            NG_PUSH(cook->scratch, items, (Item){name, .value = values.items[i]});
        }
    }
    if (items->count == 0) {
        return ng_fail_param(cook, "shapes", "\"shapes\" holds nothing to place; give it a shape");
    }
    if (instance->names.count > 0 && instance->names.count != items->count) {
        return ng_fail_param(cook, "names", "there are %d names for %d shapes; give one for each",
                             instance->names.count, items->count);
    }
    bool centered = values.items[0].type == NG_PLAN || ng_table_find(table, "volume");
    int pivot = ng_node_has(cook->node, "pivot") ? instance->pivot : centered ? CENTER : ORIGIN;
    for (int i = 0; i < items->count; i++) {
        Item *item = &items->items[i];
        item->pivot = pivot_of(item->value, pivot);
        item->name = instance->names.count > 0 ? instance->names.items[i] : item->name;
    }
    return true;
}

/* One of the items called `name`, or of all if that is NULL; -1 if there is none. */
static int any_item(Items items, const char *name, NgRandom random) {
    if (!name) {
        return ng_random_below(&random, items.count);
    }
    int chosen = -1;
    for (int i = 0, seen = 0; i < items.count; i++) {
        if (ng_text_equal(items.items[i].name, name) && ng_random_below(&random, ++seen) == 0) {
            chosen = i;
        }
    }
    return chosen;
}

static bool refuse_pick(NgCook *cook, Items items, int point, NgDatum pick) {
    NgNames names = {0};
    for (int i = 0; i < items.count; i++) {
        ng_names_add(cook->scratch, &names, items.items[i].name);
    }
    if (pick.type == NG_DATUM_TEXT) {
        return ng_fail_param(cook, "pick",
                             "point %d asks for \"%s\", and none of the shapes has that name; %s",
                             point, pick.text, ng_suggest(cook->scratch, names.names, pick.text));
    }
    return ng_fail_param(cook, "pick",
                         "point %d asks for shape %s; pick a name, or a number from 0 to %d", point,
                         ng_datum_text(cook->scratch, pick), items.count - 1);
}

/* For each point its item, or -1 for none; NULL after an error. */
static int *pick_items(NgCook *cook, const InstanceParams *instance, NgElements points,
                       Items items) {
    NgBinding binding;
    const bool *selected = ng_formula_select(cook->scratch, &instance->where, points, cook->log);
    if (!selected ||
        !ng_formula_bind(cook->scratch, &instance->pick, points, cook->log, &binding)) {
        return NULL;
    }
    const NgColumn *by_default = ng_table_find(points.attributes, "shape");
    by_default = by_default ? by_default : ng_table_find(points.attributes, "kind");
    int *picks = ng_ints_filled(cook->scratch, points.count, -1);
    for (int i = 0; i < points.count; i++) {
        NgDatum pick;
        if (!selected[i]) {
            continue;
        }
        if (!ng_binding_run(&binding, i, cook->scratch, cook->log, &pick)) {
            return NULL;
        }
        if (!ng_formula_is_given(&instance->pick) && items.count > 1) {
            pick = ng_column_get(by_default, i);
        }
        if (pick.type == NG_DATUM_NULL || pick.type == NG_DATUM_TEXT) {
            picks[i] = any_item(items, pick.type == NG_DATUM_TEXT ? pick.text : NULL,
                                ng_random_stream(cook->seed, (uint64_t)i));
        } else if (ng_type_is_scalar(pick.type) && pick.number >= 0 && pick.number < items.count) {
            picks[i] = (int)pick.number;
        }
        if (picks[i] < 0) {
            refuse_pick(cook, items, i, pick);
            return NULL;
        }
    }
    return picks;
}

/* The shortest turn from upright to a direction. */
static NgAffine lean_toward(NgVec3 up) {
    if (up.z < NG_PARALLEL - 1) {
        return (NgAffine){.x = {1, 0, 0}, .y = {0, -1, 0}, .z = {0, 0, -1}};
    }
    double factor = 1 / (1 + up.z);
    return (NgAffine){.x = {1 - up.x * up.x * factor, -up.x * up.y * factor, -up.x},
                      .y = {-up.x * up.y * factor, 1 - up.y * up.y * factor, -up.y},
                      .z = up};
}

static NgAffine placement_of(const NgPoints *points, int index, const Item *item, double align) {
    NgAffine placement = ng_points_placement(points, index);
    NgDatum normal = align > 0 ? ng_table_get(&points->attributes, "normal", index) : NG_NULL;
    if (normal.type == NG_DATUM_VECTOR) {
        NgVec3 up = ng_unit3(ng_lerp3((NgVec3){0, 0, 1}, ng_unit3(normal.vector), align));
        placement = ng_length3(up) > 0 ? ng_affine_compose(lean_toward(up), placement) : placement;
    }
    placement.origin =
        ng_sub3(points->positions.items[index], ng_affine_direction(placement, item->pivot));
    return placement;
}

/* What is placed, and for each of its instances or shapes, the point that it stands on. */
typedef struct {
    NgMesh *mesh;
    NgPlan *plan; /* NULL if meshes are placed */
    NgInts rows;
    int flattened; /* points whose scale leaves nothing */
} Placed;

static bool place(NgCook *cook, Placed *placed, int point, const Item *item, NgAffine placement) {
    if (placed->plan) {
        if (fabs(placement.x.z) + fabs(placement.y.z) >
            NG_PARALLEL * (ng_length3(placement.x) + ng_length3(placement.y))) {
            return ng_fail_param(cook, "shapes",
                                 "point %d would tilt a plan, which must stay level; extrude it "
                                 "first, or give the points a \"rotation\" about z alone",
                                 point);
        }
        placement.z = (NgVec3){0, 0, 1};
    }
    if (ng_affine_determinant(placement) == 0) {
        placed->flattened++;
    } else if (placed->plan) {
        ng_plan_append(cook->arena, placed->plan, item->value.plan, placement);
        while (placed->rows.count < placed->plan->shapes.count) {
            NG_PUSH(cook->scratch, &placed->rows, point);
        }
    } else {
        NG_PUSH(cook->arena, &placed->mesh->instances, (NgInstance){item->value.mesh, placement});
        NG_PUSH(cook->scratch, &placed->rows, point);
    }
    return true;
}

static bool check_size(NgCook *cook, Items items, const int *picks, int count) {
    double vertices = 0;
    for (int i = 0; i < count; i++) {
        vertices += picks[i] < 0 ? 0 : items.items[picks[i]].value.plan->edge_count;
    }
    return vertices <= NG_MAX_VERTICES ||
           ng_fail(cook->log, "the copies would have over %d vertices; use fewer points, or meshes",
                   NG_MAX_VERTICES);
}

/* On a plan `kind` and `layer` mean other things, and `area` would hide the measure. */
static NgTable attributes_for_plan(NgArena *arena, const NgTable *table) {
    static const char *const withheld[] = {"kind", "layer", "area", "normal", "slope"};
    NgTable shared = ng_table_share(arena, table);
    for (int i = 0; i < NG_COUNT(withheld); i++) {
        ng_table_remove(&shared, withheld[i]);
    }
    return shared;
}

static bool cook(NgCook *cook, const void *values) {
    const InstanceParams *instance = values;
    NgValue in = ng_cook_input(cook, "in");
    const NgPoints *points = in.points;
    Items items = {0};
    if (!gather_items(cook, instance, &points->attributes, &items)) {
        return false;
    }
    bool flat = items.items[0].value.type == NG_PLAN;
    const int *picks = pick_items(cook, instance, ng_elements(in, NG_POINT_ROWS), items);
    if (!picks || (flat && !check_size(cook, items, picks, points->positions.count))) {
        return false;
    }
    Placed placed = {.mesh = NG_NEW(cook->arena, NgMesh, 1),
                     .plan = flat ? NG_NEW(cook->arena, NgPlan, 1) : NULL};
    for (int i = 0; i < points->positions.count; i++) {
        const Item *item = picks[i] < 0 ? NULL : &items.items[picks[i]];
        if (item && !place(cook, &placed, i, item,
                           placement_of(points, i, item, flat ? 0 : instance->align))) {
            return false;
        }
    }
    if (placed.flattened > 0) {
        ng_warn(cook->log, "%d points have a scale of 0, and get nothing; filter them out",
                placed.flattened);
    }
    NgTable table =
        flat ? attributes_for_plan(cook->scratch, &points->attributes) : points->attributes;
    ng_table_copy_rows(cook->arena,
                       flat ? &placed.plan->shape_attributes : &placed.mesh->instance_attributes, 0,
                       &table, placed.rows.items, placed.rows.count);
    return ng_cook_return(cook, flat ? ng_plan_value(placed.plan) : ng_mesh_value(placed.mesh));
}

const NgNodeType ng_instance_node = {
    .name = "instance",
    .summary = "Puts a mesh or a plan on each point, scaled and turned as the point says.",
    .details = "Meshes become instances, which share their triangles in glTF. Plans are copied. "
               "Either way, what is placed gets the attributes of its point.",
    .inputs = {{.name = "in", .types = NG_POINTS, .help = "The points."},
               {.name = "shapes",
                .types = NG_PLAN | NG_MESH,
                .many = true,
                .one_type = true,
                .help = "The meshes, or the plans, to pick from."}},
    .outputs = {{.name = "out", .types = NG_PLAN | NG_MESH, .help = "All that was placed."}},
    .params = NG_PARAMS(InstanceParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
