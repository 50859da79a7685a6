/* attribute: set and remove attributes. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/node.h"

typedef struct {
    NgFormulas set;
    NgTexts remove;
    NgFormula where;
    int on;
} AttributeParams;

/* After the first, in the order of NgDomain. */
static const char *const targets[] = {"auto",      "shapes", "edges",  "faces", "vertices", "parts",
                                      "instances", "points", "labels", "image", NULL};

static const NgParam params[] = {
    NG_FORMULAS(AttributeParams, set,
                .help = "The new values by name, as in {\"height\": \"=area / 10\"}. Each sees "
                        "those before it. On points, x, y, z and position move them."),
    NG_TEXTS(AttributeParams, remove, .help = "Attributes to unset, after the new values are set."),
    NG_CONDITION(AttributeParams, where, .help = "Which elements to change; all without it."),
    NG_CHOICE(AttributeParams, on, .choices = targets,
              .help = "Which elements; \"auto\" is shapes, faces, points, labels or the image."),
};

static bool refuse_target(NgLog *log, const NgNode *node, int on, unsigned types) {
    return ng_fail_at(log, ng_node_place(node, "on"),
                      "only %s has %s, and \"in\" gives %s; choose other elements",
                      ng_types_describe(log->arena, ng_domain_owner(on - 1)), targets[on],
                      ng_types_describe(log->arena, types));
}

static bool check(NgCheck *check, const void *values) {
    const AttributeParams *attribute = values;
    if (attribute->set.count + attribute->remove.count == 0) {
        return ng_fail(check->log,
                       "there is nothing to do; add \"set\": {\"NAME\": VALUE} or \"remove\"");
    }
    return attribute->on == 0 || (ng_domain_owner(attribute->on - 1) & check->input_types[0]) ||
           refuse_target(check->log, check->node, attribute->on, check->input_types[0]);
}

/* A value whose tables may be changed, and which shares all else. */
static NgValue share(NgArena *arena, NgValue value) {
    switch (value.type) {
    case NG_PLAN:
        return ng_plan_value(ng_plan_share(arena, value.plan));
    case NG_MESH:
        return ng_mesh_value(ng_mesh_share(arena, value.mesh));
    case NG_POINTS:
        return ng_points_value(NG_COPY(arena, NgPoints, value.points, 1));
    case NG_GRID:
        return ng_grid_value(NG_COPY(arena, NgGrid, value.grid, 1));
    default:
        return ng_image_value(NG_COPY(arena, NgImage, value.image, 1));
    }
}

/* JSON has no colors, so the attribute `color` takes a text or a vector for one. */
static bool as_color(NgCook *cook, const NgFormula *formula, NgDatum *datum) {
    NgVec3 color;
    if (datum->type == NG_DATUM_TEXT && ng_color_parse(datum->text, &color)) {
        *datum = ng_color(color);
    } else if (datum->type == NG_DATUM_VECTOR) {
        *datum = ng_color(datum->vector);
    }
    return datum->type == NG_DATUM_COLOR || datum->type == NG_DATUM_NULL ||
           ng_fail_at(cook->log, formula->place,
                      "\"color\" cannot be %s; give a color such as \"#c08040\" or \"tan\"",
                      ng_datum_text(cook->scratch, *datum));
}

/* The column is built apart, so that a formula reads the old values and may change the type. */
static bool set_column(NgCook *cook, NgElements elements, const bool *selected,
                       const NgFormula *formula) {
    NgBinding binding;
    if (!ng_formula_bind(cook->scratch, formula, elements, cook->log, &binding)) {
        return false;
    }
    const NgColumn *old = ng_table_find(elements.attributes, formula->name);
    bool is_color = ng_text_equal(formula->name, "color");
    NgColumn column = {.name = formula->name};
    for (int i = 0; i < elements.count; i++) {
        NgDatum datum = ng_column_get(old, i);
        if (selected[i] && (!ng_binding_run(&binding, i, cook->arena, cook->log, &datum) ||
                            (is_color && !as_color(cook, formula, &datum)))) {
            return false;
        }
        ng_column_set(cook->arena, &column, i, datum);
    }
    *ng_table_column(cook->arena, (NgTable *)elements.attributes, formula->name) = column;
    return true;
}

enum { WHOLE_POSITION = 3 };
static const char *const coordinates[] = {"x", "y", "z", "position", NULL};

