#include "nodes/synthesis/continuous/piece.h"

#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/facets.h"

enum { NONE = -1 };

typedef struct {
    NgArena *arena;
    const NgStyle *style;
    const NgPlaneArrangement *arrangement;
    NgPlacedCorners corners;
    NgVec3s positions; /* per corner */
    NgMap by_vertex;
} Work;

/* The corner at the other end of an edge. */
static int follow(const Work *work, int corner, int direction) {
    int vertex = work->corners.items[corner].vertex;
    do {
        vertex = ng_next_vertex(work->arrangement, vertex, direction);
    } while (ng_map_get(&work->by_vertex, vertex) == NONE);
    return ng_map_get(&work->by_vertex, vertex);
}

static const NgStyleCorner *model_of(const Work *work, int corner) {
    return &work->style->corners.items[work->corners.items[corner].corner];
}

/* The spoke of a 2D corner that has the inside on its left. */
static NgStyleSpoke onward_spoke(const Work *work, int corner) {
    const NgStyleSpoke *spokes = model_of(work, corner)->spokes.items;
    NgVec2 normal = ng_xy(work->style->features.items[spokes[0].feature].side.normal);
    return spokes[ng_cross2(normal, ng_xy(ng_style_direction(work->style, spokes[0].direction))) <
                  0];
}

static bool trace_rings(const Work *work, NgGrownPiece *piece) {
    bool *traced = NG_NEW(work->arena, bool, work->corners.count);
    NgRings rings = {0};
    for (int start = 0; start < work->corners.count; start++) {
        NgVec2s points = {0};
        for (int corner = start; !traced[corner];) {
            NgStyleSpoke spoke = onward_spoke(work, corner);
            traced[corner] = true;
            NG_PUSH(work->arena, &points, ng_xy(work->positions.items[corner]));
            NG_PUSH(work->arena, &piece->tags, work->style->features.items[spoke.feature].side.tag);
            corner = follow(work, corner, spoke.direction);
        }
        NgRing ring = {points.items, points.count};
        if (ring.count > 0 &&
            (ng_ring_area(ring) > 0) != (NG_PUSH(work->arena, &rings, ring) == 0)) {
            return false;
        }
    }
    piece->footprint = (NgPolygon){rings.items, rings.count};
    return true;
}

static bool triangulate_sides(const Work *work, const NgPlanes *planes, NgGrownPiece *piece) {
    const NgFeature *features = work->style->features.items;
    NgFacets facets = {.positions = work->positions};
    NgMap facet_numbers = {0};
    NgInts facet_tags = {0};
    NG_RESERVE(work->arena, &facet_tags, work->corners.count);
    for (int corner = 0; corner < work->corners.count; corner++) {
        NgVec3 at = work->arrangement->positions.items[work->corners.items[corner].vertex];
        for (int i = 0; i < model_of(work, corner)->spokes.count; i++) {
            NgStyleSpoke spoke = model_of(work, corner)->spokes.items[i];
            int left = features[spoke.feature].sides[spoke.direction % 2];
            int family = ng_first_family(features[left].families);
            int plane = ng_nearest_plane(planes->offsets[family],
                                         ng_dot3(work->style->normals.items[family], at));
            int *facet = ng_map_slot(work->arena, &facet_numbers, ng_pair_key(left, plane));
            if (*facet < 0) {
                *facet = NG_PUSH(work->arena, &facets.facets,
                                 ng_facet_facing(features[left].side.normal));
                NG_PUSH(work->arena, &facet_tags, features[left].side.tag);
            }
            ng_facets_add_edge(work->arena, &facets, *facet, corner,
                               follow(work, corner, spoke.direction));
        }
    }
    NgFacetMesh mesh;
    NgVec3 fault;
    if (!ng_facets_triangulate(work->arena, &facets, NG_NOISE, &mesh, &fault)) {
        return false;
    }
    piece->positions = mesh.positions;
    piece->faces = mesh.faces;
    for (int face = 0; face < mesh.faces.count; face++) {
        NG_PUSH(work->arena, &piece->tags, facet_tags.items[mesh.face_facets.items[face]]);
    }
    return true;
}

