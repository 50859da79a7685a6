#include "config.h"
#include "graph/base/path.h"
#include "io/file/read.h"
#include "io/file/write.h"
#include "io/json/read.h"
#include "io/json/write.h"
#include "io/run/report.h"
#include "io/wedge/wedge.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static const char record_name[] = "variation.json";

NgTexts ng_wedge_settings(NgArena *arena, const NgWedge *wedge, int index) {
    NgTexts settings = {wedge->run.source.settings.items, wedge->run.source.settings.count, 0};
    NgTexts own = ng_variation_settings(arena, &wedge->variations, index);
    for (int i = 0; i < own.count; i++) {
        NG_PUSH(arena, &settings, own.items[i]);
    }
    return settings;
}

/* Without the program's own file, which differs between the machines of a farm. */
static const char *stamp_of(NgArena *arena, const NgWedge *wedge, int index, NgTexts inputs) {
    const char *settings =
        ng_texts_join(arena, ng_wedge_settings(arena, wedge, index), "\n", "and");
    uint64_t hash =
        ng_hash_text(ng_hash_text(ng_file_hash(wedge->run.source.path), PACKAGE_VERSION), settings);
    for (int i = 0; i < inputs.count; i++) {
        hash = ng_hash_add(hash, ng_file_hash(inputs.items[i]));
    }
    return ng_format(arena, "%016" PRIx64, hash);
}

static NgTexts texts_in(NgArena *arena, const NgTree *record, const char *key) {
    const NgTree *list = ng_tree_typed_member(record, key, NG_TREE_LIST);
    NgTexts texts = {0};
    for (int i = 0; list && i < list->count; i++) {
        NG_PUSH(arena, &texts, list->items[i].type == NG_TREE_TEXT ? list->items[i].text : "");
    }
    return texts;
}

static const char *first_error(const NgTree *report) {
    const NgTree *diagnostics = ng_tree_typed_member(report, "diagnostics", NG_TREE_LIST);
    for (int i = 0; diagnostics && i < diagnostics->count; i++) {
        const NgTree *severity =
            ng_tree_typed_member(&diagnostics->items[i], "severity", NG_TREE_TEXT);
        const NgTree *message =
            ng_tree_typed_member(&diagnostics->items[i], "message", NG_TREE_TEXT);
        if (severity && message && strcmp(severity->text, "error") == 0) {
            return message->text;
        }
    }
    return NULL;
}

NgVariant ng_wedge_read(NgArena *arena, const NgWedge *wedge, int index) {
    NgVariant variant = {.name = ng_variation_name(arena, &wedge->variations, index),
                         .error = "it has not run to its end"};
    const char *path = ng_format(arena, "%s/%s/%s", wedge->folder, variant.name, record_name);
    const NgTree *record = access(path, F_OK) == 0
                               ? ng_json_read_file(arena, path, NULL, &(NgLog){.arena = arena})
                               : NULL;
    const NgTree *stamp = ng_tree_typed_member(record, "stamp", NG_TREE_TEXT);
    if (!stamp || strcmp(stamp->text,
                         stamp_of(arena, wedge, index, texts_in(arena, record, "inputs"))) != 0) {
        return variant;
    }
    NgTexts outputs = texts_in(arena, record, "outputs");
    for (int i = 0; i < outputs.count; i++) {
        outputs.items[i] = ng_path_join(arena, variant.name, outputs.items[i]);
        if (access(ng_path_join(arena, wedge->folder, outputs.items[i]), F_OK) != 0) {
            return variant;
        }
    }
    const NgTree *report = ng_tree_member(record, "report");
    const char *error = first_error(report);
    return (NgVariant){variant.name, report, report && !error, error, outputs};
}

static NgBytes write_record(NgArena *arena, const NgWedge *wedge, int index, const NgRun *run,
                            const char *folder, const NgLog *log) {
    const NgFiles *files = &run->evaluation.files;
    NgNames inputs = {0};
    NgTexts outputs = {0};
    for (int i = 0; i < files->inputs.count; i++) {
        ng_names_add(arena, &inputs, ng_path_canonical(arena, files->inputs.items[i].path));
    }
    for (int i = 0; i < files->outputs.count; i++) {
        NG_PUSH(arena, &outputs, files->outputs.items[i].path + strlen(folder) + 1);
    }
    NgJsonWriter json = {.text = {.arena = arena}, .indent_depth = 3};
    ng_json_begin_object(&json, NULL);
    ng_json_texts(&json, "settings", ng_wedge_settings(arena, wedge, index));
    ng_json_text(&json, "stamp", stamp_of(arena, wedge, index, inputs.names));
    ng_json_texts(&json, "inputs", inputs.names);
    ng_json_texts(&json, "outputs", outputs);
    ng_write_report(&json, "report", run->graph, &run->evaluation, log);
    ng_json_end_object(&json);
    return ng_json_finish(&json);
}

bool ng_wedge_run_one(NgArena *arena, const NgWedge *wedge, int index, NgLog *log) {
    const char *folder =
        ng_path_join(arena, wedge->folder, ng_variation_name(arena, &wedge->variations, index));
    const char *path = ng_path_join(arena, folder, record_name);
    NgRunOptions options = wedge->run;
    options.source.settings = ng_wedge_settings(arena, wedge, index);
    options.source.output_folder = folder;
    options.confined = true;
    unlink(path);
    NgRun run = ng_run_graph(arena, options, log);
    NgFiles files = {.arena = arena};
    ng_files_add_output(&files, path, write_record(arena, wedge, index, &run, folder, log));
    return ng_files_write(&files, log) && log->error_count == 0;
}
