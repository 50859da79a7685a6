#include "io/text_map/spacing.h"

#include "io/format/words.h"

NgBytes ng_without_trailing_blanks(NgBytes line) {
    NgBytes core = ng_trimmed(line);
    return (NgBytes){line.data, core.size > 0 ? (size_t)(core.data + core.size - line.data) : 0};
}

static bool has_inner_spaces(NgBytes text) {
    for (NgBytes line; ng_take_line(&text, &line);) {
        line = ng_without_trailing_blanks(line);
        if (ng_take_word(&(NgBytes){line.data, line.size}).size < line.size) {
            return true;
        }
    }
    return false;
}

/* A map that is padded with spaces to a rectangle may have no space before a character at all. */
static bool is_padded(NgBytes text) {
    int width = 0;
    int first_used = -1;
    bool ragged = false;
    for (NgBytes line; ng_take_line(&text, &line);) {
        if (ng_trimmed(line).size == 0) {
            continue;
        }
        int used = ng_utf8_count(ng_without_trailing_blanks(line));
        if (width > 0 && ng_utf8_count(line) != width) {
            return false;
        }
        width = ng_utf8_count(line);
        first_used = first_used < 0 ? used : first_used;
        ragged = ragged || used != first_used;
    }
    return ragged;
}

bool ng_text_map_is_spaced(NgBytes text) {
    return has_inner_spaces(text) || is_padded(text);
}

bool ng_has_no_width(const char *character) {
    return (unsigned char)*character < ' ' || *character == 0x7F ||
           ng_text_starts_with(character, "\uFEFF") || ng_text_starts_with(character, "\u200B");
}
