/* A vertex is known by all the planes through it, so any number may meet there, and a line by the
 * first of its planes. Sorting each line's vertices along it gives the links. */
#include "nodes/synthesis/continuous/arrangement.h"

#include "graph/base/map.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

enum { NONE = -1 };

/* A vertex, as one of those on a line. */
typedef struct {
    int vertex;
    int line;     /* of the style: its direction */
    int instance; /* which of all the lines of the arrangement */
    int next, previous;
} Stop;

typedef struct {
    NgArena *scratch;
    const NgStyle *style;
    const NgPlanes *planes;
    double tolerance;
    NgVec3s positions;
    NG_ARRAY(NgFamilies) families; /* per vertex */
    NG_ARRAY(Stop) stops;          /* vertex by vertex */
    NgMap vertex_numbers, instance_numbers;
} Work;

static void add_stops(Work *work, int vertex, NgFamilies families, const int *plane_numbers) {
    for (int line = 0; line < work->style->lines.count; line++) {
        NgFamilies through = families & work->style->lines.items[line].families;
        uint64_t key = line;
        int needed = work->style->dimensions - 1;
        for (; through && needed > 0; through &= through - 1, needed--) {
            int family = ng_first_family(through);
            key = ng_hash_add(key, ng_pair_key(family, plane_numbers[family]));
        }
        if (needed == 0) {
            int count = work->instance_numbers.count;
            int *instance = ng_map_slot(work->scratch, &work->instance_numbers, key);
            *instance = *instance < 0 ? count : *instance;
            NG_PUSH(work->scratch, &work->stops, (Stop){vertex, line, *instance, NONE, NONE});
        }
    }
}

static void add_vertex(Work *work, NgVec3 at) {
    NgBox3 box = work->planes->box;
    if (!ng_box2_contains(ng_box3_xy(box), ng_xy(at)) || at.z < -work->tolerance ||
        at.z > box.max.z + work->tolerance) {
        return;
    }
    int plane_numbers[NG_MAX_FAMILIES_2D] = {0};
    NgFamilies families = 0;
    uint64_t key = 0;
    for (int family = 0; family < work->style->normals.count; family++) {
        NgNumbers offsets = work->planes->offsets[family];
        double offset = ng_dot3(work->style->normals.items[family], at);
        int plane = plane_numbers[family] = ng_nearest_plane(offsets, offset);
        if (fabs(offsets.items[plane] - offset) <= work->tolerance) {
            families |= ng_family_bit(family);
            key = ng_hash_add(key, ng_pair_key(family, plane));
        }
    }
    int *vertex = ng_map_slot(work->scratch, &work->vertex_numbers, key);
    if (*vertex < 0) {
        at.z = at.z < work->tolerance ? 0 : at.z;
        *vertex = NG_PUSH(work->scratch, &work->positions, at);
        NG_PUSH(work->scratch, &work->families, families);
        add_stops(work, *vertex, families, plane_numbers);
    }
}

/* Adds the vertices of three families; in 2D the third is the ground. */
static void intersect_families(Work *work, int a, int b, int c, int limit) {
    double ground = 0;
    const NgVec3 *all = work->style->normals.items;
    const NgVec3 normals[] = {all[a], all[b], c == NONE ? (NgVec3){0, 0, 1} : all[c]};
    const NgNumbers offsets[] = {work->planes->offsets[a], work->planes->offsets[b],
                                 c == NONE ? (NgNumbers){&ground, 1, 0} : work->planes->offsets[c]};
    double volume = ng_dot3(normals[0], ng_cross3(normals[1], normals[2]));
    if (fabs(volume) < NG_SAME_DIRECTION) {
        return;
    }
    NgVec3 duals[3];
    for (int i = 0; i < 3; i++) {
        duals[i] = ng_scale3(ng_cross3(normals[(i + 1) % 3], normals[(i + 2) % 3]), 1 / volume);
    }
    for (int i = 0; i < offsets[0].count; i++) {
        for (int j = 0; j < offsets[1].count && work->positions.count <= limit; j++) {
            NgVec3 start =
                ng_step3(ng_scale3(duals[0], offsets[0].items[i]), duals[1], offsets[1].items[j]);
            for (int k = 0; k < offsets[2].count; k++) {
                add_vertex(work, ng_step3(start, duals[2], offsets[2].items[k]));
            }
        }
    }
}

