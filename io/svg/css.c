/* Rules are filed under an id, class or type that their subject must have, so an element meets
 * only the rules that may concern it. */
#include "io/svg/css.h"

#include "graph/base/sort.h"
#include "io/svg/values.h"

#include <ctype.h>
#include <string.h>

static const char *const property_names[NG_CSS_PROPERTY_COUNT] = {
    [NG_CSS_FONT_SIZE] = "font-size",
    [NG_CSS_FONT] = "font",
    [NG_CSS_COLOR] = "color",
    [NG_CSS_FILL] = "fill",
    [NG_CSS_STROKE] = "stroke",
    [NG_CSS_STROKE_WIDTH] = "stroke-width",
    [NG_CSS_FILL_OPACITY] = "fill-opacity",
    [NG_CSS_STROKE_OPACITY] = "stroke-opacity",
    [NG_CSS_FILL_RULE] = "fill-rule",
    [NG_CSS_CLIP_RULE] = "clip-rule",
    [NG_CSS_STROKE_LINEJOIN] = "stroke-linejoin",
    [NG_CSS_STROKE_LINECAP] = "stroke-linecap",
    [NG_CSS_STROKE_MITERLIMIT] = "stroke-miterlimit",
    [NG_CSS_VISIBILITY] = "visibility",
    [NG_CSS_TEXT_ANCHOR] = "text-anchor",
    [NG_CSS_DOMINANT_BASELINE] = "dominant-baseline",
    [NG_CSS_DIRECTION] = "direction",
    [NG_CSS_WHITE_SPACE] = "white-space",
    [NG_CSS_DISPLAY] = "display",
    [NG_CSS_OPACITY] = "opacity",
    [NG_CSS_TRANSFORM] = "transform",
    [NG_CSS_TRANSFORM_ORIGIN] = "transform-origin",
    [NG_CSS_TRANSFORM_BOX] = "transform-box",
    [NG_CSS_CLIP_PATH] = "clip-path",
    [NG_CSS_MASK] = "mask",
    [NG_CSS_MASK_TYPE] = "mask-type",
    [NG_CSS_OVERFLOW] = "overflow",
    [NG_CSS_VECTOR_EFFECT] = "vector-effect",
    [NG_CSS_STOP_COLOR] = "stop-color",
    [NG_CSS_SHAPE_INSIDE] = "shape-inside",
};

/* The property, or -1. */
static int property_named(const char *name) {
    for (int property = NG_CSS_VARIABLE + 1; property < NG_CSS_PROPERTY_COUNT; property++) {
        const char *known = property_names[property];
        if (name[0] == known[0] && strcmp(name, known) == 0) {
            return property;
        }
    }
    return name[0] == '-' && name[1] == '-' ? NG_CSS_VARIABLE : -1;
}

const char *ng_css_find(const char *text, const char *stops) {
    size_t depth = 0;
    char quote = '\0';
    for (; *text; text++) {
        if (isalnum((unsigned char)*text)) {
            continue;
        }
        if (*text == '\\' && text[1]) {
            text++;
        } else if (quote) {
            quote = *text == quote ? '\0' : quote;
        } else if (depth == 0 && strchr(stops, *text)) {
            break;
        } else if (*text == '"' || *text == '\'') {
            quote = *text;
        } else if (strchr("([{", *text)) {
            depth++;
        } else if (depth > 0 && strchr(")]}", *text)) {
            depth--;
        }
    }
    return text;
}

static const char *without_comments(NgArena *arena, const char *text) {
    if (!strstr(text, "/*")) {
        return text;
    }
    NgBuffer kept = {.arena = arena};
    for (const char *start; (start = strstr(text, "/*"));) {
        ng_buffer_add(&kept, text, (size_t)(start - text));
        const char *end = strstr(start + 2, "*/");
        text = end ? end + 2 : "";
    }
    ng_buffer_add_text(&kept, text);
    return ng_buffer_text(&kept);
}

/* Reads declarations up to the end of a block, and moves the cursor past that. */
static NgCssDeclarations scan_declarations(NgArena *arena, const char **cursor) {
    NgCssDeclarations declarations = {0};
    const char *at = *cursor;
    while (*at && *at != '}') {
        const char *colon = ng_css_find(at, ":;}");
        const char *end = ng_css_find(colon, ";}");
        char *name = ng_svg_trimmed(arena, at, colon);
        if (name[0] != '-') {
            ng_text_to_lower(name);
        }
        int property = *colon == ':' ? property_named(name) : -1;
        if (property >= 0) {
            const char *mark = ng_css_find(colon, "!;}");
            NG_PUSH(arena, &declarations,
                    (NgCssDeclaration){(NgCssProperty)property, mark != end, name,
                                       ng_svg_trimmed(arena, colon + 1, mark)});
        }
        at = end + (*end == ';');
    }
    *cursor = at + (*at == '}');
    return declarations;
}

