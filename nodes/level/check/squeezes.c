/* Why a room is sealed: a crawling player tries to get there, and then a thin one. Where the real
 * player first has no room on their way is what to fix. */
#include "nodes/geom/footing.h"
#include "nodes/level/check/findings.h"

/* The stands of a smaller player, on the same grid as the real one's. */
typedef struct {
    NgArena *arena;
    NgStands stands;
    bool *roomy; /* per stand: the real player fits too */
    int *previous;
} Trial;

static bool run_trial(Trial *trial, const NgInspection *inspection, NgPlayer player, NgLog *log) {
    const NgStands *real = inspection->stands;
    const NgStands *own = &trial->stands;
    if (!ng_find_stands(trial->arena, inspection->probe, player, real->cell, log, &trial->stands)) {
        return false;
    }
    NgInts reached = {0};
    trial->roomy = NG_NEW(trial->arena, bool, own->stands.count);
    for (int stand = 0; stand < own->stands.count; stand++) {
        int point = own->points.items[stand];
        for (int twin = real->first[point]; twin < real->first[point + 1]; twin++) {
            bool same = real->stands.items[twin].face == own->stands.items[stand].face;
            trial->roomy[stand] |= same;
            if (same && isfinite(inspection->walk.distances[twin])) {
                NG_PUSH(trial->arena, &reached, stand);
            }
        }
    }
    trial->previous =
        ng_walk_least_squeezed(trial->arena, own, inspection->probe, player, reached, trial->roomy);
    return true;
}

/* The middle of the first tight stretch on the way to `goal`, if there is a way. */
static bool find_squeeze(const Trial *trial, NgVec3 goal, NgVec3 *place) {
    int stand = ng_stand_near(trial->arena, &trial->stands, goal);
    if (stand < 0 || !trial->roomy[stand]) {
        return false;
    }
    int last = -1;
    int length = 0;
    for (bool was_roomy = true; stand >= 0; stand = trial->previous[stand]) {
        if (was_roomy && !trial->roomy[stand]) {
            last = stand;
            length = 0;
        }
        was_roomy = trial->roomy[stand];
        length += !was_roomy;
    }
    if (last < 0) {
        return false;
    }
    for (int i = 0; i < length / 2; i++) {
        last = trial->previous[last];
    }
    *place = ng_stand_position(&trial->stands, last);
    return true;
}

/* The portal or connector at a place, or else the room whose floor is nearest. */
static int piece_at(NgArena *scratch, const NgInspection *inspection, NgVec3 place, int otherwise) {
    const NgLevel *level = inspection->level;
    NgPlayer player = inspection->player;
    NgInts near = {0};
    NgBox2 around = ng_box2_around(ng_xy(place), player.radius);
    ng_box_tree_find(scratch, &level->tree, around, &near);
    for (int i = 0; i < near.count; i++) {
        const NgPiece *piece = &level->pieces[near.items[i]];
        bool at_height = piece->kind == NG_KIND_PORTAL
                             ? fabs(place.z - piece->base) <= player.step
                             : ng_kind_is_connector(piece->kind) &&
                                   piece->kind != NG_KIND_WALL_CONNECTOR &&
                                   place.z >= piece->low.z - player.step &&
                                   place.z <= piece->high.z + player.step;
        if (at_height &&
            (ng_polygon_contains(piece->polygon, ng_xy(place)) ||
             ng_polygon_border_distance(piece->polygon, ng_xy(place)) < player.radius)) {
            return near.items[i];
        }
    }
    NgFootings footings = ng_footings_at(scratch, level, ng_xy(place), true);
    double least = INFINITY;
    for (int i = 0; i < footings.count; i++) {
        NgFooting footing = footings.items[i];
        int room = ng_piece_is_room(&level->pieces[footing.piece]) ? footing.piece : footing.root;
        double distance = fabs(ng_piece_surface(&level->pieces[room]) - place.z);
        if (distance < least) {
            least = distance;
            otherwise = room;
        }
    }
    return otherwise;
}

static bool is_known(const NgInspection *inspection, int piece, NgVec3 place) {
    for (int i = 0; i < inspection->findings.count; i++) {
        NgFinding known = inspection->findings.items[i];
        bool is_tight =
            known.problem == NG_NARROW || known.problem == NG_LOW || known.problem == NG_BLOCKED;
        if (is_tight && (known.piece == piece ||
                         ng_distance3(known.place, place) < 2 * inspection->player.radius)) {
            return true;
        }
    }
    return false;
}

static void add_squeeze(NgInspection *inspection, NgProblem problem, int piece, NgVec3 place) {
    NgArena *arena = inspection->arena;
    NgPlayer player = inspection->player;
    NgFinding finding = {
        problem, piece, place,
        ng_format(arena, "is too narrow there for a player %g m wide", 2 * player.radius),
        "widen it, or move what stands in the way"};
    if (problem == NG_LOW) {
        finding.cause =
            ng_format(arena, "has too little headroom there for a player %g m high", player.height);
        finding.fix = "raise what is overhead, or draw a \"bottomless\" opening in it";
    }
    NG_PUSH(arena, &inspection->findings, finding);
}

/* Keeps in `sealed` the findings that this player does not explain. */
static void try_player(NgInspection *inspection, NgPlayer player, NgProblem problem,
                       const bool *selected, NgInts *sealed, NgLog *log) {
    Trial trial = {.arena = ng_arena_create()};
    if (sealed->count > 0 && run_trial(&trial, inspection, player, log)) {
        int kept = 0;
        for (int i = 0; i < sealed->count; i++) {
            NgFinding *room = &inspection->findings.items[sealed->items[i]];
            NgVec3 place;
            if (!find_squeeze(&trial, room->place, &place)) {
                sealed->items[kept++] = sealed->items[i];
                continue;
            }
            room->fix = ng_format(inspection->arena, "make the way there %s at (%.1f, %.1f)",
                                  problem == NG_LOW ? "higher" : "wider", place.x, place.y);
            int piece = piece_at(trial.arena, inspection, place, room->piece);
            if (selected[piece] && !is_known(inspection, piece, place)) {
                add_squeeze(inspection, problem, piece, place);
            }
        }
        sealed->count = kept;
    }
    ng_arena_destroy(trial.arena);
}

void ng_inspect_squeezes(NgInspection *inspection, const bool *selected, NgLog *log) {
    NgInts sealed = {0};
    for (int i = 0; i < inspection->findings.count; i++) {
        if (inspection->findings.items[i].problem == NG_SEALED) {
            NG_PUSH(inspection->arena, &sealed, i);
        }
    }
    NgPlayer small = inspection->player;
    small.height = ng_lerp(small.step, small.height, 0.1);
    try_player(inspection, small, NG_LOW, selected, &sealed, log);
    /* Any thinner, and it could slip through walls. */
    small.radius = 1.25 * inspection->stands->cell;
    try_player(inspection, small, NG_NARROW, selected, &sealed, log);
}
