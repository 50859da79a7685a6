#include "nodes/plan/svg_import/colors.h"

#include "graph/base/color.h"
#include "graph/base/suggest.h"
#include "graph/data/vocabulary.h"
#include "io/svg/css_color.h"
#include "nodes/plan/svg_import/tag_parser.h"

#include <strings.h>

/* How far, in sRGB, a fill may lie from the color of a rule: enough for a color profile. */
static const double color_slack = 0.06;

static const char *const hue_names[] = {"",     "red",    "orange", "yellow", "green", "cyan",
                                        "blue", "purple", "black",  "gray",   "white", NULL};

static NgVec3 as_seen(NgVec3 color) {
    return (NgVec3){ng_linear_to_srgb(color.x), ng_linear_to_srgb(color.y),
                    ng_linear_to_srgb(color.z)};
}

NgHue ng_hue_of(NgVec3 color) {
    static const struct {
        double until; /* degrees */
        NgHue hue;
        double least_saturation;
    } sectors[] = {{17, NG_HUE_RED, 0.3},      {45, NG_HUE_ORANGE, 0.6},   {72, NG_HUE_YELLOW, 0.5},
                   {165, NG_HUE_GREEN, 0.22},  {188, NG_HUE_CYAN, 0.22},   {258, NG_HUE_BLUE, 0.22},
                   {335, NG_HUE_PURPLE, 0.22}, {INFINITY, NG_HUE_RED, 0.3}};
    NgVec3 seen = as_seen(color);
    double high = ng_max(ng_max(seen.x, seen.y), seen.z);
    double chroma = high - ng_min(ng_min(seen.x, seen.y), seen.z);
    if (chroma < 0.05 || high < 0.2) {
        return high < 0.25 ? NG_HUE_BLACK : high > 0.93 ? NG_HUE_WHITE : NG_HUE_GRAY;
    }
    double degrees = 60 * (high == seen.x   ? fmod((seen.y - seen.z) / chroma + 6, 6)
                           : high == seen.y ? (seen.z - seen.x) / chroma + 2
                                            : (seen.x - seen.y) / chroma + 4);
    int sector = 0;
    while (degrees >= sectors[sector].until) {
        sector++;
    }
    bool clear = chroma >= 0.18 && chroma / high >= sectors[sector].least_saturation;
    return clear ? sectors[sector].hue : NG_HUE_NONE;
}

static bool read_color(const char *text, NgColorRule *rule) {
    for (NgHue hue = NG_HUE_RED; hue_names[hue]; hue++) {
        if (strcasecmp(text, hue_names[hue]) == 0) {
            rule->hue = hue;
        }
    }
    double alpha;
    return ng_svg_parse_color(text, &rule->color, &alpha);
}

static bool add_rule(NgArena *arena, const char *key, const NgTree *value, NgLog *log,
                     NgColorRules *rules) {
    if (value->type != NG_TREE_TEXT) {
        return ng_fail_at(log, value->place,
                          "\"%s\" is given %s; write a kind or tags, as in "
                          "{\"orange\": \"ramp\"}",
                          key, ng_tree_describe(arena, value));
    }
    bool reversed = ng_kind_from_name(key) >= 0;
    const char *color = reversed ? value->text : key;
    const char *tags = reversed ? key : value->text;
    NgColorRule rule = {.tags = ng_tags_parse(arena, tags, (NgTagSource){0})};
    if (!read_color(color, &rule)) {
        return ng_fail_at(log, value->place,
                          "\"%s\" is no color; write \"#rrggbb\" or a name such as \"orange\"",
                          color);
    }
    NgDatum stray = ng_tags_get(rule.tags, "name");
    if (stray.type == NG_DATUM_TEXT) {
        return ng_fail_at(log, value->place, "\"%s\" is no kind or tag; %s", stray.text,
                          ng_suggest(arena, ng_texts_of(ng_kind_names), stray.text));
    }
    NG_PUSH(arena, &rules->rules, rule);
    return true;
}

bool ng_color_rules_read(NgArena *arena, const NgTree *tree, NgLog *log, NgColorRules *rules) {
    *rules = (NgColorRules){.off = tree && tree->type == NG_TREE_BOOLEAN && !tree->boolean};
    if (!tree || tree->type == NG_TREE_BOOLEAN) {
        return true;
    }
    if (tree->type != NG_TREE_OBJECT) {
        return ng_fail_at(log, tree->place,
                          "\"colors\" is %s; write false, or colors and their "
                          "kinds, as in {\"orange\": \"ramp\"}",
                          ng_tree_describe(arena, tree));
    }
    bool read = true;
    for (int i = 0; i < tree->count; i++) {
        const NgTree *member = &tree->items[i];
        bool many = member->type == NG_TREE_LIST;
        for (int j = 0; j < (many ? member->count : 1); j++) {
            read &= add_rule(arena, member->key, many ? &member->items[j] : member, log, rules);
        }
    }
    return read;
}

NgTags ng_color_tags(const NgColorRules *rules, NgVec3 color) {
    static const NgTag usual[] = {
        [NG_HUE_RED] = {"kind", {NG_DATUM_TEXT, .text = "portal"}},
        [NG_HUE_GREEN] = {"kind", {NG_DATUM_TEXT, .text = "ramp"}},
        [NG_HUE_BLUE] = {"kind", {NG_DATUM_TEXT, .text = "floor"}},
        [NG_HUE_WHITE] = {0}, /* the last hue, so that each has an entry */
    };
    if (rules->off) {
        return (NgTags){0};
    }
    NgHue hue = ng_hue_of(color);
    NgTags best = {(NgTag *)&usual[hue], usual[hue].key != NULL, 0};
    double least = color_slack;
    for (int i = 0; i < rules->rules.count; i++) {
        const NgColorRule *rule = &rules->rules.items[i];
        double distance = rule->hue == NG_HUE_NONE
                              ? ng_distance3(as_seen(color), as_seen(rule->color))
                          : rule->hue == hue ? color_slack
                                             : INFINITY;
        if (distance <= least) {
            least = distance;
            best = ng_tags_share(rule->tags);
        }
    }
    return best;
}
