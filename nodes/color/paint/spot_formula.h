/* Formulas that are worked out for each sample. `x`, `y`, `z`, `position`, `normal` and `color` are
 * the sample's own, vertex attributes are blended, and all else is as for the face. */
#pragma once

#include "graph/expr/formula.h"
#include "nodes/color/spots.h"

typedef struct {
    const NgFormula *formula;
    const NgMesh *mesh;
    struct NgSpotSource *sources; /* per variable */
    int count;
    bool varies; /* over a face; if not, it is worked out once for each */
} NgSpotFormula;

/* Fails for a name that stands for nothing. */
bool ng_spot_formula_bind(NgArena *arena, const NgFormula *formula, const NgMesh *mesh, NgLog *log,
                          NgSpotFormula *bound);

/* A formula on one face. */
typedef struct {
    const NgSpotFormula *bound;
    NgLog *log;
    NgDatum *variables;
    NgDatum result;
    bool is_known;
} NgFaceFormula;

/* The log's arena serves for all that it allocates. */
NgFaceFormula ng_face_formula(const NgSpotFormula *bound, int face, NgLog *log);

/* The result for sample number `index`, which has `color` so far. After a fault it is null, and the
 * log has an error. */
NgDatum ng_face_formula_run(NgFaceFormula *formula, const NgSpot *spot, int index, NgVec3 color);
