/* The cascade, colors, and what is visible. */
#include "tests/svg/support.h"

/* The colors of rectangles, each with one of the attribute lists, after `before`. */
static const char *colors_of(const char *before, const char *const *attributes) {
    NgBuffer body = {.arena = test_arena};
    ng_buffer_print(&body, "%s<g id='inner'>", before);
    for (int i = 0; attributes[i]; i++) {
        ng_buffer_print(&body, "<rect x='%d' width='2' height='2' %s/>", 3 * i, attributes[i]);
    }
    ng_buffer_add_text(&body, "</g>");
    return svg_column(svg_import(ng_buffer_text(&body), ""), "color");
}

#define COLORS(before, ...) colors_of(before, (const char *const[]){__VA_ARGS__, NULL})

TEST(the_cascade_goes_by_importance_specificity_and_order) {
    ASSERT_TEXT(
        COLORS("<style>/* } */ #a {fill:#111} .b, .c {fill:#222} .c {stroke:red} rect {fill:#333}"
               ".d {fill:#444 !important} .e {fill:#555} .e {FILL: #666; fill: nonsense}"
               "@media print {rect.b {fill:red}} @font-face {src:url('a;}')} .f:hover "
               "{fill:red}</style>",
               "id='a' class='b'", "class='c' fill='red'", "class='f'",
               "class='d' style='fill:red'", "class=' x  e '", "class='b' style='fill:#777'"),
        "#111111|#222222|#333333|#444444|#666666|#777777");
    ASSERT_NO_WARNING();
}

TEST(selectors_see_escapes_attributes_and_relatives) {
    ASSERT_TEXT(
        COLORS("<style>svg > g rect:first-child {fill:#111} .\\31 a\\:b {fill:#222} "
               "[data-k^=\"ab\"] {fill:#333}"
               "[data-k] + rect {fill:#444} rect:nth-child(4n+5) {fill:#555} svg > rect {fill:red}"
               "#inner :last-child:not(.x) {fill:#666}</style>",
               "", "class='1a:b'", "data-k='abc'", "", "", ""),
        "#111111|#222222|#333333|#444444|#555555|#666666");
}

TEST(every_color_syntax_is_read) {
    const char *reds[] = {"RED",
                          "#f00",
                          "#F00c",
                          "#ff000080",
                          "rgb(255,0,0)",
                          "rgb(100%, 0%, 0%)",
                          "rgba(300 0 0 / 50%)",
                          "hsl(360deg 100% 50%)",
                          "hsla(1turn,100%,50%,.5)",
                          "hwb(0 0% 0%)",
                          "lab(54.29 80.8 69.89)",
                          "lch(54.29% 106.84 40.86)",
                          "oklab(0.62796 0.22486 0.12585)",
                          "oklch(62.796% 0.25768 29.234)",
                          "color(srgb 1 0 0)",
                          "color(display-p3 0.9175 0.2003 0.1386)",
                          "#ff0000 icc-color(print, 0, 1, 1, 0)",
                          "light-dark(rgb(255, 0, 0), blue)",
                          "var(--door)",
                          "var(--none, red)",
                          "light-dark(var(--door, blue), blue)",
                          "currentColor",
                          "url(#g)",
                          "url(#missing) red"};
    for (int i = 0; i < NG_COUNT(reds); i++) {
        const char *color = COLORS(
            "<style>:root {--door: red; color: red}</style><linearGradient id='g' href='#h'/>"
            "<linearGradient id='h'><stop style='stop-color:red'/></linearGradient>",
            ng_format(test_arena, "style='fill: %s'", reds[i]));
        ASSERT(ng_text_equal(color, "#ff0000"), "%s gives %s", reds[i], color);
    }
    ASSERT_TEXT(COLORS("", "fill='hsl(210 50% 40%)'", "fill='hwb(120 20% 40%)'"),
                "#336699|#339933");
    ASSERT_NO_WARNING();
    ASSERT_TEXT(COLORS("", "fill='reed'"), "#000000");
    ASSERT_CONTAINS(test_messages(), "the fill \"reed\" is no color");
}

