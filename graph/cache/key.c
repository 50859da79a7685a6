/* Parameters are hashed as bound, not as written: "=2 * 2" and 4 are one, and neither comments nor
 * the layout of the graph file count. */
#include "graph/cache/key.h"

static uint64_t hash_values(uint64_t hash, NgParams params, const void *values);

static uint64_t hash_optional_text(uint64_t hash, const char *text) {
    return text ? ng_hash_text(hash, text) : ng_hash_add(hash, 0);
}

static uint64_t hash_texts(uint64_t hash, NgTexts texts) {
    for (int i = 0; i < texts.count; i++) {
        hash = ng_hash_text(hash, texts.items[i]);
    }
    return hash;
}

static uint64_t hash_tree(uint64_t hash, const NgTree *tree) {
    if (!tree) {
        return hash;
    }
    hash =
        ng_hash_add(hash_optional_text(hash, tree->key), ng_pair_key((int)tree->type, tree->count));
    for (int i = 0; i < tree->count; i++) {
        hash = hash_tree(hash, &tree->items[i]);
    }
    if (tree->type == NG_TREE_TEXT) {
        return ng_hash_text(hash, tree->text);
    }
    return ng_hash_number(hash, tree->type == NG_TREE_NUMBER
                                    ? tree->number
                                    : tree->type == NG_TREE_BOOLEAN && tree->boolean);
}

static uint64_t hash_formula(uint64_t hash, const NgFormula *formula) {
    const NgExpr *expr = formula->expr;
    NgDatum constant = formula->constant;
    hash = ng_hash_add(hash_optional_text(hash, formula->name), constant.type);
    if (expr) {
        hash = ng_hash_add(ng_hash_text(hash, expr->text), expr->is_random ? formula->seed : 0);
        for (int i = 0; i < expr->variables.count; i++) {
            hash = hash_tree(hash, ng_scope_find(&(NgScope){.params = formula->params},
                                                 expr->variables.items[i]));
        }
        return hash;
    }
    if (ng_type_is_triple(constant.type)) {
        return ng_hash_bytes(hash, &constant.vector, sizeof constant.vector);
    }
    return constant.type == NG_DATUM_TEXT
               ? ng_hash_text(hash, constant.text)
               : ng_hash_number(hash, constant.type == NG_DATUM_NULL ? 0 : constant.number);
}

static uint64_t hash_formulas(uint64_t hash, NgFormulas formulas) {
    for (int i = 0; i < formulas.count; i++) {
        hash = hash_formula(hash, &formulas.items[i]);
    }
    return hash;
}

/* A node may ask whether a key was given at all. */
static uint64_t hash_given_keys(uint64_t hash, NgParams params, const NgTree *source) {
    for (int i = 0; i < params.count; i++) {
        const NgTree *given = ng_tree_member(source, params.items[i].name);
        hash = ng_hash_add(hash, given && given->type != NG_TREE_NULL);
    }
    return hash;
}

static uint64_t hash_records(uint64_t hash, NgParams fields, NgRecords records) {
    for (int i = 0; i < records.count; i++) {
        NgRecord record = records.items[i];
        hash = hash_values(
            hash_given_keys(hash_optional_text(hash, record.name), fields, record.source), fields,
            record.values);
    }
    return hash;
}

static uint64_t hash_field(uint64_t hash, const NgParam *param, const void *field) {
    switch (param->kind) {
    case NG_PARAM_NUMBER:
        return ng_hash_bytes(hash, field, sizeof(double));
    case NG_PARAM_INTEGER:
    case NG_PARAM_CHOICE:
        return ng_hash_bytes(hash, field, sizeof(int));
    case NG_PARAM_BOOLEAN:
        return ng_hash_add(hash, *(const bool *)field);
    case NG_PARAM_TEXT:
        return hash_optional_text(hash, *(const char *const *)field);
    case NG_PARAM_INPUT_FILE:
    case NG_PARAM_OUTPUT_FILE:
        return hash; /* they count among the fingerprint's `paths` */
    case NG_PARAM_TEXTS:
        return hash_texts(hash, *(const NgTexts *)field);
    case NG_PARAM_NUMBERS:
        return ng_hash_bytes(hash, ((const NgNumbers *)field)->items,
                             (size_t)((const NgNumbers *)field)->count * sizeof(double));
    case NG_PARAM_POINTS:
        return ng_hash_bytes(hash, ((const NgVec2s *)field)->items,
                             (size_t)((const NgVec2s *)field)->count * sizeof(NgVec2));
    case NG_PARAM_VECTOR:
    case NG_PARAM_COLOR:
        return ng_hash_bytes(hash, field, sizeof(NgVec3));
    case NG_PARAM_FORMULA:
    case NG_PARAM_CONDITION:
        return hash_formula(hash, field);
    case NG_PARAM_FORMULAS:
        return hash_formulas(hash, *(const NgFormulas *)field);
    case NG_PARAM_RECORDS:
    case NG_PARAM_NAMED_RECORDS:
        return hash_records(hash, param->fields, *(const NgRecords *)field);
    case NG_PARAM_TREE:
        return hash_tree(hash, *(const NgTree *const *)field);
    }
    return hash;
}

static uint64_t hash_values(uint64_t hash, NgParams params, const void *values) {
    for (int i = 0; i < params.count; i++) {
        hash = hash_field(ng_hash_add(hash, (uint64_t)i), &params.items[i],
                          (const char *)values + params.items[i].offset);
    }
    return hash;
}

NgFingerprint ng_fingerprint(const NgStore *store, const NgGraph *graph, const NgNode *node,
                             const uint64_t *input_keys) {
    NgFingerprint print = {
        .code = ng_hash_text(ng_hash_text(store->version, node->type->name), node->name),
        .params = hash_values(hash_given_keys(0, node->type->params, node->source),
                              node->type->params, node->values),
        .seed = node->type->is_random ? node->seed : 0};
    for (int i = 0; i < node->writes.count; i++) {
        print.paths = ng_hash_text(print.paths, node->writes.items[i].path);
    }
    for (int i = 0; i < node->wires.count; i++) {
        NgWire wire = node->wires.items[i];
        uint64_t ports =
            ng_hash_text(ng_pair_key(wire.input, wire.output), graph->nodes.items[wire.node].name);
        print.inputs = ng_hash_add(ng_hash_add(print.inputs, ports), input_keys[i]);
    }
    for (int i = 0; i < node->reads.count; i++) {
        print.paths = ng_hash_text(print.paths, node->reads.items[i].path);
        print.files = ng_hash_add(print.files, store->hash_file(node->reads.items[i].path));
    }
    return print;
}

uint64_t ng_fingerprint_key(NgFingerprint fingerprint) {
    return ng_hash_bytes(0, &fingerprint, sizeof fingerprint);
}
