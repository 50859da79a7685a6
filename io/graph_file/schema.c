#include "io/graph_file/schema.h"

#include "io/graph_file/graph_file.h"
#include "io/json/write.h"

static void write_members(NgJsonWriter *json, NgParams params, const NgPort *ports, bool open);

static void write_type(NgJsonWriter *json, const char *key, const char *type) {
    ng_json_begin_object(json, key);
    ng_json_text(json, "type", type);
    ng_json_end_object(json);
}

static void write_reference(NgJsonWriter *json, const char *key, const char *name) {
    ng_json_begin_object(json, key);
    ng_json_text(json, "$ref", ng_format(json->text.arena, "#/definitions/%s", name));
    ng_json_end_object(json);
}

static void write_number(NgJsonWriter *json, const NgParam *param) {
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "type", param->kind == NG_PARAM_INTEGER ? "integer" : "number");
    if (param->has_min) {
        ng_json_number(json, param->above_min ? "exclusiveMinimum" : "minimum", param->min);
    }
    if (param->has_max) {
        ng_json_number(json, "maximum", param->max);
    }
    ng_json_end_object(json);
}

/* A list of the definition `item`; `most` is 0 for any length. */
static void write_list(NgJsonWriter *json, const char *key, const char *item, int least, int most) {
    ng_json_begin_object(json, key);
    ng_json_text(json, "type", "array");
    write_reference(json, "items", item);
    if (most > 0) {
        ng_json_number(json, "minItems", least);
        ng_json_number(json, "maxItems", most);
    }
    ng_json_end_object(json);
}

static void write_records(NgJsonWriter *json, const NgParam *param) {
    bool named = param->kind == NG_PARAM_NAMED_RECORDS;
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "type", named ? "object" : "array");
    ng_json_begin_object(json, named ? "additionalProperties" : "items");
    write_members(json, param->fields, NULL, false);
    ng_json_end_object(json);
    ng_json_end_object(json);
}

/* The forms that a parameter takes, besides an expression. */
static void write_forms(NgJsonWriter *json, const NgParam *param) {
    switch (param->kind) {
    case NG_PARAM_NUMBER:
    case NG_PARAM_INTEGER:
        write_number(json, param);
        break;
    case NG_PARAM_BOOLEAN:
        write_type(json, NULL, "boolean");
        break;
    case NG_PARAM_CHOICE:
        ng_json_begin_object(json, NULL);
        ng_json_texts(json, "enum", ng_texts_of(param->choices));
        ng_json_end_object(json);
        break;
    case NG_PARAM_TEXT:
        write_reference(json, NULL, "text");
        break;
    case NG_PARAM_TEXTS:
        write_reference(json, NULL, "text");
        write_list(json, NULL, "text", 0, 0);
        break;
    case NG_PARAM_NUMBERS:
    case NG_PARAM_VECTOR:
        write_number(json, param);
        write_list(json, NULL, "number", 2, param->kind == NG_PARAM_VECTOR ? 3 : 0);
        break;
    case NG_PARAM_POINTS:
        write_list(json, NULL, "point", 0, 0);
        break;
    case NG_PARAM_COLOR:
        write_type(json, NULL, "string");
        write_list(json, NULL, "number", 3, 3);
        break;
    case NG_PARAM_INPUT_FILE:
    case NG_PARAM_OUTPUT_FILE:
        write_type(json, NULL, "string");
        break;
    case NG_PARAM_FORMULAS:
        write_type(json, NULL, "object");
        break;
    case NG_PARAM_RECORDS:
    case NG_PARAM_NAMED_RECORDS:
        write_records(json, param);
        break;
    default:
        ng_json_boolean(json, NULL, true);
    }
}

static void write_param(NgJsonWriter *json, const NgParam *param) {
    NgArena *arena = json->text.arena;
    NgTree fallback = ng_param_default(arena, param);
    ng_json_begin_object(json, param->name);
    ng_json_text(json, "description",
                 param->unit ? ng_format(arena, "%s (%s)", param->help, param->unit) : param->help);
    if (fallback.type != NG_TREE_NULL) {
        ng_json_tree(json, "default", &fallback);
    }
    ng_json_begin_list(json, "anyOf");
    write_forms(json, param);
    write_reference(json, NULL, "expression");
    if (!param->required) {
        write_type(json, NULL, "null");
    }
    ng_json_end_list(json);
    ng_json_end_object(json);
}

static void write_port(NgJsonWriter *json, const NgPort *port) {
    ng_json_begin_object(json, port->name);
    ng_json_text(json, "description", port->help);
    ng_json_begin_list(json, "anyOf");
    write_type(json, NULL, "string");
    write_list(json, NULL, "text", 1, port->many ? 0 : 1);
    ng_json_end_list(json);
    ng_json_end_object(json);
}

