/* Declarations are applied from the weakest to the strongest, and one that cannot be read changes
 * nothing: so a weaker one stands in for it, as in a browser. */
#include "io/svg/style.h"

#include "io/svg/css_color.h"

#include <string.h>

enum { MAX_SUBSTITUTIONS = 16, LONGEST_SUBSTITUTED = 1024 };

static const double half_letter_height = 0.35; /* in font sizes */

struct NgSvgVariable {
    const char *name;
    const char *value;
    const NgSvgVariable *earlier;
};

NgSvgStyle ng_svg_initial_style(void) {
    NgSvgBrush black = {.kind = NG_SVG_COLOR, .alpha = 1, .opacity = 1};
    return (NgSvgStyle){.fill = black,
                        .stroke = {.opacity = 1},
                        .color = black,
                        .font_size = 16,
                        .middle_rise = half_letter_height,
                        .stroke_width = 1,
                        .miter_limit = 4,
                        .opacity = 1};
}

/* The value with each var() replaced by the variable, or else by its fallback. */
static const char *substitute(NgCssSheet *sheet, const NgSvgVariable *variables,
                              const char *value) {
    for (int i = 0; i < MAX_SUBSTITUTIONS; i++) {
        const char *start = strstr(value, "var(");
        if (!start || strlen(value) > LONGEST_SUBSTITUTED || sheet->steps_left < 0) {
            break;
        }
        const char *comma = ng_css_find(start + 4, ",)");
        const char *end = ng_css_find(comma, ")");
        const char *name = ng_svg_trimmed(sheet->arena, start + 4, comma);
        const NgSvgVariable *variable = variables;
        for (; variable && strcmp(variable->name, name) != 0; variable = variable->earlier) {
            sheet->steps_left--;
        }
        const char *inner =
            variable ? variable->value : ng_svg_trimmed(sheet->arena, comma + (comma < end), end);
        value = ng_format(sheet->arena, "%.*s%s%s", (int)(start - value), value, inner,
                          end + (*end == ')'));
        sheet->steps_left -= 64 + (long long)strlen(value);
    }
    return value;
}

static bool set_brush(NgSvgBrush *brush, const NgSvgBrush *parent, const char *value) {
    NgSvgBrush next = {.kind = NG_SVG_COLOR, .alpha = 1};
    const char *rest = value;
    if (ng_svg_scan_word(&rest, "url(")) {
        next.url = value;
        rest = ng_css_find(rest, ")");
        rest += *rest == ')';
    }
    if (ng_svg_is_word(rest, "inherit") || ng_svg_is_word(rest, "unset")) {
        next = *parent;
    } else if (ng_svg_is_word(rest, "none") || (next.url && !*ng_svg_skip_spaces(rest))) {
        next.kind = NG_SVG_NO_PAINT;
    } else if (ng_svg_is_word(rest, "currentColor")) {
        next.kind = NG_SVG_CURRENT_COLOR;
    } else if (!ng_svg_parse_color(rest, &next.color, &next.alpha)) {
        return false;
    }
    next.opacity = brush->opacity;
    *brush = next;
    return true;
}

static void set_keyword(int *field, int inherited, const char *value, const char *const *keywords) {
    *field = ng_svg_is_word(value, "inherit") ? inherited : *field;
    for (int i = 0; keywords[i]; i++) {
        *field = ng_svg_is_word(value, keywords[i]) ? i : *field;
    }
}

static void set_size(double *field, double inherited, const char *value, NgSvgRuler ruler) {
    double size = ng_svg_is_word(value, "inherit") ? inherited : -1;
    ng_svg_parse_length(value, ruler, &size);
    *field = size >= 0 ? size : *field;
}

/* The size is the first length with a unit in "italic 700 12px/1.2 serif". */
static void set_font(NgSvgStyle *style, const char *value, NgSvgRuler ruler) {
    while (*(value = ng_svg_skip_spaces(value))) {
        const char *end = value;
        double size;
        if (ng_svg_scan_length(&end, ruler, &size) && (end[-1] > '9' || end[-1] == '%') &&
            size >= 0) {
            style->font_size = size;
            return;
        }
        value += strcspn(value, " \t\n\v\f\r");
    }
}

static void set_baseline(NgSvgStyle *style, const NgSvgStyle *parent, const char *value) {
    /* How far each lies over the alphabetic baseline in a usual font, in font sizes. */
    static const struct {
        const char *name;
        double height;
    } baselines[] = {{"auto", 0},
                     {"alphabetic", 0},
                     {"middle", 0.25},
                     {"central", 0.35},
                     {"mathematical", 0.45},
                     {"hanging", 0.7},
                     {"text-before-edge", 0.9},
                     {"text-top", 0.9},
                     {"ideographic", -0.2},
                     {"text-after-edge", -0.2},
                     {"text-bottom", -0.2}};
    if (ng_svg_is_word(value, "inherit")) {
        style->middle_rise = parent->middle_rise;
    }
    for (int i = 0; i < NG_COUNT(baselines); i++) {
        if (ng_svg_is_word(value, baselines[i].name)) {
            style->middle_rise = half_letter_height - baselines[i].height;
        }
    }
}

