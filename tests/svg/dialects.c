/* One plan as each drawing program writes it. The fixtures imitate those programs' output. */
#include "tests/svg/support.h"

static const NgPlan *import_fixture(const char *name, const char *parameters) {
    return svg_import_file(
        test_source_path(ng_format(test_arena, "tests/svg/dialects/%s.svg", name)), parameters);
}

/* A hall with a pit and a door, on a page of 14 by 10 m. */
static const NgPlan *expect_the_plan(const char *name, const char *parameters) {
    static const NgBox2 boxes[] = {{{1, 1}, {11, 9}}, {{6, 2}, {10, 5}}, {{10.5, 6}, {11.5, 8}}};
    const NgPlan *plan = import_fixture(name, parameters);
    ASSERT_TEXT(svg_column(plan, "kind"), "room|room|portal");
    ASSERT_TEXT(svg_column(plan, "height"), "5|-1|");
    ASSERT_TEXT(svg_column(plan, "base"), "|2|");
    ASSERT_TEXT(svg_attribute(plan, 0, "name"), "Hall");
    for (int i = 0; i < NG_COUNT(boxes); i++) {
        svg_assert_box(__FILE__, __LINE__, plan, i, boxes[i]);
    }
    ASSERT_NEAR(svg_area(plan), 80 + 12 + 2, 0.02);
    return plan;
}

#define DIALECT(test, name, parameters, layers)                                      \
    TEST(test) {                                                                     \
        ASSERT_TEXT(svg_column(expect_the_plan(name, parameters), "layer"), layers); \
        ASSERT_NO_WARNING();                                                         \
    }

DIALECT(inkscape_048_counts_90_to_the_inch, "inkscape-0.48", "", "Ground|Ground|Ground")
DIALECT(inkscape_1_has_lines_and_frames, "inkscape-1", "", "Ground|Ground|Ground")
DIALECT(inkscape_keeps_the_words_of_outlined_text, "inkscape-outlined", "", "||")
DIALECT(illustrator_save_as_escapes_ids, "illustrator-save-as", "",
        "Ground floor|Ground floor|Ground floor")
DIALECT(illustrator_export_kerns_text, "illustrator-export", "", "Layer 1|Layer 1|Layer 1")
DIALECT(figma_draws_borders_twice, "figma", "'meter': 20", "Level|Level|Level")
DIALECT(affinity_splits_words, "affinity", "'meter': 100", "Layer 1|Layer 1|Layer 1")
DIALECT(sketch_names_the_group, "sketch", "'meter': 10", "Artboard|Artboard|Artboard")
DIALECT(drawio_keeps_words_in_xhtml, "drawio", "'meter': 20", "Ground|Ground|Doors")
DIALECT(libreoffice_writes_fill_and_outline_apart, "libreoffice", "", "||")
DIALECT(qcad_lines_are_joined, "qcad", "'join_lines': true", "0|0|Doors")

TEST(librecad_keeps_only_layer_names) {
    const NgPlan *plan = import_fixture("librecad", "'join_lines': true");
    ASSERT_TEXT(svg_column(plan, "kind"), "room|portal");
    ASSERT_TEXT(svg_column(plan, "height"), "5|");
    ASSERT_NEAR(svg_area(plan), 82, 1e-6);
    ASSERT_NO_WARNING();
}

TEST(figma_with_its_defaults_names_the_two_settings) {
    const NgPlan *plan = import_fixture("figma-defaults", "'meter': 20");
    ASSERT_TEXT(svg_column(plan, "kind"), "room|portal");
    ASSERT_CONTAINS(test_messages(), "\"Outline text\" off and \"Include id attribute\" on");
}

TEST(figma_names_outlined_text_after_its_words) {
    const NgPlan *plan =
        svg_import_document("<svg width='200' height='200' fill='none'><rect x='9' width='150' "
                            "height='150' fill='wheat'/>"
                            "<path id='7' d='M20 20h6v1l-4 8h-1l4-8h-5z' fill='black'/><path "
                            "id='Niche' d='M60 60h2v18h8v-18h2v20h-12z' fill='black'/></svg>",
                            "");
    ASSERT_TEXT(svg_column(plan, "height"), "7|");
    ASSERT_TEXT(svg_column(plan, "name"), "|Niche");
}
