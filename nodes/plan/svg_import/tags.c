#include "nodes/plan/svg_import/tags.h"

#include <string.h>

NgDatum ng_tags_get(NgTags tags, const char *key) {
    for (int i = 0; i < tags.count; i++) {
        if (strcmp(tags.items[i].key, key) == 0) {
            return tags.items[i].value;
        }
    }
    return NG_NULL;
}

void ng_tags_set(NgArena *arena, NgTags *tags, const char *key, NgDatum value) {
    int index = 0;
    while (index < tags->count && strcmp(tags->items[index].key, key) != 0) {
        index++;
    }
    if (index == tags->count && value.type == NG_DATUM_NULL) {
        return;
    }
    NG_RESERVE(arena, tags, 1);
    if (value.type == NG_DATUM_NULL) {
        tags->items[index] = NG_POP(tags);
    } else if (index <= 2 * NG_MAX_TAG_KEYS) { /* so many are refused later */
        tags->items[index] = (NgTag){key, value};
        tags->count += index == tags->count;
    }
}

void ng_tags_add(NgArena *arena, NgTags *tags, NgTags stronger) {
    if (tags->count == 0) {
        *tags = ng_tags_share(stronger);
        return;
    }
    for (int i = 0; i < stronger.count; i++) {
        ng_tags_set(arena, tags, stronger.items[i].key, stronger.items[i].value);
    }
}

bool ng_tags_say_more_than_name(NgTags tags) {
    return tags.count > (ng_tags_get(tags, "name").type != NG_DATUM_NULL);
}

const NgTag *ng_tags_conflict(NgTags a, NgTags b) {
    for (int i = 0; i < b.count; i++) {
        NgDatum other = ng_tags_get(a, b.items[i].key);
        if (other.type != NG_DATUM_NULL && !ng_datum_equal(other, b.items[i].value) &&
            strcmp(b.items[i].key, "name") != 0) {
            return &b.items[i];
        }
    }
    return NULL;
}

void ng_tags_place(NgArena *arena, NgTags *tags, NgVec2 position) {
    static const char *const placed[][2] = {{"spawn", "spawn_at"}, {"light", "light_at"}};
    for (int i = 0; i < NG_COUNT(placed); i++) {
        if (ng_datum_is_true(ng_tags_get(*tags, placed[i][0])) &&
            ng_tags_get(*tags, placed[i][1]).type != NG_DATUM_VECTOR) {
            ng_tags_set(arena, tags, placed[i][1], ng_vector(ng_at_height(position, 0)));
        }
    }
}
