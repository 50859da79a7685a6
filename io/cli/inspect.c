/* nodegraph inspect: what one node gives, as counts, bounds and attribute tables. */
#include "io/cli/command.h"
#include "io/file/write.h"
#include "io/run/terminal.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_ROWS = 30, WIDEST_CELL = 40 };

static const char preview_node[] = "(preview)";

static const char *cell_text(NgArena *arena, NgDatum datum) {
    if (datum.type == NG_DATUM_NUMBER) {
        return ng_format(arena, "%.7g", datum.number + 0.0);
    }
    if (datum.type == NG_DATUM_VECTOR) {
        return ng_format(arena, "[%.5g, %.5g, %.5g]", datum.vector.x, datum.vector.y,
                         datum.vector.z);
    }
    return datum.type == NG_DATUM_NULL ? "-"
                                       : ng_text_printable(arena, ng_datum_text(arena, datum));
}

static int character_count(const char *text) {
    return ng_utf8_count((NgBytes){text, strlen(text)});
}

/* Adds a column, whose first cell is its heading, to the lines of a table. */
static void add_column(NgBuffer *lines, NgTexts cells) {
    int width = 0;
    for (int i = 0; i < cells.count; i++) {
        width = ng_max_int(width, ng_min_int(character_count(cells.items[i]), WIDEST_CELL));
    }
    for (int i = 0; i < cells.count; i++) {
        ng_buffer_print(&lines[i], "  %s%*s", cells.items[i],
                        ng_max_int(0, width - character_count(cells.items[i])), "");
    }
}

static void add_measure(NgArena *arena, NgBuffer *lines, NgElements elements, int rows,
                        const char *name) {
    int measure = ng_text_index(ng_measure_names(elements.domain), name);
    NgTexts cells = {0};
    if (measure < 0 || ng_table_find(elements.attributes, name)) {
        return;
    }
    NG_PUSH(arena, &cells, name);
    for (int row = 0; row < rows; row++) {
        NG_PUSH(arena, &cells, cell_text(arena, ng_measure(elements, measure, row)));
    }
    add_column(lines, cells);
}

static void print_table(NgArena *arena, NgElements elements, int rows) {
    static const char *const measures[] = {"index", "name", "area"};
    NgBuffer *lines = NG_NEW(arena, NgBuffer, rows + 1);
    for (int i = 0; i <= rows; i++) {
        lines[i].arena = arena;
    }
    for (int i = 0; i < NG_COUNT(measures); i++) {
        add_measure(arena, lines, elements, rows, measures[i]);
    }
    if (elements.domain == NG_POINT_ROWS) {
        add_measure(arena, lines, elements, rows, "position");
    }
    for (int i = 0; i < elements.attributes->columns.count; i++) {
        const NgColumn *column = &elements.attributes->columns.items[i];
        NgTexts cells = {0};
        NG_PUSH(arena, &cells, ng_text_printable(arena, column->name));
        for (int row = 0; row < rows; row++) {
            NG_PUSH(arena, &cells, cell_text(arena, ng_column_get(column, row)));
        }
        if (column->count > 0) {
            add_column(lines, cells);
        }
    }
    printf("\n%s:\n", ng_domain_names[elements.domain]);
    for (int i = 0; i <= rows; i++) {
        while (lines[i].data[lines[i].size - 1] == ' ') {
            lines[i].size--;
        }
        puts(ng_buffer_text(&lines[i]));
    }
    if (rows < elements.count) {
        printf("  ... and %d more; --rows shows them\n", elements.count - rows);
    }
}

static bool has_attributes(const NgTable *table) {
    for (int i = 0; i < table->columns.count; i++) {
        if (table->columns.items[i].count > 0) {
            return true;
        }
    }
    return false;
}

static void print_value(NgCall *call, const NgNode *node, const NgResult *result, int output) {
    NgArena *arena = call->arena;
    NgValue value = result->outputs[output];
    NgBox3 bounds = ng_value_bounds(value);
    printf("%s (%s): %s\n", ng_text_printable(arena, call->options.operands.items[1]),
           node->type->name, ng_types_describe(arena, value.type));
    puts(ng_stats_text(arena, output == 0 ? ng_result_stats(arena, result)
                                          : ng_value_stats(arena, value)));
    if (!ng_box3_is_empty(bounds)) {
        printf("bounds %s to %s, size %s m\n", cell_text(arena, ng_vector(bounds.min)),
               cell_text(arena, ng_vector(bounds.max)),
               cell_text(arena, ng_vector(ng_box3_size(bounds))));
    }
    for (NgDomain domain = NG_SHAPES; domain < NG_DOMAIN_COUNT; domain++) {
        if (ng_domain_owner(domain) != value.type) {
            continue;
        }
        NgElements elements = ng_elements(value, domain);
        bool telling = has_attributes(elements.attributes) || domain == NG_SHAPES ||
                       domain == NG_PARTS || domain == NG_POINT_ROWS;
        if (elements.count > 0 && telling) {
            print_table(arena, elements,
                        ng_min_int(elements.count,
                                   call->options.rows > 0 ? call->options.rows : DEFAULT_ROWS));
        }
    }
}

