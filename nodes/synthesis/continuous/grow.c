/* Random assignment with propagation, in the order in which a piece's edges lead.
 *
 * Assigning vertices in any order is correct, but gives slivers and specks, as nothing speaks of
 * lengths. So a piece starts from one corner, and each edge that is still open is followed along
 * its line, to a vertex that may still end it. The choice is random, but favors the corner that
 * follows in the exemplar, a length like the one there, and closing up with other open edges.
 * Propagation removes most choices that cannot be closed, and a few are taken back. Once no edge is
 * open, forbidding further corners decides all other vertices.
 *
 * Merrell and Manocha, "Continuous model synthesis", SIGGRAPH Asia 2008. */
#include "nodes/synthesis/continuous/grow.h"

#include "graph/base/heap.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"

enum { NONE = -1, SETBACKS = 12, STARTS_PER_LOOP = 3, MAX_CORNERS = 2000 };

/* No edge is shorter than this share of the exemplar's shortest one like it. */
static const double SHORTEST_SHARE = 0.45;

/* How much likelier, as a logarithm, a corner is that joins two edges as the exemplar does. */
static const double CLOSING_BONUS = 8;

typedef struct {
    int vertex;
    const NgStyleSpoke *spoke;
} Ray;

typedef struct {
    NgArena *scratch;
    const NgStyle *style;
    const NgPlaneArrangement *arrangement;
    NgSolver *solver;
    NgAim aim;
    NgRandom *random;
    double *stretches; /* per line of the style */
    NgPlacedCorners placed;
    NgMap corner_at; /* per vertex: the style's corner, where one is placed */
    NG_ARRAY(Ray) rays;
    double spread;   /* of the logarithms of lengths */
    double daring;   /* the chance that an edge looks for a detour */
    int usual_count; /* of corners, once the loop at hand is closed */
    int setbacks;    /* that are left */
} Work;

/* Ways to end an edge or start a loop, and their order: the likeliest tend to come first. */
typedef struct {
    NgPlacedCorners options;
    NgHeap order;
} Choices;

static NgVec3 position(const Work *work, int vertex) {
    return work->arrangement->positions.items[vertex];
}

static void add_choice(Work *work, Choices *choices, NgPlaced option, double log_weight) {
    /* With Gumbel noise on the logarithms, the order is a weighted draw without replacement. */
    double noise = -log(-log(ng_max(ng_random_unit(work->random), 1e-300)));
    ng_heap_push(work->scratch, &choices->order, -(log_weight + noise),
                 NG_PUSH(work->scratch, &choices->options, option));
}

static bool is_long_enough(const Work *work, const NgStyleSpoke *spoke, int from, int to) {
    return ng_distance3(position(work, from), position(work, to)) >=
           SHORTEST_SHARE * ng_min(work->aim.scale, 1) * spoke->shortest;
}

/* The vertex of the placed corner that an edge can run straight to, or NONE. */
static int find_end(const Work *work, Ray ray) {
    int vertex = ray.vertex;
    do {
        vertex = ng_next_vertex(work->arrangement, vertex, ray.spoke->direction);
    } while (vertex != NONE && ng_solver_allows(work->solver, vertex, ray.spoke->feature));
    return vertex != NONE && ng_map_get(&work->corner_at, vertex) != NONE ? vertex : NONE;
}

/* How much the other edges of a corner speak for it, as a logarithm. */
static double closing_merit(const Work *work, NgPlaced option, int arrival) {
    const NgStyleCorner *corner = &work->style->corners.items[option.corner];
    double merit = 0;
    for (int i = 0; i < corner->spokes.count; i++) {
        const NgStyleSpoke *spoke = &corner->spokes.items[i];
        int end =
            spoke->direction == (arrival ^ 1) ? NONE : find_end(work, (Ray){option.vertex, spoke});
        if (end == NONE) {
            continue;
        }
        if (!is_long_enough(work, spoke, option.vertex, end)) {
            return -INFINITY;
        }
        bool as_in_exemplar = ng_map_get(&work->corner_at, end) == spoke->to;
        double overdue = work->placed.count + 3 - work->usual_count;
        merit += as_in_exemplar ? CLOSING_BONUS : ng_clamp(2 * overdue, 0, CLOSING_BONUS);
    }
    return merit;
}

