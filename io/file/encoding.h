/* Text files as Windows and old programs save them. */
#pragma once

#include "graph/base/log.h"

/* Turns UTF-8 or UTF-16, with or without a byte-order mark, into UTF-8 without one, with "\n" for
 * every line end and a NUL after it. Anything else is an error at its place in `path`, as a legacy
 * code page cannot be told from the bytes. */
bool ng_text_decode(NgArena *arena, NgBytes bytes, const char *path, NgLog *log, NgBytes *text);
