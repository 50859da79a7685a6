#include "graph/base/tree.h"

#include <string.h>

const NgTree *ng_tree_member(const NgTree *object, const char *key) {
    for (int i = 0; object && object->type == NG_TREE_OBJECT && i < object->count; i++) {
        if (strcmp(object->items[i].key, key) == 0) {
            return &object->items[i];
        }
    }
    return NULL;
}

const NgTree *ng_tree_typed_member(const NgTree *object, const char *key, NgTreeType type) {
    const NgTree *member = ng_tree_member(object, key);
    return member && member->type == type ? member : NULL;
}

void ng_tree_set_member(NgArena *arena, NgTree *object, NgTree member) {
    const NgTree *old = ng_tree_member(object, member.key);
    NG_ARRAY(NgTree) members = {object->items, object->count, 0};
    NG_RESERVE(arena, &members, 1);
    members.items[old ? old - object->items : members.count++] = member;
    object->items = members.items;
    object->count = members.count;
}

NgPlace ng_tree_key_place(const NgTree *member) {
    return (NgPlace){member->place.file, member->key_line, member->key_column};
}

const char *ng_tree_describe(NgArena *arena, const NgTree *tree) {
    switch (tree->type) {
    case NG_TREE_NULL:
        return "null";
    case NG_TREE_BOOLEAN:
        return tree->boolean ? "true" : "false";
    case NG_TREE_NUMBER:
        return ng_format(arena, "the number %.15g", tree->number);
    case NG_TREE_TEXT:
        return ng_format(arena, "the text \"%.60s\"", tree->text);
    case NG_TREE_LIST:
        return ng_format(arena, "a list of %d", tree->count);
    default:
        return "an object";
    }
}
