/* Faces are made border by border, as directed edges of facets. A cap gets an edge wherever its
 * cell has a border. A side gets a strip wherever one of the two columns is solid and the other is
 * not, and the strip stops at every vertex of its two posts. So each edge is matched by one that
 * runs against it, whatever the numbers are: the surface is closed by construction. Pieces with one
 * plane and one label share a facet, and so merge. */
#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/sets.h"
#include "graph/base/tolerance.h"
#include "nodes/extrude/solid/stages.h"
#include "nodes/geom/facets.h"

typedef enum { UP, DOWN, TO_THE_RIGHT, TO_THE_LEFT } Facing;

typedef struct {
    NgArena *arena;
    const NgSolidScene *scene;
    const NgArrangement *arrangement;
    const NgColumnLayers *columns;
    NgPosts posts;
    int **caps; /* per cell and layer, the facet at its bottom, or -1 */
    int *lines; /* disjoint sets of borders that continue one another */
    NgMap facet_by_key;
    NgFacets facets;
    NG_ARRAY(NgFaceLabel) labels; /* per facet */
} Skinner;

static const NgColumnLayer outside = {.interior = -1};

static NgVec2 direction_of(const NgArrangement *arrangement, int border) {
    return ng_sub2(ng_cell_corner(arrangement, 2 * border + 1),
                   ng_cell_corner(arrangement, 2 * border));
}

static int *join_lines(NgArena *arena, const NgArrangement *arrangement) {
    int *lines = ng_ints_counting(arena, arrangement->borders.count);
    NgVec2s outward = {0};
    for (int point = 0; point < arrangement->points.count; point++) {
        NgInts ends = ng_group(arrangement->borders_at, point);
        outward.count = 0;
        for (int i = 0; i < ends.count; i++) {
            NG_PUSH(arena, &outward,
                    ng_scale2(ng_unit2(direction_of(arrangement, ends.items[i] / 2)),
                              ends.items[i] % 2 ? -1 : 1));
            for (int j = 0; j < i; j++) {
                if (ng_dot2(outward.items[i], outward.items[j]) < 0 &&
                    fabs(ng_cross2(outward.items[i], outward.items[j])) < NG_PARALLEL) {
                    ng_sets_join(lines, ends.items[i] / 2, ends.items[j] / 2);
                }
            }
        }
    }
    return lines;
}

/* Of the bodies that fill a layer, the one that a face toward `air` belongs to. */
static const NgSolidBody *owner_of(const Skinner *skinner, const NgColumnLayer *filled,
                                   const NgColumnLayer *air, Facing facing) {
    static const int rank_on_top[] = {[NG_SURFACE_FLOOR] = 3,
                                      [NG_SURFACE_RAMP] = 2,
                                      [NG_SURFACE_ROOF] = 1,
                                      [NG_SURFACE_WALL] = 0,
                                      [NG_SURFACE_CEILING] = 0};
    const NgSolidBody *bodies = skinner->scene->solid->bodies.items;
    const NgSolidBody *owner = &bodies[filled->matter.items[0]];
    int best = -1;
    for (int i = 0; i < filled->matter.count; i++) {
        const NgSolidBody *body = &bodies[filled->matter.items[i]];
        int score = (facing == UP ? 2 * rank_on_top[body->top] : 0) + (body->room == air->interior);
        owner = score > best ? body : owner;
        best = ng_max_int(best, score);
    }
    return owner;
}

/* `support` is a plane for a cap, and a border for a side. */
static int facet_for(Skinner *skinner, const NgColumnLayer *filled, const NgColumnLayer *air,
                     Facing facing, int support) {
    const NgSolidBody *owner = owner_of(skinner, filled, air, facing);
    NgFaceLabel label = {owner->room, facing == UP     ? owner->top
                                      : facing == DOWN ? NG_SURFACE_CEILING
                                                       : owner->side};
    uint64_t key =
        ng_hash_add(ng_pair_key(support, label.room), ng_pair_key((int)facing, (int)label.surface));
    int *facet = ng_map_slot(skinner->arena, &skinner->facet_by_key, key);
    if (*facet < 0) {
        NgFacet axes = {{1, 0, 0}, {0, facing == UP ? 1 : -1, 0}};
        if (facing >= TO_THE_RIGHT) {
            NgVec2 along = ng_unit2(direction_of(skinner->arrangement, support));
            axes = (NgFacet){ng_at_height(ng_scale2(along, facing == TO_THE_RIGHT ? 1 : -1), 0),
                             {0, 0, 1}};
        }
        *facet = NG_PUSH(skinner->arena, &skinner->facets.facets, axes);
        NG_PUSH(skinner->arena, &skinner->labels, label);
    }
    return *facet;
}

static int *find_caps(Skinner *skinner, NgColumnLayers column) {
    int *caps = ng_ints_filled(skinner->arena, column.count, -1);
    for (int i = 0; i < column.count; i++) {
        const NgColumnLayer *below = i > 0 ? &column.items[i - 1] : &outside;
        const NgColumnLayer *above = &column.items[i];
        if (below->matter.count > 0 && above->matter.count == 0) {
            caps[i] = facet_for(skinner, below, above, UP, above->plane);
        } else if (below->matter.count == 0 && above->matter.count > 0) {
            caps[i] = facet_for(skinner, above, below, DOWN, above->plane);
        }
    }
    return caps;
}

