#include "io/graph_file/settings.h"

#include "graph/base/suggest.h"
#include "io/json/read.h"

#include <string.h>

static void set_place(NgTree *tree, NgPlace place) {
    tree->place = place;
    tree->key_line = tree->key_column = 0;
    for (int i = 0; i < tree->count; i++) {
        set_place(&tree->items[i], place);
    }
}

static NgTree read_value(NgArena *arena, const char *key, const char *text, NgPlace place) {
    NgLog unheard = {.arena = arena};
    const NgTree *json = ng_json_parse(arena, (NgBytes){text, strlen(text)}, place.file, &unheard);
    NgTree value = json ? *json : (NgTree){.type = NG_TREE_TEXT, .text = text};
    value.key = key;
    set_place(&value, place);
    return value;
}

/* The member `key` of the document if it is an object; added if it is missing. */
static NgTree *section(NgArena *arena, NgTree *document, const char *key) {
    if (!ng_tree_member(document, key)) {
        ng_tree_set_member(arena, document,
                           (NgTree){.type = NG_TREE_OBJECT, .key = key, .place = document->place});
    }
    return (NgTree *)ng_tree_typed_member(document, key, NG_TREE_OBJECT);
}

static bool refuse_name(const NgTree *object, const char *what, const char *name, NgPlace place,
                        NgLog *log) {
    NgTexts known = {0};
    for (int i = 0; i < object->count; i++) {
        NG_PUSH(log->arena, &known, object->items[i].key);
    }
    const char *fix = known.count > 0 ? ng_suggest(log->arena, known, name)
                                      : "add it to the graph, or set NODE.PARAM";
    return ng_fail_at(log, place, "the graph has no %s \"%s\"; %s", what, name, fix);
}

/* A section or node of the wrong type is left alone: building the graph reports it. */
static bool apply(NgArena *arena, NgTree *document, const char *setting, NgLog *log) {
    NgPlace place = {.file = ng_format(arena, "--set %s", setting)};
    size_t length = strcspn(setting, "=");
    const char *text = setting + length + (setting[length] == '=');
    char *name = ng_text_slice(arena, setting, length);
    char *dot = strchr(name, '.');
    NgTree *target = section(arena, document, dot ? "nodes" : "params");
    if (dot) {
        *dot = '\0';
    }
    if (target && !ng_tree_member(target, name) && (dot || strcmp(name, "seed") != 0)) {
        return refuse_name(target, dot ? "node" : "param", name, place, log);
    }
    target = dot ? (NgTree *)ng_tree_typed_member(target, name, NG_TREE_OBJECT) : target;
    if (target) {
        ng_tree_set_member(arena, target, read_value(arena, dot ? dot + 1 : name, text, place));
    }
    return true;
}

bool ng_apply_settings(NgArena *arena, NgTree *document, NgTexts settings, NgLog *log) {
    bool applied = true;
    for (int i = 0; i < settings.count; i++) {
        applied = apply(arena, document, settings.items[i], log) && applied;
    }
    return applied;
}
