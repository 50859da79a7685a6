#include "nodes/voxel/autotile/tile_set.h"

#include "graph/base/suggest.h"

enum { MOST_TILES = 1024 };

static NgTexts names_of(NgArena *arena, NgTiles tiles) {
    NgTexts names = {0};
    for (int i = 0; i < tiles.count; i++) {
        NG_PUSH(arena, &names, tiles.items[i].name);
    }
    return names;
}

static bool add_standard(NgArena *arena, const NgTree *item, NgLog *log, NgTiles *tiles) {
    NgTiles standard = ng_standard_tiles(arena);
    NgTexts names = names_of(arena, standard);
    const char *name = item->type == NG_TREE_TEXT ? item->text : ng_tree_describe(arena, item);
    int index = ng_texts_find(names, name);
    if (index < 0) {
        return ng_fail_at(log, item->place, "there is no standard tile \"%s\"; %s", name,
                          ng_suggest(arena, names, name));
    }
    NG_PUSH(arena, tiles, standard.items[index]);
    return true;
}

static bool add_pattern(NgArena *arena, const NgTree *member, NgLog *log, NgTiles *tiles) {
    NgTile tile = {.name = member->key};
    if (member->type != NG_TREE_TEXT || !ng_tile_from_pattern(member->text, &tile)) {
        return ng_fail_at(
            log, member->place,
            "the tile \"%s\" has %s for a pattern; give three rows around a #, such as "
            "\"?.? ### ###\", where # is alike, . is not, and ? is either",
            member->key, ng_tree_describe(arena, member));
    }
    NG_PUSH(arena, tiles, tile);
    return true;
}

bool ng_tiles_from_tree(NgArena *arena, const NgTree *tree, NgLog *log, NgTiles *tiles) {
    if ((tree->type != NG_TREE_LIST && tree->type != NG_TREE_OBJECT) || tree->count < 1 ||
        tree->count > MOST_TILES) {
        return ng_fail_at(
            log, tree->place,
            "\"tiles\" is no tile set; give from 1 to %d tiles, as a list of standard "
            "names or as an object of patterns",
            MOST_TILES);
    }
    bool sound = true;
    for (int i = 0; i < tree->count; i++) {
        sound = (tree->type == NG_TREE_LIST ? add_standard : add_pattern)(arena, &tree->items[i],
                                                                          log, tiles) &&
                sound;
    }
    return sound;
}

NgPlan *ng_tiles_from_drawing(NgArena *arena, const NgPlan *drawing, NgLog *log, NgTiles *tiles) {
    bool listed = tiles->count > 0;
    NgTiles known = listed ? *tiles : ng_standard_tiles(arena);
    NgTexts names = names_of(arena, known);
    NgPlan *shapes = NG_NEW(arena, NgPlan, known.count);
    for (int i = 0; i < drawing->shapes.count; i++) {
        const char *layer = ng_table_text(&drawing->shape_attributes, "layer", i);
        const char *name = ng_table_text(&drawing->shape_attributes, "name", i);
        int tile = ng_texts_find(names, layer);
        tile = tile < 0 ? ng_texts_find(names, name) : tile;
        if (tile < 0) {
            ng_fail(log, "%s belongs to no tile, by its layer or its name; %s",
                    ng_plan_describe(arena, drawing, i),
                    ng_suggest(arena, names,
                               layer  ? layer
                               : name ? name
                                      : ""));
            return NULL;
        }
        ng_plan_add_copy(arena, &shapes[tile], drawing, i);
    }
    *tiles = (NgTiles){0};
    for (int i = 0; i < known.count; i++) {
        if (shapes[i].shapes.count > 0) {
            shapes[NG_PUSH(arena, tiles, known.items[i])] = shapes[i];
        } else if (listed) {
            ng_fail(log, "the drawing lacks the tile \"%s\"; draw it in a layer of that name",
                    known.items[i].name);
            return NULL;
        }
    }
    return shapes;
}
