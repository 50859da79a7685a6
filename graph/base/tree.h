/* A tree of plain data in which every value knows its place in a file: what a JSON document is
 * once it has been read. */
#pragma once

#include "graph/base/log.h"

typedef enum {
    NG_TREE_NULL,
    NG_TREE_BOOLEAN,
    NG_TREE_NUMBER,
    NG_TREE_TEXT,
    NG_TREE_LIST,
    NG_TREE_OBJECT,
} NgTreeType;

typedef struct NgTree NgTree;
struct NgTree {
    NgTreeType type;
    int count; /* of the items of a list, or the members of an object */
    union {
        bool boolean;
        double number;
        const char *text;
        NgTree *items;
    };
    NgPlace place;
    const char *key; /* for a member of an object */
    int key_line;
    int key_column;
};

/* The member of an object, or NULL; also if `object` is NULL or no object. */
const NgTree *ng_tree_member(const NgTree *object, const char *key);

/* Like ng_tree_member, but NULL too if the member is of another type. */
const NgTree *ng_tree_typed_member(const NgTree *object, const char *key, NgTreeType type);

/* Adds `member` to an object, in place of one with the same key. */
void ng_tree_set_member(NgArena *arena, NgTree *object, NgTree member);

/* The place of a member's key. */
NgPlace ng_tree_key_place(const NgTree *member);

/* For messages: `the number 4`, `the text "four"`, `a list`. */
const char *ng_tree_describe(NgArena *arena, const NgTree *tree);