/* Adds the ways to end `ray` as the exemplar ends `model`, an edge like it. */
static void add_endings(Work *work, Ray ray, const NgStyleSpoke *model, double leap,
                        Choices *choices) {

    /* A detour splits an edge in two. */
    double wanted =
        model->length * work->stretches[model->direction / 2] * (leap > CLOSING_BONUS ? 0.6 : 1);
    int feature = work->style->corners.items[model->to].feature;
    int vertex = ray.vertex;
    do {
        vertex = ng_next_vertex(work->arrangement, vertex, model->direction);
        if (vertex != NONE && ng_solver_allows(work->solver, vertex, feature) &&
            is_long_enough(work, model, ray.vertex, vertex)) {
            NgPlaced option = {vertex, model->to};
            double merit = closing_merit(work, option, model->direction);
            double length = ng_distance3(position(work, ray.vertex), position(work, vertex));
            double miss = log(length / wanted) / (merit > 0 ? 2 * work->spread : work->spread);
            if (merit + leap > -INFINITY) {
                add_choice(work, choices, option, merit + leap - miss * miss / 2);
            }
        }
    } while (vertex != NONE && ng_solver_allows(work->solver, vertex, model->feature));
}

/* In how many directions the corner at the end of an edge has the piece. */
static int fullness(const Work *work, const NgStyleSpoke *spoke) {
    int feature = work->style->corners.items[spoke->to].feature;
    int count = 0;
    for (int direction = 0; direction < 2 * work->style->lines.count; direction++) {
        count += ng_style_view(work->style, feature, direction) != NG_OUTSIDE;
    }
    return count;
}

/* The logarithm of the weight of ending an edge like `model`, and not like itself. A fuller corner
 * turns less, or inward, and so leads to a wing or a step; an emptier one is a shortcut. */
static double leap_merit(const Work *work, Ray ray, const NgStyleSpoke *model, bool detour) {
    if (model == ray.spoke) {
        return 0;
    }
    int change = fullness(work, model) - fullness(work, ray.spoke);
    double usual = 2 * log(work->aim.variety);
    if (work->placed.count >= work->usual_count + 2 && work->aim.variety > 0) {
        /* It is time to close. */
        return -3 * ng_sign(change);
    }
    return change > 0 && detour ? CLOSING_BONUS + 2 : change < 0 ? usual - 1.5 : usual;
}

static Choices list_endings(Work *work, Ray ray) {
    Choices choices = {0};
    bool detour = ng_random_unit(work->random) < work->daring;
    for (int i = 0; i < work->style->corners.count; i++) {
        const NgStyleCorner *corner = &work->style->corners.items[i];
        for (int k = 0; k < corner->spokes.count; k++) {
            const NgStyleSpoke *model = &corner->spokes.items[k];
            if (model->direction == ray.spoke->direction && model->feature == ray.spoke->feature) {
                add_endings(work, ray, model, leap_merit(work, ray, model, detour), &choices);
            }
        }
    }
    return choices;
}

static bool draw_edge(Work *work, Ray ray, int end) {
    int vertex = ng_next_vertex(work->arrangement, ray.vertex, ray.spoke->direction);
    while (vertex != end && ng_solver_assign(work->solver, vertex, ray.spoke->feature)) {
        vertex = ng_next_vertex(work->arrangement, vertex, ray.spoke->direction);
    }
    return vertex == end;
}

static bool close_rays(Work *work, int first);

