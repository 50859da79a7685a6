/* Files as they arrive: encodings, compression, damage, and what must be refused. */
#include "tests/svg/support.h"

#include <iconv.h>
#include <libdeflate.h>

#define CAFE                                                                         \
    "<svg width='10cm' height='10cm'>\r\n<rect data-name='Caf\u00E9;3' width='4cm' " \
    "height='4cm'/></svg>"
#define DECLARED(encoding) "<?xml version='1.0' encoding='" encoding "'?>\r\n"

static NgBytes encoded(const char *text, const char *encoding) {
    iconv_t converter = iconv_open(encoding, "UTF-8");
    size_t left = strlen(text);
    size_t room = 4 * left + 4;
    char *start = NG_NEW(test_arena, char, room);
    char *end = start;
    ASSERT_INT(iconv(converter, (char **)&text, &left, &end, &room), 0);
    iconv_close(converter);
    return (NgBytes){start, (size_t)(end - start)};
}

static NgBytes gzipped(NgBytes bytes) {
    struct libdeflate_compressor *packer = libdeflate_alloc_compressor(1);
    size_t room = libdeflate_gzip_compress_bound(packer, bytes.size);
    char *packed = NG_NEW(test_arena, char, room);
    size_t size = libdeflate_gzip_compress(packer, bytes.data, bytes.size, packed, room);
    libdeflate_free_compressor(packer);
    return (NgBytes){packed, size};
}

static const char *repeated(const char *text, int count) {
    NgBuffer all = {.arena = test_arena};
    for (int i = 0; i < count; i++) {
        ng_buffer_add_text(&all, text);
    }
    return ng_buffer_text(&all);
}

static const char *refusal(const char *document) {
    return svg_import_error(svg_bytes(document), "");
}

TEST(any_declared_encoding_gives_the_same_plan) {
    const NgBytes files[] = {
        svg_bytes(CAFE),
        svg_bytes("\xEF\xBB\xBF" DECLARED("UTF-8") CAFE),
        svg_bytes("\n " DECLARED("utf-16") CAFE "\x1A"),
        encoded(DECLARED("UTF-16") CAFE, "UTF-16"),
        encoded(DECLARED("UTF-8") CAFE, "UTF-16BE"),
        encoded(DECLARED("ISO-8859-1") CAFE, "ISO-8859-1"),
        encoded(DECLARED("windows-1250") CAFE, "CP1250"),
        encoded(DECLARED("UTF-32") CAFE, "UTF-32"),
        gzipped(svg_bytes(CAFE)),
        gzipped(encoded(CAFE, "UTF-16")),
    };
    for (int i = 0; i < NG_COUNT(files); i++) {
        test_write_bytes("Mein Plan \u00E4.SVGZ", files[i]);
        const NgPlan *plan = svg_import_file("Mein Plan \u00E4.SVGZ", "");
        ASSERT_TEXT(svg_column(plan, "name"), "Caf\u00E9");
        ASSERT_NEAR(svg_area(plan), 16, 1e-6);
    }
    ASSERT_NO_WARNING();
}

TEST(what_is_no_drawing_is_named) {
    NgBytes packed = gzipped(svg_bytes(CAFE));
    ASSERT_CONTAINS(svg_import_error((NgBytes){packed.data, packed.size - 9}, ""), "cut short");
    ASSERT_CONTAINS(svg_import_error(encoded(CAFE, "CP1252"), ""), "save the file as UTF-8");
    ASSERT_CONTAINS(refusal(DECLARED("klingon") CAFE), "save the file as UTF-8");
    ASSERT_CONTAINS(refusal(" \n"), "the file is empty");
    ASSERT_CONTAINS(refusal("%PDF-1.5"), "a PDF or Illustrator file; export the drawing as SVG");
    ASSERT_CONTAINS(refusal("<html/>"), "starts with <html>");
    ASSERT_CONTAINS(refusal("<svg>\n<g>\n<rect></g></svg>"), "plan.svg:3: error");
}

TEST(a_file_cut_anywhere_is_refused) {
    for (size_t size = 0; size < strlen(CAFE); size++) {
        ASSERT_CONTAINS(svg_import_error((NgBytes){CAFE, size}, ""), "error");
    }
}

