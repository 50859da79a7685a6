#include "graph/data/datum.h"

#include "graph/base/color.h"

const char *ng_datum_type_name(NgDatumType type) {
    static const char *const names[] = {"null", "boolean", "number", "text", "vector", "color"};
    return names[type];
}

bool ng_datum_is_true(NgDatum datum) {
    if (ng_type_is_scalar(datum.type)) {
        return datum.number != 0;
    }
    return datum.type == NG_DATUM_TEXT ? datum.text[0] != '\0' : datum.type != NG_DATUM_NULL;
}

bool ng_datum_equal(NgDatum a, NgDatum b) {
    if (ng_type_is_scalar(a.type) && ng_type_is_scalar(b.type)) {
        return a.number == b.number;
    }
    if (ng_type_is_triple(a.type) && ng_type_is_triple(b.type)) {
        return ng_equal3(a.vector, b.vector);
    }
    return a.type == b.type && (a.type == NG_DATUM_NULL || ng_text_equal(a.text, b.text));
}

const char *ng_datum_text(NgArena *arena, NgDatum datum) {
    switch (datum.type) {
    case NG_DATUM_BOOLEAN:
        return datum.number != 0 ? "true" : "false";
    case NG_DATUM_NUMBER:
        return ng_format(arena, "%.15g", datum.number + 0.0);
    case NG_DATUM_TEXT:
        return datum.text;
    case NG_DATUM_VECTOR:
        return ng_format(arena, "[%.15g, %.15g, %.15g]", datum.vector.x, datum.vector.y,
                         datum.vector.z);
    case NG_DATUM_COLOR:
        return ng_format(arena, "#%06x", ng_color_to_hex(datum.vector));
    default:
        return "";
    }
}

static bool vector_from_list(const NgTree *list, NgDatum *datum) {
    double components[3] = {0};
    if (list->count < 2 || list->count > 3) {
        return false;
    }
    for (int i = 0; i < list->count; i++) {
        if (list->items[i].type != NG_TREE_NUMBER) {
            return false;
        }
        components[i] = list->items[i].number;
    }
    *datum = ng_vector((NgVec3){components[0], components[1], components[2]});
    return true;
}

bool ng_datum_from_tree(const NgTree *tree, NgDatum *datum) {
    switch (tree->type) {
    case NG_TREE_NULL:
        *datum = NG_NULL;
        return true;
    case NG_TREE_BOOLEAN:
        *datum = ng_boolean(tree->boolean);
        return true;
    case NG_TREE_NUMBER:
        *datum = ng_number(tree->number);
        return true;
    case NG_TREE_TEXT:
        *datum = ng_text(tree->text);
        return true;
    case NG_TREE_LIST:
        return vector_from_list(tree, datum);
    default:
        return false;
    }
}

NgTree ng_datum_to_tree(NgArena *arena, NgDatum datum, NgPlace place) {
    switch (datum.type) {
    case NG_DATUM_NULL:
        return (NgTree){.type = NG_TREE_NULL, .place = place};
    case NG_DATUM_BOOLEAN:
        return (NgTree){.type = NG_TREE_BOOLEAN, .boolean = datum.number != 0, .place = place};
    case NG_DATUM_NUMBER:
        return (NgTree){.type = NG_TREE_NUMBER, .number = datum.number, .place = place};
    case NG_DATUM_VECTOR: {
        NgTree *items = NG_NEW(arena, NgTree, 3);
        for (int axis = 0; axis < 3; axis++) {
            items[axis] = ng_datum_to_tree(arena, ng_number(ng_axis3(datum.vector, axis)), place);
        }
        return (NgTree){.type = NG_TREE_LIST, .count = 3, .items = items, .place = place};
    }
    default:
        return (NgTree){.type = NG_TREE_TEXT, .text = ng_datum_text(arena, datum), .place = place};
    }
}
