/* What each shape of a plan stands for, and so how a blueprint draws it. */
#pragma once

#include "graph/data/plan.h"
#include "io/preview/sheet.h"

/* In draw order. */
typedef enum {
    NG_TIER_FLOORS,
    NG_TIER_LINES,
    NG_TIER_PATHS,
    NG_TIER_PORTALS,
    NG_TIER_COUNT
} NgTier;

typedef struct {
    NgTier tier;
    double elevation; /* within a tier, the lower is drawn first */
    int depth;        /* of nesting, which settles ties */
    NgPen pen;
    NgHatch hatch;
    double wall; /* the thickness of the walls on its outline, in meters; or 0 */
    bool has_roof;
    bool is_raised;
    bool has_steps;
    bool slopes;
} NgSymbol;

extern const NgHatch ng_roof_hatch;

/* One symbol per shape. Adds what is used to the legend. An `overlay` lies over another layer, so
 * its shapes stand out and let that show through, unless they have colors. */
NgSymbol *ng_plan_symbols(NgArena *arena, const NgPlan *plan, const char *color_by, bool overlay,
                          NgLegend *legend);

/* The heights of a shape as its label gives them, or NULL. `floor` is that of its storey. */
const char *ng_shape_heights(NgArena *arena, const NgPlan *plan, int shape, double floor);