/* Places a corner, as the end of ray `first` if that is an open one, and closes all rays. */
static bool try_corner(Work *work, NgPlaced option, int first) {
    const NgStyleCorner *corner = &work->style->corners.items[option.corner];
    int ray_count = work->rays.count;
    int mark = ng_solver_mark(work->solver);
    if (ng_solver_assign(work->solver, option.vertex, corner->feature) &&
        (first == ray_count || draw_edge(work, work->rays.items[first], option.vertex))) {
        NG_PUSH(work->scratch, &work->placed, option);
        *ng_map_slot(work->scratch, &work->corner_at, option.vertex) = option.corner;
        for (int i = 0; i < corner->spokes.count; i++) {
            NG_PUSH(work->scratch, &work->rays, (Ray){option.vertex, &corner->spokes.items[i]});
        }
        if (close_rays(work, first)) {
            return true;
        }
        work->placed.count--;
        work->rays.count = ray_count;
        *ng_map_slot(work->scratch, &work->corner_at, option.vertex) = NONE;
    }
    ng_solver_undo(work->solver, mark);
    work->setbacks--;
    return false;
}

static bool try_choices(Work *work, Choices choices, int tries, int first) {
    for (; tries > 0 && choices.order.count > 0 && work->setbacks > 0; tries--) {
        if (try_corner(work, choices.options.items[ng_heap_pop(&choices.order).item], first)) {
            return true;
        }
    }
    return false;
}

static bool close_rays(Work *work, int first) {
    for (; first < work->rays.count; first++) {
        Ray ray = work->rays.items[first];
        int end = find_end(work, ray);
        if (end == NONE) {
            return work->placed.count < ng_min_int(3 * work->usual_count + 8, MAX_CORNERS) &&
                   try_choices(work, list_endings(work, ray), 3, first);
        }
        if (!is_long_enough(work, ray.spoke, ray.vertex, end) || !draw_edge(work, ray, end)) {
            return false;
        }
    }
    return true;
}

/* The corners that edges join to `start`, itself first. */
static NgInts loop_of(const Work *work, int start) {
    bool *seen = NG_NEW(work->scratch, bool, work->style->corners.count);
    NgInts loop = {0};
    NG_PUSH(work->scratch, &loop, start);
    seen[start] = true;
    for (int i = 0; i < loop.count; i++) {
        const NgStyleCorner *corner = &work->style->corners.items[loop.items[i]];
        for (int k = 0; k < corner->spokes.count; k++) {
            int to = corner->spokes.items[k].to;
            if (!seen[to]) {
                seen[to] = true;
                NG_PUSH(work->scratch, &loop, to);
            }
        }
    }
    return loop;
}

/* Grows a loop, from a lowest corner of it, near where `map` puts it. */
static bool grow_loop(Work *work, NgInts loop, NgAffine map) {
    const NgStyleCorner *corners = work->style->corners.items;
    int start = loop.items[ng_random_below(work->random, loop.count)];
    for (int i = 0; i < loop.count; i++) {
        start =
            corners[loop.items[i]].at.z < corners[start].at.z - NG_FEATURE ? loop.items[i] : start;
    }
    for (int line = 0; line < work->style->lines.count; line++) {
        work->stretches[line] =
            ng_length3(ng_affine_direction(map, work->style->lines.items[line].along));
    }
    NgVec3 target = ng_affine_point(map, corners[start].at);
    Choices choices = {0};
    for (int i = 0; i < work->solver->block.count; i++) {
        int vertex = work->solver->block.items[i];
        if (ng_solver_allows(work->solver, vertex, corners[start].feature) &&
            ng_map_get(&work->corner_at, vertex) == NONE &&
            (work->placed.count > 0 || position(work, vertex).z == 0)) {
            ng_heap_push(work->scratch, &choices.order,
                         ng_distance3(position(work, vertex), target),
                         NG_PUSH(work->scratch, &choices.options, (NgPlaced){vertex, start}));
        }
    }
    work->usual_count = work->placed.count + loop.count;
    work->setbacks = SETBACKS + loop.count / 2;
    return try_choices(work, choices, STARTS_PER_LOOP, work->rays.count);
}

