/* Joins buildings to the rest of a level. One that touches anything becomes a body of the solid,
 * with a sheet for each facet that is not upright; the others keep their own, exact mesh. */
#include "nodes/extrude/skeleton/buildings.h"

#include "graph/base/map.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/skeleton/winding.h"

/* Faces within 10 degrees of upright are walls. */
static const double steep_sine = 0.1736;

/* In features: shapes this close may be snapped together by the solid. */
static const double touching = 30;

typedef struct {
    NgBuildings *buildings;
    const NgSolid *solid;

    double margin;
} Survey;

static void add_edge(NgArena *arena, NgVec2s *ends, NgVec2 from, NgVec2 to) {
    NG_PUSH(arena, ends, from);
    NG_PUSH(arena, ends, to);
}

/* Items are the buildings, then the regions of the solid. Gives the edges of a region, or of the
 * undersides of a building, two points each. */
static NgVec2s shadow_of(NgArena *arena, const Survey *survey, int item) {
    NgVec2s ends = {0};
    NG_RESERVE(arena, &ends, 2);
    if (item < survey->buildings->list.count) {
        const NgSwept *solid = &survey->buildings->list.items[item].solid;
        const NgFacets *facets = &solid->facets;
        for (int i = 0; i < facets->edges.count; i++) {
            if (solid->planes.items[facets->edge_facets.items[i]].normal.z < 0) {
                add_edge(arena, &ends, ng_xy(facets->positions.items[facets->edges.items[i].to]),
                         ng_xy(facets->positions.items[facets->edges.items[i].from]));
            }
        }
        return ends;
    }
    NgRings rings = survey->solid->regions.items[item - survey->buildings->list.count];
    for (int r = 0; r < rings.count; r++) {
        for (int i = 0; i < rings.items[r].count; i++) {
            add_edge(arena, &ends, rings.items[r].points[i], ng_ring_next(rings.items[r], i));
        }
    }
    return ends;
}

/* Whether an edge of `a` crosses one of `b`, or starts near or inside `b`. */
static bool reaches(NgArena *arena, NgVec2s a, NgVec2s b, double margin) {
    NgBox2 *boxes = NG_NEW(arena, NgBox2, b.count / 2);
    for (int i = 0; i < b.count; i += 2) {
        boxes[i / 2] = ng_box2_grow(ng_box2_between(b.items[i], b.items[i + 1]), margin);
    }
    NgBoxTree tree = ng_box_tree(arena, boxes, b.count / 2);
    NgInts found = {0};
    for (int i = 0; i < a.count; i += 2) {
        NgVec2 start = a.items[i];
        NgBox2 east = ng_box2_add((NgBox2){start, {INFINITY, start.y}}, a.items[i + 1]);
        ng_box_tree_find(arena, &tree, east, &found);
        int winding = 0;
        for (int j = 0; j < found.count; j++) {
            const NgVec2 *edge = &b.items[2 * found.items[j]];
            if (ng_distance_to_segment(start, edge[0], edge[1]) <= margin ||
                ng_segments_cross(start, a.items[i + 1], edge[0], edge[1])) {
                return true;
            }
            winding += ng_winding_step(edge[0], edge[1], start);
        }
        if (winding != 0) {
            return true;
        }
    }
    return false;
}

static void compare_pair(void *context, int a, int b) {
    const Survey *survey = context;
    NgBuilding *list = survey->buildings->list.items;
    int count = survey->buildings->list.count;
    if ((a >= count || !list[a].alone) && (b >= count || !list[b].alone)) {
        return;
    }
    NgArena *scratch = ng_arena_create();
    NgVec2s first = shadow_of(scratch, survey, a);
    NgVec2s second = shadow_of(scratch, survey, b);
    if (reaches(scratch, first, second, survey->margin) ||
        reaches(scratch, second, first, survey->margin)) {
        list[a < count ? a : b].alone = list[b < count ? b : a].alone = false;
    }
    ng_arena_destroy(scratch);
}

