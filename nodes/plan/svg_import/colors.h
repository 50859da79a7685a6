/* What the color of a shape says about it. */
#pragma once

#include "graph/base/tree.h"
#include "nodes/plan/svg_import/tags.h"

typedef enum {
    NG_HUE_NONE, /* beige, brown, and all that is too pale or too dark to tell */
    NG_HUE_RED,
    NG_HUE_ORANGE,
    NG_HUE_YELLOW,
    NG_HUE_GREEN,
    NG_HUE_CYAN,
    NG_HUE_BLUE,
    NG_HUE_PURPLE,
    NG_HUE_BLACK,
    NG_HUE_GRAY,
    NG_HUE_WHITE,
} NgHue;

typedef struct {
    NgHue hue; /* NG_HUE_NONE for a rule about one color */
    NgVec3 color;
    NgTags tags;
} NgColorRule;

/* Zeroed, it holds the usual rules: red is a portal, blue a floor connector, green a ramp. */
typedef struct {
    NG_ARRAY(NgColorRule) rules; /* before the usual ones */
    bool off;
} NgColorRules;

NgHue ng_hue_of(NgVec3 color);

/* Reads the parameter `colors`, which may be NULL. */
bool ng_color_rules_read(NgArena *arena, const NgTree *tree, NgLog *log, NgColorRules *rules);

/* The tags that a color stands for, to be shared. */
NgTags ng_color_tags(const NgColorRules *rules, NgVec3 color);
