/* Each node counts the wires that it still waits for, and joins a queue when none is left. Workers
 * drain the queue, and a worker is an OpenMP task that ends when the queue is empty, so that its
 * thread can help with the loops inside other nodes. Nothing recurses along the wires. */
#include "graph/evaluate.h"

#include "graph/base/path.h"
#include "graph/base/sort.h"
#include "graph/job.h"

typedef struct {
    NgJobs jobs;
    int *waiting;        /* per node, how many wires */
    NgInts takers;       /* per wire, the node that it enters */
    NgGroups wires_from; /* per node, the wires that leave it */
    int *queue;
    int queued;
    int started;
    int workers;
} Run;

/* Queues the nodes that waited only for `finished`. */
static void release_takers(Run *run, int finished) {
    NgInts wires = ng_group(run->wires_from, finished);
    for (int i = 0; i < wires.count && run->jobs.results[finished].outcome == NG_COOKED; i++) {
        int taker = run->takers.items[wires.items[i]];
        if (--run->waiting[taker] == 0) {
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
        ng_job_run(&run->jobs, node);
        if (run->jobs.request.store) {
#pragma omp task default(none) firstprivate(run, node)
            ng_job_store(&run->jobs, node);
        }
    }
}

static void prepare_jobs(NgArena *arena, Run *run, const bool *needed) {
    const NgGraph *graph = run->jobs.graph;
    NgJob *jobs = run->jobs.jobs;
    NgInts givers = {0};
    for (int index = 0; index < graph->nodes.count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        omp_init_lock(&jobs[index].lock);
        if (!needed[index]) {
            continue;
        }
        jobs[index].arena = jobs[index].files.arena = ng_arena_child(arena);
        jobs[index].log =
            (NgLog){.arena = jobs[index].arena, .place = node->place, .node = node->name};
        jobs[index].wanted_outputs |= 1;
        run->waiting[index] = node->wires.count;
        for (int i = 0; i < node->wires.count; i++) {
            NgWire wire = node->wires.items[i];
            NG_PUSH(arena, &givers, wire.node);
            NG_PUSH(arena, &run->takers, index);
            jobs[wire.node].wanted_outputs |= 1U << wire.output;
        }
        if (node->wires.count == 0) {
            run->queue[run->queued++] = index;
        }
    }
    for (int i = 0; i < run->jobs.request.roots.count; i++) {
        NgJob *root = &jobs[run->jobs.request.roots.items[i]];
        root->is_root = true;
        root->wanted_outputs = ~0U;
    }
    run->wires_from = ng_group_by(arena, givers.items, givers.count, graph->nodes.count);
}

/* Evidence goes where the user looks for results: beside the first output. */
static const char *find_evidence_folder(NgArena *arena, const NgGraph *graph) {
    for (const NgNode *node = graph->nodes.items; node < graph->nodes.items + graph->nodes.count;
         node++) {
        if (node->writes.count > 0) {
            return ng_path_folder(arena, node->writes.items[0].path);
        }
    }
    return graph->output_folder;
}

NgEvaluation ng_evaluate(NgArena *arena, const NgGraph *graph, NgRequest request, NgLog *log) {
    int count = graph->nodes.count;
    Run run = {.jobs = {graph, request, find_evidence_folder(arena, graph),
                        NG_NEW(arena, NgJob, count), NG_NEW(arena, NgResult, count)},
               .waiting = NG_NEW(arena, int, count),
               .queue = NG_NEW(arena, int, count),
               .workers = 1};
    prepare_jobs(arena, &run, ng_graph_needed(arena, graph, request.roots));
    if (omp_get_level() > 0) {
#pragma omp taskgroup
        work(&run);
    } else {
#pragma omp parallel default(none) shared(run)
#pragma omp single
        work(&run);
    }
    NgEvaluation evaluation = {
        .results = run.jobs.results, .files = {.arena = arena}, .succeeded = true};
    for (int i = 0; i < count; i++) {
        int index = graph->order.items[i];
        NgJob *job = &run.jobs.jobs[index];
        omp_destroy_lock(&job->lock);
        ng_log_append(log, &job->log);
        ng_files_append(&evaluation.files, &job->files, job->log.place);
        evaluation.succeeded =
            evaluation.succeeded && evaluation.results[index].outcome != NG_FAILED;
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
