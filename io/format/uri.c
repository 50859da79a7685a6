#include "io/format/uri.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void ng_buffer_add_base64(NgBuffer *buffer, NgBytes bytes) {
    char *out = ng_buffer_extend(buffer, (bytes.size + 2) / 3 * 4);
    for (size_t start = 0; start < bytes.size; start += 3) {
        size_t left = bytes.size - start;
        unsigned group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < left ? (unsigned char)bytes.data[start + i] : 0);
        }
        for (size_t i = 0; i < 4; i++) {
            *out++ = i <= left ? alphabet[group >> (18 - 6 * i) & 63] : '=';
        }
    }
}

bool ng_base64_decode(NgArena *arena, const char *text, NgBytes *bytes) {
    int values[256];
    memset(values, -1, sizeof values);
    for (int i = 0; alphabet[i]; i++) {
        values[(unsigned char)alphabet[i]] = i;
    }
    char *out = NG_NEW(arena, char, strlen(text) / 4 * 3 + 3);
    size_t size = 0;
    unsigned bits = 0;
    int bit_count = 0;
    for (; values[(unsigned char)*text] >= 0; text++) {
        bits = (bits << 6 | (unsigned)values[(unsigned char)*text]) & 0xFFFF;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            out[size++] = (char)(bits >> bit_count);
        }
    }
    *bytes = (NgBytes){out, size};
    return text[strspn(text, "=")] == '\0';
}

const char *ng_percent_decode(NgArena *arena, const char *text) {
    NgBuffer plain = {.arena = arena};
    while (*text) {
        if (*text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            char digits[] = {text[1], text[2], '\0'};
            ng_buffer_add_char(&plain, (char)strtol(digits, NULL, 16));
            text += 3;
        } else {
            ng_buffer_add_char(&plain, *text++);
        }
    }
    return ng_buffer_text(&plain);
}