static void find_lone_buildings(NgBuildings *buildings, const NgSolid *solid) {
    int count = buildings->list.count;
    NgBox2 *boxes = NG_NEW(buildings->arena, NgBox2, count + solid->regions.count);
    Survey survey = {buildings, solid,
                     touching * ng_max(NG_FEATURE, buildings->list.items->sweep.storage_step)};
    for (int i = 0; i < count; i++) {
        NgBuilding *building = &buildings->list.items[i];
        building->alone = !building->hollow;
        boxes[i] = ng_box2_grow(ng_box3_xy(building->bounds), survey.margin);
    }
    for (int i = 0; i < solid->regions.count; i++) {
        NgRings rings = solid->regions.items[i];
        boxes[count + i] = ng_polygon_bounds((NgPolygon){rings.items, rings.count});
    }
    NgBoxTree tree = ng_box_tree(buildings->arena, boxes, count + solid->regions.count);
    ng_box_tree_pairs(&tree, compare_pair, &survey);
}

/* The edges of one facet, strung into rings that run counter-clockwise seen from above. */
static NgRings rings_of_facet(NgArena *arena, const NgFacets *facets, NgInts edges, bool faces_up) {
    NgMap leaving = {0};
    int *others = NG_NEW(arena, int, edges.count);
    for (int i = 0; i < edges.count; i++) {
        int *last =
            ng_map_slot(arena, &leaving, (uint64_t)facets->edges.items[edges.items[i]].from);
        others[i] = *last;
        *last = i;
    }
    NgRings rings = {0};
    NgVec2 *points = NG_NEW(arena, NgVec2, edges.count);
    for (int i = 0; i < edges.count; i++) {
        NgRing ring = {points, 0};
        int node = facets->edges.items[edges.items[i]].from;
        for (int *next = ng_map_slot(arena, &leaving, (uint64_t)node); *next >= 0;
             next = ng_map_slot(arena, &leaving, (uint64_t)node)) {
            ring.points[ring.count++] = ng_xy(facets->positions.items[node]);
            node = facets->edges.items[edges.items[*next]].to;
            *next = others[*next];
        }
        points += ring.count;
        if (ring.count > 0) {
            if (!faces_up) {
                ng_ring_reverse(ring);
            }
            NG_PUSH(arena, &rings, ring);
        }
    }
    return rings;
}

static void add_swept_body(NgSolid *solid, NgSolidBody body, const NgSwept *swept, double lowered) {
    const NgFacets *facets = &swept->facets;
    int index = ng_solid_add_body(solid, body);
    NgGroups groups = ng_group_by(solid->arena, facets->edge_facets.items, facets->edges.count,
                                  swept->planes.count);
    for (int facet = 0; facet < groups.count; facet++) {
        NgInts edges = ng_group(groups, facet);
        NgVec3 normal = swept->planes.items[facet].normal;
        if (edges.count > 0 && fabs(normal.z) > NG_PARALLEL) {
            NgPlane plane = {swept->planes.items[facet].point,
                             ng_scale2(ng_xy(normal), -1 / normal.z)};
            int region = ng_solid_add_region(
                solid, rings_of_facet(solid->arena, facets, edges, normal.z > 0));
            ng_solid_add_sheet(solid,
                               (NgSolidSheet){index, region, ng_plane_raised(plane, -lowered),
                                              normal.z > 0 ? -1 : 1});
        }
    }
}

static NgSolidBody matter_of(const NgBuilding *building, unsigned matter) {
    return (NgSolidBody){
        .room = building->piece, .matter = matter, .top = NG_SURFACE_ROOF, .side = NG_SURFACE_WALL};
}