TEST(harmless_damage_is_forgiven) {
    const NgPlan *plan = svg_import_document(
        "<svg><g inkscape:label='Upper;@4' class='a' class='b'><rect width='99' height='99'/>"
        "<text x='9' y='50'>R&amp;D</text></g></svg>",
        "");
    ASSERT_TEXT(svg_column(plan, "ground"), "4");
    ASSERT_TEXT(svg_column(plan, "name"), "R&D");
    ASSERT_CONTAINS(test_messages(), "\"class\" is given twice");
}

TEST(internal_entities_are_expanded) {
    const NgPlan *plan = svg_import_document(
        "<!DOCTYPE svg [<!ENTITY red '#f00'><!ENTITY st 'fill:&red;'><!ENTITY high '2.5'>"
        "<!ENTITY door \"<rect style='&st;' width='99' height='99'/>\">]>"
        "<svg>&door;<g transform='translate(200)' data-tags='note=a&amp;b &lt;'>&door;</g><text "
        "x='9' y='50'>&high;</text></svg>",
        "");
    ASSERT_TEXT(svg_column(plan, "kind"), "portal|portal");
    ASSERT_TEXT(svg_column(plan, "height"), "2.5|");
    ASSERT_TEXT(svg_column(plan, "note"), "|a&b <");
}

TEST(nothing_outside_the_file_is_loaded) {
    test_write("words.txt", "outside");
    test_write("more.dtd", "<!ENTITY late 'outside'>");
    test_write("more.css", "rect {display: none}");
    test_write("more.svg", "<svg><rect id='r' x='500' width='99' height='99'/></svg>");
    const NgPlan *plan = svg_import_document(
        "<?xml-stylesheet href='more.css'?><!DOCTYPE svg SYSTEM 'more.dtd' [<!ENTITY words SYSTEM "
        "'words.txt'>"
        "<!ENTITY % more SYSTEM 'more.dtd'> %more;]><svg "
        "xmlns:xi='http://www.w3.org/2001/XInclude'>"
        "<style>@import 'more.css';</style><rect width='99' height='99'/><use href='more.svg#r'/>"
        "<xi:include href='more.svg'/><image href='more.svg'/><text x='9' "
        "y='50'>in&words;&late;</text></svg>",
        "");
    ASSERT_TEXT(svg_column(plan, "name"), "in");
    ASSERT_CONTAINS(test_messages(), "\"words\" lies outside the file and is not loaded");
    ASSERT_CONTAINS(test_messages(), "a style sheet outside the file is not loaded");
    ASSERT_CONTAINS(test_messages(), "\"more.svg#r\" of a clone is not in this file");
}

TEST(entities_that_multiply_are_refused) {
    NgBuffer head = {.arena = test_arena};
    ng_buffer_add_text(&head, "<!DOCTYPE svg [<!ENTITY e0 'ha'>");
    for (int i = 1; i <= 12; i++) {
        ng_buffer_print(&head, "<!ENTITY e%d '%s'>", i,
                        repeated(ng_format(test_arena, "&e%d;", i - 1), 10));
    }
    ASSERT_CONTAINS(
        refusal(ng_format(test_arena, "%s]><svg><text>&e12;</text></svg>", ng_buffer_text(&head))),
        "limit");
    ASSERT_CONTAINS(refusal(ng_format(test_arena, "%s]><svg id='&e12;'/>", ng_buffer_text(&head))),
                    "limit");
    ASSERT_CONTAINS(refusal("<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b '&a;'>]><svg>&a;</svg>"),
                    "themselves");
}

TEST(clones_that_multiply_are_refused) {
    NgBuffer body = {.arena = test_arena};
    ng_buffer_add_text(&body, "<defs><rect id='c0' width='1' height='1'/>");
    for (int i = 1; i <= 12; i++) {
        ng_buffer_print(&body, "<g id='c%d'>%s</g>", i,
                        repeated(ng_format(test_arena, "<use href='#c%d'/>", i - 1), 10));
    }
    ng_buffer_add_text(&body, "</defs><use href='#c12'/>");
    ASSERT_CONTAINS(refusal(svg_page(ng_buffer_text(&body))), "limit of 500000 copies");
    ASSERT_CONTAINS(refusal(svg_page("<g id='a'><use href='#a'/></g>")), "contains itself");
}

