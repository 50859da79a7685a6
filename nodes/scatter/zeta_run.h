/* What zeta_pack does alike in every dimension: settle the series, the count and the start, and
 * explain a jam. */
#pragma once

#include "nodes/scatter/restart.h"
#include "nodes/scatter/zeta_params.h"

enum { NG_MAX_PACKED = 10000000 };

typedef struct {
    NgPacking packing;
    int dimension;
    double measure;               /* of the region */
    double usual_c, usual_offset; /* for when the graph names none */
    /* Set by ng_zeta_begin. */
    NgSeries series;
    int count;
    NgStart start;
} NgZetaRun;

/* Fails if the parameters ask for the impossible, or if no start gets as far as the count. */
bool ng_zeta_begin(NgCook *cook, const NgZetaParams *zeta, NgZetaRun *run);

/* Fails, with advice, if fewer shapes than the count were placed. */
bool ng_zeta_end(NgCook *cook, const NgZetaParams *zeta, const NgZetaRun *run, int placed);
