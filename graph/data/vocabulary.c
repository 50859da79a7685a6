#include "graph/data/vocabulary.h"

#include "graph/base/color.h"

#include <strings.h>

const char *const ng_kind_names[] = {"room", "solid",          "portal",         "floor",
                                     "ramp", "roof-connector", "wall-connector", NULL};
const char *const ng_heading_names[] = {"east", "north", "west", "south", NULL};
const char *const ng_role_names[] = {"root", "block", "pit", "inner", "hole", NULL};
const char *const ng_surface_names[] = {"floor", "wall", "ceiling", "roof", "ramp", NULL};

int ng_kind_from_name(const char *name) {
    for (int kind = 0; kind < NG_KIND_COUNT; kind++) {
        if (strcasecmp(name, ng_kind_names[kind]) == 0) {
            return kind;
        }
    }
    return strcasecmp(name, "door") == 0 || strcasecmp(name, "window") == 0 ? NG_KIND_PORTAL : -1;
}

NgVec3 ng_surface_color(const char *surface) {
    static const unsigned colors[] = {[NG_SURFACE_FLOOR] = 0xD2B88F,
                                      [NG_SURFACE_WALL] = 0xE9E4DA,
                                      [NG_SURFACE_CEILING] = 0xDDD8CE,
                                      [NG_SURFACE_ROOF] = 0xB5624A,
                                      [NG_SURFACE_RAMP] = 0x8FB07C};
    int index = ng_text_index(ng_surface_names, surface);
    return ng_color_from_hex(index < 0 ? 0xCFCAC0 : colors[index]);
}