/* The picture is made by one more node, so that it is just what a preview in the graph gives. */
static void add_preview(NgCall *call, NgTree *document) {
    NgPlace place = {.file = "--preview"};
    const NgTree members[] = {
        {.type = NG_TREE_TEXT, .key = "type", .text = "preview", .place = place},
        {.type = NG_TREE_TEXT,
         .key = "in",
         .text = call->options.operands.items[1],
         .place = place},
        {.type = NG_TREE_TEXT,
         .key = "file",
         .text = ng_path_canonical(call->arena, call->options.preview),
         .place = place},
    };
    NgTree node = {
        .type = NG_TREE_OBJECT, .key = preview_node, .place = place, .count = NG_COUNT(members)};
    node.items = NG_COPY(call->arena, NgTree, members, node.count);
    NgTree *nodes = (NgTree *)ng_tree_typed_member(document, "nodes", NG_TREE_OBJECT);
    if (nodes) {
        ng_tree_set_member(call->arena, nodes, node);
    }
}

/* Of the graph's own outputs none is written; `picture`, unless NULL, is, and so is evidence. */
static void write_picture(NgCall *call, const NgFiles *all, const char *picture) {
    NgFiles files = {.arena = call->arena, .inputs = {all->inputs.items, all->inputs.count, 0}};
    for (int i = 0; i < all->outputs.count; i++) {
        NgOutput output = all->outputs.items[i];
        if (output.evidence || ng_text_equal(output.path, picture)) {
            NG_PUSH(call->arena, &files.outputs, output);
        }
    }
    ng_files_write(&files, &call->log);
}

static int run(NgCall *call) {
    NgArena *arena = call->arena;
    NgLog *log = &call->log;
    NgRunOptions settings;
    if (!ng_call_run_options(call, &settings)) {
        return NG_EXIT_USAGE;
    }
    NgGraphSource source = settings.source;
    NgTree *document = ng_graph_file_read(arena, source, log);
    if (document && call->options.preview) {
        add_preview(call, document);
    }
    const NgGraph *graph = document ? ng_graph_file_build(arena, source, document, log) : NULL;
    NgWire wire = {.place = {.file = source.path}};
    if (!graph || log->error_count > 0 ||
        !ng_graph_find_output(graph, call->options.operands.items[1], log, &wire)) {
        return NG_EXIT_FAULT;
    }
    int root = call->options.preview ? ng_names_find(&graph->names, preview_node) : wire.node;
    NgInts roots = {(int[]){root, wire.node}, 2, 0};
    if (!ng_graph_file_check_paths(arena, source, graph, roots, log)) {
        return NG_EXIT_FAULT;
    }
    NgRequest request = {.roots = roots,
                         .observer = settings.observer,
                         .store = settings.cache ? &settings.cache->store : NULL};
    NgEvaluation evaluation = ng_evaluate(arena, graph, request, log);
    if (settings.cache) {
        ng_cache_tidy(settings.cache, log);
    }
    if (evaluation.succeeded) {
        print_value(call, &graph->nodes.items[wire.node], &evaluation.results[wire.node],
                    wire.output);
    }
    write_picture(call, &evaluation.files,
                  call->options.preview ? graph->nodes.items[root].writes.items[0].path : NULL);
    return ng_call_status(call);
}

static const char *const options[] = {"--set",      "--seed",      "--out-dir", "--jobs",
                                      "--no-cache", "--cache-dir", "--preview", "--rows",
                                      "--quiet",    NULL};

const NgCommand ng_inspect_command = {
    .name = "inspect",
    .operands = "GRAPH NODE",
    .summary = "Show the counts, bounds and attributes of what a node gives.",
    .least_operands = 2,
    .most_operands = 2,
    .options = options,
    .run = run,
};
