#include "tests/synthesis/exemplars.h"

#include "nodes/geom/triangulate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static NgVec3 read_point(const char **text) {
    double numbers[3] = {0};
    for (int i = 0; i == 0 || (i < 3 && **text == ','); i++) {
        char *end;
        numbers[i] = strtod(*text + (i > 0), &end);
        *text = end;
    }
    return (NgVec3){numbers[0], numbers[1], numbers[2]};
}

int test_add_shape(NgArena *arena, NgPlan *plan, const char *text) {
    NgRings rings = {0};
    NgVec2s points = {0};
    for (int row = plan->edge_count - 1;; text++) {
        if (isalpha(*text)) {
            const char *word = ng_text_slice(arena, text, strcspn(text, " "));
            ng_table_set(arena, &plan->edge_attributes, "edge_profile", row, ng_text(word));
            text += strlen(word);
        } else if (*text == '/') {
            NG_PUSH(arena, &rings, (NgRing){points.items, points.count});
            points = (NgVec2s){0};
            text++;
        } else {
            NG_PUSH(arena, &points, ng_xy(read_point(&text)));
            row++;
        }
        if (!*text) {
            NG_PUSH(arena, &rings, (NgRing){points.items, points.count});
            return ng_plan_add(arena, plan, (NgShape){.polygon = {rings.items, rings.count}});
        }
    }
}

static void add_triangle(NgArena *arena, NgMesh *mesh, int a, int b, int c) {
    int face = NG_PUSH(arena, &mesh->faces, (NgTriangle){{a, b, c}});
    NgVec3 vector = ng_mesh_face_vector(mesh, face);
    if (ng_length3(vector) < 1e-9) {
        mesh->faces.count--;
        return;
    }
    const char *surface = vector.z > 1e-9 ? "roof" : vector.z < -1e-9 ? "floor" : "wall";
    ng_table_set(arena, &mesh->face_attributes, "surface", face, ng_text(surface));
}

static void add_cap(NgArena *arena, NgMesh *mesh, int first, int count, bool top) {
    NgRing ring = {NG_NEW(arena, NgVec2, count), count};
    for (int i = 0; i < count; i++) {
        ring.points[i] = ng_xy(mesh->positions.items[first + i]);
    }
    NgTriangles triangles = {0};
    if (ng_ring_area(ring) > 1e-9) {
        ng_triangulate_polygon(arena, arena, (NgPolygon){&ring, 1}, &triangles);
    }
    for (int i = 0; i < triangles.count; i++) {
        const int *corners = triangles.items[i].corners;
        add_triangle(arena, mesh, first + corners[!top], first + corners[top], first + corners[2]);
    }
}

NgMesh *test_loft(NgArena *arena, const char *text) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    int rings = 1;
    for (; *text; text += *text != '\0') {
        if (*text == '/') {
            rings++;
            text++;
        } else {
            NG_PUSH(arena, &mesh->positions, read_point(&text));
        }
    }
    int count = mesh->positions.count / rings;
    for (int low = 0; low < mesh->positions.count - count; low++) {
        int next = low / count * count + (low + 1) % count;
        add_triangle(arena, mesh, low, next, next + count);
        add_triangle(arena, mesh, low, next + count, low + count);
    }
    add_cap(arena, mesh, 0, count, false);
    add_cap(arena, mesh, mesh->positions.count - count, count, true);
    ng_mesh_end_part(arena, mesh, "house");
    return mesh;
}

NgGrid *test_grid(NgArena *arena, const char *text) {
    int size[] = {(int)strcspn(text, " /"), 0, 0};
    size[1] = ((int)strcspn(text, "/") + 1) / (size[0] + 1);
    size[2] = ((int)strlen(text) + 1) / (size[1] * (size[0] + 1));
    NgGrid *grid = ng_grid_create(arena, size, &(NgLog){.arena = arena});
    int labels[128] = {0};
    for (int cell = 0; *text; text++) {
        int *label = &labels[*text & 127];
        if (*text != ' ' && *text != '/') {
            if (*label == 0 && *text != '.') {
                *label = ng_grid_add_label(arena, grid, ng_text_slice(arena, text, 1), (NgVec3){0});
            }
            grid->cells[cell++] = *label;
        }
    }
    return grid;
}