/* Null leaves a point where it is. */
static bool move_points(NgCook *cook, NgElements elements, const bool *selected,
                        const NgFormula *formula, int coordinate) {
    NgBinding binding;
    if (!ng_formula_bind(cook->scratch, formula, elements, cook->log, &binding)) {
        return false;
    }
    NgVec3s *positions = (NgVec3s *)&elements.value.points->positions;
    NgVec3 *moved = NG_COPY(cook->arena, NgVec3, positions->items, positions->count);
    for (int i = 0; i < elements.count; i++) {
        NgDatum datum = NG_NULL;
        if (selected[i] && !ng_binding_run(&binding, i, cook->scratch, cook->log, &datum)) {
            return false;
        }
        if (datum.type == NG_DATUM_NULL) {
            continue;
        }
        bool is_whole = coordinate == WHOLE_POSITION;
        if (datum.type != (is_whole ? NG_DATUM_VECTOR : NG_DATUM_NUMBER) ||
            (is_whole ? ng_length3(datum.vector) : fabs(datum.number)) > NG_MAX_COORDINATE) {
            return ng_fail_at(cook->log, formula->place,
                              "a point's \"%s\" cannot be %s; give %s of at most %g meters",
                              formula->name, ng_datum_text(cook->scratch, datum),
                              is_whole ? "a vector" : "a number", (double)NG_MAX_COORDINATE);
        }
        moved[i] = is_whole ? datum.vector
                            : (NgVec3){coordinate == 0 ? datum.number : moved[i].x,
                                       coordinate == 1 ? datum.number : moved[i].y,
                                       coordinate == 2 ? datum.number : moved[i].z};
    }
    *positions = (NgVec3s){moved, positions->count, 0};
    return true;
}

static bool set_values(NgCook *cook, NgElements elements, const bool *selected,
                       const NgFormula *formula) {
    int coordinate = ng_text_index(coordinates, formula->name);
    if (coordinate >= 0 && elements.value.type == NG_POINTS) {
        return move_points(cook, elements, selected, formula, coordinate);
    }
    if (coordinate >= 0) {
        ng_warn_at(cook->log, formula->place,
                   "an attribute \"%s\" moves no %s; use transform, or give it another name",
                   formula->name, ng_domain_names[elements.domain]);
    }
    return set_column(cook, elements, selected, formula);
}

static bool remove_column(NgCook *cook, NgElements elements, const bool *selected,
                          const char *name) {
    NgTable *table = (NgTable *)elements.attributes;
    if (!ng_table_find(table, name) && elements.count > 0) {
        return ng_fail_param(cook, "remove", "these %s have no attribute \"%s\"; %s",
                             ng_domain_names[elements.domain], name,
                             ng_suggest(cook->scratch, ng_table_names(cook->scratch, table), name));
    }
    if (!selected) {
        ng_table_remove(table, name);
    }
    return !selected || set_column(cook, elements, selected, &(NgFormula){.name = name});
}

static bool cook(NgCook *cook, const void *values) {
    const AttributeParams *attribute = values;
    NgValue value = share(cook->arena, ng_cook_input(cook, "in"));
    NgDomain domain =
        attribute->on > 0 ? (NgDomain)(attribute->on - 1) : ng_main_domain(value.type);
    if (ng_domain_owner(domain) != value.type) {
        return refuse_target(cook->log, cook->node, attribute->on, value.type);
    }
    NgElements elements = ng_elements(value, domain);
    *(NgTable *)elements.attributes = ng_table_share(cook->arena, elements.attributes);
    const bool *selected = ng_formula_select(cook->scratch, &attribute->where, elements, cook->log);
    bool done = selected != NULL;
    for (int i = 0; i < attribute->set.count && done; i++) {
        done = set_values(cook, elements, selected, &attribute->set.items[i]);
    }
    for (int i = 0; i < attribute->remove.count && done; i++) {
        done =
            remove_column(cook, elements, ng_formula_is_given(&attribute->where) ? selected : NULL,
                          attribute->remove.items[i]);
    }
    return done && ng_cook_return(cook, value);
}

const NgNodeType ng_attribute_node = {
    .name = "attribute",
    .summary = "Sets or removes attributes, by expressions.",
    .inputs = {{.name = "in", .types = NG_ANY, .help = "The value."}},
    .outputs = {{.name = "out",
                 .types = NG_ANY,
                 .like_in = true,
                 .help = "The same with its new attributes."}},
    .params = NG_PARAMS(AttributeParams, params),
    .check = check,
    .cook = cook,
};
