/* The engine, with node types of its own that count how they are cooked. */
#include "graph/base/parallel.h"
#include "io/graph_file/graph_file.h"
#include "tests/support/run.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>

static atomic_int cooked;
static atomic_int arrived;

static bool cook_count(NgCook *cook, const void *values) {
    cooked++;
    ng_cook_stat(cook, "seed", (double)(cook->seed >> 12));
    return ng_cook_return(cook, ng_plan_value(NG_NEW(cook->arena, NgPlan, 1)));
}

/* Succeeds only if another node of its type cooks at the same time. */
static bool cook_meet(NgCook *cook, const void *values) {
    const double patience = 60;
    arrived++;
    for (double start = ng_seconds(); arrived < 2 && ng_seconds() < start + patience;) {
        sched_yield();
    }
    return arrived >= 2 ? cook_count(cook, values) : ng_fail(cook->log, "alone");
}

static bool cook_fail(NgCook *cook, const void *values) {
    return ng_fail(cook->log, "broken");
}

#define PORTS                                                                     \
    .inputs = {{.name = "in", .types = NG_PLAN, .many = true, .optional = true}}, \
    .outputs = {{.name = "out", .types = NG_PLAN}}

static const NgNodeType count_node = {
    .name = "count", PORTS, .is_random = true, .cook = cook_count};
static const NgNodeType meet_node = {.name = "meet", PORTS, .cook = cook_meet};
static const NgNodeType fail_node = {.name = "fail", PORTS, .cook = cook_fail};
static const NgNodeType *const types[] = {&count_node, &meet_node, &fail_node, NULL};
static const NgFamily family = {"test", "", types};
static const NgFamily *const table[] = {&family, NULL};

/* Evaluates the first node. */
static NgEvaluation evaluate(const char *nodes) {
    test_write("g.json", test_json(ng_format(test_arena, "{'nodes': {%s}}", nodes)));
    NgGraphSource source = {.path = "g.json", .table = table};
    const NgTree *document = ng_graph_file_read(test_arena, source, test_log);
    ASSERT_OK(document);
    const NgGraph *graph = ng_graph_file_build(test_arena, source, document, test_log);
    ASSERT_OK(test_log->error_count == 0);
    return ng_evaluate(test_arena, graph, (NgRequest){.roots = {(int[]){0}, 1, 0}}, test_log);
}

TEST(a_chain_of_ten_thousand_nodes_cooks_each_once) {
    NgBuffer nodes = {.arena = test_arena};
    for (int i = 1; i < 10000; i++) {
        ng_buffer_print(&nodes, "'n%d': {'type': 'count', 'in': 'n%d'},", i, i + 1);
    }
    ng_buffer_add_text(&nodes, "'n10000': {'type': 'count'}");
    ASSERT_OK(evaluate(ng_buffer_text(&nodes)).succeeded);
    ASSERT_INT(cooked, 10000);
}

TEST(sixty_four_stacked_diamonds_cook_each_node_once) {
    NgBuffer nodes = {.arena = test_arena};
    for (int i = 0; i < 64; i++) {
        ng_buffer_print(&nodes, "'n%d': {'type': 'count', 'in': ['a%d', 'b%d']},", i, i, i);
        ng_buffer_print(
            &nodes, "'a%d': {'type': 'count', 'in': 'n%d'}, 'b%d': {'type': 'count', 'in': 'n%d'},",
            i, i + 1, i, i + 1);
    }
    ng_buffer_add_text(&nodes, "'n64': {'type': 'count'}");
    omp_set_num_threads(4);
    ASSERT_OK(evaluate(ng_buffer_text(&nodes)).succeeded);
    ASSERT_INT(cooked, 3 * 64 + 1);
}

TEST(independent_nodes_cook_at_the_same_time) {
    omp_set_num_threads(2);
    ASSERT_OK(evaluate("'end': {'type': 'count', 'in': ['a', 'b']}, 'start': {'type': 'count'}, "
                       "'a': {'type': 'meet', 'in': 'start'}, 'b': {'type': 'meet', 'in': 'start'}")
                  .succeeded);
}

TEST(what_is_not_needed_is_not_cooked) {
    ASSERT_OK(evaluate("'a': {'type': 'count'}, 'b': {'type': 'fail', 'in': 'a'}").succeeded);
}

TEST(a_failure_stops_only_what_follows_it) {
    NgEvaluation evaluation = evaluate("'end': {'type': 'count', 'in': ['bad', 'good']}, 'bad': "
                                       "{'type': 'fail'}, 'good': {'type': 'count'}");
    ASSERT_TRUE(!evaluation.succeeded && evaluation.results[0].outcome == NG_NOT_RUN &&
                evaluation.results[2].outcome == NG_COOKED);
}

static double seed_of(const char *nodes) {
    return evaluate(nodes).results[0].stats.items[0].value;
}

TEST(a_nodes_seed_goes_by_its_name_and_its_own_seed_alone) {
    double seed = seed_of("'a': {'type': 'count'}");
    ASSERT_TRUE(seed_of("'a': {'type': 'count', 'in': 'new'}, 'new': {'type': 'count'}") == seed);
    ASSERT_TRUE(seed_of("'b': {'type': 'count'}") != seed);
    ASSERT_TRUE(seed_of("'a': {'type': 'count', 'seed': 1}") != seed);
}