static void join_stops(Work *work) {
    Stop *stops = work->stops.items;
    double *distances = NG_NEW(work->scratch, double, work->stops.count);
    for (int i = 0; i < work->stops.count; i++) {
        distances[i] = ng_dot3(work->positions.items[stops[i].vertex],
                               work->style->lines.items[stops[i].line].along);
    }
    const int *order = ng_order_by_key(work->scratch, distances, work->stops.count);
    int *last = ng_ints_filled(work->scratch, work->instance_numbers.count, NONE);
    for (int i = 0; i < work->stops.count; i++) {
        Stop *stop = &stops[order[i]];
        if (last[stop->instance] != NONE) {
            stops[last[stop->instance]].next = stop->vertex;
            stop->previous = stops[last[stop->instance]].vertex;
        }
        last[stop->instance] = order[i];
    }
}

static NgSites link_vertices(NgArena *arena, const Work *work) {
    int count = work->positions.count;
    NgSites sites = {count, NG_NEW(arena, int, count + 1),
                     NG_NEW(arena, NgLink, 2 * work->stops.count)};
    int link_count = 0;
    for (int vertex = 0, i = 0; vertex < count; vertex++) {
        for (; i < work->stops.count && work->stops.items[i].vertex == vertex; i++) {
            Stop stop = work->stops.items[i];
            if (stop.next != NONE) {
                sites.links[link_count++] = (NgLink){stop.next, 2 * stop.line};
            }
            if (stop.previous != NONE) {
                sites.links[link_count++] = (NgLink){stop.previous, 2 * stop.line + 1};
            }
        }
        sites.first[vertex + 1] = link_count;
    }
    return sites;
}

/* A vertex may have the features whose planes pass through it, and that look outside wherever a
 * line leaves the box. */
static void limit_vertices(const Work *work, NgSolver *solver) {
    const NgStyle *style = work->style;
    for (int vertex = 0; vertex < work->positions.count; vertex++) {
        uint64_t set[NG_MAX_STATE_WORDS] = {0};
        bool on_ground = work->positions.items[vertex].z == 0;
        for (int i = 0; i < style->features.count; i++) {
            const NgFeature *feature = &style->features.items[i];
            if (!(feature->families & ~work->families.items[vertex]) &&
                (on_ground ? feature->on_ground : feature->above_ground)) {
                ng_states_add(set, i);
            }
        }
        ng_solver_limit(solver, vertex, set);
        solver->states[vertex] = NG_OUTSIDE;
    }
    for (int i = 0; i < 2 * work->stops.count; i++) {
        Stop stop = work->stops.items[i / 2];
        if ((i % 2 ? stop.previous : stop.next) == NONE) {
            int inward = (2 * stop.line + i % 2) ^ 1;
            ng_solver_limit(solver, stop.vertex,
                            ng_adjacent(&solver->adjacency, NG_OUTSIDE, inward));
        }
    }
}

bool ng_arrange_planes(NgArena *arena, const NgStyle *style, const NgPlanes *planes, int limit,
                       NgPlaneArrangement *arrangement) {
    /* Four planes have to be found to meet even if their normals came from 32-bit floats. */
    Work work = {ng_arena_create(), style, planes,
                 .tolerance = style->dimensions == 3 ? NG_FEATURE / 4 : 10 * NG_NOISE};
    for (int a = 0; a < style->normals.count; a++) {
        for (int b = 0; b < a; b++) {
            for (int c = style->dimensions == 2 ? NONE : 0; c < (style->dimensions == 2 ? 0 : b);
                 c++) {
                intersect_families(&work, a, b, c, limit);
            }
        }
    }
    int count = work.positions.count;
    if (count <= limit) {
        join_stops(&work);
        arrangement->positions =
            (NgVec3s){NG_COPY(arena, NgVec3, work.positions.items, count), count, 0};
        arrangement->solver =
            ng_solver_create(arena, link_vertices(arena, &work), ng_style_adjacency(arena, style));
        limit_vertices(&work, arrangement->solver);
        /* This cannot fail, since the model in which all is outside is consistent. */
        ng_solver_prepare(arrangement->solver);
    }
    ng_arena_destroy(work.scratch);
    return count <= limit;
}

int ng_next_vertex(const NgPlaneArrangement *arrangement, int vertex, int direction) {
    NgSites sites = arrangement->solver->sites;
    for (int k = sites.first[vertex]; k < sites.first[vertex + 1]; k++) {
        if (sites.links[k].direction == direction) {
            return sites.links[k].site;
        }
    }
    return NONE;
}
