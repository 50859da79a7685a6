/* Open addressing with linear probing, at most half full. */
#include "graph/base/map.h"

#include "graph/base/hash.h"

#include <limits.h>
#include <string.h>

static NgMapSlot *probe(const NgMap *map, uint64_t key) {
    uint64_t mask = (uint64_t)map->capacity - 1;
    uint64_t index = ng_hash_mix(key) & mask;
    while (map->slots[index].used && map->slots[index].key != key) {
        index = (index + 1) & mask;
    }
    return &map->slots[index];
}

void ng_map_reserve(NgArena *arena, NgMap *map, int count) {
    if (count <= map->capacity / 2) {
        return;
    }
    if (count > INT_MAX / 4) {
        ng_out_of_memory();
    }
    NgMap grown = {.count = map->count, .capacity = 8};
    while (grown.capacity / 2 < count) {
        grown.capacity *= 2;
    }
    grown.slots = NG_NEW(arena, NgMapSlot, grown.capacity);
    for (int i = 0; i < map->capacity; i++) {
        if (map->slots[i].used) {
            *probe(&grown, map->slots[i].key) = map->slots[i];
        }
    }
    *map = grown;
}

int ng_map_get(const NgMap *map, uint64_t key) {
    const NgMapSlot *slot = map->count > 0 ? probe(map, key) : NULL;
    return slot && slot->used ? slot->value : -1;
}

int *ng_map_slot(NgArena *arena, NgMap *map, uint64_t key) {
    ng_map_reserve(arena, map, map->count + 1);
    NgMapSlot *slot = probe(map, key);
    if (!slot->used) {
        *slot = (NgMapSlot){key, -1, 1};
        map->count++;
    }
    return &slot->value;
}

/* The key that holds `name` or is free for it: names with one hash take successive keys. */
static uint64_t key_of(const NgNames *names, const char *name) {
    for (uint64_t key = ng_hash_text(0, name);; key++) {
        int number = ng_map_get(&names->by_hash, key);
        if (number < 0 || strcmp(names->names.items[number], name) == 0) {
            return key;
        }
    }
}

int ng_names_find(const NgNames *names, const char *name) {
    return ng_map_get(&names->by_hash, key_of(names, name));
}

int ng_names_add(NgArena *arena, NgNames *names, const char *name) {
    int *number = ng_map_slot(arena, &names->by_hash, key_of(names, name));
    if (*number < 0) {
        *number = NG_PUSH(arena, &names->names, name);
    }
    return *number;
}