static void apply_keyword(NgSvgStyle *style, const NgSvgStyle *parent, NgCssProperty property,
                          const char *value) {
    static const char *const rules[] = {"nonzero", "evenodd", NULL};
    static const char *const joins[] = {"miter", "round", "bevel", NULL};
    static const char *const caps[] = {"butt", "round", "square", NULL};
    static const char *const visibilities[] = {"visible", "hidden", "collapse", NULL};
    static const char *const anchors[] = {"start", "middle", "end", NULL};
    static const char *const directions[] = {"ltr", "rtl", NULL};
    static const char *const spaces[] = {"normal", "nowrap", "pre", "pre-wrap", "pre-line", NULL};
    switch (property) {
    case NG_CSS_FILL_RULE:
        set_keyword(&style->fill_rule, parent->fill_rule, value, rules);
        break;
    case NG_CSS_CLIP_RULE:
        set_keyword(&style->clip_rule, parent->clip_rule, value, rules);
        break;
    case NG_CSS_STROKE_LINEJOIN:
        set_keyword(&style->join, parent->join, value, joins);
        break;
    case NG_CSS_STROKE_LINECAP:
        set_keyword(&style->cap, parent->cap, value, caps);
        break;
    case NG_CSS_VISIBILITY:
        set_keyword(&style->visibility, parent->visibility, value, visibilities);
        break;
    case NG_CSS_TEXT_ANCHOR:
        set_keyword(&style->anchor, parent->anchor, value, anchors);
        break;
    case NG_CSS_DIRECTION:
        set_keyword(&style->direction, parent->direction, value, directions);
        break;
    default:
        set_keyword(&style->white_space, parent->white_space, value, spaces);
    }
}

/* False for a paint that cannot be read. */
static bool apply(NgSvgStyle *style, const NgSvgStyle *parent, NgCssProperty property,
                  const char *value, NgSvgRuler ruler) {
    NgSvgRuler font = {ruler.inch, parent->font_size, parent->font_size};
    NgSvgRuler share = {NAN, NAN, 1};
    switch (property) {
    case NG_CSS_FILL:
        return set_brush(&style->fill, &parent->fill, value);
    case NG_CSS_STROKE:
        return set_brush(&style->stroke, &parent->stroke, value);
    case NG_CSS_COLOR:
        set_brush(&style->color, &parent->color, value);
        style->color = style->color.kind == NG_SVG_COLOR ? style->color : parent->color;
        break;
    case NG_CSS_FONT_SIZE:
        set_size(&style->font_size, parent->font_size, value, font);
        break;
    case NG_CSS_FONT:
        set_font(style, value, font);
        break;
    case NG_CSS_DOMINANT_BASELINE:
        set_baseline(style, parent, value);
        break;
    case NG_CSS_STROKE_WIDTH:
        ruler.em = style->font_size;
        set_size(&style->stroke_width, parent->stroke_width, value, ruler);
        break;
    case NG_CSS_STROKE_MITERLIMIT:
        set_size(&style->miter_limit, parent->miter_limit, value, share);
        break;
    case NG_CSS_FILL_OPACITY:
        set_size(&style->fill.opacity, parent->fill.opacity, value, share);
        break;
    case NG_CSS_STROKE_OPACITY:
        set_size(&style->stroke.opacity, parent->stroke.opacity, value, share);
        break;
    case NG_CSS_OPACITY:
        set_size(&style->opacity, parent->opacity, value, share);
        break;
    default:
        if (property >= NG_CSS_DISPLAY) {
            style->written[property - NG_CSS_DISPLAY] = value;
        } else {
            apply_keyword(style, parent, property, value);
        }
    }
    return true;
}

NgSvgStyle ng_svg_compute_style(NgCssSheet *sheet, const NgSvgStyle *parent,
                                const NgSvgElement *element, NgSvgRuler ruler) {
    NgSvgStyle style = *parent;
    style.opacity = 1;
    style.unread = NULL;
    memset(style.written, 0, sizeof style.written);
    NgCssDeclarations cascade = ng_css_cascade(sheet, element);
    for (int i = 0; i < cascade.count; i++) {
        if (cascade.items[i].property == NG_CSS_VARIABLE) {
            NgSvgVariable variable = {cascade.items[i].name, cascade.items[i].value,
                                      style.variables};
            style.variables = NG_COPY(sheet->arena, NgSvgVariable, &variable, 1);
            sheet->steps_left -= sizeof variable;
        }
    }
    bool read[NG_CSS_PROPERTY_COUNT] = {0};
    /* The font comes first, as the other lengths may be in ems. */
    for (int fonts = 1; fonts >= 0; fonts--) {
        for (int i = 0; i < cascade.count; i++) {
            NgCssProperty property = cascade.items[i].property;
            if (property != NG_CSS_VARIABLE && (property <= NG_CSS_FONT) == fonts) {
                const char *value = substitute(sheet, style.variables, cascade.items[i].value);
                read[property] |= apply(&style, parent, property, value, ruler);
            }
        }
    }
    for (int i = 0; i < cascade.count; i++) {
        NgCssProperty property = cascade.items[i].property;
        if (property != NG_CSS_VARIABLE && !read[property] && !style.unread) {
            style.unread = NG_COPY(sheet->arena, NgCssDeclaration, &cascade.items[i], 1);
        }
    }
    return style;
}
