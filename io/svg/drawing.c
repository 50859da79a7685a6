/* The root element: which program wrote it, how large its page is, and what a meter is on it. */
#include "io/svg/reader.h"

#include <string.h>

/* What CSS gives a picture without a size. */
static const NgVec2 default_viewport = {300, 150};

static bool declares(const NgSvgDocument *document, const char *prefix) {
    return ng_names_find(&document->prefixes, prefix) >= 0;
}

static NgSvgProgram program_of(const NgSvgDocument *document) {
    const NgSvgElement *root = document->root;
    if (ng_svg_attribute(root, "inkscape:version")) {
        return NG_SVG_INKSCAPE;
    }
    if (document->generator && strstr(document->generator, "Illustrator")) {
        return NG_SVG_ILLUSTRATOR;
    }
    if (declares(document, "serif")) {
        return NG_SVG_AFFINITY;
    }
    if (declares(document, "lc") || declares(document, "qs")) {
        return NG_SVG_CAD;
    }
    if (ng_svg_attribute(root, "content")) {
        return NG_SVG_DRAWIO;
    }
    /* Figma leaves no mark but this. */
    bool bare = ng_text_equal(ng_svg_attribute(root, "fill"), "none") &&
                !ng_svg_attribute(root, "stroke") && !ng_svg_attribute(root, "version");
    return bare ? NG_SVG_FIGMA : NG_SVG_ANY_PROGRAM;
}

static double pixels_per_inch(const NgSvgElement *root, NgSvgProgram program) {
    const char *version = ng_svg_attribute(root, "inkscape:version");
    double number;
    if (version && ng_svg_scan_number(&version, &number) && number < 0.92) {
        return 90;
    }
    return program == NG_SVG_ILLUSTRATOR ? 72 : 96;
}

/* A meter in px, where a user unit is `user_unit` px; NaN if the text is no such length. */
static double meter_in_pixels(const char *meter, double inch, double user_unit) {
    double number;
    if (!ng_svg_scan_number(&meter, &number) || number <= 0) {
        return NAN;
    }
    meter = ng_svg_skip_spaces(meter);
    if (!*meter) {
        return number * user_unit;
    }
    /* The size of the unit is the length of one of it; a second number is no unit. */
    char unit[8] = "1";
    strncat(unit, meter, sizeof unit - 2);
    double size = NAN;
    if (*meter > '9' && strlen(meter) < sizeof unit - 1) {
        ng_svg_parse_length(unit, (NgSvgRuler){inch, NAN, NAN}, &size);
    }
    return number * size;
}

bool ng_svg_meter_is_valid(const char *meter) {
    return isnormal(meter_in_pixels(meter, 96, 1));
}

/* The width or height of the page in px; NaN where it depends on the viewer's window. */
static double page_side(NgSvgReader *reader, const NgSvgState *state, const char *name) {
    const char *text = ng_svg_attribute(state->element, name);
    double side =
        text && !strchr(text, '%') ? ng_svg_length(reader, state, name, NG_SVG_ACROSS, NAN) : NAN;
    return side > 0 ? side : NAN;
}

static bool set_page(NgSvgReader *reader, NgSvgState *state) {
    NgSvgDrawing *drawing = reader->drawing;
    const NgSvgElement *root = state->element;
    NgVec2 page = {page_side(reader, state, "width"), 0};
    page.y = page_side(reader, state, "height");
    NgAffine to_pixels = NG_IDENTITY;
    NgBox2 view_box;
    const char *box_text = ng_svg_attribute(root, "viewBox");
    if (ng_svg_parse_view_box(box_text, &view_box) && view_box.max.x > view_box.min.x &&
        view_box.max.y > view_box.min.y) {
        NgVec2 size = ng_box2_size(view_box);
        double scale = !isnan(page.x) ? page.x / size.x : !isnan(page.y) ? page.y / size.y : 1;
        page = (NgVec2){ng_number_or(page.x, size.x * scale), ng_number_or(page.y, size.y * scale)};
        to_pixels = ng_svg_fit(view_box, (NgBox2){{0, 0}, page},
                               ng_svg_attribute(root, "preserveAspectRatio"));
        state->viewport = size;
    } else {
        state->viewport = (NgVec2){ng_number_or(page.x, default_viewport.x),
                                   ng_number_or(page.y, default_viewport.y)};
        if (box_text) {
            ng_svg_warn(reader, root,
                        "the viewBox \"%.60s\" is passed over; write x, y and a "
                        "positive width and height",
                        box_text);
        }
    }
    double pixel =
        1 / meter_in_pixels(reader->options.meter, drawing->pixels_per_inch, to_pixels.x.x);
    if (!isnormal(pixel)) {
        return ng_fail_at(reader->log, ng_svg_place(reader, root),
                          "a meter of \"%s\" has no size "
                          "on this page; check \"meter\", and the page's width and viewBox",
                          reader->options.meter);
    }
    drawing->pixel = pixel;
    drawing->page =
        isnan(page.x + page.y) ? NG_EMPTY_BOX2 : (NgBox2){{0, 0}, ng_scale2(page, pixel)};
    double top = isnan(page.y) ? 0 : page.y * pixel;
    state->map = ng_affine_compose(ng_svg_matrix(pixel, 0, 0, -pixel, 0, top), to_pixels);
    return true;
}