static void add_interior(NgBuilder *builder, const NgBuilding *building) {
    NgSolid *solid = &builder->solid;
    const NgPiece *pieces = builder->level->pieces;
    const NgPiece *piece = &pieces[building->piece];
    NgSolidBody cavity = ng_own_cutter(builder, building->piece, NG_MATTER_WALL);
    cavity.is_interior = true;
    add_swept_body(solid, cavity, &building->cavity, 0);
    /* With several profiles the interior's ridges can differ from the roof's, and break through it.
     * So the top slab is added again, as matter that the interior does not cut. */
    if (building->sweep.profile_count > 1) {
        add_swept_body(solid, matter_of(building, NG_MATTER_SOLID), &building->solid, 0);
        add_swept_body(solid, ng_own_cutter(builder, building->piece, NG_MATTER_SOLID),
                       &building->solid, building->slab);
    }
    /* A tower is open all the way up, through the roofs of the buildings that it stands in. */
    NgSolidBody shaft = {.room = building->piece, .cuts = NG_MATTER_PIERCED | NG_MATTER_ROOF};
    for (int outer = piece->parent; outer != NG_NO_PIECE; outer = pieces[outer].parent) {
        NG_PUSH(solid->arena, &shaft.rooms, outer);
    }
    if (shaft.rooms.count > 0) {
        add_swept_body(solid, shaft, &building->cavity, 0);
    }
    ng_deepen_portals(builder, building);
    if (ng_has_sunk_floor(piece) && !piece->bottomless && piece->parent == NG_NO_PIECE) {
        NgRings outline = {piece->polygon.rings, piece->polygon.ring_count, 0};
        ng_add_level_prism(builder,
                           (NgSolidBody){building->piece, NG_MATTER_FLOOR, NG_SURFACE_FLOOR,
                                         NG_SURFACE_WALL, .cuts = 0},
                           ng_solid_add_region(&builder->solid, outline), piece->base - piece->slab,
                           piece->base);
    }
}

void ng_buildings_join(NgBuildings *buildings, NgBuilder *builder) {
    if (buildings->list.count > 0) {
        find_lone_buildings(buildings, &builder->solid);
    }
    for (int i = 0; i < buildings->list.count; i++) {
        const NgBuilding *building = &buildings->list.items[i];
        if (!building->alone) {
            add_swept_body(&builder->solid, matter_of(building, NG_MATTER_WALL), &building->solid,
                           0);
        }
        if (building->cavity.mesh.faces.count > 0) {
            add_interior(builder, building);
        }
    }
}

static NgSurface surface_facing(NgVec3 normal) {
    return fabs(normal.z) < steep_sine ? NG_SURFACE_WALL
           : normal.z > 0              ? NG_SURFACE_ROOF
                                       : NG_SURFACE_CEILING;
}

/* A level face that the sweep did not make was cut out of it: a floor, or the sill of a window. */
static NgSurface level_surface(const NgBuilding *building, double height) {
    for (int facet = 0; facet < building->solid.planes.count; facet++) {
        const NgSweptPlane *plane = &building->solid.planes.items[facet];
        if (plane->normal.z == 1 && plane->point.z > building->sweep.base &&
            fabs(plane->point.z - height) < 2 * NG_FEATURE) {
            return NG_SURFACE_ROOF;
        }
    }
    bool is_floor = building->hollow && fabs(building->cavity_sweep.base - height) < 2 * NG_FEATURE;
    return is_floor ? NG_SURFACE_FLOOR : NG_SURFACE_WALL;
}

static void add_lone_building(NgArena *arena, const NgBuilding *building, NgSkin *skin) {
    const NgFacetMesh *mesh = &building->solid.mesh;
    ng_triangles_append(arena, &skin->faces, mesh->faces, skin->positions.count);
    for (int vertex = 0; vertex < mesh->positions.count; vertex++) {
        NG_PUSH(arena, &skin->positions, mesh->positions.items[vertex]);
    }
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 normal = building->solid.planes.items[mesh->face_facets.items[face]].normal;
        NG_PUSH(arena, &skin->labels, (NgFaceLabel){building->piece, surface_facing(normal)});
    }
}

void ng_buildings_finish(const NgBuildings *buildings, NgSkin *skin) {
    NgMesh joined = {.positions = skin->positions, .faces = skin->faces};
    for (int face = 0; face < skin->faces.count; face++) {
        NgFaceLabel *label = &skin->labels.items[face];
        int index = buildings->of_piece[label->room];
        if (index >= 0 && label->surface != NG_SURFACE_FLOOR) {
            NgVec3 normal = ng_unit3(ng_mesh_face_vector(&joined, face));
            label->surface = normal.z == 1 ? level_surface(&buildings->list.items[index],
                                                           ng_mesh_corner(&joined, face, 0).z)
                                           : surface_facing(normal);
        }
    }
    for (int i = 0; i < buildings->list.count; i++) {
        const NgBuilding *building = &buildings->list.items[i];
        skin->retries += building->solid.retries + building->cavity.retries;
        if (building->alone) {
            add_lone_building(buildings->arena, building, skin);
        }
    }
}
