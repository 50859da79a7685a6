/* Text files as Windows and old programs save them. */
#pragma once

#include "graph/base/log.h"

/* UTF-16 spells a code point above U+FFFF as a high surrogate and then a low one. */
static inline bool ng_is_high_surrogate(unsigned unit) {
    return unit >= 0xD800 && unit < 0xDC00;
}

static inline bool ng_is_low_surrogate(unsigned unit) {
    return unit >= 0xDC00 && unit < 0xE000;
}

/* Turns UTF-8 or UTF-16, with or without a byte-order mark, into UTF-8 without one, with "\n" for
 * every line end and a NUL after it. Anything else is an error at its place in `path`, as a legacy
 * code page cannot be told from the bytes. */
bool ng_text_decode(NgArena *arena, NgBytes bytes, const char *path, NgLog *log, NgBytes *text);
