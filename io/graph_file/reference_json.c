/* The reference for programs. */
#include "io/graph_file/reference.h"

#include "io/json/write.h"

static void write_ports(NgJsonWriter *json, const char *key, const NgPort *ports, bool inputs) {
    ng_json_begin_list(json, key);
    for (const NgPort *port = ports; port < ports + ng_port_count(ports); port++) {
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", port->name);
        ng_json_texts(json, "types", ng_type_names(json->text.arena, port->types));
        if (inputs) {
            ng_json_boolean(json, "required", !port->optional);
            ng_json_boolean(json, "many", port->many);
        }
        ng_json_text(json, "help", port->help);
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

static void write_params(NgJsonWriter *json, const char *key, NgParams params) {
    ng_json_begin_list(json, key);
    for (int i = 0; i < params.count; i++) {
        const NgParam *param = &params.items[i];
        NgTree fallback = ng_param_default(json->text.arena, param);
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "name", param->name);
        ng_json_text(json, "type", ng_param_kind_name(param->kind));
        ng_json_boolean(json, "required", param->required);
        ng_json_tree(json, "default", &fallback);
        ng_json_text(json, "unit", param->unit);
        if (param->has_min) {
            ng_json_number(json, param->above_min ? "above" : "min", param->min);
        }
        if (param->has_max) {
            ng_json_number(json, "max", param->max);
        }
        if (param->choices) {
            ng_json_texts(json, "choices", ng_texts_of(param->choices));
        }
        ng_json_text(json, "help", param->help);
        if (param->fields.count > 0) {
            write_params(json, "fields", param->fields);
        }
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
}

static void write_type(NgJsonWriter *json, const NgFamily *family, const NgNodeType *type) {
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "name", type->name);
    ng_json_text(json, "family", family->name);
    ng_json_text(json, "summary", type->summary);
    ng_json_text(json, "details", type->details);
    write_ports(json, "inputs", type->inputs, true);
    write_ports(json, "outputs", type->outputs, false);
    write_params(json, "params", type->params);
    ng_json_end_object(json);
}

NgBytes ng_reference_json(NgArena *arena, NgNodeTable table, const NgNodeType *type) {
    NgJsonWriter json = {.text = {.arena = arena}, .indent_depth = type ? 2 : 3};
    if (!type) {
        ng_json_begin_list(&json, NULL);
    }
    for (; *table; table++) {
        for (const NgNodeType *const *member = (*table)->types; *member; member++) {
            if (!type || type == *member) {
                write_type(&json, *table, *member);
            }
        }
    }
    if (!type) {
        ng_json_end_list(&json);
    }
    return ng_json_finish(&json);
}
