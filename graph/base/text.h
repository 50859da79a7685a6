/* Strings, and buffers that collect text or bytes. Text is UTF-8. The program never leaves the "C"
 * locale, so numbers always have a decimal point. */
#pragma once

#include "graph/base/array.h"

#include <stdarg.h>
#include <stdbool.h>

#define NG_PRINTF(format_index, first_argument) \
    __attribute__((format(printf, format_index, first_argument)))

typedef struct {
    const char *data;
    size_t size;
} NgBytes;

/* All but the first `count` bytes. */
static inline NgBytes ng_bytes_after(NgBytes bytes, size_t count) {
    return (NgBytes){bytes.data + count, bytes.size - count};
}

/* Start one as `NgBuffer buffer = {.arena = arena}`. */
typedef struct {
    NgArena *arena;
    char *data;
    size_t size;
    size_t capacity;
} NgBuffer;

/* Adds `size` undefined bytes, and returns them for filling. */
char *ng_buffer_extend(NgBuffer *buffer, size_t size);
void ng_buffer_add(NgBuffer *buffer, const void *data, size_t size);
void ng_buffer_add_char(NgBuffer *buffer, char character);
void ng_buffer_add_text(NgBuffer *buffer, const char *text);

/* Adds text so that it stays text between the tags of XML or HTML. */
void ng_buffer_add_markup_text(NgBuffer *buffer, const char *text);

/* Adds a Unicode code point as UTF-8. */
void ng_buffer_add_code_point(NgBuffer *buffer, unsigned code_point);

/* Adds a short decimal form that reads back as exactly `number`. */
void ng_buffer_add_number(NgBuffer *buffer, double number);
NG_PRINTF(2, 3) void ng_buffer_print(NgBuffer *buffer, const char *format, ...);

/* The contents with a NUL after them, valid until the buffer next grows. */
char *ng_buffer_text(NgBuffer *buffer);
NgBytes ng_buffer_bytes(NgBuffer *buffer);

NG_PRINTF(2, 3) char *ng_format(NgArena *arena, const char *format, ...);
NG_PRINTF(2, 0) char *ng_format_list(NgArena *arena, const char *format, va_list arguments);
char *ng_text_copy(NgArena *arena, const char *text);

/* A copy of the first `length` bytes, with a NUL after them. */
char *ng_text_slice(NgArena *arena, const char *text, size_t length);

/* Puts the ASCII letters in lower case, in place, and returns the text. */
char *ng_text_to_lower(char *text);

/* The finite number that all of the text spells, or NaN. */
double ng_text_number(const char *text);

/* NULL equals only NULL. */
bool ng_text_equal(const char *a, const char *b);
bool ng_text_starts_with(const char *text, const char *start);
bool ng_text_ends_with(const char *text, const char *end);

/* The index of `text` in a list that ends with NULL, or -1. */
int ng_text_index(const char *const *list, const char *text);

/* The index of `text` in an array, or -1. */
int ng_texts_find(NgTexts texts, const char *text);

/* A list that ends with NULL, as a borrowed array. */
NgTexts ng_texts_of(const char *const *list);

/* "a, b or c", with `conjunction` before the last and `quote` around each. */
char *ng_texts_join(NgArena *arena, NgTexts texts, const char *quote, const char *conjunction);

/* The length of the valid UTF-8 sequence that starts the `size` bytes at `text`, or 0. */
int ng_utf8_length(const char *text, size_t size);

/* How many characters valid UTF-8 text has. */
int ng_utf8_count(NgBytes text);

/* The text with control characters and invalid bytes spelt as \xNN, safe for a terminal. */
char *ng_text_printable(NgArena *arena, const char *text);