/* The vertices where a plane passes over the two ends of a border. */
static NgEdge rail_of(const Skinner *skinner, const NgBorder *border, int plane) {
    return (NgEdge){ng_post_vertex(&skinner->posts, border->ends[0], plane),
                    ng_post_vertex(&skinner->posts, border->ends[1], plane)};
}

static void add_edge(Skinner *skinner, int facet, int from, int to, bool reversed) {
    ng_facets_add_edge(skinner->arena, &skinner->facets, facet, reversed ? to : from,
                       reversed ? from : to);
}

static void add_cap_edges(Skinner *skinner, const NgBorder *border, int side) {
    int cell = border->cells[side];
    int other = border->cells[1 - side];
    NgInts other_caps = {skinner->caps[other], skinner->columns[other].count, 0};
    for (int i = 0; i < skinner->columns[cell].count; i++) {
        int facet = skinner->caps[cell][i];
        if (facet >= 0 && ng_ints_find(other_caps, facet) < 0) {
            const NgColumnLayer *above = &skinner->columns[cell].items[i];
            NgEdge rail = rail_of(skinner, border, above->plane);
            add_edge(skinner, facet, rail.from, rail.to, (above->matter.count > 0) != side);
        }
    }
}

static void add_post_edges(Skinner *skinner, int facet, int from, int to, bool reversed) {
    for (int step = from < to ? 1 : -1; from != to; from += step) {
        add_edge(skinner, facet, from, from + step, reversed);
    }
}

static void add_strip(Skinner *skinner, int border, const NgColumnLayer *const layers[2],
                      NgEdge low, NgEdge high) {
    bool right_is_filled = layers[1]->matter.count > 0;
    if ((layers[0]->matter.count > 0) == right_is_filled ||
        (low.from == high.from && low.to == high.to)) {
        return;
    }
    int line = ng_set_of(skinner->lines, border);
    bool with_line = ng_dot2(direction_of(skinner->arrangement, border),
                             direction_of(skinner->arrangement, line)) > 0;
    int facet = facet_for(skinner, layers[right_is_filled], layers[!right_is_filled],
                          right_is_filled == with_line ? TO_THE_LEFT : TO_THE_RIGHT, line);
    add_edge(skinner, facet, low.from, low.to, right_is_filled);
    add_post_edges(skinner, facet, low.to, high.to, right_is_filled);
    add_edge(skinner, facet, high.to, high.from, right_is_filled);
    add_post_edges(skinner, facet, high.from, low.from, right_is_filled);
}

/* Climbs the two columns at a border together. */
static void add_sides(Skinner *skinner, int index) {
    const NgBorder *border = &skinner->arrangement->borders.items[index];
    const NgColumnLayers columns[] = {skinner->columns[border->cells[0]],
                                      skinner->columns[border->cells[1]]};
    const NgColumnLayer *layers[] = {&outside, &outside};
    int next[] = {0, 0};
    NgEdge low = {0, 0};
    while (next[0] < columns[0].count || next[1] < columns[1].count) {
        NgEdge rails[2] = {{0, 0}, {0, 0}};
        for (int side = 0; side < 2; side++) {
            if (next[side] < columns[side].count) {
                rails[side] = rail_of(skinner, border, columns[side].items[next[side]].plane);
            }
        }
        int side = next[0] == columns[0].count ||
                   (next[1] < columns[1].count &&
                    rails[1].from - rails[0].from < rails[0].to - rails[1].to);
        add_strip(skinner, index, layers, low, rails[side]);
        layers[side] = &columns[side].items[next[side]++];
        low = rails[side];
    }
}

bool ng_make_skin(NgArena *arena, NgArena *scratch, const NgSolidScene *scene,
                  const NgArrangement *arrangement, const NgColumnLayers *columns, NgSkin *skin,
                  NgVec3 *fault) {
    Skinner skinner = {.arena = scratch,
                       .scene = scene,
                       .arrangement = arrangement,
                       .columns = columns,
                       .posts = ng_find_posts(scratch, scene, arrangement, columns),
                       .caps = NG_NEW(scratch, int *, arrangement->covers.count),
                       .lines = join_lines(scratch, arrangement)};
    skinner.facets.positions = skinner.posts.positions;
    NG_RESERVE(scratch, &skinner.labels, arrangement->covers.count);
    for (int cell = 0; cell < arrangement->covers.count; cell++) {
        skinner.caps[cell] = find_caps(&skinner, columns[cell]);
    }
    for (int border = 0; border < arrangement->borders.count; border++) {
        add_cap_edges(&skinner, &arrangement->borders.items[border], 0);
        add_cap_edges(&skinner, &arrangement->borders.items[border], 1);
        add_sides(&skinner, border);
    }
    NgFacetMesh mesh;
    if (!ng_facets_triangulate(arena, &skinner.facets, scene->tolerance / 8, &mesh, fault)) {
        return false;
    }
    *skin = (NgSkin){.positions = mesh.positions, .faces = mesh.faces};
    for (int face = 0; face < mesh.faces.count; face++) {
        NG_PUSH(arena, &skin->labels, skinner.labels.items[mesh.face_facets.items[face]]);
    }
    return true;
}
