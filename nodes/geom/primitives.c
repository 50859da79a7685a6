/* Round solids are a profile turned about the z axis, at unit size, and then stretched. */
#include "nodes/geom/primitives.h"

enum { MOST_SIDES = 4096 };

int ng_circle_sides(double radius, double tolerance) {
    double half_angle = acos(ng_max(0, 1 - tolerance / radius));
    return 4 * (int)ng_clamp(ceil(NG_PI / half_angle / 4), 3, MOST_SIDES / 4.0);
}

/* Corners at radii that alternate between `even` and `odd`. */
static NgRing ring_around(NgArena *arena, NgVec2 size, int count, double first_degrees, double even,
                          double odd) {
    NgRing ring = {NG_NEW(arena, NgVec2, count), count};
    for (int i = 0; i < count; i++) {
        NgVec2 spoke =
            ng_scale2(ng_direction_at(first_degrees + 360.0 * i / count), (i % 2 ? odd : even) / 2);
        ring.points[i] = (NgVec2){spoke.x * size.x, spoke.y * size.y};
    }
    return ring;
}

NgPolygon ng_regular_polygon(NgArena *arena, NgVec2 size, int sides) {
    NgRing ring = ring_around(arena, size, sides, 0, 1, 1);
    return (NgPolygon){NG_COPY(arena, NgRing, &ring, 1), 1};
}

NgPolygon ng_star_polygon(NgArena *arena, NgVec2 size, int tips, double inner) {
    NgRing ring = ring_around(arena, size, 2 * tips, 90, 1, inner);
    return (NgPolygon){NG_COPY(arena, NgRing, &ring, 1), 1};
}

NgPolygon ng_ring_polygon(NgArena *arena, NgVec2 size, int sides, double inner) {
    NgRing rings[] = {ring_around(arena, size, sides, 0, 1, 1),
                      ring_around(arena, size, sides, 0, inner, inner)};
    ng_ring_reverse(rings[1]);
    return (NgPolygon){NG_COPY(arena, NgRing, rings, 2), 2};
}

/* A point of a profile: x is the distance from the axis, y the height. */
typedef struct {
    NgVec2 position;
    NgVec2 normal; /* zero where the faces are flat */
} Station;

typedef NG_ARRAY(Station) Profile;

/* Counter-clockwise, and closed by the axis or by itself. */
static Profile profile_of(NgArena *arena, NgPrimitive primitive, int sides, double inner) {
    static const NgVec2 outline[] = {{0, -1}, {1, -1}, {1, 1}, {0, 1}};
    Profile profile = {0};
    int steps = ng_max_int(sides / 2, 3);
    if (primitive == NG_SPHERE) {
        for (int i = 0; i <= steps; i++) {
            NgVec2 spoke = ng_direction_at(180.0 * i / steps - 90);
            NG_PUSH(arena, &profile, (Station){spoke, spoke});
        }
    } else if (primitive == NG_TORUS) {
        double tube = (1 - inner) / 2;
        for (int i = 0; i < steps; i++) {
            NgVec2 spoke = ng_direction_at(360.0 * i / steps);
            NG_PUSH(arena, &profile,
                    (Station){{1 - tube + tube * spoke.x, spoke.y}, {spoke.x, tube * spoke.y}});
        }
    } else {
        for (int i = 0; i < NG_COUNT(outline); i++) {
            if (primitive != NG_CONE || i != 2) {
                NG_PUSH(arena, &profile, (Station){.position = outline[i]});
            }
        }
    }
    return profile;
}

/* The vertex of each station and spoke; a station on the axis has one for all spokes. */
static int *add_vertices(NgArena *arena, NgMesh *mesh, Profile profile, NgRing spokes) {
    int *vertices = NG_NEW(arena, int, profile.count *spokes.count);
    for (int i = 0; i < profile.count * spokes.count; i++) {
        Station station = profile.items[i / spokes.count];
        NgVec2 spoke = spokes.points[i % spokes.count];
        if (station.position.x == 0 && i % spokes.count > 0) {
            vertices[i] = vertices[i - 1];
            continue;
        }
        vertices[i] =
            NG_PUSH(arena, &mesh->positions,
                    ng_at_height(ng_scale2(spoke, station.position.x), station.position.y));
        if (ng_length2(station.normal) > 0) {
            NgVec3 normal = ng_at_height(ng_scale2(spoke, station.normal.x), station.normal.y);
            ng_table_set(arena, &mesh->vertex_attributes, "normal", vertices[i], ng_vector(normal));
        }
    }
    return vertices;
}

static void add_turned(NgArena *arena, NgMesh *mesh, Profile profile, NgRing spokes) {
    const int *vertices = add_vertices(arena, mesh, profile, spokes);
    for (int station = 0; station < profile.count; station++) {
        const int *low = vertices + station * spokes.count;
        const int *high = vertices + (station + 1) % profile.count * spokes.count;
        for (int spoke = 0; spoke < spokes.count; spoke++) {
            int next = (spoke + 1) % spokes.count;
            ng_triangles_add(arena, &mesh->faces, low[spoke], low[next], high[next]);
            ng_triangles_add(arena, &mesh->faces, low[spoke], high[next], high[spoke]);
        }
    }
}

static void add_box(NgArena *arena, NgMesh *mesh) {
    static const int sides[][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                   {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}};
    for (int corner = 0; corner < 8; corner++) {
        NG_PUSH(arena, &mesh->positions, ng_box3_corner((NgBox3){{-1, -1, -1}, {1, 1, 1}}, corner));
    }
    for (int i = 0; i < NG_COUNT(sides); i++) {
        ng_triangles_add(arena, &mesh->faces, sides[i][0], sides[i][1], sides[i][2]);
        ng_triangles_add(arena, &mesh->faces, sides[i][0], sides[i][2], sides[i][3]);
    }
}

NgMesh *ng_primitive_mesh(NgArena *arena, NgPrimitive primitive, NgVec3 size, int sides,
                          double inner) {
    static const char *const names[] = {"box", "sphere", "cylinder", "cone", "torus"};
    NgArena *scratch = ng_arena_create();
    NgMesh unit = {0};
    if (primitive == NG_BOX) {
        add_box(scratch, &unit);
    } else {
        add_turned(scratch, &unit, profile_of(scratch, primitive, sides, inner),
                   ring_around(scratch, (NgVec2){2, 2}, sides, 0, 1, 1));
    }
    ng_mesh_end_part(scratch, &unit, names[primitive]);
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    ng_mesh_append(arena, mesh, &unit,
                   ng_affine_place((NgVec3){0}, (NgVec3){0}, ng_scale3(size, 0.5)));
    ng_arena_destroy(scratch);
    return mesh;
}
