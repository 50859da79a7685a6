#include "io/format/welder.h"

#include "graph/base/hash.h"

/* Files round normals to as few as four decimals. */
static const double tolerances[NG_CORNER_TRAITS] = {2e-3, 1e-6, 1e-3};
static const char *const trait_names[NG_CORNER_TRAITS] = {"normal", "uv", "color"};

/* Positions with one hash take successive keys. */
static int weld(NgWelder *welder, NgVec3 position) {
    NgVec3s *positions = &welder->mesh->positions;
    uint64_t key = ng_hash_vec3(0, position);
    for (;; key++) {
        int *vertex = ng_map_slot(welder->job->scratch, &welder->vertices, key);
        if (*vertex < 0) {
            *vertex = NG_PUSH(welder->job->arena, positions, position);
        }
        if (ng_equal3(positions->items[*vertex], position)) {
            return *vertex;
        }
    }
}

static void cast_vote(NgWelder *welder, NgCornerTrait trait, int vertex, NgVec3 value,
                      bool needed) {
    if (!ng_within_world(value)) {
        return;
    }
    while (welder->votes[trait].count <= vertex) {
        NG_PUSH(welder->job->scratch, &welder->votes[trait], (NgVote){0});
    }
    NgVote *vote = &welder->votes[trait].items[vertex];
    if (!vote->given) {
        *vote = (NgVote){.value = value, .given = true};
    }
    vote->disputed = vote->disputed || ng_distance3(vote->value, value) > tolerances[trait];
    vote->needed = vote->needed || needed;
}

static void vote_on_shape(NgWelder *welder, const NgLooseCorner corners[3], int face) {
    NgVec3 flat = ng_unit3(ng_mesh_face_vector(welder->mesh, face));
    for (int i = 0; i < 3; i++) {
        int vertex = welder->mesh->faces.items[face].corners[i];
        if (corners[i].has[NG_CORNER_NORMAL]) {
            NgVec3 normal = ng_unit3(corners[i].traits[NG_CORNER_NORMAL]);
            cast_vote(welder, NG_CORNER_NORMAL, vertex, normal,
                      ng_distance3(normal, flat) > tolerances[NG_CORNER_NORMAL]);
        }
        if (corners[i].has[NG_CORNER_UV]) {
            cast_vote(welder, NG_CORNER_UV, vertex, corners[i].traits[NG_CORNER_UV], true);
        }
    }
}

/* Programs give white to the vertices that nobody has painted. */
static bool is_painted(const NgLooseCorner corners[3], NgMaterial material) {
    bool white = true;
    for (int i = 0; i < 3; i++) {
        if (!corners[i].has[NG_CORNER_COLOR] ||
            !ng_within_world(corners[i].traits[NG_CORNER_COLOR])) {
            return false;
        }
        white = white && ng_equal3(corners[i].traits[NG_CORNER_COLOR], (NgVec3){1, 1, 1});
    }
    return !white || material.tint == NG_TINT_PAINTED;
}

static void vote_on_color(NgWelder *welder, const NgLooseCorner corners[3], int face) {
    NgVec3 sum = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        NgVec3 color = corners[i].traits[NG_CORNER_COLOR];
        cast_vote(welder, NG_CORNER_COLOR, welder->mesh->faces.items[face].corners[i], color, true);
        sum = ng_add3(sum, color);
    }
    ng_column_set(welder->job->scratch, &welder->mean_colors, face,
                  ng_color(ng_scale3(sum, 1.0 / 3)));
}

bool ng_welder_add(NgWelder *welder, const NgLooseCorner corners[3], NgMaterial material) {
    const NgFileJob *job = welder->job;
    NgMesh *mesh = welder->mesh;
    for (int i = 0; i < 3; i++) {
        if (!ng_job_check_point(job, (NgPlace){.file = job->path}, corners[i].position)) {
            return false;
        }
        if (ng_equal3(corners[i].position, corners[(i + 1) % 3].position)) {
            return true;
        }
    }
    if (mesh->faces.count >= NG_MAX_FACES || mesh->positions.count >= NG_MAX_VERTICES) {
        return ng_fail_line(job, 0,
                            "the model has more than %d triangles or %d vertices; simplify it",
                            NG_MAX_FACES, NG_MAX_VERTICES);
    }
    NgTriangle triangle;
    for (int i = 0; i < 3; i++) {
        triangle.corners[i] = weld(welder, corners[i].position);
    }
    int face = NG_PUSH(job->arena, &mesh->faces, triangle);
    ng_column_set(job->arena, &welder->surfaces, face, ng_text(material.surface));
    vote_on_shape(welder, corners, face);
    if (is_painted(corners, material)) {
        vote_on_color(welder, corners, face);
    } else if (material.tint == NG_TINT_COLOR) {
        ng_column_set(job->arena, &welder->face_colors, face, ng_color(material.color));
    }
    return true;
}

static bool is_disputed(const NgWelder *welder, NgCornerTrait trait) {
    for (int vertex = 0; vertex < welder->votes[trait].count; vertex++) {
        if (welder->votes[trait].items[vertex].disputed) {
            return true;
        }
    }
    return false;
}

static void keep_trait(NgWelder *welder, NgCornerTrait trait) {
    for (int vertex = 0; vertex < welder->votes[trait].count; vertex++) {
        NgVote vote = welder->votes[trait].items[vertex];
        if (vote.needed && !vote.disputed) {
            ng_table_set(welder->job->arena, &welder->mesh->vertex_attributes, trait_names[trait],
                         vertex,
                         trait == NG_CORNER_COLOR ? ng_color(vote.value) : ng_vector(vote.value));
        }
    }
}

/* A vertex color would bleed into the unpainted faces that share the vertex. */
static bool paint_touches_bare_face(const NgWelder *welder) {
    const NgMesh *mesh = welder->mesh;
    int voted = welder->votes[NG_CORNER_COLOR].count;
    for (int face = 0; voted > 0 && face < mesh->faces.count; face++) {
        bool bare = ng_column_get(&welder->mean_colors, face).type == NG_DATUM_NULL;
        for (int i = 0; bare && i < 3; i++) {
            int vertex = mesh->faces.items[face].corners[i];
            if (vertex < voted && welder->votes[NG_CORNER_COLOR].items[vertex].given) {
                return true;
            }
        }
    }
    return false;
}

static void keep_face_column(NgWelder *welder, NgColumn column, const char *name) {
    column.name = name;
    if (column.count > 0) {
        NG_PUSH(welder->job->arena, &welder->mesh->face_attributes.columns, column);
    }
}

void ng_welder_finish(NgWelder *welder) {
    keep_trait(welder, NG_CORNER_NORMAL);
    if (!is_disputed(welder, NG_CORNER_UV)) {
        keep_trait(welder, NG_CORNER_UV);
    }
    if (is_disputed(welder, NG_CORNER_COLOR) || paint_touches_bare_face(welder)) {
        for (int face = 0; face < welder->mean_colors.count; face++) {
            NgDatum mean = ng_column_get(&welder->mean_colors, face);
            if (mean.type != NG_DATUM_NULL) {
                ng_column_set(welder->job->arena, &welder->face_colors, face, mean);
            }
        }
    } else {
        keep_trait(welder, NG_CORNER_COLOR);
    }
    keep_face_column(welder, welder->surfaces, "surface");
    keep_face_column(welder, welder->face_colors, "color");
}
