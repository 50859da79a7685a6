/* The method of Bourke and Shier ("Space Filling: A new algorithm for procedural creation of game
 * assets") tries uniform positions for each shape until one is free. Here the trials are made in
 * rounds. The sieve throws those of a whole round at once, and keeps the spots where the ball
 * inside the round's smallest shape is clear of all earlier rounds. Each shape in turn then takes
 * the next spot at which it fits.
 *
 * Invariant: a trial is dropped only if the shape whose turn it is would not have fitted there, so
 * positions are distributed as in the paper. A round is planned from the rounds before it and never
 * from the count, so a longer run begins with a shorter one. */
#include "nodes/scatter/pack.h"

#include "nodes/scatter/collide.h"
#include "nodes/scatter/sieve.h"
#include "nodes/scatter/tile.h"

enum {
    FEW_SPOTS = 4000, /* a round may keep this many, and more for each shape placed */
    SPOTS_PER_SHAPE = 16,
    PATIENCE = 4000, /* spots and cells tried in vain before the first shape is given up */
    ANGLES = 3600,   /* in a full turn, for random rotations */
};

typedef struct {
    NgArena *arena;
    const NgPack *pack;
    NgSeries series;
    int count;
    uint64_t seed;
    NgRandom random;
    NgBodies bodies;
    NgBody outside;
    const NgTurn *turn;   /* of all that do not turn at random */
    double *first_scales; /* for each form, the scale that it would have as the first shape */
    double *weight_sums;
    NgVec2 *directions; /* at each of the angles */
    bool only_balls;
    /* What the last round has shown. */
    double effort;   /* the trials that a shape takes, times the free share of the region */
    double crowding; /* the spots that a shape takes, over the growth in shapes that was planned */
    double wasted;   /* spots and cells since the last shape was placed */
} Packer;

typedef struct {
    NgArena *arena;
    int first, end; /* the shapes that it is meant to place */
    double *scales; /* of those */
    double reach;   /* how far any of them reaches from its anchor */
    NgSieve sieve;
    NgBodies copies;   /* of bodies that come in through the sides of a tile */
    NgBallGrid *near;  /* where an anchor may bring a shape against a body or a copy */
    NgInts near_items; /* which one, for each ball of that: the index of a body, or ~ of a copy */
} Round;

static int form_at(const Packer *packer, int index) {
    int last = packer->pack->form_count - 1;
    if (last == 0) {
        return 0;
    }
    NgRandom random = ng_random_stream(packer->seed, (uint64_t)index + 1);
    double draw = ng_random_unit(&random) * packer->weight_sums[last];
    int form = 0;
    while (form < last && packer->weight_sums[form] <= draw) {
        form++;
    }
    return form;
}

/* Trials for the shapes from `first` up to `end` grow in proportion to this: the sum of the
 * reciprocals of the region's free share, by Simpson's rule. */
static double difficulty(const Packer *packer, int first, int end) {
    double never_filled = ng_max(packer->pack->measure - packer->series.total, 0);
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        double left = ng_series_tail(packer->series, first + (end - 1 - first) * i / 2);
        sum += (i == 1 ? 4 : 1) * packer->pack->measure / (never_filled + left);
    }
    return sum * (end - first) / 6;
}

/* Rounds end at 1, 2, 5, 10, 20 and so on, where runs tend to end too, or at even steps on the way
 * there if they would keep too many spots. */
static int round_end(const Packer *packer, int spot_limit) {
    int placed = packer->bodies.count;
    if (packer->wasted > 0) {
        return placed + 1;
    }
    int decade = 1;
    while (decade * 10 <= placed) {
        decade *= 10;
    }
    int ahead = decade * (placed < 2 * decade ? 2 : placed < 5 * decade ? 5 : 10) - placed;
    double steps = ceil(ahead * sqrt(packer->crowding / (0.8 * spot_limit * (placed + 1))));
    return placed + (int)ceil(ahead / ng_max(steps, 1));
}

