#include "nodes/color/panels.h"

#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "graph/data/elements.h"
#include "graph/data/lattice.h"

static const double flatness = NG_FEATURE / 100;

bool ng_face_is_degenerate(const NgMesh *mesh, int face) {
    double around = ng_edge_length(mesh, 3 * face) + ng_edge_length(mesh, 3 * face + 1);
    return ng_length3(ng_mesh_face_vector(mesh, face)) <= flatness * around;
}

/* Values that vary over a face would change if its edges went. */
static bool stays_alone(const NgMesh *mesh, int face) {
    const NgTable *table = &mesh->vertex_attributes;
    for (int i = 0; i < 3 * table->columns.count; i++) {
        if (ng_column_get(&table->columns.items[i / 3], ng_edge_vertex(mesh, 3 * face, i % 3))
                .type != NG_DATUM_NULL) {
            return true;
        }
    }
    return ng_face_is_degenerate(mesh, face);
}

static bool belongs_with(const NgMesh *mesh, int seed, int face) {
    NgVec3 normal = ng_unit3(ng_mesh_face_vector(mesh, seed));
    bool alike = ng_dot3(normal, ng_mesh_face_vector(mesh, face)) > 0 &&
                 ng_part_of_face(mesh, face) == ng_part_of_face(mesh, seed);
    for (int i = 0; i < 3 && alike; i++) {
        NgVec3 offset = ng_sub3(ng_mesh_corner(mesh, face, i), ng_mesh_corner(mesh, seed, 0));
        alike = fabs(ng_dot3(offset, normal)) <= flatness;
    }
    for (int i = 0; i < mesh->face_attributes.columns.count && alike; i++) {
        const NgColumn *column = &mesh->face_attributes.columns.items[i];
        alike = ng_datum_equal(ng_column_get(column, seed), ng_column_get(column, face));
    }
    return alike && !stays_alone(mesh, face);
}

/* Panels are numbered in the order of their first faces, so those of a part follow one another. */
static void find_panels(NgArena *arena, NgPaneling *job) {
    const NgMesh *mesh = job->mesh;
    job->panel_of = ng_ints_filled(arena, mesh->faces.count, -1);
    int count = 0;
    NgInts stack = {0};
    for (int seed = 0; seed < mesh->faces.count; seed++) {
        if (job->panel_of[seed] >= 0) {
            continue;
        }
        job->panel_of[seed] = count++;
        if (!stays_alone(mesh, seed)) {
            NG_PUSH(arena, &stack, seed);
        }
        while (stack.count > 0) {
            const int *twins = &job->twins[3 * NG_POP(&stack)];
            for (int i = 0; i < 3; i++) {
                int other = twins[i] / 3;
                if (twins[i] >= 0 && job->panel_of[other] < 0 && belongs_with(mesh, seed, other)) {
                    job->panel_of[other] = job->panel_of[seed];
                    NG_PUSH(arena, &stack, other);
                }
            }
        }
    }
    job->faces = ng_group_by(arena, job->panel_of, mesh->faces.count, count);
}

static bool is_rim(const NgPaneling *job, int edge) {
    int twin = job->twins[edge];
    return twin < 0 || job->panel_of[twin / 3] != job->panel_of[edge / 3];
}

/* Along a narrow panel, such as the top of a wall, vertices come closer together. */
static double panel_spacing(const NgPaneling *job, NgInts faces) {
    double area = 0;
    double perimeter = 0;
    for (int i = 0; i < 3 * faces.count; i++) {
        int edge = 3 * faces.items[i / 3] + i % 3;
        area += ng_length3(ng_mesh_face_vector(job->mesh, edge / 3)) / 3;
        perimeter += is_rim(job, edge) ? ng_edge_length(job->mesh, edge) : 0;
    }
    double width = perimeter > 0 ? 2 * area / perimeter : 0;
    return ng_clamp(2.6 * width, job->size / 4, job->size);
}

/* Returns how many vertices the rims will add. */
static double find_rims(NgArena *arena, NgPaneling *job) {
    const NgMesh *mesh = job->mesh;
    job->rim_of = ng_ints_filled(arena, 3 * mesh->faces.count, -1);
    NgMap numbers = {0};
    NG_RESERVE(arena, &job->rims, 1);
    for (int panel = 0; panel < job->faces.count; panel++) {
        NgInts faces = ng_group(job->faces, panel);
        double spacing = panel_spacing(job, faces);
        for (int i = 0; i < 3 * faces.count; i++) {
            int edge = 3 * faces.items[i / 3] + i % 3;
            if (!is_rim(job, edge)) {
                continue;
            }
            int from = ng_edge_vertex(mesh, edge, 0);
            int to = ng_edge_vertex(mesh, edge, 1);
            int *rim = ng_map_slot(arena, &numbers,
                                   ng_pair_key(ng_min_int(from, to), ng_max_int(from, to)));
            if (*rim < 0) {
                *rim = NG_PUSH(arena, &job->rims, (NgRim){edge, .spacing = spacing});
            }
            job->rim_of[edge] = *rim;
            job->rims.items[*rim].spacing = ng_min(job->rims.items[*rim].spacing, spacing);
        }
    }
    double added = 0;
    for (NgRim *rim = job->rims.items; rim < job->rims.items + job->rims.count; rim++) {
        double pieces = ng_steps_over(ng_edge_length(mesh, rim->edge), rim->spacing);
        rim->pieces = (int)ng_min(pieces, NG_MAX_VERTICES);
        rim->first_vertex = mesh->positions.count + (int)ng_min(added, NG_MAX_VERTICES);
        added += pieces - 1;
    }
    return added;
}

NgPaneling ng_paneling(NgArena *arena, const NgMesh *mesh, double size) {
    NgPaneling job = {mesh, size, .twins = ng_mesh_twins(arena, mesh)};
    find_panels(arena, &job);
    job.rim_vertices = find_rims(arena, &job);
    return job;
}
