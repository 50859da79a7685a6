#include "graph/node.h"

#include "graph/base/path.h"
#include "graph/evaluate.h"

#include <assert.h>
#include <string.h>

const NgNodeType *ng_node_type_find(NgNodeTable table, const char *name) {
    for (; *table; table++) {
        for (const NgNodeType *const *type = (*table)->types; *type; type++) {
            if (strcmp((*type)->name, name) == 0) {
                return *type;
            }
        }
    }
    return NULL;
}

NgTexts ng_node_type_names(NgArena *arena, NgNodeTable table) {
    NgTexts names = {0};
    for (; *table; table++) {
        for (const NgNodeType *const *type = (*table)->types; *type; type++) {
            NG_PUSH(arena, &names, (*type)->name);
        }
    }
    return names;
}

int ng_port_count(const NgPort *ports) {
    int count = 0;
    while (count < NG_MAX_PORTS && ports[count].name) {
        count++;
    }
    return count;
}

int ng_port_find(const NgPort *ports, const char *name) {
    for (int port = 0; port < ng_port_count(ports); port++) {
        if (strcmp(ports[port].name, name) == 0) {
            return port;
        }
    }
    return -1;
}

NgPlace ng_node_place(const NgNode *node, const char *key) {
    const NgTree *member = ng_tree_member(node->source, key);
    return member ? member->place : node->place;
}

bool ng_node_has(const NgNode *node, const char *key) {
    const NgTree *member = ng_tree_member(node->source, key);
    return member && member->type != NG_TREE_NULL;
}

NgValues ng_cook_inputs(const NgCook *cook, const char *port) {
    int index = ng_port_find(cook->node->type->inputs, port);
    assert(index >= 0);
    return cook->inputs[index];
}

NgTexts ng_cook_input_names(const NgCook *cook, const char *port) {
    int index = ng_port_find(cook->node->type->inputs, port);
    assert(index >= 0);
    return cook->input_names[index];
}

bool ng_cook_wants(const NgCook *cook, const char *port) {
    int index = ng_port_find(cook->node->type->outputs, port);
    assert(index >= 0);
    return cook->wanted_outputs >> index & 1;
}

NgValue ng_cook_input(const NgCook *cook, const char *port) {
    NgValues values = ng_cook_inputs(cook, port);
    return values.count > 0 ? values.items[0] : (NgValue){.type = NG_NOTHING};
}

bool ng_cook_return(NgCook *cook, NgValue value) {
    cook->outputs[0] = value;
    return true;
}

void ng_cook_stat(NgCook *cook, const char *name, double value) {
    NG_PUSH(cook->arena, &cook->stats, (NgStat){name, value});
}

void ng_cook_progress(const NgCook *cook, double fraction) {
    const NgObserver *observer = cook->request->observer;
    if (observer) {
#pragma omp critical(ng_observer)
        observer->progress(observer->context, cook->node, fraction);
    }
}

const char *ng_cook_evidence(NgCook *cook, const char *ending, NgBytes bytes) {
    char *name = ng_format(cook->arena, "%s-%s", cook->node->name, ending);
    for (char *slash = strchr(name, '/'); slash; slash = strchr(slash, '/')) {
        *slash = '-';
    }
    ng_files_add_output(cook->files, ng_path_join(cook->arena, cook->evidence_folder, name), bytes);
    NgOutput *output = &NG_LAST(&cook->files->outputs);
    output->evidence = true;
    return output->path;
}
