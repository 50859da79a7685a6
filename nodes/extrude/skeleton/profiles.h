/* The profiles that shapes can name: written in the graph, drawn in the plan, or built in. */
#pragma once

#include "graph/base/map.h"
#include "graph/data/plan.h"
#include "graph/node.h"
#include "nodes/geom/skeleton/skeleton.h"

/* One entry of the parameter `profiles`. */
typedef struct {
    NgVec2s points;
    int end;
} NgProfileParams;

enum { NG_PROFILE_FIELDS = 2 };
extern const NgParam ng_profile_fields[NG_PROFILE_FIELDS];

/* The built-in profiles that take their size from the shape. */
typedef enum { NG_FIT_NONE, NG_FIT_HEIGHT, NG_FIT_WIDTH } NgProfileFit;

typedef struct {
    NgProfile profile; /* without points while it is a line of the plan that has not been read */
    NgProfileFit fit;  /* then it is given for a height, or a half width, of 1 */
    int line;          /* the shape that it is drawn as, or -1 */
    int other_line;    /* a second one of that name, or -1 */
} NgNamedProfile;

typedef struct {
    NgArena *arena;
    const NgPlan *plan;
    NgTexts names;
    NgNames keys; /* the names in lower case */
    NG_ARRAY(NgNamedProfile) entries;
} NgProfiles;

/* Checks the graph's own profiles, and lists them with the lines of `plan`, which may be NULL, and
 * the built-in ones. Of one name the first is kept. */
bool ng_profiles_list(NgArena *arena, NgRecords records, const NgPlan *plan, NgLog *log,
                      NgProfiles *profiles);

/* The index of a name, in any letter case, or -1. */
int ng_profiles_find(const NgProfiles *profiles, const char *name);

/* Makes an entry ready for use; false if it is a line that makes no profile. */
bool ng_profiles_read(NgProfiles *profiles, int index, NgLog *log);

/* The profile, scaled, on top of an upright wall that is `lift` high. */
NgProfile ng_profile_placed(NgArena *arena, NgProfile profile, double scale, double lift);