/* Corners that are in line up to rounding can leave a triangle that floats would flatten. */
static bool has_sliver(const NgGrownPiece *piece) {
    NgMesh mesh = {.positions = piece->positions, .faces = piece->faces};
    for (int face = 0; face < mesh.faces.count; face++) {
        double side = ng_distance3(ng_mesh_corner(&mesh, face, 0), ng_mesh_corner(&mesh, face, 1)) +
                      ng_distance3(ng_mesh_corner(&mesh, face, 1), ng_mesh_corner(&mesh, face, 2));
        if (ng_length3(ng_mesh_face_vector(&mesh, face)) < NG_FEATURE * side) {
            return true;
        }
    }
    return false;
}

static bool cast_shadow(NgArena *arena, NgGrownPiece *piece) {
    NgLog unheard = {.arena = arena};
    NgPolygons shadow = {0};
    if (!ng_mesh_shadow(arena, piece->positions, piece->faces, &unheard, &shadow) ||
        shadow.count != 1) {
        return false;
    }
    piece->footprint = shadow.items[0];
    return true;
}

bool ng_piece_build(NgArena *arena, const NgStyle *style, const NgPlaneArrangement *arrangement,
                    const NgPlanes *planes, NgPlacedCorners corners, NgVec2 origin,
                    NgGrownPiece *piece) {
    Work work = {arena, style, arrangement, corners,
                 .positions = {NG_NEW(arena, NgVec3, corners.count), corners.count, 0}};
    for (int i = 0; i < corners.count; i++) {
        int vertex = corners.items[i].vertex;
        *ng_map_slot(arena, &work.by_vertex, vertex) = i;
        work.positions.items[i] =
            ng_add3(arrangement->positions.items[vertex], ng_at_height(origin, 0));
    }
    const NgFigure *figure = &style->figures.items[model_of(&work, 0)->figure];
    *piece =
        (NgGrownPiece){figure->source, .shift = ng_sub3(ng_at_height(origin, 0), figure->position)};
    bool whole = style->dimensions == 2 ? trace_rings(&work, piece)
                                        : triangulate_sides(&work, planes, piece) &&
                                              !has_sliver(piece) && cast_shadow(arena, piece);
    if (whole) {
        piece->bounds = ng_polygon_bounds(piece->footprint);
        piece->area = ng_polygon_area(piece->footprint);
    }
    return whole;
}

NgGrownPiece ng_piece_copy(NgArena *arena, const NgGrownPiece *piece) {
    NgGrownPiece copy = *piece;
    copy.footprint = ng_polygon_copy(arena, piece->footprint);
    copy.positions.items = NG_COPY(arena, NgVec3, piece->positions.items, piece->positions.count);
    copy.faces.items = NG_COPY(arena, NgTriangle, piece->faces.items, piece->faces.count);
    copy.tags.items = NG_COPY(arena, int, piece->tags.items, piece->tags.count);
    copy.positions.capacity = copy.faces.capacity = copy.tags.capacity = 0;
    return copy;
}

double ng_narrowest_gap(NgPolygon polygon) {
    double narrowest = INFINITY;
    for (int i = 0; i < polygon.ring_count * polygon.ring_count; i++) {
        NgRing corners = polygon.rings[i / polygon.ring_count];
        NgRing edges = polygon.rings[i % polygon.ring_count];
        for (int corner = 0; corner < corners.count; corner++) {
            for (int edge = 0; edge < edges.count; edge++) {
                if (corners.points != edges.points ||
                    (corner != edge && corner != (edge + 1) % edges.count)) {
                    narrowest =
                        ng_min(narrowest,
                               ng_distance_to_segment(corners.points[corner], edges.points[edge],
                                                      ng_ring_next(edges, edge)));
                }
            }
        }
    }
    return narrowest;
}
