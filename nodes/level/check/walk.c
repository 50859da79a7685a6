/* Dijkstra's search over the stands. Besides the eight neighbors it takes knight's moves, which
 * keeps distances within 3% of the straight line. Walking goes both ways and dropping only one, so
 * the way back is a second search with the drops reversed. */
#include "nodes/level/check/walk.h"

#include "graph/base/heap.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

enum { NONE = -1, DIRECTIONS = 8 };

static const int steps[DIRECTIONS][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                         {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

typedef struct {
    NgArena *arena;
    NgArena *scratch;
    const NgStands *stands;
    const NgProbe *probe;
    NgPlayer player;
    NgWalk walk;
    NgHeap queue;
    NgInts drop_tops;
    NgInts drop_feet;
} Walker;

/* The highest stand, `count` cells away, that is at most `top` high. */
static int stand_beside(const NgStands *stands, int stand, int direction, int count, double top) {
    int column = stands->points.items[stand] % stands->width + count * steps[direction][0];
    int row = stands->points.items[stand] / stands->width + count * steps[direction][1];
    if (column < 0 || row < 0 || column >= stands->width || row >= stands->depth) {
        return NONE;
    }
    int point = row * stands->width + column;
    int found = stands->first[point + 1] - 1;
    while (found >= stands->first[point] && stands->stands.items[found].height > top) {
        found--;
    }
    return found >= stands->first[point] ? found : NONE;
}

static int step_from(const Walker *walker, int stand, int direction) {
    const NgStands *stands = walker->stands;
    double climb =
        ng_max(walker->player.step, 1.5 * stands->cell * walker->player.slope) + NG_FEATURE;
    double height = stands->stands.items[stand].height;
    int next = stand_beside(stands, stand, direction, 1, height + climb);
    return next != NONE && stands->stands.items[next].height >= height - climb ? next : NONE;
}

/* Off a ledge the player lands clear of its side, if nothing is in the way out or down. */
static int drop_from(const Walker *walker, int stand, int direction) {
    const NgStands *stands = walker->stands;
    NgVec3 from = ng_stand_position(stands, stand);
    int landing = NONE;
    for (int count = 1; landing == NONE && (count - 3) * stands->cell <= walker->player.radius;
         count++) {
        landing = stand_beside(stands, stand, direction, count, from.z - walker->player.step);
    }
    if (landing == NONE) {
        return NONE;
    }
    NgVec3 knees = {from.x, from.y, from.z + walker->player.step + 2 * NG_FEATURE};
    NgVec3 to = ng_stand_position(stands, landing);
    NgVec3 over = ng_at_height(ng_xy(to), knees.z);
    double across = ng_distance3(knees, over);
    double down = knees.z - to.z - NG_CURVE_TOLERANCE;
    ng_arena_reset(walker->scratch);
    bool is_free =
        ng_probe_ray(walker->scratch, walker->probe, knees, ng_unit3(ng_sub3(over, knees)),
                     across) == across &&
        ng_probe_ray(walker->scratch, walker->probe, over, (NgVec3){0, 0, -1}, down) == down;
    return is_free ? landing : NONE;
}

static void relax(Walker *walker, int from, int to) {
    float *distances = walker->walk.distances;
    if (to != NONE && distances[to] > distances[from]) {
        float distance =
            distances[from] + (float)ng_distance3(ng_stand_position(walker->stands, from),
                                                  ng_stand_position(walker->stands, to));
        if (distance < distances[to]) {
            distances[to] = distance;
            ng_heap_push(walker->arena, &walker->queue, distance, to);
        }
    }
}

static void expand(Walker *walker, int stand) {
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        int next = step_from(walker, stand, direction);
        relax(walker, stand, next);
        if (direction % 2 == 0 && next != NONE) {
            relax(walker, stand, step_from(walker, next, direction + 1));
            relax(walker, stand,
                  step_from(walker, next, (direction + DIRECTIONS - 1) % DIRECTIONS));
        }
        int landing =
            direction % 2 == 0 && next == NONE ? drop_from(walker, stand, direction) : NONE;
        if (landing != NONE) {
            relax(walker, stand, landing);
            NG_PUSH(walker->arena, &walker->drop_tops, stand);
            NG_PUSH(walker->arena, &walker->drop_feet, landing);
        }
    }
}

static void squeeze_on(Walker *walker, int stand, const bool *roomy, int *previous) {
    float *costs = walker->walk.distances;
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        int next = step_from(walker, stand, direction);
        next = direction % 2 == 0 && next == NONE ? drop_from(walker, stand, direction) : next;
        if (next == NONE) {
            continue;
        }
        float cost = costs[stand] + (roomy[next] ? 0 : direction % 2 ? sqrtf(2) : 1);
        if (cost < costs[next]) {
            costs[next] = cost;
            previous[next] = stand;
            ng_heap_push(walker->arena, &walker->queue, cost, next);
        }
    }
}