static void read_style_sheets(NgSvgReader *reader) {
    for (int i = 0; i < reader->document.styles.count; i++) {
        const NgSvgElement *style = reader->document.styles.items[i];
        const char *type = ng_svg_attribute(style, "type");
        const char *media = ng_svg_attribute(style, "media");
        if ((!type || !type[0] || ng_svg_is_word(type, "text/css")) &&
            !ng_svg_is_word(media, "print")) {
            reader->sheet.imports = false;
            ng_css_add(&reader->sheet, ng_svg_content(reader->arena, style));
            if (reader->sheet.imports) {
                ng_svg_warn(reader, style,
                            "a style sheet outside the file is not loaded; if it "
                            "colors or hides shapes, copy its rules into the drawing");
            }
        }
    }
}

static bool check_root(NgSvgReader *reader) {
    const NgSvgElement *root = reader->document.root;
    if (root->tag == NG_SVG_SVG) {
        return true;
    }
    if (strcmp(root->name, "svg") == 0) {
        return ng_fail_at(reader->log, ng_svg_place(reader, root),
                          "<svg> is in another namespace "
                          "than SVG's; write xmlns=\"http://www.w3.org/2000/svg\"");
    }
    return ng_fail_at(reader->log, ng_svg_place(reader, root),
                      "the file is not SVG, as it starts with <%.40s>; export the drawing as SVG",
                      root->name);
}

bool ng_svg_read(NgArena *arena, NgBytes bytes, const char *path, NgSvgOptions options, NgLog *log,
                 NgSvgDrawing *drawing) {
    NgSvgReader reader = {.arena = arena,
                          .log = log,
                          .path = path,
                          .options = options,
                          .sheet = {.arena = arena, .steps_left = NG_SVG_MAX_STYLE_STEPS},
                          .drawing = drawing};
    NgSvgDocument *document = &reader.document;
    if (!ng_svg_parse_xml(arena, bytes, path, log, document) || !check_root(&reader)) {
        return false;
    }
    reader.visits_left = NG_SVG_MAX_COPIES + 2LL * document->element_count +
                         (long long)document->size / NG_SVG_BYTES_PER_VISIT;
    *drawing = (NgSvgDrawing){.program = program_of(document)};
    drawing->pixels_per_inch = pixels_per_inch(document->root, drawing->program);
    read_style_sheets(&reader);
    ng_svg_read_cells(&reader);
    NgSvgGroup whole = {.label = ng_svg_label(&reader, document->root), .parent = -1};
    NG_PUSH(arena, &drawing->groups, whole);

    NgSvgState outside = {
        .style = ng_svg_initial_style(), .viewport = default_viewport, .clip = -1};
    NgSvgState state = ng_svg_enter(&reader, &outside, document->root);
    if (!set_page(&reader, &state)) {
        return false;
    }
    if (!ng_svg_style_is(&state.style, NG_CSS_DISPLAY, "none") &&
        ng_svg_apply_transform(&reader, &state)) {
        ng_svg_apply_clips(&reader, &state);
        ng_svg_visit_children(&reader, &state);
    }
    if (!reader.failed) {
        ng_svg_recover_unmarked_text(&reader);
    }
    return !reader.failed;
}
