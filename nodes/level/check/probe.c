#include "nodes/level/check/probe.h"

#include "graph/data/polygon.h"

NgProbe ng_probe(NgArena *arena, const NgMesh *mesh) {
    NgProbe probe = {.mesh = mesh, .boxes = NG_NEW(arena, NgBox2, mesh->faces.count)};
    for (int face = 0; face < mesh->faces.count; face++) {
        probe.boxes[face] = NG_EMPTY_BOX2;
        for (int corner = 0; corner < 3; corner++) {
            probe.boxes[face] =
                ng_box2_add(probe.boxes[face], ng_xy(ng_mesh_corner(mesh, face, corner)));
        }
    }
    probe.tree = ng_box_tree(arena, probe.boxes, mesh->faces.count);
    return probe;
}

double ng_probe_ray(NgArena *scratch, const NgProbe *probe, NgVec3 from, NgVec3 direction,
                    double reach) {
    NgInts near = {0};
    ng_box_tree_find(scratch, &probe->tree,
                     ng_box2_between(ng_xy(from), ng_xy(ng_step3(from, direction, reach))), &near);
    for (int i = 0; i < near.count; i++) {
        NgVec3 corners[3];
        for (int corner = 0; corner < 3; corner++) {
            corners[corner] = ng_sub3(ng_mesh_corner(probe->mesh, near.items[i], corner), from);
        }
        int signs = 0;
        for (int corner = 0; corner < 3; corner++) {
            signs |= 1 << (1 + ng_sign(ng_dot3(direction, ng_cross3(corners[corner],
                                                                    corners[(corner + 1) % 3]))));
        }
        NgVec3 normal = ng_mesh_face_vector(probe->mesh, near.items[i]);
        double distance = ng_dot3(normal, corners[0]) / ng_dot3(normal, direction);
        bool passes_between = (signs & 5) != 5; /* no edge on its left with another on its right */
        reach = passes_between && distance > 0 && distance < reach ? distance : reach;
    }
    return reach;
}

/* Keeps what lies above a height, or with `side` -1 below it. */
static int clip(const NgVec3 *points, int count, double height, double side, NgVec3 *kept) {
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        NgVec3 next = points[(i + 1) % count];
        double here = side * (points[i].z - height);
        double there = side * (next.z - height);
        if (here > 0) {
            kept[kept_count++] = points[i];
        }
        if ((here > 0) != (there > 0)) {
            kept[kept_count++] = ng_lerp3(points[i], next, here / (here - there));
        }
    }
    return kept_count;
}

double ng_face_distance(const NgMesh *mesh, int face, NgVec2 point, double low, double high) {
    NgVec3 corners[6] = {ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                         ng_mesh_corner(mesh, face, 2)};
    NgVec3 above[6];
    int count = clip(above, clip(corners, 3, low, 1, above), high, -1, corners);
    NgVec2 flat[6];
    for (int i = 0; i < count; i++) {
        flat[i] = ng_xy(corners[i]);
    }
    NgRing ring = {flat, count};
    return ng_ring_winding(ring, point) != 0
               ? 0
               : ng_polygon_border_distance((NgPolygon){&ring, 1}, point);
}
