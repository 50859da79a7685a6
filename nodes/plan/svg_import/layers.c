/* What groups and layers mean for the shapes in them, and which are wanted. */
#include "graph/base/map.h"
#include "graph/base/suggest.h"
#include "nodes/plan/svg_import/importer.h"
#include "nodes/plan/svg_import/tag_parser.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* In any letter case; "*" stands for any letters. */
static bool fits(const char *pattern, const char *name) {
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (tolower((unsigned char)*pattern) == tolower((unsigned char)*name)) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

/* A list of names from the graph, and which of them the drawing has. */
typedef struct {
    const char *parameter;
    NgTexts patterns;
    bool *found;
} Choice;

static bool chooses(Choice choice, NgSvgLabel label, const char *name) {
    bool any = false;
    for (int i = 0; i < choice.patterns.count; i++) {
        const char *pattern = choice.patterns.items[i];
        if ((name && fits(pattern, name)) || (label.name && fits(pattern, label.name)) ||
            (label.id && fits(pattern, label.id))) {
            any = choice.found[i] = true;
        }
    }
    return any;
}

static const char *name_in(NgTags tags) {
    NgDatum name = ng_tags_get(tags, "name");
    return name.type == NG_DATUM_TEXT ? name.text : NULL;
}

/* The name that `layers` knows a label by, which is the same whether or not tags are read. */
static const char *bare_name(NgArena *arena, NgSvgLabel label) {
    return name_in(ng_tags_parse(arena, label.name, (NgTagSource){0}));
}

bool ng_import_reveals(const void *options, NgSvgLabel label) {
    NgTexts layers = ((const NgSvgImport *)options)->layers;
    if (layers.count == 0) {
        return false;
    }
    NgArena *arena = ng_arena_create();
    const char *names[] = {label.name, label.id, bare_name(arena, label)};
    bool named = false;
    for (int i = 0; i < layers.count; i++) {
        for (int j = 0; j < NG_COUNT(names); j++) {
            named |= names[j] && strcasecmp(layers.items[i], names[j]) == 0;
        }
    }
    ng_arena_destroy(arena);
    return named;
}

static NgTags label_tags(NgImporter *importer, NgSvgLabel label, bool heard, bool names_only) {
    NgTagSource source = {heard ? importer->log : NULL, ng_import_place(importer, label.line),
                          .names_only = names_only || !importer->options->tags};
    NgTags tags = ng_tags_parse(importer->arena, label.name, source);
    source.names_only = false;
    if (importer->options->tags) {
        ng_tags_add(importer->arena, &tags, ng_tags_parse(importer->arena, label.tags, source));
    }
    return tags;
}

static void read_scope(NgImporter *importer, int index, int shape_count, Choice layers,
                       Choice exclude) {
    NgArena *arena = importer->arena;
    const NgSvgGroup *group = &importer->drawing.groups.items[index];
    NgGroupScope outer = index > 0 ? importer->scopes[group->parent] : (NgGroupScope){0};
    /* CAD programs number their layers, and every drawing has a layer "0". */
    const char *typed = group->label.name;
    bool numbered = typed && !typed[strspn(typed, "0123456789")] &&
                    (importer->drawing.program == NG_SVG_CAD || strcmp(typed, "0") == 0);
    NgTags own = label_tags(importer, group->label, !group->hidden && !outer.left_out, numbered);
    const char *name = name_in(own);
    int kind = name ? ng_kind_of_layer(name) : -1;
    if (kind >= 0 && ng_tags_get(own, "kind").type == NG_DATUM_NULL) {
        ng_tags_set(arena, &own, "kind", ng_text(ng_kind_names[kind]));
    }
    /* A layer called "Ramp" or "Walls" is named by its tag. */
    if (!name && typed && isalpha((unsigned char)typed[0])) {
        name = ng_text_slice(arena, typed, strcspn(typed, ";@"));
    }
    /* A clone of one shape is that shape, not a storey. */
    NgDatum lift = ng_tags_get(own, "base");
    if (lift.type == NG_DATUM_NUMBER && !(group->is_copy && shape_count == 1)) {
        ng_tags_set(arena, &own, "base", NG_NULL);
        ng_tags_set(arena, &own, "ground", ng_number(lift.number + ng_tags_ground(outer.tags)));
    }
    ng_tags_set(arena, &own, "name", NG_NULL);
    NgGroupScope *scope = &importer->scopes[index];
    *scope = (NgGroupScope){.tags = ng_tags_share(outer.tags), .name = name};
    ng_tags_add(arena, &scope->tags, own);
    name = importer->options->tags ? name : bare_name(arena, group->label);
    scope->picked =
        chooses(layers, group->label, name) || outer.picked || layers.patterns.count == 0;
    scope->left_out = chooses(exclude, group->label, name) || outer.left_out ||
                      ng_datum_is_true(ng_tags_get(own, "ignore"));
}

static bool lifts(const NgImporter *importer, int group) {
    int parent = importer->drawing.groups.items[group].parent;
    return !ng_datum_equal(ng_tags_get(importer->scopes[group].tags, "ground"),
                           ng_tags_get(importer->scopes[parent].tags, "ground"));
}

/* Which groups only hold the fill and the border of one shape, as Figma and Sketch write it. */
static bool *find_bordered_shapes(NgImporter *importer, const int *counts) {
    const NgSvgShape *shapes = importer->drawing.shapes.items;
    bool *bordered = NG_NEW(importer->arena, bool, importer->drawing.groups.count);
    for (int i = 1; i < importer->drawing.shapes.count; i++) {
        int group = shapes[i].group;
        bordered[group] |= counts[group] == 2 && shapes[i - 1].group == group &&
                           shapes[i - 1].fill.painted && !shapes[i - 1].stroke.painted &&
                           !shapes[i].fill.painted;
    }
    return bordered;
}

/* Where the file marks no layers, they are the outermost named groups; a page or frame around
 * everything does not hide the ones inside it. `counts` are the shapes in each group. */
static void find_layers(NgImporter *importer, const int *counts) {
    const NgSvgGroup *groups = importer->drawing.groups.items;
    NgGroupScope *scopes = importer->scopes;
    const bool *bordered = find_bordered_shapes(importer, counts);
    bool marked = false;
    for (int i = 0; i < importer->drawing.groups.count; i++) {
        marked |= groups[i].is_layer;
    }
    for (int i = 1; i < importer->drawing.groups.count; i++) {
        const NgGroupScope *outer = &scopes[groups[i].parent];
        bool outermost = counts[outer->layer] == counts[0];
        bool is_layer =
            groups[i].is_layer || lifts(importer, i) ||
            (!marked && scopes[i].name && !groups[i].is_copy && !bordered[i] && outermost);
        scopes[i].layer = is_layer ? i : outer->layer;
        scopes[i].depth = outer->depth + is_layer;
    }
}

static bool all_found(NgImporter *importer, Choice choice) {
    NgNames known = {0};
    for (int i = 0; i < choice.patterns.count; i++) {
        if (choice.found[i]) {
            continue;
        }
        for (int group = 0; group < importer->drawing.groups.count; group++) {
            if (importer->scopes[group].name) {
                ng_names_add(importer->arena, &known, importer->scopes[group].name);
            }
        }
        return ng_fail(importer->log,
                       "\"%s\" names \"%s\", but %s shows no such layer, group or shape; %s",
                       choice.parameter, choice.patterns.items[i], importer->path,
                       ng_suggest(importer->arena, known.names, choice.patterns.items[i]));
    }
    return true;
}

static bool has_area(const NgSvgShape *shape) {
    NgSvgSubpath first = shape->subpaths.items[0];
    return first.closed || (shape->fill.painted && first.ring.count > 2);
}

/* How many of the shapes from `first` on lie in each group, at any depth. */
static int *count_shapes(NgImporter *importer, int first) {
    const NgSvgDrawing *drawing = &importer->drawing;
    int *counts = NG_NEW(importer->arena, int, drawing->groups.count);
    for (int i = first; i < drawing->shapes.count; i++) {
        counts[drawing->shapes.items[i].group]++;
    }
    ng_import_sum_groups(drawing, counts);
    return counts;
}

void ng_import_sum_groups(const NgSvgDrawing *drawing, int *counts) {
    for (int i = drawing->groups.count - 1; i > 0; i--) {
        counts[drawing->groups.items[i].parent] += counts[i];
    }
}

/* Returns how many shapes at the start are backgrounds. */
static int choose_shapes(NgImporter *importer, Choice layers, Choice exclude) {
    const NgSvgDrawing *drawing = &importer->drawing;
    int backgrounds = 0;
    for (int i = 0; i < drawing->shapes.count; i++) {
        const NgSvgShape *shape = &drawing->shapes.items[i];
        const NgGroupScope *scope = &importer->scopes[shape->group];
        NgTags tags = label_tags(importer, shape->label, scope->picked && !scope->left_out, false);
        importer->own_tags[i] = tags;
        bool named = chooses(layers, shape->label, name_in(tags));
        bool left_out = chooses(exclude, shape->label, name_in(tags)) || scope->left_out ||
                        ng_datum_is_true(ng_tags_get(tags, "ignore"));
        importer->wanted[i] = (named || scope->picked) && !left_out;
        if (backgrounds == i && !named && ng_import_is_background(importer, i)) {
            if (importer->wanted[i]) {
                ng_log_add(importer->log, NG_NOTE, ng_import_place(importer, shape->label.line),
                           "a rectangle that covers the page is left out as its background; name "
                           "it \"room\" to keep it");
            }
            importer->wanted[i] = false;
            backgrounds++;
        }
    }
    return backgrounds;
}

bool ng_import_layers(NgImporter *importer) {
    NgArena *arena = importer->arena;
    const NgSvgDrawing *drawing = &importer->drawing;
    const NgSvgImport *options = importer->options;
    Choice layers = {"layers", options->layers, NG_NEW(arena, bool, options->layers.count)};
    Choice exclude = {"exclude", options->exclude, NG_NEW(arena, bool, options->exclude.count)};
    importer->scopes = NG_NEW(arena, NgGroupScope, drawing->groups.count);
    importer->wanted = NG_NEW(arena, bool, drawing->shapes.count);
    importer->own_tags = NG_NEW(arena, NgTags, drawing->shapes.count);
    const int *counts = count_shapes(importer, 0);
    for (int i = 0; i < drawing->groups.count; i++) {
        read_scope(importer, i, counts[i], layers, exclude);
    }
    int backgrounds = choose_shapes(importer, layers, exclude);
    find_layers(importer, count_shapes(importer, backgrounds));
    for (int i = backgrounds; i < drawing->shapes.count; i++) {
        const NgSvgShape *shape = &drawing->shapes.items[i];
        importer->scopes[importer->scopes[shape->group].layer].has_areas |= has_area(shape);
    }
    return all_found(importer, layers) && all_found(importer, exclude);
}
