/* cJSON builds the values, but knows no places, accepts no comments and says little of a mistake.
 * So the scanner goes first, and the places that it lists are dealt out in document order. */
#include "io/json/read.h"

#include "graph/base/map.h"
#include "io/file/read.h"
#include "io/json/scan.h"

#include <cJSON.h>
#include <math.h>

enum { FEW_KEYS = 16 };

typedef struct {
    NgArena *arena;
    NgArena *scratch;
    NgLog *log;
    const char *path;
    const NgJsonPlace *next_place;
} Converter;

static NgPlace take_place(Converter *converter) {
    NgJsonPlace place = *converter->next_place++;
    return (NgPlace){converter->path, place.line, place.column};
}

static bool check_keys(Converter *converter, const NgTree *object) {
    NgNames keys = {0};
    for (int i = 0; i < object->count; i++) {
        const NgTree *member = &object->items[i];
        const NgTree *first =
            object->count <= FEW_KEYS
                ? ng_tree_member(object, member->key)
                : &object->items[ng_names_add(converter->scratch, &keys, member->key)];
        if (first != member) {
            return ng_fail_at(
                converter->log, ng_tree_key_place(member),
                "the key \"%s\" is repeated from line %d; rename or remove one of the two",
                member->key, first->key_line);
        }
    }
    return true;
}

static bool convert(Converter *converter, const cJSON *json, NgTree *tree) {
    if (json->string) {
        NgPlace place = take_place(converter);
        *tree = (NgTree){.key = ng_text_copy(converter->arena, json->string),
                         .key_line = place.line,
                         .key_column = place.column};
    }
    tree->place = take_place(converter);
    if (cJSON_IsNumber(json)) {
        tree->type = NG_TREE_NUMBER;
        tree->number = json->valuedouble;
        return isfinite(tree->number) || ng_fail_at(converter->log, tree->place,
                                                    "this number is too large; use a smaller one");
    }
    if (cJSON_IsString(json)) {
        tree->type = NG_TREE_TEXT;
        tree->text = ng_text_copy(converter->arena, json->valuestring);
    } else if (cJSON_IsBool(json)) {
        tree->type = NG_TREE_BOOLEAN;
        tree->boolean = cJSON_IsTrue(json);
    } else if (!cJSON_IsNull(json)) {
        tree->type = cJSON_IsArray(json) ? NG_TREE_LIST : NG_TREE_OBJECT;
        tree->items = NG_NEW(converter->arena, NgTree, cJSON_GetArraySize(json));
        bool converted = true;
        for (const cJSON *child = json->child; child; child = child->next) {
            converted = convert(converter, child, &tree->items[tree->count++]) && converted;
        }
        return (tree->type == NG_TREE_LIST || check_keys(converter, tree)) && converted;
    }
    return true;
}

static void release_json(void *json) {
    cJSON_Delete(json);
}

static NgTree *parse(Converter *converter, NgBytes text) {
    NgJsonScan scan;
    if (!ng_json_scan(converter->scratch, text, converter->path, converter->log, &scan)) {
        return NULL;
    }
    cJSON *json = NULL;
    /* Every parse writes cJSON's global error record. */
#pragma omp critical(ng_cjson)
    json = cJSON_ParseWithLength(scan.strict, text.size);
    if (!json) {
        ng_out_of_memory(); /* the scanner has refused all that cJSON would */
    }
    ng_arena_defer(converter->scratch, release_json, json);
    converter->next_place = scan.places.items;
    NgTree *tree = NG_NEW(converter->arena, NgTree, 1);
    return convert(converter, json, tree) ? tree : NULL;
}

NgTree *ng_json_parse(NgArena *arena, NgBytes text, const char *path, NgLog *log) {
    Converter converter = {.arena = arena, .scratch = ng_arena_create(), .log = log, .path = path};
    NgTree *tree = parse(&converter, text);
    ng_arena_destroy(converter.scratch);
    return tree;
}

NgTree *ng_json_read_file(NgArena *arena, const char *path, NgFiles *files, NgLog *log) {
    NgArena *scratch = ng_arena_create();
    NgBytes text;
    NgTree *tree = ng_file_read_text(scratch, path, files, log, &text)
                       ? ng_json_parse(arena, text, path, log)
                       : NULL;
    ng_arena_destroy(scratch);
    return tree;
}
