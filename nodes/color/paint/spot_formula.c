#include "nodes/color/paint/spot_formula.h"

#include "nodes/color/vertex_blend.h"

enum { X, Y, Z, POSITION, NORMAL, COLOR, OF_VERTICES, OF_FACE };
static const char *const own_names[] = {"x", "y", "z", "position", "normal", "color", NULL};

typedef struct NgSpotSource {
    int kind;
    const NgColumn *column; /* of the vertices */
    NgFormula alone;        /* the variable as a formula of its own, */
    NgBinding binding;      /* which is read like any other of the faces */
} NgSpotSource;

static bool bind_variable(NgArena *arena, const NgSpotFormula *bound, int variable, NgLog *log) {
    const NgExpr *expr = bound->formula->expr;
    const char *name = expr->variables.items[variable];
    NgSpotSource *source = &bound->sources[variable];
    source->kind = ng_text_index(own_names, name);
    if (source->kind >= 0) {
        return true;
    }
    source->column = ng_table_find(&bound->mesh->vertex_attributes, name);
    source->kind = source->column ? OF_VERTICES : OF_FACE;
    if (source->column) {
        return true;
    }
    source->alone = *bound->formula;
    source->alone.expr = ng_expr_parse(arena, name, ng_expr_variable_place(expr, variable), log);
    return source->alone.expr &&
           ng_formula_bind(arena, &source->alone, ng_elements(ng_mesh_value(bound->mesh), NG_FACES),
                           log, &source->binding);
}

bool ng_spot_formula_bind(NgArena *arena, const NgFormula *formula, const NgMesh *mesh, NgLog *log,
                          NgSpotFormula *bound) {
    int count = formula->expr ? formula->expr->variables.count : 0;
    *bound = (NgSpotFormula){formula, mesh, NG_NEW(arena, NgSpotSource, count), count, false};
    for (int i = 0; i < count; i++) {
        if (!bind_variable(arena, bound, i, log)) {
            return false;
        }
        bound->varies |= bound->sources[i].kind != OF_FACE;
    }
    return true;
}

NgFaceFormula ng_face_formula(const NgSpotFormula *bound, int face, NgLog *log) {
    NgFaceFormula formula = {bound, log, NG_NEW(log->arena, NgDatum, bound->count),
                             bound->formula->constant, .is_known = !bound->formula->expr};
    for (int i = 0; i < bound->count; i++) {
        if (bound->sources[i].kind == OF_FACE) {
            ng_binding_run(&bound->sources[i].binding, face, log->arena, log,
                           &formula.variables[i]);
        }
    }
    return formula;
}

static NgDatum read_spot(const NgSpotFormula *bound, const NgSpotSource *source, const NgSpot *spot,
                         NgVec3 color) {
    switch (source->kind) {
    case POSITION:
        return ng_vector(spot->position);
    case NORMAL:
        return ng_vector(ng_shape_normal(spot->shape, spot->point));
    case COLOR:
        return ng_color(color);
    case OF_VERTICES:
        return ng_vertex_blend(source->column, bound->mesh->faces.items[spot->face], spot->point);
    default:
        return ng_number(ng_axis3(spot->position, source->kind));
    }
}

NgDatum ng_face_formula_run(NgFaceFormula *formula, const NgSpot *spot, int index, NgVec3 color) {
    const NgSpotFormula *bound = formula->bound;
    if (formula->is_known) {
        return formula->result;
    }
    for (int i = 0; i < bound->count; i++) {
        if (bound->sources[i].kind != OF_FACE) {
            formula->variables[i] = read_spot(bound, &bound->sources[i], spot, color);
        }
    }
    uint64_t seed = bound->formula->seed;
    NgExprRun run = {formula->log->arena, formula->variables, seed,
                     ng_random_stream(seed, (uint64_t)(bound->varies ? index : spot->face)), NULL};
    formula->result = ng_expr_run(bound->formula->expr, &run);
    formula->is_known = !bound->varies || run.error;
    if (run.error && formula->log->error_count == 0) {
        NgVec3 at = spot->position;
        ng_fail_at(formula->log, bound->formula->place, "\"%s\" at (%g, %g, %g): %s",
                   bound->formula->name, at.x, at.y, at.z, run.error);
    }
    return formula->result;
}
