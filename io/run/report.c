#include "io/run/report.h"

static void write_node(NgJsonWriter *json, const NgNode *node, const NgResult *result) {
    NgStats stats = ng_result_stats(json->text.arena, result);
    ng_json_begin_object(json, node->name);
    ng_json_text(json, "type", node->type->name);
    ng_json_boolean(json, "ok", result->outcome == NG_COOKED);
    ng_json_number(json, "seconds", round(result->seconds * 1e6) / 1e6);
    ng_json_boolean(json, "cached", result->lookup == NG_HIT);
    ng_json_begin_object(json, "stats");
    for (int i = 0; i < stats.count; i++) {
        ng_json_number(json, stats.items[i].name, stats.items[i].value);
    }
    ng_json_end_object(json);
    ng_json_end_object(json);
}

static void write_diagnostic(NgJsonWriter *json, const NgDiagnostic *diagnostic) {
    NgPlace place = diagnostic->place;
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "severity", ng_severity_name(diagnostic->severity));
    ng_json_text(json, "file", place.file);
    ng_json_number(json, "line", place.line > 0 ? (double)place.line : NAN);
    ng_json_number(json, "column", place.column > 0 ? (double)place.column : NAN);
    ng_json_text(json, "node", diagnostic->node);
    ng_json_text(json, "message", diagnostic->message);
    ng_json_number(json, "count", diagnostic->more + 1);
    ng_json_end_object(json);
}

void ng_write_report(NgJsonWriter *json, const char *key, const NgGraph *graph,
                     const NgEvaluation *evaluation, const NgLog *log) {
    ng_json_begin_object(json, key);
    ng_json_boolean(json, "ok", log->error_count == 0);
    ng_json_begin_object(json, "nodes");
    for (int i = 0; evaluation->results && i < graph->order.count; i++) {
        int index = graph->order.items[i];
        if (evaluation->results[index].outcome != NG_NOT_RUN) {
            write_node(json, &graph->nodes.items[index], &evaluation->results[index]);
        }
    }
    ng_json_end_object(json);
    ng_json_begin_list(json, "outputs");
    for (int i = 0; i < evaluation->files.outputs.count; i++) {
        ng_json_text(json, NULL, evaluation->files.outputs.items[i].path);
    }
    ng_json_end_list(json);
    ng_json_begin_list(json, "diagnostics");
    for (int i = 0; i < log->diagnostics.count; i++) {
        if (log->diagnostics.items[i].severity != NG_NOTE) {
            write_diagnostic(json, &log->diagnostics.items[i]);
        }
    }
    ng_json_end_list(json);
    ng_json_end_object(json);
}
