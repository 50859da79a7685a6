/* Each node counts the wires that it still waits for, and joins a queue when none is left. Workers
 * drain the queue, and a worker is an OpenMP task that ends when the queue is empty, so that its
 * thread can help with the loops inside other nodes. Nothing recurses along the wires. */
#include "graph/evaluate.h"

#include "graph/base/parallel.h"
#include "graph/base/path.h"
#include "graph/base/sort.h"

#include <assert.h>
#include <omp.h>

typedef struct {
    NgArena *arena;
    NgLog log;
    NgFiles files;
    int waiting;
    unsigned wanted_outputs;
} Job;

typedef struct {
    const NgGraph *graph;
    const NgObserver *observer;
    const char *evidence_folder;
    NgResult *results;
    Job *jobs;
    NgInts takers;       /* per wire, the node that it enters */
    NgGroups wires_from; /* per node, the wires that leave it */
    int *queue;
    int queued;
    int started;
    int workers;
} Run;

static bool gather_inputs(const Run *run, NgCook *cook) {
    const NgNode *node = cook->node;
    for (int i = 0; i < node->wires.count; i++) {
        NgWire wire = node->wires.items[i];
        NgValue value = run->results[wire.node].outputs[wire.output];
        NgValues earlier = cook->inputs[wire.input];
        if (!ng_wire_accepts(run->graph, node, wire, value.type,
                             earlier.count > 0 ? earlier.items[0].type : NG_NOTHING, cook->log)) {
            return false;
        }
        NG_PUSH(cook->scratch, &cook->inputs[wire.input], value);
        NG_PUSH(cook->scratch, &cook->input_names[wire.input],
                run->graph->nodes.items[wire.node].name);
    }
    return true;
}

static void cook_node(const Run *run, int index) {
    const NgNode *node = &run->graph->nodes.items[index];
    Job *job = &run->jobs[index];
    NgCook cook = {.node = node,
                   .arena = job->arena,
                   .scratch = ng_arena_create(),
                   .log = &job->log,
                   .files = &job->files,
                   .seed = node->seed,
                   .wanted_outputs = job->wanted_outputs,
                   .evidence_folder = run->evidence_folder,
                   .observer = run->observer};
    double start = ng_seconds();
    ng_cook_progress(&cook, 0);
    bool cooked = gather_inputs(run, &cook) && node->type->cook(&cook, node->values);
    ng_arena_destroy(cook.scratch);
    ng_cook_progress(&cook, 1);
    assert(cooked || job->log.error_count > 0);

    NgResult *result = &run->results[index];
    *result = (NgResult){.outcome = job->log.error_count == 0 ? NG_COOKED : NG_FAILED,
                         .seconds = ng_seconds() - start,
                         .stats = cook.stats};
    for (int port = 0; port < ng_port_count(node->type->outputs) && result->outcome == NG_COOKED;
         port++) {
        assert((cook.outputs[port].type & node->type->outputs[port].types) ||
               !(job->wanted_outputs >> port & 1));
        result->outputs[port] = cook.outputs[port];
    }
}

/* Queues the nodes that waited only for `finished`. */
static void release_takers(Run *run, int finished) {
    NgInts wires = ng_group(run->wires_from, finished);
    for (int i = 0; i < wires.count && run->results[finished].outcome == NG_COOKED; i++) {
        int taker = run->takers.items[wires.items[i]];
        if (--run->jobs[taker].waiting == 0) {
            run->queue[run->queued++] = taker;
        }
    }
}

static void work(Run *run) {
    for (int node = -1;;) {
        int recruits = 0;
#pragma omp critical(ng_queue)
        {
            if (node >= 0) {
                release_takers(run, node);
            }
            node = run->started < run->queued ? run->queue[run->started++] : -1;
            recruits = ng_min_int(run->queued - run->started, omp_get_num_threads() - run->workers);
            run->workers += recruits - (node < 0);
        }
        if (node < 0) {
            return;
        }
        for (int i = 0; i < recruits; i++) {
#pragma omp task default(none) firstprivate(run)
            work(run);
        }
        cook_node(run, node);
    }
}