TEST(other_limits_are_stated_when_they_are_passed) {
    ASSERT_CONTAINS(refusal(svg_page(repeated("<g>", 300))), "limit of 256");
    ASSERT_CONTAINS(refusal(svg_page("<rect width='1e30' height='1'/>")), "limit of 100000 km");
    ASSERT_CONTAINS(svg_import_error(svg_bytes(svg_page("<circle r='9'/>")), "'tolerance': 1e-15"),
                    "limit of 5000000 points");
    ASSERT_CONTAINS(refusal(ng_format(test_arena, "<svg %s/>", repeated("a='' ", 5000))),
                    "limit of 4096 attributes");
    NgBytes packed = gzipped(svg_bytes(CAFE));
    ((char *)packed.data)[packed.size - 1] = 0x7F;
    ASSERT_CONTAINS(svg_import_error(packed, ""), "limit of 256 MB");
}

TEST(tangles_are_refused_before_they_are_worked_out) {
    NgBuffer star = {.arena = test_arena};
    for (int i = 0; i < 1001; i++) {
        ng_buffer_print(&star, "%g,%g ", 40 * cos(i * 3.1), 40 * sin(i * 3.1));
    }
    ASSERT_CONTAINS(
        refusal(svg_page(ng_format(test_arena, "<polygon points='%s'/>", ng_buffer_text(&star)))),
        "cross themselves more than the limit");
    ASSERT_CONTAINS(
        refusal(ng_format(test_arena, "<!DOCTYPE svg [<!ATTLIST g a CDATA '%s'>]><svg>%s</svg>",
                          repeated("a", 10000), repeated("<g/>", 10000))),
        "limit of 16 MB");
}

TEST(a_large_scan_is_passed_over_and_late_lines_are_counted) {
    const char *scan = repeated(repeated("QUJD", 1000), 3000);
    const NgPlan *plan = svg_import(
        ng_format(test_arena,
                  "<image xlink:href='data:image/png;base64,%s'/>%s<rect\nwidth='5'\nheight='5'/>",
                  scan, repeated("\n", 70000)),
        "");
    ASSERT_NEAR(svg_area(plan), 25, 1e-9);
    ASSERT_INT(plan->shapes.items[0].origin.place.line, 70002);
}

TEST(odd_results_come_with_their_likely_cause) {
    svg_import("<rect width='20' height='10.5'/>", "");
    ASSERT_CONTAINS(test_messages(), "20 x 10.5 m");
    ASSERT_NO_WARNING();
    svg_import("<rect width='.3' height='.2'/>", "");
    ASSERT_CONTAINS(test_messages(), "very small; set \"meter\"");
    svg_import("<rect y='1' width='12000' height='8000'/>", "");
    ASSERT_CONTAINS(test_messages(), "very large; set \"meter\"");
    svg_import("<image href='scan.png'/>", "");
    ASSERT_CONTAINS(test_messages(), "trace the rooms");
}

TEST(faulty_parameters_are_explained) {
    NgBytes page = svg_bytes(svg_page(""));
    ASSERT_CONTAINS(svg_import_error(page, "'meter': '3 apples'"), "such as \"1cm\"");
    ASSERT_CONTAINS(svg_import_error(page, "'meter': 0"), "positive");
    ASSERT_CONTAINS(svg_import_error(page, "'meter': '50%'"), "such as \"1cm\"");
    ASSERT_CONTAINS(svg_import_error(page, "'colors': {'reed': 'ramp'}"), "\"reed\" is no color");
    ASSERT_CONTAINS(svg_import_error(page, "'colors': {'red': 'rmap'}"), "did you mean \"ramp\"?");
}

TEST(an_outline_that_is_not_quite_closed_gets_a_warning) {
    const char *outline = "<path d='M0 0H9V9H0V0.02' fill='none' stroke='black'/>";
    ASSERT_NEAR(svg_area(svg_import(outline, "'join_lines': true")), 81, 0.2);
    ASSERT_NO_WARNING();
    svg_import(outline, "");
    ASSERT_CONTAINS(test_messages(), "this outline is open by 0.02 m");
}
