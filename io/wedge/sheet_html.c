#include "graph/base/path.h"
#include "io/wedge/sheets.h"

#include <ctype.h>
#include <string.h>

static const char style[] =
    "body{margin:24px;font:14px/1.4 sans-serif;color:#1f2d45;background:#fbfbf9}"
    "main{display:grid;grid-template-columns:repeat(auto-fill,minmax(300px,1fr));gap:20px}"
    "figure{margin:0;overflow-wrap:anywhere}img{width:100%;border-radius:4px}"
    "b{display:block;white-space:pre-wrap}figcaption "
    "a{margin-right:10px;color:#3566b0}p{color:#b3261e}";

static void add_link(NgBuffer *page, const char *before, const char *path) {
    ng_buffer_print(page, "%s\"./", before);
    for (; *path; path++) {
        if (isalnum((unsigned char)*path) || strchr("/=.-_", *path)) {
            ng_buffer_add_char(page, *path);
        } else {
            ng_buffer_print(page, "%%%02X", (unsigned char)*path);
        }
    }
    ng_buffer_add_text(page, "\">");
}

static void add_element(NgBuffer *page, const char *open, const char *text, const char *close) {
    ng_buffer_add_text(page, open);
    ng_buffer_add_markup_text(page, ng_text_printable(page->arena, text));
    ng_buffer_add_text(page, close);
}

static void add_figure(NgBuffer *page, const NgVariant *variant, const char *caption) {
    const char *picture = ng_variant_output(variant, ".png");
    picture = picture ? picture : ng_variant_output(variant, ".svg");
    ng_buffer_add_text(page, "<figure>");
    if (picture) {
        add_link(page, "<a href=", picture);
        add_link(page, "<img loading=\"lazy\" alt=\"\" src=", picture);
        ng_buffer_add_text(page, "</a>");
    }
    add_element(page, "<figcaption><b>", caption, "</b>");
    for (int i = 0; i < variant->outputs.count; i++) {
        add_link(page, "<a href=", variant->outputs.items[i]);
        add_element(page, "", ng_path_name(variant->outputs.items[i]), "</a> ");
    }
    if (variant->error) {
        add_element(page, "<p>", variant->error, "</p>");
    }
    ng_buffer_add_text(page, "</figcaption></figure>\n");
}

NgBytes ng_sheet_html(NgArena *arena, const NgWedge *wedge, const NgVariant *variants) {
    NgBuffer page = {.arena = arena};
    const char *title = ng_path_name(wedge->run.source.path);
    add_element(&page, "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>", title,
                "</title>\n");
    ng_buffer_print(&page, "<style>%s</style>\n", style);
    add_element(&page, "<h1>", title, "</h1>\n<main>\n");
    for (int i = 0; i < wedge->variations.count; i++) {
        add_figure(&page, &variants[i], ng_variant_caption(arena, wedge, i));
    }
    ng_buffer_add_text(&page, "</main></html>\n");
    return ng_buffer_bytes(&page);
}
