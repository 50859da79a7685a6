/* What an import tells its user: the size of the plan, and the likely cause of an odd one. */
#include "nodes/plan/svg_import/importer.h"
#include "nodes/plan/svg_import/tag_parser.h"

#include <string.h>

/* In meters. */
static const double small_plan = 2;
static const double large_plan = 1000;
static const double highest_room = 99;
static const double smallest_room = 1; /* squared */

static void tell_size(const NgImporter *importer, const NgPlan *plan) {
    const NgSvgDrawing *drawing = &importer->drawing;
    const char *meter = importer->options->meter;
    NgVec2 size = ng_box2_size(ng_plan_bounds(plan));
    const char *pixels =
        drawing->pixels_per_inch == 96
            ? ""
            : ng_format(
                  importer->arena, " (and %g px to the inch, as in %s)", drawing->pixels_per_inch,
                  drawing->program == NG_SVG_ILLUSTRATOR ? "Illustrator" : "Inkscape before 0.92");
    ng_note(importer->log,
            "the plan measures %.10g x %.10g m at %s to the meter%s, and has %d shape%s",
            round(size.x * 100) / 100, round(size.y * 100) / 100, meter, pixels, plan->shapes.count,
            plan->shapes.count == 1 ? "" : "s");
    double longest = ng_max(size.x, size.y);
    /* Someone who has chosen a scale is questioned later. */
    bool chosen = strcmp(meter, ng_svg_import_defaults().meter) != 0;
    bool is_small = longest < (chosen ? small_plan / 2 : small_plan);
    if (is_small || longest > (chosen ? 10 * large_plan : large_plan)) {
        ng_warn(importer->log,
                "a plan %.6g m across is very %s; set \"meter\" to the length on the "
                "page that stands for one meter, such as \"%s\"",
                round(longest * 1000) / 1000, is_small ? "small" : "large",
                is_small ? "1mm" : "1m");
    }
}

static void check_heights(const NgImporter *importer, const NgPlan *plan) {
    const NgColumn *heights = ng_table_find(&plan->shape_attributes, "height");
    for (int i = 0; i < plan->shapes.count; i++) {
        double height = ng_column_number(heights, i, 0);
        if (fabs(height) > highest_room) {
            ng_warn_at(importer->log, plan->shapes.items[i].origin.place,
                       "a tag makes this shape %g m high; if the numbers in the drawing are room "
                       "numbers, set \"tags\": false, and if they are heights, true",
                       height);
        }
    }
}

static void explain_emptiness(const NgImporter *importer) {
    int hidden = 0;
    for (int i = 0; i < importer->drawing.groups.count; i++) {
        hidden += importer->drawing.groups.items[i].hidden;
    }
    const char *fix = importer->options->layers.count + importer->options->exclude.count > 0
                          ? "check \"layers\" and \"exclude\""
                      : hidden > 0 ? "show its hidden layers, or name them in \"layers\""
                      : importer->drawing.picture_count > 0
                          ? "pictures are not read, so trace the rooms over them"
                          : "draw rooms as shapes with a fill or a stroke";
    ng_warn(importer->log, "%s gives no shapes; %s", importer->path, fix);
}

static void check_lines(const NgImporter *importer, const NgPlan *plan) {
    const NgColumn *kinds = ng_table_find(&plan->shape_attributes, "kind");
    const NgColumn *names = ng_table_find(&plan->shape_attributes, "name");
    int loose = 0;
    int areas = 0;
    for (int i = 0; i < plan->shapes.count; i++) {
        areas += !plan->shapes.items[i].open;
        loose += plan->shapes.items[i].open && !ng_column_text(names, i) &&
                 ng_text_equal(ng_column_text(kinds, i), "room");
    }
    if (loose >= 3 && areas == 0 && importer->options->join_lines) {
        ng_warn(importer->log,
                "the lines enclose no room; raise \"max_gap\" to the widest gap between them");
    } else if (loose >= 3 && loose > 10 * areas && !importer->options->join_lines) {
        ng_warn(importer->log,
                "%d loose lines make no rooms; set \"join_lines\": true to make rooms of "
                "what they enclose, or \"kind\": \"solid\" to make them walls",
                loose);
    }
}

static void check_gaps(const NgImporter *importer, const NgPlan *plan) {
    const NgColumn *kinds = ng_table_find(&plan->shape_attributes, "kind");
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        NgRing line = shape->polygon.rings[0];
        double gap = ng_distance2(line.points[0], line.points[line.count - 1]);
        if (shape->open && gap <= importer->options->max_gap &&
            ng_text_equal(ng_column_text(kinds, i), "room") &&
            fabs(ng_ring_area(line)) >= smallest_room) {
            ng_warn_at(importer->log, shape->origin.place,
                       "this outline is open by %.2g m, so it makes no room; close it, fill it, or "
                       "set \"join_lines\": true",
                       gap);
        }
    }
}

static void check_kind(const NgImporter *importer, const NgPlan *plan) {
    NgKind kind = importer->options->kind;
    for (int i = 0; i < plan->shapes.count && kind != NG_KIND_ROOM; i++) {
        const char *layer = ng_table_text(&plan->shape_attributes, "layer", i);
        if (layer && ng_kind_of_layer(layer) == NG_KIND_ROOM &&
            ng_text_equal(ng_table_text(&plan->shape_attributes, "kind", i), "room")) {
            ng_note(
                importer->log,
                "the layer \"%s\" makes rooms, as \"kind\" is only for shapes that have none; "
                "for \"%s\" there too, rename the layer, or set \"kind\" with an attribute node",
                layer, ng_kind_names[kind]);
            return;
        }
    }
}

static void check_words(const NgImporter *importer) {
    const NgSvgDrawing *drawing = &importer->drawing;
    bool speaks = drawing->texts.count > 0;
    for (int i = 0; i < drawing->shapes.count; i++) {
        speaks |= drawing->shapes.items[i].label.name || drawing->shapes.items[i].label.tags;
    }
    NgInts lost = {0};
    for (int i = 0; i < drawing->lost_texts.count; i++) {
        const NgGroupScope *scope = &importer->scopes[drawing->lost_texts.items[i].group];
        if (scope->picked && !scope->left_out) {
            NG_PUSH(importer->arena, &lost, drawing->lost_texts.items[i].line);
        }
    }
    bool is_figma = drawing->program == NG_SVG_FIGMA;
    const char *settings = "export with \"Outline text\" off and \"Include id attribute\" on";
    if (lost.count > 0) {
        ng_warn_at(
            importer->log, ng_import_place(importer, lost.items[0]),
            "what looks like text turned into paths is left out (%d in all), and gives no tags; %s",
            lost.count, is_figma ? settings : "export text as text, or name the path to keep it");
    } else if (is_figma && !speaks && importer->options->tags) {
        ng_warn(importer->log, "this Figma export has no tags; %s", settings);
    }
}

void ng_import_advise(const NgImporter *importer, const NgPlan *plan) {
    if (plan->shapes.count == 0) {
        explain_emptiness(importer);
        return;
    }
    tell_size(importer, plan);
    if (!importer->options->trusts_heights) {
        check_heights(importer, plan);
    }
    check_lines(importer, plan);
    check_gaps(importer, plan);
    check_kind(importer, plan);
    check_words(importer);
}