static void add_rules(NgCssSheet *sheet, const char *selectors, NgCssDeclarations declarations) {
    while (*selectors && declarations.count > 0) {
        const char *end = ng_css_find(selectors, ",");
        NgCssRule rule = {.declarations = declarations};
        if (ng_svg_parse_selector(sheet->arena, ng_svg_trimmed(sheet->arena, selectors, end),
                                  &rule.selector)) {
            int *last = ng_map_slot(sheet->arena, &sheet->last_with_key, rule.selector.key);
            rule.earlier = *last;
            *last = NG_PUSH(sheet->arena, &sheet->rules, rule);
        }
        selectors = end + (*end == ',');
    }
}

/* Whether the rules inside an at-rule hold on any screen. */
static bool always_holds(const char *head) {
    return ng_svg_scan_word(&head, "@layer") ||
           (ng_svg_scan_word(&head, "@media") &&
            (ng_svg_is_word(head, "all") || ng_svg_is_word(head, "screen")));
}

void ng_css_add(NgCssSheet *sheet, const char *text) {
    text = without_comments(sheet->arena, text);
    while (*text) {
        if (ng_svg_scan_word(&text, "<!--") || ng_svg_scan_word(&text, "-->")) {
            continue;
        }
        const char *end = ng_css_find(text, "{;}");
        const char *head = ng_svg_trimmed(sheet->arena, text, end);
        text = end + (*end != '\0');
        sheet->imports |= ng_text_starts_with(head, "@import");
        if (*end == '{' && !always_holds(head)) {
            add_rules(sheet, head, scan_declarations(sheet->arena, &text));
        }
    }
}

static void match_rules(NgCssSheet *sheet, const NgSvgElement *element, char mark, const char *name,
                        size_t length) {
    int rule = ng_map_get(&sheet->last_with_key, ng_svg_selector_key(mark, name, length));
    for (; rule >= 0 && sheet->steps_left >= 0; rule = sheet->rules.items[rule].earlier) {
        if (ng_svg_selector_matches(&sheet->rules.items[rule].selector, element,
                                    &sheet->steps_left)) {
            NG_PUSH(sheet->arena, &sheet->matching, rule);
            sheet->steps_left -= 16;
        }
    }
}

static int compare_rules(const void *context, int a, int b) {
    const NgCssRule *rules = context;
    int difference = rules[a].selector.specificity - rules[b].selector.specificity;
    return difference != 0 ? difference : a - b;
}

static void find_matching(NgCssSheet *sheet, const NgSvgElement *element) {
    sheet->matching.count = 0;
    if (sheet->rules.count == 0) {
        return;
    }
    match_rules(sheet, element, '*', "", 0);
    match_rules(sheet, element, '<', element->name, strlen(element->name));
    const char *id = ng_svg_attribute(element, "id");
    if (id) {
        match_rules(sheet, element, '#', id, strlen(id));
    }
    for (const char *at = ng_svg_attribute(element, "class");
         at && *(at = ng_svg_skip_spaces(at));) {
        size_t length = strcspn(at, " \t\n\v\f\r");
        match_rules(sheet, element, '.', at, length);
        at += length;
    }
    sheet->scratch = sheet->scratch ? sheet->scratch : ng_arena_child(sheet->arena);
    ng_arena_reset(sheet->scratch);
    ng_sort(sheet->scratch, sheet->matching.items, sheet->matching.count, compare_rules,
            sheet->rules.items);
}

static NgCssDeclarations inline_style(NgCssSheet *sheet, const char *text) {
    if (!text) {
        return (NgCssDeclarations){0};
    }
    int index = ng_names_add(sheet->arena, &sheet->inline_texts, text);
    if (index == sheet->inline_styles.count) {
        text = without_comments(sheet->arena, text);
        NG_PUSH(sheet->arena, &sheet->inline_styles, scan_declarations(sheet->arena, &text));
    }
    return sheet->inline_styles.items[index];
}

static void add_to_cascade(NgCssSheet *sheet, NgCssDeclarations declarations, bool important) {
    for (int i = 0; i < declarations.count && sheet->steps_left >= 0; i++) {
        if (declarations.items[i].important == important) {
            NG_PUSH(sheet->arena, &sheet->cascade, declarations.items[i]);
            sheet->steps_left -= 4 + (long long)strlen(declarations.items[i].value) / 8;
        }
    }
}

NgCssDeclarations ng_css_cascade(NgCssSheet *sheet, const NgSvgElement *element) {
    sheet->cascade.count = 0;
    for (int i = 0; i < element->attribute_count; i++) {
        NgSvgAttribute attribute = element->attributes[i];
        int property = property_named(attribute.name);
        if (property >= 0) {
            NG_PUSH(sheet->arena, &sheet->cascade,
                    (NgCssDeclaration){(NgCssProperty)property, false, attribute.name,
                                       attribute.value});
        }
    }
    find_matching(sheet, element);
    NgCssDeclarations own = inline_style(sheet, ng_svg_attribute(element, "style"));
    for (int important = 0; important < 2; important++) {
        for (int i = 0; i < sheet->matching.count; i++) {
            add_to_cascade(sheet, sheet->rules.items[sheet->matching.items[i]].declarations,
                           important);
        }
        add_to_cascade(sheet, own, important);
    }
    return sheet->cascade;
}