static Round plan_round(const Packer *packer, NgArena *arena) {
    const NgPack *pack = packer->pack;
    int placed = packer->bodies.count;
    int limit = FEW_SPOTS + SPOTS_PER_SHAPE * placed;
    Round round = {arena, placed, round_end(packer, limit), .near = NG_NEW(arena, NgBallGrid, 1),
                   .sieve = {pack->bounds, .least = INFINITY, .limit = limit}};
    int count = round.end - placed;
    round.scales = NG_NEW(arena, double, count);
    for (int i = 0; i < count; i++) {
        int form = form_at(packer, placed + i);
        double scale = packer->first_scales[form] *
                       ng_series_shrinkage(packer->series, placed + i, pack->dimension);
        round.scales[i] = scale;
        double inner = pack->forms[form].inner * scale;
        round.sieve.least = ng_min(round.sieve.least, inner);
        round.sieve.most = ng_max(round.sieve.most, inner);
        round.reach = ng_max(
            round.reach, (pack->forms[form].outer + ng_length3(pack->forms[form].anchor)) * scale);
    }
    round.reach *= 1.001;
    round.sieve.most = round.sieve.most * 1.001 + round.reach * 1e-6;
    /* Running short costs a whole further round, so throw a few standard deviations more. */
    round.sieve.trials =
        packer->effort * difficulty(packer, placed, round.end) * (1.1 + 6 / sqrt(count));
    return round;
}

static const NgBody *body_at(const Packer *packer, const Round *round, int item) {
    return item >= 0 ? &packer->bodies.items[item] : &round->copies.items[~item];
}

static NgSifted sift(Packer *packer, Round *round) {
    const NgPack *pack = packer->pack;
    NgArena *scratch = ng_arena_create();
    NgSieve sieve = round->sieve;
    if (pack->region) {
        NG_PUSH(scratch, &sieve.bodies, &packer->outside);
        sieve.rough = packer->only_balls ? NULL : &packer->outside;
    }
    for (int i = 0; i < round->first && !pack->region; i++) {
        ng_tile_copies(round->arena, pack->bounds, packer->bodies.items[i], pack->bounds,
                       round->reach, &round->copies);
    }
    NG_RESERVE(scratch, &sieve.balls, round->first + round->copies.count);
    for (int item = -round->copies.count; item < round->first; item++) {
        const NgBody *body = body_at(packer, round, item);
        if (body->form->kind == NG_FORM_BALL) {
            NG_PUSH(scratch, &sieve.balls, (NgBall){body->center, ng_body_radius(body)});
        } else {
            NG_PUSH(scratch, &sieve.bodies, body);
        }
    }
    NgSifted sifted = ng_sieve(round->arena, &sieve, &packer->random);
    ng_arena_destroy(scratch);
    return sifted;
}

static inline void add_near(const Packer *packer, Round *round, int item) {
    const NgBody *body = body_at(packer, round, item);
    ng_ball_grid_add(round->near, &body->center, ng_body_radius(body) + round->reach);
    if (!packer->only_balls) {
        NG_PUSH(round->arena, &round->near_items, item);
    }
}

/* A spot's room settles whether a ball clears the earlier rounds; other forms must look again. */
static void index_bodies(const Packer *packer, Round *round) {
    const NgPack *pack = packer->pack;
    NG_RESERVE(round->arena, &round->near_items, packer->only_balls ? 1 : round->end);
    if (packer->only_balls) {
        *round->near = ng_ball_grid(round->arena, pack->bounds, 4 * pack->dimension * round->reach,
                                    round->end - round->first);
        return;
    }
    /* Cells so large that all bodies together reach into a few for each. */
    double bulk = 0;
    for (int i = 0; i < round->first; i++) {
        double width = 2 * ng_body_radius(&packer->bodies.items[i]);
        bulk += width * width * (pack->dimension == 3 ? width : 1);
    }
    double cell =
        ng_max(ng_power(bulk / (2 * round->end) + 1e-300, 1.0 / pack->dimension), 3 * round->reach);
    *round->near = ng_ball_grid(round->arena, pack->bounds, cell, 2 * round->end);
    for (int item = -round->copies.count; item < round->first; item++) {
        add_near(packer, round, item);
    }
}

