#include "io/cache/history.h"

#include "io/file/write.h"

#include <string.h>

/* A damaged record can only give a wrong explanation, so it needs no checksum. */
typedef struct {
    uint64_t name;
    uint64_t key;
    NgFingerprint fingerprint;
} Record;

typedef struct {
    NgArena *arena;
    const NgGraph *graph;
    const NgResult *results;
    NG_ARRAY(Record) records;
    NgMap by_name;
} History;

static const Record *last_run_of(const History *history, int node) {
    int index =
        ng_map_get(&history->by_name, ng_hash_text(0, history->graph->nodes.items[node].name));
    return index < 0 ? NULL : &history->records.items[index];
}

static const char *changed_input(const History *history, const NgNode *node) {
    for (int i = 0; i < node->wires.count; i++) {
        int source = node->wires.items[i].node;
        const Record *last = last_run_of(history, source);
        if (last && last->key != history->results[source].key) {
            return ng_format(history->arena, "its input \"%s\" changed",
                             history->graph->nodes.items[source].name);
        }
    }
    return "it is wired anew";
}

static const char *explain(const History *history, int index) {
    const NgNode *node = &history->graph->nodes.items[index];
    const NgResult *result = &history->results[index];
    const Record *last = last_run_of(history, index);
    NgFingerprint now = result->fingerprint;
    if (result->lookup != NG_MISSING) {
        return result->lookup == NG_HIT       ? "cached"
               : result->lookup == NG_DAMAGED ? "its cache entry was damaged"
                                              : "a file that it reads changed";
    }
    if (!last) {
        return "it is new to the cache";
    }
    if (now.code != last->fingerprint.code) {
        return "nodegraph or the node's type changed";
    }
    if (now.params != last->fingerprint.params) {
        return "its parameters changed";
    }
    if (now.paths != last->fingerprint.paths) {
        return "the path of its file changed";
    }
    if (now.files != last->fingerprint.files) {
        return node->reads.count == 1
                   ? ng_format(history->arena, "%s changed", node->reads.items[0].path)
                   : "a file that it reads changed";
    }
    if (now.inputs != last->fingerprint.inputs) {
        return changed_input(history, node);
    }
    return now.seed != last->fingerprint.seed ? "the seed changed"
                                              : "its result is not in the cache";
}

const char **ng_explain_run(NgArena *arena, const NgStore *store, const char *graph_path,
                            const NgGraph *graph, const NgResult *results) {
    uint64_t key = ng_hash_text(0, ng_path_canonical(arena, graph_path));
    History history = {.arena = arena, .graph = graph, .results = results};
    NgBytes last = {"", 0};
    store->get(store->context, arena, key, &last);
    history.records.count = (int)(last.size / sizeof(Record));
    history.records.items = NG_COPY(arena, Record, last.data, history.records.count);
    for (int i = 0; i < history.records.count; i++) {
        *ng_map_slot(arena, &history.by_name, history.records.items[i].name) = i;
    }
    const char **reasons = NG_NEW(arena, const char *, graph->nodes.count);
    NgBuffer kept = {.arena = arena};
    for (int index = 0; index < graph->nodes.count; index++) {
        const Record *record = last_run_of(&history, index);
        Record fresh = {ng_hash_text(0, graph->nodes.items[index].name), results[index].key,
                        results[index].fingerprint};
        reasons[index] = results[index].outcome == NG_NOT_RUN ? NULL : explain(&history, index);
        record = results[index].outcome == NG_COOKED ? &fresh : record;
        ng_buffer_add(&kept, record, record ? sizeof *record : 0);
    }
    NgBytes now = ng_buffer_bytes(&kept);
    if (now.size != last.size || memcmp(now.data, last.data, now.size) != 0) {
        store->put(store->context, key, now);
    }
    return reasons;
}
