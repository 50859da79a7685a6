#include "graph/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *ng_buffer_extend(NgBuffer *buffer, size_t size) {
    if (!buffer->data || buffer->size + size >= buffer->capacity) {
        size_t capacity = 2 * buffer->capacity + size + 32;
        buffer->data = ng_enlarge(buffer->arena, buffer->data, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

void ng_buffer_add(NgBuffer *buffer, const void *data, size_t size) {
    if (size > 0) {
        memcpy(ng_buffer_extend(buffer, size), data, size);
    }
}

void ng_buffer_add_char(NgBuffer *buffer, char character) {
    *ng_buffer_extend(buffer, 1) = character;
}

void ng_buffer_add_text(NgBuffer *buffer, const char *text) {
    ng_buffer_add(buffer, text, strlen(text));
}

void ng_buffer_add_markup_text(NgBuffer *buffer, const char *text) {
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&') {
            ng_buffer_add_text(buffer, *text == '<' ? "&lt;" : *text == '>' ? "&gt;" : "&amp;");
        } else {
            ng_buffer_add_char(buffer, *text);
        }
    }
}

void ng_buffer_add_code_point(NgBuffer *buffer, unsigned code_point) {
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    int following = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    ng_buffer_add_char(buffer, (char)(leads[following] | code_point >> 6 * following));
    while (following-- > 0) {
        ng_buffer_add_char(buffer, (char)(0x80 | (code_point >> 6 * following & 0x3F)));
    }
}

/* Most coordinates have a few decimals, and printf is slow: those are written digit by digit. */
static bool add_short_decimal(NgBuffer *buffer, double number) {
    double millionths = rint(fabs(number) * 1e6);
    if (!(millionths < 1e15) || millionths / 1e6 != fabs(number)) {
        return false;
    }
    uint64_t rest = (uint64_t)millionths;
    int decimals = 6;
    for (; decimals > 0 && rest % 10 == 0; decimals--) {
        rest /= 10;
    }
    char digits[24];
    char *first = digits + sizeof digits;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place > 0 && place == decimals) {
            *--first = '.';
        }
        *--first = (char)('0' + rest % 10);
    }
    if (number < 0) {
        *--first = '-';
    }
    ng_buffer_add(buffer, first, (size_t)(digits + sizeof digits - first));
    return true;
}

void ng_buffer_add_number(NgBuffer *buffer, double number) {
    if (add_short_decimal(buffer, number)) {
        return;
    }
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (precision == 17 || strtod(digits, NULL) == number) {
            break;
        }
    }
    ng_buffer_add_text(buffer, digits);
}

NG_PRINTF(2, 0) static void print_list(NgBuffer *buffer, const char *format, va_list arguments) {
    char line[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(line, sizeof line, format, again);
    va_end(again);
    if (length >= (int)sizeof line) {
        vsnprintf(ng_buffer_extend(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    } else if (length > 0) {
        ng_buffer_add(buffer, line, (size_t)length);
    }
}

void ng_buffer_print(NgBuffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_list(buffer, format, arguments);
    va_end(arguments);
}

char *ng_buffer_text(NgBuffer *buffer) {
    *ng_buffer_extend(buffer, 0) = '\0';
    return buffer->data;
}

NgBytes ng_buffer_bytes(NgBuffer *buffer) {
    return (NgBytes){ng_buffer_text(buffer), buffer->size};
}

char *ng_format_list(NgArena *arena, const char *format, va_list arguments) {
    NgBuffer buffer = {.arena = arena};
    print_list(&buffer, format, arguments);
    return ng_buffer_text(&buffer);
}

char *ng_format(NgArena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = ng_format_list(arena, format, arguments);
    va_end(arguments);
    return text;
}

char *ng_text_copy(NgArena *arena, const char *text) {
    return ng_text_slice(arena, text, strlen(text));
}

char *ng_text_slice(NgArena *arena, const char *text, size_t length) {
    return memcpy(NG_NEW(arena, char, length + 1), text, length);
}

char *ng_text_to_lower(char *text) {
    for (char *letter = text; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return text;
}

double ng_text_number(const char *text) {
    char *end = NULL;
    double number = strtod(text, &end);
    return end > text && !*end && isfinite(number) ? number : NAN;
}

bool ng_text_equal(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool ng_text_starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

bool ng_text_ends_with(const char *text, const char *end) {
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

int ng_text_index(const char *const *list, const char *text) {
    return ng_texts_find(ng_texts_of(list), text);
}

int ng_texts_find(NgTexts texts, const char *text) {
    for (int i = 0; i < texts.count; i++) {
        if (ng_text_equal(texts.items[i], text)) {
            return i;
        }
    }
    return -1;
}

NgTexts ng_texts_of(const char *const *list) {
    NgTexts texts = {.items = (const char **)list};
    while (list[texts.count]) {
        texts.count++;
    }
    return texts;
}

char *ng_texts_join(NgArena *arena, NgTexts texts, const char *quote, const char *conjunction) {
    NgBuffer joined = {.arena = arena};
    for (int i = 0; i < texts.count; i++) {
        if (i > 0 && i == texts.count - 1) {
            ng_buffer_print(&joined, " %s ", conjunction);
        } else if (i > 0) {
            ng_buffer_add_text(&joined, ", ");
        }
        ng_buffer_print(&joined, "%s%s%s", quote, texts.items[i], quote);
    }
    return ng_buffer_text(&joined);
}

int ng_utf8_length(const char *text, size_t size) {
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (size == 0 || bytes[0] < 0x80) {
        return size > 0;
    }
    int length = 1 + (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (length == 1 || bytes[0] > 0xF4 || (size_t)length > size) {
        return 0;
    }
    unsigned code_point = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code_point >= 0xD800 && code_point < 0xE000;
    return code_point >= smallest[length] && code_point <= 0x10FFFF && !surrogate ? length : 0;
}

int ng_utf8_count(NgBytes text) {
    int count = 0;
    for (size_t i = 0; i < text.size; i++) {
        count += (text.data[i] & 0xC0) != 0x80;
    }
    return count;
}

char *ng_text_printable(NgArena *arena, const char *text) {
    NgBuffer printable = {.arena = arena};
    for (const char *end = text + strlen(text); text < end;) {
        int length = ng_utf8_length(text, (size_t)(end - text));
        unsigned char lead = (unsigned char)text[0];
        bool upper_control = length == 2 && lead == 0xC2 && (unsigned char)text[1] < 0xA0;
        if (length == 0 || lead < ' ' || lead == 0x7F || upper_control) {
            ng_buffer_print(&printable, "\\x%02X", lead);
            text++;
        } else {
            ng_buffer_add(&printable, text, (size_t)length);
            text += length;
        }
    }
    return ng_buffer_text(&printable);
}