/* A random stretch along the first edge of a figure, across it and upward. */
static NgAffine draw_stretch(Work *work, const NgStyleCorner *corner) {
    double reach = 0.5 * work->aim.variety;
    double along = exp(ng_random_between(work->random, -reach, reach));
    double upward = exp(ng_random_between(work->random, -reach, 1.5 * reach));
    NgVec2 edge = {0};
    for (int i = 0; i < corner->spokes.count && ng_length2(edge) < NG_FEATURE; i++) {
        edge = ng_xy(ng_style_direction(work->style, corner->spokes.items[i].direction));
    }
    const NgVec3 none = {0};
    NgAffine turn =
        ng_affine_place(none, (NgVec3){0, 0, ng_degrees(atan2(edge.y, edge.x))}, (NgVec3){1, 1, 1});
    NgAffine stretch =
        ng_affine_place(none, none, ng_scale3((NgVec3){along, 1 / along, upward}, work->aim.scale));
    return ng_affine_compose(turn, ng_affine_compose(stretch, ng_affine_inverse(turn)));
}

/* The map that takes the bounds of the exemplar's first loop to those of the one just grown. */
static NgAffine fit_to_placed(const Work *work, NgInts loop) {
    NgBox3 from = NG_EMPTY_BOX3;
    NgBox3 to = NG_EMPTY_BOX3;
    for (int i = 0; i < loop.count; i++) {
        from = ng_box3_add(from, work->style->corners.items[loop.items[i]].at);
    }
    for (int i = 0; i < work->placed.count; i++) {
        to = ng_box3_add(to, position(work, work->placed.items[i].vertex));
    }
    double factors[3];
    for (int axis = 0; axis < 3; axis++) {
        double size = ng_axis3(ng_box3_size(from), axis);
        factors[axis] =
            size > NG_FEATURE ? ng_axis3(ng_box3_size(to), axis) / size : work->aim.scale;
    }
    NgVec3 scale = {factors[0], factors[1], factors[2]};
    return ng_affine_place(ng_sub3(to.min, ng_multiply3(from.min, scale)), (NgVec3){0}, scale);
}

static bool decide_the_rest(Work *work) {
    uint64_t plain[NG_MAX_STATE_WORDS] = {0};
    for (int feature = 0; feature < work->style->features.count; feature++) {
        if (work->style->features.items[feature].kind != NG_ON_CORNER) {
            ng_states_add(plain, feature);
        }
    }
    NgInts block = work->solver->block;
    for (int i = 0; i < block.count; i++) {
        if (ng_map_get(&work->corner_at, block.items[i]) == NONE &&
            !ng_solver_narrow(work->solver, block.items[i], plain)) {
            return false;
        }
    }
    return true;
}

bool ng_grow_piece(NgArena *scratch, const NgStyle *style, const NgPlaneArrangement *arrangement,
                   NgAim aim, NgRandom *random, NgPlacedCorners *corners) {
    Work work = {scratch,
                 style,
                 arrangement,
                 arrangement->solver,
                 aim,
                 random,
                 .stretches = NG_NEW(scratch, double, style->lines.count)};
    work.spread = 0.002 + 0.35 * aim.variety;

    int first = style->first_corners.items[aim.figure];
    NgInts outline = loop_of(&work, first);
    /* An outline with many wings leaves no room for holes. */
    bool has_holes = outline.count < style->figures.items[aim.figure].corners.count;
    work.daring = 1.5 * aim.variety * ng_random_unit(random) * (has_holes ? 0.25 : 1);
    if (!grow_loop(&work, outline, draw_stretch(&work, &style->corners.items[first]))) {
        return false;
    }
    /* Holes, and in 3D whatever starts in the middle of a face. */
    NgAffine map = fit_to_placed(&work, outline);
    work.daring = 0;
    if (style->dimensions == 3) {
        /* A roof has to follow the walls under its eaves. */
        work.spread /= 5;
    }
    for (int corner = first + 1; corner < style->first_corners.items[aim.figure + 1]; corner++) {
        if (style->corners.items[corner].starts_loop &&
            !grow_loop(&work, loop_of(&work, corner), map)) {
            return false;
        }
    }
    *corners = work.placed;
    return decide_the_rest(&work);
}
