/* Reading tags from what is typed on a shape or a layer. */
#pragma once

#include "graph/base/log.h"
#include "nodes/plan/svg_import/tags.h"

typedef struct {
    NgLog *log; /* for near misses; NULL keeps quiet */
    NgPlace place;
    bool names_only; /* every piece is part of the name */
    bool loose;      /* spaces may stand where line breaks were */
} NgTagSource;

/* The tags in a text. The pieces that are no tags, joined, are the tag `name`. */
NgTags ng_tags_parse(NgArena *arena, const char *text, NgTagSource source);

/* The kind that a layer is named after, in the singular or the plural; or -1. */
int ng_kind_of_layer(const char *name);