static void find_returns(Walker *walker, NgInts spawns) {
    NgGroups drops_onto = ng_group_by(walker->arena, walker->drop_feet.items,
                                      walker->drop_feet.count, walker->stands->stands.count);
    bool *returns = walker->walk.returns;
    NgInts open = {NG_COPY(walker->arena, int, spawns.items, spawns.count), spawns.count,
                   spawns.count};
    while (open.count > 0) {
        int stand = NG_POP(&open);
        NgInts drops = ng_group(drops_onto, stand);
        for (int i = 0; i < DIRECTIONS + drops.count; i++) {
            int next = i < DIRECTIONS ? step_from(walker, stand, i)
                                      : walker->drop_tops.items[drops.items[i - DIRECTIONS]];
            if (next != NONE && !returns[next]) {
                returns[next] = true;
                NG_PUSH(walker->arena, &open, next);
            }
        }
    }
}

/* The walker has an arena of its own; only the distances are in `arena`. */
static Walker start_walker(NgArena *arena, const NgStands *stands, const NgProbe *probe,
                           NgPlayer player, NgInts starts) {
    NgArena *own = ng_arena_create();
    Walker walker = {.arena = own,
                     .scratch = ng_arena_child(own),
                     .stands = stands,
                     .probe = probe,
                     .player = player,
                     .walk.distances = NG_NEW(arena, float, stands->stands.count)};
    for (int stand = 0; stand < stands->stands.count; stand++) {
        walker.walk.distances[stand] = INFINITY;
    }
    for (int i = 0; i < starts.count; i++) {
        walker.walk.distances[starts.items[i]] = 0;
        ng_heap_push(own, &walker.queue, 0, starts.items[i]);
    }
    return walker;
}

static int take_nearest(Walker *walker) {
    while (walker->queue.count > 0) {
        NgHeapEntry nearest = ng_heap_pop(&walker->queue);
        if (nearest.key == walker->walk.distances[nearest.item]) {
            return nearest.item;
        }
    }
    return NONE;
}

NgWalk ng_walk(NgArena *arena, const NgStands *stands, const NgProbe *probe, NgPlayer player,
               NgInts spawns) {
    Walker walker = start_walker(arena, stands, probe, player, spawns);
    for (int stand = take_nearest(&walker); stand != NONE; stand = take_nearest(&walker)) {
        expand(&walker, stand);
    }
    walker.walk.returns = NG_NEW(arena, bool, stands->stands.count);
    for (int i = 0; i < spawns.count; i++) {
        walker.walk.returns[spawns.items[i]] = true;
    }
    find_returns(&walker, spawns);
    ng_arena_destroy(walker.arena);
    return walker.walk;
}

int *ng_walk_least_squeezed(NgArena *arena, const NgStands *stands, const NgProbe *probe,
                            NgPlayer player, NgInts starts, const bool *roomy) {
    Walker walker = start_walker(arena, stands, probe, player, starts);
    int *previous = ng_ints_filled(arena, stands->stands.count, NONE);
    for (int stand = take_nearest(&walker); stand != NONE; stand = take_nearest(&walker)) {
        squeeze_on(&walker, stand, roomy, previous);
    }
    ng_arena_destroy(walker.arena);
    return previous;
}

int ng_stand_near(NgArena *scratch, const NgStands *stands, NgVec3 spawn) {
    const double reach = 1.5;
    NgInts near = {0};
    ng_stands_within(scratch, stands, ng_box2_around(ng_xy(spawn), reach), &near);
    int nearest = NONE;
    double least = INFINITY;
    for (int i = 0; i < near.count; i++) {
        double distance = ng_distance3(ng_stand_position(stands, near.items[i]), spawn);
        nearest = distance < least ? near.items[i] : nearest;
        least = ng_min(least, distance);
    }
    return nearest;
}
