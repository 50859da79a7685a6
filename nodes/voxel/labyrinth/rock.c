#include "nodes/voxel/labyrinth/rock.h"

static const NgRockSpot sides[] = {{1, 0, 0},  {0, 1, 0}, {-1, 0, 0},
                                   {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};

/* The cell so far ahead of a face, to its left and above it. */
static NgRockSpot from_face(NgRockFace face, int ahead, int left, int up) {
    NgRockSpot way = sides[face.heading];
    return (NgRockSpot){face.spot.x + way.x * ahead - way.y * left,
                        face.spot.y + way.y * ahead + way.x * left, face.spot.z + up};
}

static NgRockSpot beside(NgRockSpot spot, int side) {
    return (NgRockSpot){spot.x + sides[side].x, spot.y + sides[side].y, spot.z + sides[side].z};
}

static bool same_spot(NgRockSpot a, NgRockSpot b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static int label_at(const NgRock *rock, NgRockSpot spot) {
    return ng_grid_label(rock->grid, spot.x, spot.y, spot.z);
}

static void set_label(NgRock *rock, NgRockSpot spot, int label) {
    if (ng_grid_contains(rock->grid, spot.x, spot.y, spot.z)) {
        rock->grid->cells[ng_grid_index(rock->grid, spot.x, spot.y, spot.z)] = (NgLabel)label;
    }
}

/* Whether the cell is loose rock, with nothing open next to it but `entry` and `exit`. */
static bool can_dig(const NgRock *rock, NgRockSpot spot, NgRockSpot entry, NgRockSpot exit) {
    if (!ng_grid_contains(rock->grid, spot.x, spot.y, spot.z) || label_at(rock, spot) != NG_ROCK) {
        return false;
    }
    for (int side = 0; side < NG_COUNT(sides); side++) {
        NgRockSpot next = beside(spot, side);
        int label = label_at(rock, next);
        if (label != NG_ROCK && label != NG_LOCKED_ROCK && !same_spot(next, entry) &&
            !same_spot(next, exit)) {
            return false;
        }
    }
    return true;
}

static bool can_dig_from(const NgRock *rock, NgRockFace face, NgRockSpot spot) {
    return can_dig(rock, spot, face.spot, face.spot);
}

static int pick(NgRock *rock, NgCellRange span) {
    return span.least + ng_random_below(&rock->random, span.most - span.least + 1);
}

static NgVec3 floor_between(NgRockSpot a, NgRockSpot b) {
    return (NgVec3){(a.x + b.x + 1) / 2.0, (a.y + b.y + 1) / 2.0, (a.z + b.z) / 2.0};
}

static void exits_around(NgRockSpot spot, int heading, NgDug *dug) {
    static const int turns[] = {0, 1, 3};
    for (int i = 0; i < NG_COUNT(turns); i++) {
        dug->exits[dug->exit_count++] = (NgRockFace){spot, (heading + turns[i]) % 4};
    }
}

bool ng_dig_corridor(NgRock *rock, NgRockFace face, NgDug *dug) {
    int wanted = pick(rock, rock->corridor_length);
    int length = 0;
    while (length < wanted && can_dig_from(rock, face, from_face(face, length + 1, 0, 0))) {
        length++;
    }
    NgRockSpot beyond = from_face(face, length + 2, 0, 0);
    bool breaks_through = length < rock->corridor_length.most &&
                          ng_is_level_floor(label_at(rock, beyond)) &&
                          can_dig(rock, from_face(face, length + 1, 0, 0), face.spot, beyond) &&
                          ng_random_unit(&rock->random) < rock->loop_chance;
    length += breaks_through;
    if (length < rock->corridor_length.least) {
        return false;
    }
    for (int i = 1; i <= length; i++) {
        set_label(rock, from_face(face, i, 0, 0), NG_CORRIDOR);
    }
    NgRockSpot end = from_face(face, length, 0, 0);
    *dug = (NgDug){.middle = floor_between(from_face(face, 1, 0, 0), end)};
    if (!breaks_through) {
        exits_around(end, face.heading, dug);
    }
    return true;
}

/* A doorway of one cell leads in, so that the chamber may lie beside a corridor or another one. */
bool ng_dig_chamber(NgRock *rock, NgRockFace face, NgDug *dug) {
    int depth = pick(rock, rock->chamber_size);
    int width = pick(rock, rock->chamber_size);
    int right = -(width / 2);
    int left = right + width - 1;
    bool fits = can_dig_from(rock, face, from_face(face, 1, 0, 0));
    for (int i = 0; i < depth * width && fits; i++) {
        fits = can_dig_from(rock, face, from_face(face, 2 + i / width, right + i % width, 0));
    }
    if (!fits) {
        return false;
    }
    for (int i = 0; i < depth * width; i++) {
        set_label(rock, from_face(face, 2 + i / width, right + i % width, 0), NG_CHAMBER);
    }
    set_label(rock, from_face(face, 1, 0, 0), NG_CORRIDOR);
    *dug = (NgDug){floor_between(from_face(face, 2, right, 0), from_face(face, depth + 1, left, 0)),
                   {{from_face(face, depth + 1, 0, 0), face.heading},
                    {from_face(face, 2 + depth / 2, left, 0), (face.heading + 1) % 4},
                    {from_face(face, 2 + depth / 2, right, 0), (face.heading + 3) % 4}},
                   3};
    return true;
}

/* Each step of a flight is two cells, one above the other; `cell` counts them from the face. */
static NgRockSpot flight_cell(NgRockFace face, int climb, int cell) {
    int step = cell / 2;
    return from_face(face, step + 1, 0, (climb > 0 ? step : -step - 1) + cell % 2);
}

static bool dig_flight(NgRock *rock, NgRockFace face, int climb, NgDug *dug) {
    int cells = 2 * rock->stair_rise;
    NgRockSpot landing = from_face(face, rock->stair_rise + 1, 0, climb * rock->stair_rise);
    NgRockFace onward = {landing, face.heading};
    bool fits = can_dig_from(rock, face, landing) &&
                can_dig_from(rock, face, from_face(onward, 1, 0, 0)) &&
                can_dig_from(rock, face, from_face(onward, 2, 0, 0));
    for (int cell = 0; cell < cells && fits; cell++) {
        fits = can_dig_from(rock, face, flight_cell(face, climb, cell));
    }
    if (!fits) {
        return false;
    }
    int rising = climb > 0 ? face.heading : (face.heading + 2) % 4;
    set_label(rock, landing, NG_CORRIDOR);
    for (int cell = 0; cell < cells; cell++) {
        NgRockSpot spot = flight_cell(face, climb, cell);
        set_label(rock, spot, (cell % 2 ? NG_OVER_STAIRS : NG_STAIRS) + rising);
        for (int side = 0; side < NG_COUNT(sides); side++) {
            if (label_at(rock, beside(spot, side)) == NG_ROCK) {
                set_label(rock, beside(spot, side), NG_LOCKED_ROCK);
            }
        }
    }
    *dug = (NgDug){.middle = floor_between(face.spot, landing)};
    exits_around(landing, face.heading, dug);
    return true;
}

bool ng_dig_stairs(NgRock *rock, NgRockFace face, NgDug *dug) {
    int climb = ng_random_below(&rock->random, 2) ? 1 : -1;
    return dig_flight(rock, face, climb, dug) || dig_flight(rock, face, -climb, dug);
}