/* Uniform over all rotations: in space, the angle about y is as likely as its cosine is large. */
static NgTurn random_turn(Packer *packer) {
    NgRandom *random = &packer->random;
    int x = 0;
    int y = 0;
    int z = ng_random_below(random, ANGLES);
    if (packer->pack->dimension == 3) {
        x = ng_random_below(random, ANGLES);
        do {
            y = (ng_random_below(random, ANGLES / 2) + 3 * ANGLES / 4) % ANGLES;
        } while (ng_random_unit(random) > packer->directions[y].x);
    }
    return ng_turn_from((NgVec3){x * 360.0 / ANGLES, y * 360.0 / ANGLES, z * 360.0 / ANGLES},
                        packer->directions[x], packer->directions[y], packer->directions[z]);
}

static bool fits(const Packer *packer, const Round *round, const NgBody *body, NgVec3 anchor) {
    const NgBallGrid *near = round->near;
    int entry = ng_ball_grid_find(near, *ng_ball_grid_list(near, anchor), anchor);
    for (; entry; entry = ng_ball_grid_find(near, near->entries.items[entry].next, anchor)) {
        int index = near->entries.items[entry].ball;
        NgBall ball = near->balls.items[index];
        /* For balls the grid tells enough, which saves a look at the body. */
        if (packer->only_balls
                ? ng_distance3(anchor, ball.center) <
                      ball.radius - round->reach + ng_body_radius(body) * (1 + 1e-6)
                : ng_bodies_collide(body, body_at(packer, round, round->near_items.items[index]))) {
            return false;
        }
    }
    if (!packer->pack->region) {
        return !ng_tile_is_too_small(packer->pack->bounds, body);
    }
    return packer->only_balls || !ng_bodies_collide(body, &packer->outside);
}

static inline void place(Packer *packer, Round *round, NgBody body) {
    const NgPack *pack = packer->pack;
    NgBox3 bounds = pack->bounds;
    if (body.turn != packer->turn) {
        body.turn = NG_COPY(packer->arena, NgTurn, body.turn, 1);
    }
    int first_copy = round->copies.count;
    if (!pack->region) {
        body.center = ng_tile_wrap(bounds, body.center);
        ng_tile_copies(round->arena, bounds, body, bounds, round->reach, &round->copies);
    }
    add_near(packer, round, NG_PUSH(packer->arena, &packer->bodies, body));
    for (int copy = first_copy; copy < round->copies.count; copy++) {
        add_near(packer, round, ~copy);
    }
}

/* Gives the spots to the shapes in turn, and returns how many it took. */
static int take_spots(Packer *packer, Round *round, NgFreeSpots spots) {
    const NgPack *pack = packer->pack;
    NgVec3 origin = pack->bounds.min;
    NgVec3 step = ng_lattice_step(pack->bounds);
    int end = ng_min_int(round->end, packer->count);
    int taken = 0;
    for (; taken < spots.count && packer->bodies.count < end; taken++) {
        if (taken + NG_BALL_GRID_LEAD < spots.count) {
            NgFreeSpot later = spots.items[taken + NG_BALL_GRID_LEAD];
            ng_ball_grid_expect(round->near, ng_spot_position(origin, step, later));
        }
        int index = packer->bodies.count;
        const NgForm *form = &pack->forms[form_at(packer, index)];
        NgVec3 anchor = ng_spot_position(origin, step, spots.items[taken]);
        NgBody body = {form, packer->turn, anchor, round->scales[index - round->first]};
        if (spots.items[taken].room * round->sieve.most < form->inner * body.scale) {
            continue;
        }
        NgTurn turn;
        if (form->kind != NG_FORM_BALL) {
            if (pack->random_rotation) {
                turn = random_turn(packer);
                body.turn = &turn;
            }
            body.center = ng_step3(anchor, ng_turn_apply(body.turn, form->anchor), -body.scale);
        }
        if (fits(packer, round, &body, anchor)) {
            place(packer, round, body);
        }
    }
    return taken;
}

