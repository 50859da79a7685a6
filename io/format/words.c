#include "io/format/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool ng_take_line(NgBytes *text, NgBytes *line) {
    if (text->size == 0) {
        return false;
    }
    const char *end = memchr(text->data, '\n', text->size);
    *line = (NgBytes){text->data, end ? (size_t)(end - text->data) : text->size};
    *text = ng_bytes_after(*text, line->size + (end != NULL));
    return true;
}

/* The length of the blank that starts `size` bytes, or 0. */
static size_t blank_length(const char *text, size_t size) {
    if (size > 0 && (*text == ' ' || *text == '\t')) {
        return 1;
    }
    return size > 1 && text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static NgBytes skip_blanks(NgBytes text) {
    for (size_t length = 1; length > 0; text = ng_bytes_after(text, length)) {
        length = blank_length(text.data, text.size);
    }
    return text;
}

NgBytes ng_take_word(NgBytes *text) {
    *text = skip_blanks(*text);
    NgBytes word = {text->data, 0};
    while (word.size < text->size && !blank_length(word.data + word.size, text->size - word.size)) {
        word.size++;
    }
    *text = ng_bytes_after(*text, word.size);
    return word;
}

NgBytes ng_trimmed(NgBytes text) {
    text = skip_blanks(text);
    while (text.size > 0) {
        const char *end = text.data + text.size;
        size_t length =
            text.size > 1 && blank_length(end - 2, 2) == 2 ? 2 : blank_length(end - 1, 1);
        if (length == 0) {
            break;
        }
        text.size -= length;
    }
    return text;
}

bool ng_is_word(NgBytes text, const char *word) {
    return text.size == strlen(word) && strncasecmp(text.data, word, text.size) == 0;
}

/* Up to 15 digits and a power of ten are both exact doubles, so their quotient is rounded right
 * (Clinger, 1990). That covers most numbers, several times faster than strtod. */
static bool read_short_decimal(const char *digits, double *number) {
    const int most_digits = 15;
    double value = 0;
    double divisor = 1;
    int count = 0;
    bool fraction = false;
    for (const char *at = digits + (*digits == '-'); *at; at++) {
        if (*at == '.' && !fraction) {
            fraction = true;
        } else if (*at >= '0' && *at <= '9' && count++ < most_digits) {
            value = 10 * value + (*at - '0');
            divisor *= fraction ? 10 : 1;
        } else {
            return false;
        }
    }
    *number = (*digits == '-' ? -value : value) / divisor;
    return count > 0;
}

bool ng_read_decimal(NgBytes text, char mark, double *number) {
    char digits[128];
    size_t length = 0;
    if (text.size > 3 && memcmp(text.data, "\xE2\x88\x92", 3) == 0) {
        digits[length++] = '-';
        text = ng_bytes_after(text, 3);
    }
    if (text.size == 0 || text.size + 2 > sizeof digits) {
        return false;
    }
    for (size_t i = 0; i < text.size; i++) {
        char c = text.data[i];
        if (c != mark && (c < '0' || c > '9') && c != '-' && c != '+' && c != 'e' && c != 'E') {
            return false;
        }
        digits[length++] = c == mark ? '.' : c;
    }
    digits[length] = '\0';
    if (read_short_decimal(digits, number)) {
        return true;
    }
    char *end = NULL;
    *number = strtod(digits, &end);
    return *end == '\0' && isfinite(*number);
}

bool ng_read_any_decimal(NgBytes text, double *number) {
    return ng_read_decimal(text, '.', number) || ng_read_decimal(text, ',', number);
}

const char *ng_excerpt(NgArena *arena, NgBytes text) {
    const size_t longest = 40;
    if (text.size <= longest) {
        return ng_text_slice(arena, text.data, text.size);
    }
    size_t length = longest;
    while (length > 0 && (text.data[length] & 0xC0) == 0x80) {
        length--;
    }
    return ng_format(arena, "%.*s...", (int)length, text.data);
}
