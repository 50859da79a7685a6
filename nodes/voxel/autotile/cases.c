#include "nodes/voxel/autotile/cases.h"

/* The bit of each place in a pattern. */
enum { MIDDLE = 8 };
static const int pattern_bits[] = {3, 2, 1, 4, MIDDLE, 0, 5, 6, 7};

static const char *const standard[][2] = {
    {"full", "### ### ###"},
    {"inner_corner", "##. ### ###"},
    {"two_inner_corners", ".#. ### ###"},
    {"opposite_inner_corners", "##. ### .##"},
    {"three_inner_corners", ".#. ### ##."},
    {"cross", ".#. ### .#."},
    {"edge", "?.? ### ###"},
    {"edge_left", "?.? ### .##"},
    {"edge_right", "?.? ### ##."},
    {"tee", "?.? ### .#."},
    {"corner", "?.? ##. ##?"},
    {"bend", "?.? ##. .#?"},
    {"straight", "?#? .#. ?#?"},
    {"end", "?.? .#. ?#?"},
    {"single", "?.? .#. ?.?"},
};

NgTiles ng_standard_tiles(NgArena *arena) {
    NgTiles tiles = {0};
    for (int i = 0; i < NG_COUNT(standard); i++) {
        NgTile tile = {.name = standard[i][0]};
        ng_tile_from_pattern(standard[i][1], &tile);
        NG_PUSH(arena, &tiles, tile);
    }
    return tiles;
}

bool ng_tile_from_pattern(const char *pattern, NgTile *tile) {
    int place = 0;
    unsigned alike = 0;
    unsigned known = 0;
    for (; *pattern; pattern++) {
        if (*pattern == ' ') {
            continue;
        }
        if (place == NG_COUNT(pattern_bits) ||
            (*pattern != '#' && *pattern != '.' && *pattern != '?')) {
            return false;
        }
        alike |= (unsigned)(*pattern == '#') << pattern_bits[place];
        known |= (unsigned)(*pattern != '?') << pattern_bits[place];
        place++;
    }
    tile->alike = alike % NG_CASES;
    tile->known = known % NG_CASES;
    return place == NG_COUNT(pattern_bits) && alike >> MIDDLE;
}

const char *ng_tile_pattern(NgArena *arena, NgTile tile) {
    char *text = ng_text_copy(arena, "### ### ###");
    for (int place = 0; place < NG_COUNT(pattern_bits); place++) {
        int bit = pattern_bits[place];
        if (bit != MIDDLE) {
            text[place + place / 3] = "?.#"[(tile.known >> bit & 1) + (tile.alike >> bit & 1)];
        }
    }
    return text;
}

static unsigned posed(unsigned bits, NgFit pose) {
    unsigned result = 0;
    for (int bit = 0; bit < 8; bit++) {
        result |= (bits >> bit & 1)
                  << ((pose.mirrored ? 12 - bit : bit) + 2 * pose.quarter_turns) % 8;
    }
    return result;
}

NgFit ng_fit_tile(NgTiles tiles, unsigned neighbors, bool mirror) {
    NgFit best = {.tile = -1};
    int most_known = -1;
    for (int pose = 0; pose < (mirror ? 8 : 4); pose++) {
        for (int i = 0; i < tiles.count; i++) {
            NgFit fit = {i, pose % 4, pose >= 4};
            int known = __builtin_popcount(tiles.items[i].known);
            bool better = known > most_known ||
                          (known == most_known && i < best.tile && fit.mirrored == best.mirrored);
            if (better && (neighbors & posed(tiles.items[i].known, fit)) ==
                              posed(tiles.items[i].alike, fit)) {
                best = fit;
                most_known = known;
            }
        }
    }
    return best;
}

NgTile ng_tile_for_gap(NgArena *arena, NgTiles tiles, unsigned neighbors, bool mirror) {
    NgTiles usual = ng_standard_tiles(arena);
    NgTile tile = usual.items[ng_fit_tile(usual, neighbors, false).tile];
    for (unsigned other = 0; other < NG_CASES; other++) {
        if ((other & tile.known) == tile.alike && ng_fit_tile(tiles, other, mirror).tile >= 0) {
            return (NgTile){NULL, neighbors, NG_CASES - 1};
        }
    }
    return tile;
}