static void prepare_jobs(NgArena *arena, Run *run, const bool *needed) {
    const NgGraph *graph = run->graph;
    NgInts givers = {0};
    for (int index = 0; index < graph->nodes.count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        if (!needed[index]) {
            continue;
        }
        NgArena *own = ng_arena_child(arena);
        Job *job = &run->jobs[index];
        *job = (Job){own,
                     {.arena = own, .place = node->place, .node = node->name},
                     {.arena = own},
                     node->wires.count,
                     job->wanted_outputs | 1};
        for (int i = 0; i < node->wires.count; i++) {
            NG_PUSH(arena, &givers, node->wires.items[i].node);
            NG_PUSH(arena, &run->takers, index);
            run->jobs[node->wires.items[i].node].wanted_outputs |= 1U
                                                                   << node->wires.items[i].output;
        }
        if (node->wires.count == 0) {
            run->queue[run->queued++] = index;
        }
    }
    run->wires_from = ng_group_by(arena, givers.items, givers.count, graph->nodes.count);
}

/* Evidence goes where the user looks for results: beside the first output. */
static const char *find_evidence_folder(NgArena *arena, const NgGraph *graph) {
    NgInts roots = ng_graph_roots(arena, graph);
    return roots.count > 0
               ? ng_path_folder(arena, graph->nodes.items[roots.items[0]].writes.items[0].path)
               : graph->output_folder;
}

static void collect_files(NgFiles *all, const Job *job) {
    for (int i = 0; i < job->files.inputs.count; i++) {
        NG_PUSH(all->arena, &all->inputs, job->files.inputs.items[i]);
    }
    for (int i = 0; i < job->files.outputs.count; i++) {
        NgOutput output = job->files.outputs.items[i];
        output.place = job->log.place;
        NG_PUSH(all->arena, &all->outputs, output);
    }
}

NgEvaluation ng_evaluate(NgArena *arena, const NgGraph *graph, NgInts roots,
                         const NgObserver *observer, NgLog *log) {
    int count = graph->nodes.count;
    Run run = {.graph = graph,
               .observer = observer,
               .evidence_folder = find_evidence_folder(arena, graph),
               .results = NG_NEW(arena, NgResult, count),
               .jobs = NG_NEW(arena, Job, count),
               .queue = NG_NEW(arena, int, count),
               .workers = 1};
    prepare_jobs(arena, &run, ng_graph_needed(arena, graph, roots));
    for (int i = 0; i < roots.count; i++) {
        run.jobs[roots.items[i]].wanted_outputs = ~0U;
    }
    if (omp_get_level() > 0) {
#pragma omp taskgroup
        work(&run);
    } else {
#pragma omp parallel default(none) shared(run)
#pragma omp single
        work(&run);
    }
    NgEvaluation evaluation = {
        .results = run.results, .files = {.arena = arena}, .succeeded = true};
    for (int i = 0; i < count; i++) {
        int index = graph->order.items[i];
        ng_log_append(log, &run.jobs[index].log);
        collect_files(&evaluation.files, &run.jobs[index]);
        evaluation.succeeded = evaluation.succeeded && run.results[index].outcome != NG_FAILED;
    }
    return evaluation;
}

NgStats ng_result_stats(NgArena *arena, const NgResult *result) {
    NgStats stats = ng_value_stats(arena, result->outputs[0]);
    for (int i = 0; i < result->stats.count; i++) {
        NgStat stat = result->stats.items[i];
        int slot = 0;
        while (slot < stats.count && !ng_text_equal(stats.items[slot].name, stat.name)) {
            slot++;
        }
        if (slot < stats.count) {
            stats.items[slot] = stat;
        } else {
            NG_PUSH(arena, &stats, stat);
        }
    }
    return stats;
}
