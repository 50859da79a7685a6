/* The combinations that `--vary` options ask for. */
#pragma once

#include "graph/base/log.h"

typedef struct {
    const char *name; /* a param, or NODE.PARAM */
    NgTexts values;   /* as for --set */
} NgAxis;

typedef struct {
    NG_ARRAY(NgAxis) axes;
    int count; /* of combinations; the last axis changes fastest */
} NgVariations;

/* Each option is NAME=A,B,C. An item FIRST..LAST or FIRST..LAST:STEP is a range of numbers, and a
 * comma inside brackets or quotes does not divide. */
bool ng_variations_parse(NgArena *arena, NgTexts options, NgLog *log, NgVariations *variations);

const char *ng_variation_value(const NgVariations *variations, int index, int axis);

/* "NAME=VALUE" for each axis. */
NgTexts ng_variation_settings(NgArena *arena, const NgVariations *variations, int index);

/* The name of its folder, which depends on its values alone: "seed=7_storey=3". */
const char *ng_variation_name(NgArena *arena, const NgVariations *variations, int index);
