#include "graph/job.h"

#include "graph/base/parallel.h"
#include "graph/data/pages.h"

#include <assert.h>

static void unpack_values(const NgJobs *jobs, int index) {
    NgJob *job = &jobs->jobs[index];
    omp_set_lock(&job->lock);
    if (job->entry.packed_values.data) {
        ng_entry_values(job->arena, &job->entry, jobs->results[index].outputs);
        job->entry.packed_values.data = NULL;
    }
    omp_unset_lock(&job->lock);
}

static bool gather_inputs(const NgJobs *jobs, NgCook *cook) {
    const NgNode *node = cook->node;
    for (int i = 0; i < node->wires.count; i++) {
        NgWire wire = node->wires.items[i];
        unpack_values(jobs, wire.node);
        NgValue value = jobs->results[wire.node].outputs[wire.output];
        NgValues earlier = cook->inputs[wire.input];
        if (!ng_wire_accepts(jobs->graph, node, wire, value.type,
                             earlier.count > 0 ? earlier.items[0].type : NG_NOTHING, cook->log)) {
            return false;
        }
        if (value.type == NG_MESH && value.mesh->stored && !node->type->reads_pages) {
            value.mesh = ng_mesh_unstore(cook->arena, value.mesh, 0, cook->log);
            if (!value.mesh) {
                return false;
            }
        }
        NG_PUSH(cook->scratch, &cook->inputs[wire.input], value);
        NG_PUSH(cook->scratch, &cook->input_names[wire.input],
                jobs->graph->nodes.items[wire.node].name);
        cook->input_keys[wire.input] =
            ng_hash_add(ng_hash_add(cook->input_keys[wire.input], jobs->results[wire.node].key),
                        (uint64_t)wire.output);
    }
    return true;
}

static void cook_node(const NgJobs *jobs, int index, NgArena *scratch) {
    const NgNode *node = &jobs->graph->nodes.items[index];
    NgJob *job = &jobs->jobs[index];
    NgCook cook = {.node = node,
                   .arena = job->arena,
                   .scratch = scratch,
                   .log = &job->log,
                   .files = &job->files,
                   .seed = node->type->is_random ? node->seed : 0,
                   .draft = jobs->request.draft,
                   .wanted_outputs = job->wanted_outputs,
                   .evidence_folder = jobs->evidence_folder,
                   .request = &jobs->request};
    ng_cook_progress(&cook, 0);
    bool cooked = gather_inputs(jobs, &cook) && node->type->cook(&cook, node->values);
    ng_cook_progress(&cook, 1);
    assert(cooked || job->log.error_count > 0);

    NgResult *result = &jobs->results[index];
    result->outcome = job->log.error_count == 0 ? NG_COOKED : NG_FAILED;
    result->stats = cook.stats;
    for (int port = 0; port < ng_port_count(node->type->outputs) && result->outcome == NG_COOKED;
         port++) {
        assert((cook.outputs[port].type & node->type->outputs[port].types) ||
               !(job->wanted_outputs >> port & 1));
        result->outputs[port] = cook.outputs[port];
    }
}

/* An entry may lack the outputs that nothing wanted, so those are part of its name. */
static uint64_t entry_key(const NgJobs *jobs, int index) {
    unsigned declared = (1U << ng_port_count(jobs->graph->nodes.items[index].type->outputs)) - 1;
    return ng_hash_add(ng_fingerprint_key(jobs->results[index].fingerprint),
                       jobs->jobs[index].wanted_outputs & declared);
}

static NgLookup look_up(const NgJobs *jobs, int index, NgArena *scratch) {
    const NgStore *store = jobs->request.store;
    const NgNode *node = &jobs->graph->nodes.items[index];
    NgJob *job = &jobs->jobs[index];
    uint64_t *input_keys = NG_NEW(scratch, uint64_t, node->wires.count);
    for (int i = 0; i < node->wires.count; i++) {
        input_keys[i] = jobs->results[node->wires.items[i].node].key;
    }
    NgFingerprint *fingerprint = &jobs->results[index].fingerprint;
    *fingerprint = ng_fingerprint(store, jobs->graph, node, input_keys);
    /* A draft is another result, and so needs another key. */
    fingerprint->params += jobs->request.draft && node->type->has_draft;
    NgBytes bytes;
    NgEntry entry;
    if (!store->get(store->context, job->arena, entry_key(jobs, index), &bytes)) {
        return NG_MISSING;
    }
    if (!ng_entry_unpack(job->arena, node, bytes, &entry)) {
        return NG_DAMAGED;
    }
    for (int i = 0; i < entry.files.inputs.count; i++) {
        if (store->hash_file(entry.files.inputs.items[i].path) !=
            entry.files.inputs.items[i].hash) {
            return NG_OUTDATED;
        }
    }
    job->entry = entry;
    return NG_HIT;
}

static void recall(const NgJobs *jobs, int index) {
    NgJob *job = &jobs->jobs[index];
    job->files = job->entry.files;
    ng_log_append(&job->log, &(NgLog){.diagnostics = {job->entry.diagnostics.items,
                                                      job->entry.diagnostics.count, 0}});
    jobs->results[index].outcome = NG_COOKED;
    jobs->results[index].stats = job->entry.stats;
    if (job->is_root) {
        unpack_values(jobs, index);
    }
}

static const NgGiven *find_given(const NgRequest *request, int index) {
    for (int i = 0; i < request->given.count; i++) {
        if (request->given.items[i].node == index) {
            return &request->given.items[i];
        }
    }
    return NULL;
}

void ng_job_run(const NgJobs *jobs, int index) {
    NgResult *result = &jobs->results[index];
    const NgGiven *given = find_given(&jobs->request, index);
    if (given) {
        *result = (NgResult){
            .outcome = NG_COOKED, .outputs = {given->value}, .lookup = NG_HIT, .key = given->key};
        return;
    }
    double start = ng_seconds();
    NgArena *scratch = ng_arena_create();
    result->lookup = jobs->request.store ? look_up(jobs, index, scratch) : NG_MISSING;
    if (result->lookup == NG_HIT) {
        recall(jobs, index);
    } else {
        cook_node(jobs, index, scratch);
    }
    ng_arena_destroy(scratch);
    result->key = ng_fingerprint_key(result->fingerprint);
    for (int i = 0; i < jobs->jobs[index].files.inputs.count; i++) {
        result->key = ng_hash_add(result->key, jobs->jobs[index].files.inputs.items[i].hash);
    }
    result->seconds = ng_seconds() - start;
}

void ng_job_store(const NgJobs *jobs, int index) {
    const NgStore *store = jobs->request.store;
    const NgResult *result = &jobs->results[index];
    const NgJob *job = &jobs->jobs[index];
    if (!store || result->outcome != NG_COOKED || result->lookup == NG_HIT) {
        return;
    }
    NgArena *scratch = ng_arena_create();
    NgEntry entry = {.files = job->files,
                     .diagnostics = {job->log.diagnostics.items, job->log.diagnostics.count, 0},
                     .stats = ng_result_stats(scratch, result)};
    NgBytes bytes =
        ng_entry_pack(scratch, &jobs->graph->nodes.items[index], entry, result->outputs);
    if (bytes.size > 0) {
        store->put(store->context, entry_key(jobs, index), bytes);
    }
    ng_arena_destroy(scratch);
}