/* Learns from a round how many trials and spots the next will need. */
static void take_stock(Packer *packer, const Round *round, NgSifted sifted, int taken) {
    const double trust = 8; /* shapes that weigh as much as the estimate so far */
    int placed = packer->bodies.count - round->first;
    int planned = round->end - round->first;
    if (placed == 0) {
        packer->wasted += sifted.spots.count + sifted.open_cells;
        packer->effort = 4 * sifted.trials / difficulty(packer, round->first, round->first + 1);
    } else {
        double share = placed < planned ? 1 : taken / (sifted.spots.count + 1.0);
        double effort =
            sifted.trials * share / difficulty(packer, round->first, packer->bodies.count);
        double weight = packer->wasted > 0 ? 1 : placed / (placed + trust);
        packer->effort = ng_lerp(packer->effort, effort, weight);
        if (packer->wasted == 0) {
            packer->crowding = (double)taken / placed * (round->first + 1) / planned;
        }
        packer->wasted = 0;
    }
}

/* Early on a new start is cheap, and a shape that barely fits is not worth a long search. */
static double patience(const NgPack *pack, int placed) {
    double allowance = 1000.0 * ng_min_int(placed, 200) + 200.0 * placed;
    return PATIENCE + (pack->hasty ? allowance / 8 : allowance);
}

/* False if the next shape has no room. */
static bool run_round(Packer *packer, NgArena *arena) {
    Round round = plan_round(packer, arena);
    NgSifted sifted = sift(packer, &round);
    index_bodies(packer, &round);
    take_stock(packer, &round, sifted, take_spots(packer, &round, sifted.spots));
    return sifted.open_cells > 0 && packer->wasted < patience(packer->pack, packer->bodies.count);
}

NgBodies ng_pack(NgArena *arena, const NgPack *pack, NgSeries series, uint64_t seed, int count) {
    NgArena *scratch = ng_arena_create();
    NgForm outside = ng_form_outside(pack->region);
    NgTurn unturned = ng_turn_by((NgVec3){0, 0, 0});
    NgTurn turn = ng_turn_by(pack->rotation);
    Packer packer = {arena,
                     pack,
                     series,
                     count,
                     seed,
                     ng_random_stream(seed, 0),
                     .outside = {&outside, &unturned, .scale = 1},
                     .turn = NG_COPY(arena, NgTurn, &turn, 1),
                     .first_scales = NG_NEW(scratch, double, pack->form_count),
                     .weight_sums = NG_NEW(scratch, double, pack->form_count),
                     .only_balls = ng_pack_has_only_balls(pack),
                     .effort = 4};
    double weight_sum = 0;
    for (int i = 0; i < pack->form_count; i++) {
        packer.first_scales[i] =
            ng_power(series.first / pack->forms[i].measure, 1.0 / pack->dimension);
        packer.weight_sums[i] = weight_sum += pack->weights ? pack->weights[i] : 1;
    }
    if (pack->random_rotation && !packer.only_balls) {
        packer.directions = NG_NEW(scratch, NgVec2, ANGLES);
        for (int i = 0; i < ANGLES; i++) {
            packer.directions[i] = ng_direction_at(i * 360.0 / ANGLES);
        }
    }
    NG_RESERVE(arena, &packer.bodies, count);
    NgArena *round_arena = ng_arena_child(scratch);
    while (packer.bodies.count < count && run_round(&packer, round_arena)) {
        ng_arena_reset(round_arena);
        if (pack->progress) {
            pack->progress(pack->listener, (double)packer.bodies.count / count);
        }
    }
    ng_arena_destroy(scratch);
    return packer.bodies;
}

bool ng_pack_has_only_balls(const NgPack *pack) {
    bool only_balls = true;
    for (int i = 0; i < pack->form_count; i++) {
        only_balls &= pack->forms[i].kind == NG_FORM_BALL;
    }
    return only_balls;
}

double ng_pack_finest(const NgPack *pack) {
    double distance = ng_max(ng_length3(pack->bounds.min), ng_length3(pack->bounds.max));
    double width = ng_max(100 * ng_length3(ng_lattice_step(pack->bounds)), 1e-9 * distance);
    return ng_power(width, pack->dimension);
}