TEST(what_cannot_be_seen_is_no_shape) {
    ASSERT_TEXT(
        COLORS(
            "<style>.off {display:none} .on {display:inline}</style>"
            "<g class='off'><rect class='on' width='5' height='5'/></g>"
            "<g visibility='hidden'><rect width='5' height='5'/><rect y='9' width='5' height='5' "
            "visibility='visible' fill='#111'/></g>"
            "<marker><rect width='5' height='5'/></marker><pattern><rect width='5' "
            "height='5'/></pattern>"
            "<mask><rect width='5' height='5'/></mask><other><rect width='5' height='5'/></other>",
            "opacity='0'", "fill='none'", "fill='transparent'", "fill-opacity='0'",
            "fill='none' stroke='red' stroke-width='0'", "transform='scale(0)'", "fill='#222'"),
        "#111111|#222222");
}

static const char *names_over(const char *backdrop) {
    return svg_column(
        svg_import(
            ng_format(test_arena, "%s<rect id='cell' x='9' y='9' width='5' height='5'/>", backdrop),
            ""),
        "name");
}

TEST(a_background_is_left_out_and_a_room_that_fills_the_page_is_not) {
    ASSERT_TEXT(names_over("<rect id='x' width='100%' height='100%' fill='white'/>"), "cell");
    ASSERT_CONTAINS(test_messages(), "left out as its background");
    ASSERT_TEXT(names_over("<path id='x' d='M-5-5h110v110h-110z' fill='#1e1e1e'/><rect width='100' "
                           "height='100' fill='#024'/>"),
                "cell");
    ASSERT_TEXT(
        names_over("<rect id='Artboard1' width='100' height='100' fill='none' stroke='gray'/>"),
        "cell");
    ASSERT_TEXT(names_over("<rect id='x' width='100' height='100' fill='wheat'/>"), "x|cell");
    ASSERT_TEXT(names_over("<rect id='x' width='100' height='100' fill='none' stroke='black'/>"),
                "x|cell");
    ASSERT_TEXT(names_over("<rect data-name='x;room' width='100' height='100' fill='white'/>"),
                "x|cell");
    ASSERT_NEAR(svg_area(svg_import("<rect width='100' height='100' fill='gray'/>", "")), 10000,
                1e-6);
}

TEST(doubled_shapes_count_once) {
    const NgPlan *plan = svg_import("<rect id='hall' width='10' height='8' fill='wheat'/>"
                                    "<rect x='20' width='2' height='2' fill='red'/>"
                                    "<path d='M10 8V0H5 0v8z' fill='wheat'/>"
                                    "<rect x='20' width='2' height='2' fill='none' stroke='black'/>"
                                    "<text x='2' y='4'>5</text>",
                                    "");
    ASSERT_TEXT(svg_column(plan, "kind"), "room|portal");
    ASSERT_TEXT(svg_column(plan, "name"), "hall|");
    ASSERT_TEXT(svg_column(plan, "height"), "5|");
}

TEST(one_outline_at_two_heights_is_two_shapes) {
    const NgPlan *plan =
        svg_import("<rect width='10' height='8'/><rect width='10' height='8' data-tags='@4'/>"
                   "<g id='Top @8'><rect width='10' height='8'/></g>"
                   "<path d='M20 0h5v5z'/><path d='M20 0v5h5z'/>",
                   "");
    ASSERT_TEXT(svg_column(plan, "base"), "|4|||");
    ASSERT_TEXT(svg_column(plan, "ground"), "||8||");
}

TEST(unmarked_letters_are_left_out_and_a_row_of_stalls_is_not) {
    const char *ell = "h.15v.85h.5v.15h-.65z";
    const NgPlan *word =
        svg_import(ng_format(test_arena,
                             "<rect width='30' height='30' fill='wheat'/>\n"
                             "<path d='M2 2h.8v.15h-.33v.85h-.14v-.85h-.33z'/><path d='M3 2%s'/>"
                             "<path d='M3.8 2h.15v.85h.6v-.85h.15v1h-.9z'/>",
                             ell),
                   "");
    ASSERT_INT(word->shapes.count, 1);
    ASSERT_CONTAINS(test_messages(), "plan.svg:3: warning");
    ASSERT_CONTAINS(test_messages(), "text turned into paths");
    const NgPlan *stalls = svg_import(
        ng_format(test_arena, "<path d='M2 2%sM3 2%sM4 2%sM5 2%s'/>", ell, ell, ell, ell), "");
    ASSERT_INT(stalls->shapes.count, 4);
}