/* The keys of a node, or without `ports` those of a record. An `open` node has further ports. */
static void write_members(NgJsonWriter *json, NgParams params, const NgPort *ports, bool open) {
    NgTexts required = {0};
    ng_json_text(json, "type", "object");
    ng_json_begin_object(json, "properties");
    if (ports) {
        write_type(json, "type", "string");
        write_type(json, "description", "string");
        write_reference(json, "seed", "number");
    }
    for (int i = 0; ports && i < ng_port_count(ports); i++) {
        write_port(json, &ports[i]);
        if (!ports[i].optional) {
            NG_PUSH(json->text.arena, &required, ports[i].name);
        }
    }
    for (int i = 0; i < params.count; i++) {
        write_param(json, &params.items[i]);
        if (params.items[i].required) {
            NG_PUSH(json->text.arena, &required, params.items[i].name);
        }
    }
    ng_json_end_object(json);
    ng_json_texts(json, "required", required);
    ng_json_boolean(json, "additionalProperties", open);
}

/* Chosen by `if`, so that an editor reports mistakes against the node's own type alone. */
static void write_node_case(NgJsonWriter *json, const NgNodeType *type) {
    ng_json_begin_object(json, NULL);
    ng_json_begin_object(json, "if");
    ng_json_begin_object(json, "properties");
    ng_json_begin_object(json, "type");
    ng_json_text(json, "const", type->name);
    ng_json_end_object(json);
    ng_json_end_object(json);
    ng_json_end_object(json);
    ng_json_begin_object(json, "then");
    ng_json_text(json, "description", type->summary);
    write_members(json, type->params, type->inputs, type->specialize != NULL);
    ng_json_end_object(json);
    ng_json_end_object(json);
}

static void write_node(NgJsonWriter *json, NgNodeTable table) {
    NgTexts names = ng_node_type_names(json->text.arena, table);
    ng_json_begin_object(json, "node");
    ng_json_text(json, "type", "object");
    ng_json_texts(json, "required", (NgTexts){(const char *[]){"type"}, 1, 0});
    ng_json_begin_object(json, "properties");
    ng_json_begin_object(json, "type");
    ng_json_texts(json, "enum", names);
    ng_json_end_object(json);
    ng_json_end_object(json);
    ng_json_begin_list(json, "allOf");
    for (int i = 0; i < names.count; i++) {
        write_node_case(json, ng_node_type_find(table, names.items[i]));
    }
    ng_json_end_list(json);
    ng_json_end_object(json);
}

static void write_either(NgJsonWriter *json, const char *key, const char *type,
                         const char *definition) {
    ng_json_begin_object(json, key);
    ng_json_begin_list(json, "anyOf");
    write_type(json, NULL, type);
    write_reference(json, NULL, definition);
    ng_json_end_list(json);
    ng_json_end_object(json);
}

static void write_definitions(NgJsonWriter *json, NgNodeTable table) {
    ng_json_begin_object(json, "definitions");
    ng_json_begin_object(json, "expression");
    ng_json_text(json, "type", "string");
    ng_json_text(json, "pattern", "^=|\\$\\{");
    ng_json_end_object(json);
    write_either(json, "number", "number", "expression");
    write_either(json, "text", "string", "number");
    write_list(json, "point", "number", 2, 2);
    write_node(json, table);
    ng_json_end_object(json);
}

NgBytes ng_graph_schema(NgArena *arena, NgNodeTable table) {
    NgJsonWriter writer = {.text = {.arena = arena}, .indent_depth = 7};
    NgJsonWriter *json = &writer;
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "$schema", "http://json-schema.org/draft-07/schema#");
    ng_json_text(json, "title", "nodegraph graph file");
    ng_json_text(json, "type", "object");
    ng_json_texts(json, "required", (NgTexts){(const char *[]){"nodes"}, 1, 0});
    ng_json_boolean(json, "additionalProperties", false);
    ng_json_begin_object(json, "properties");
    write_type(json, "$schema", "string");
    write_type(json, "description", "string");
    ng_json_begin_object(json, "version");
    ng_json_number(json, "const", NG_GRAPH_VERSION);
    ng_json_end_object(json);
    write_type(json, "params", "object");
    ng_json_begin_object(json, "nodes");
    ng_json_text(json, "type", "object");
    write_reference(json, "additionalProperties", "node");
    ng_json_end_object(json);
    ng_json_end_object(json);
    write_definitions(json, table);
    ng_json_end_object(json);
    return ng_json_finish(json);
}
