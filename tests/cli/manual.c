/* The examples, and the graphs that the manual shows. */
#include "tests/support/run.h"

#include <cjson/cJSON.h>
#include <glob.h>
#include <string.h>

TEST(every_example_is_free_of_mistakes) {
    TestRun run =
        test_shell("for graph in '%s'/*.json; do \"$NODEGRAPH\" check \"$graph\" || exit; done",
                   test_source_path("examples"));
    ASSERT(run.status == 0 && !strstr(run.err, "warning"), "%s", run.err);
}

TEST(the_tutorials_graph_runs_on_the_starter_drawing) {
    TestRun run = test_shell("\"$NODEGRAPH\" init keep && sed -n '/^```json/,/^```$/{/^```/!p}' "
                             "'%s' >keep/level.json && \"$NODEGRAPH\" eval keep/level.json",
                             test_source_path("docs/tutorial.md"));
    ASSERT(run.status == 0 && !strstr(run.err, "warning"), "%s", run.err);
    ASSERT_TRUE(test_exists("keep/out/level.glb") && test_exists("keep/out/level.html"));
}

TEST(the_citadel_plays_and_is_written_in_all_its_forms) {
    TestRun run = test_nodegraph(
        "eval '%s' --no-cache --out-dir . --set detail=0.02 --set texture=2048 --set lit.samples=1 "
        "--set lit.bounces=0 --set range.resolution=100 --set far.tolerance=20 --set "
        "forest.count=50 "
        "--set panels.spacing=50 --set picture.width=100 --set picture.height=60 --set "
        "bailey.width=100",
        test_source_path("examples/citadel.json"));
    ASSERT(run.status == 0 && !strstr(run.err, "warning"), "%s", run.err);
    ASSERT_TRUE(test_exists("out/citadel.glb") && test_exists("out/citadel.html") &&
                test_exists("out/citadel.png"));
}

TEST(every_picture_and_page_that_the_manual_links_to_is_there) {
    TestRun run = test_shell(
        "cd '%s' && for page in README.md docs/*.md; do "
        "grep -o '](\\([a-z0-9/_-]*\\.[a-z]*\\)' $page | while read -r link; do "
        "[ -f \"$(dirname $page)/${link#](}\" ] && echo found || echo $page $link >&2; done; done",
        test_source_path(""));
    ASSERT_TEXT(run.err, "");
    ASSERT_CONTAINS(run.out, "found");
}

static bool is_node(const cJSON *json) {
    const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(json, "type"));
    return type && strcmp(type, "Feature") != 0;
}

/* A listing holds a graph, some named nodes or a single node. NULL for any other JSON. */
static cJSON *graph_of(const char *listing) {
    cJSON *json = cJSON_Parse(*listing == '{' ? listing : ng_format(test_arena, "{%s}", listing));
    ASSERT(json, "this is no JSON: %s", listing);
    if (cJSON_HasObjectItem(json, "nodes") && is_node(cJSON_GetObjectItem(json, "nodes")->child) &&
        !cJSON_HasObjectItem(json, "ok")) {
        return json;
    }
    if (is_node(json)) {
        cJSON *nodes = cJSON_CreateObject();
        cJSON_AddItemToObject(nodes, "shown", json);
        json = nodes;
    }
    if (!is_node(json->child)) {
        cJSON_Delete(json);
        return NULL;
    }
    cJSON *graph = cJSON_Parse("{\"params\": {\"detail\": 2}}");
    cJSON_AddItemToObject(graph, "nodes", json);
    return graph;
}

/* Writes the graph with the nodes that it takes for granted, and runs each node of its own. */
static void run_listing(cJSON *graph, const char *page) {
    cJSON *nodes = cJSON_GetObjectItem(graph, "nodes");
    NgBuffer command = {.arena = test_arena};
    bool writes = false;
    for (cJSON *node = nodes->child; node; node = node->next) {
        const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(node, "type"));
        if (strcmp(type, "preview") == 0 || strcmp(type, "export") == 0) {
            writes = true;
        } else {
            ng_buffer_print(&command, "\"$NODEGRAPH\" inspect listing.json %s && ", node->string);
        }
        if (strcmp(type, "preview") == 0 &&
            !strstr(cJSON_GetStringValue(cJSON_GetObjectItem(node, "file")), ".html")) {
            cJSON_AddNumberToObject(node, "width", 200);
        }
    }
    cJSON *given = cJSON_Parse(test_read("given.json").data);
    for (cJSON *node = given->child; node; node = node->next) {
        if (!cJSON_HasObjectItem(nodes, node->string)) {
            cJSON_AddItemToObject(nodes, node->string, cJSON_Duplicate(node, true));
        }
    }
    char *text = cJSON_Print(graph);
    test_write("listing.json", text);
    cJSON_free(text);
    cJSON_Delete(given);
    TestRun run = test_shell("%s %s", ng_buffer_text(&command),
                             writes ? "\"$NODEGRAPH\" eval listing.json" : "true");
    ASSERT(run.status == 0, "%s: %s", page, run.err);
}

/* Those of real-plans.md need other people's drawings, and are run in tests/svg. */
TEST(every_listing_of_nodes_in_the_manual_runs) {
    const char *fence = "```json\n";
    ASSERT_INT(test_shell("cp '%s'/* . && \"$NODEGRAPH\" eval valley.json && cp '%s' level.svg && "
                          "cp '%s' rooms.svg",
                          test_source_path("tests/cli/listings"),
                          test_source_path("io/template/level.svg"),
                          test_source_path("examples/dungeon.svg"))
                   .status,
               0);
    glob_t pages;
    ASSERT_INT(glob(test_source_path("docs/*.md"), 0, NULL, &pages), 0);
    int count = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        const char *page = pages.gl_pathv[i];
        const char *rest = strstr(page, "real-plans.md") ? "" : test_read(page).data;
        while ((rest = strstr(rest, fence))) {
            rest += strlen(fence);
            const char *listing =
                ng_text_slice(test_arena, rest, (size_t)(strstr(rest, "```") - rest));
            if (strstr(listing, "\"type\": \"input\"")) {
                test_write("house.json", listing);
            }
            cJSON *graph = graph_of(listing);
            if (graph) {
                run_listing(graph, page);
                cJSON_Delete(graph);
                count++;
            }
        }
    }
    globfree(&pages);
    ASSERT(count >= 25, "only %d listings were found", count);
}
