/* Tags: the short words that a designer types on shapes, such as "Great hall;6;roof". */
#pragma once

#include "graph/data/datum.h"

enum { NG_MAX_TAG_KEYS = 256, NG_MAX_TAG_BYTES = 16384 };

/* A tag as the attribute that it sets: "@2" is `base`, "4" `height` and "door" `kind`. */
typedef struct {
    const char *key;
    NgDatum value;
} NgTag;

/* Copies may share the items, as long as their capacity is 0. */
typedef NG_ARRAY(NgTag) NgTags;

/* Null if the key is not there. */
NgDatum ng_tags_get(NgTags tags, const char *key);

/* The height that the "@"s of the layers around something sum to; 0 if there are none. */
static inline double ng_tags_ground(NgTags tags) {
    NgDatum ground = ng_tags_get(tags, "ground");
    return ground.type == NG_DATUM_NUMBER ? ground.number : 0;
}

/* Adds a tag, in place of one with the same key; null only removes. */
void ng_tags_set(NgArena *arena, NgTags *tags, const char *key, NgDatum value);

/* Sets each of `stronger`. */
void ng_tags_add(NgArena *arena, NgTags *tags, NgTags stronger);

/* Gives `spawn` and `light` their positions, `spawn_at` and `light_at`, where they have none. */
void ng_tags_place(NgArena *arena, NgTags *tags, NgVec2 position);

/* Whether there is any tag but `name`. */
bool ng_tags_say_more_than_name(NgTags tags);

/* The first tag of `b` other than `name` to which `a` gives another value, or NULL. */
const NgTag *ng_tags_conflict(NgTags a, NgTags b);

static inline NgTags ng_tags_share(NgTags tags) {
    return (NgTags){tags.items, tags.count, 0};
}
