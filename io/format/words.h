/* Taking decoded text apart. */
#pragma once

#include "graph/base/text.h"

/* Takes the next line off `text`, without its line break. False at the end. */
bool ng_take_line(NgBytes *text, NgBytes *line);

/* Takes the next word off `text`; it is empty at the end. */
NgBytes ng_take_word(NgBytes *text);

/* Without the spaces, no-break spaces and tabs at its ends. */
NgBytes ng_trimmed(NgBytes text);

/* Whether the text is `word`, in any letter case. */
bool ng_is_word(NgBytes text, const char *word);

/* Reads a whole text as a finite decimal number, whose decimal mark is `mark`. A typographic minus
 * counts as one. */
bool ng_read_decimal(NgBytes text, char mark, double *number);

/* The same with either mark, for files that some programs write in their own locale. */
bool ng_read_any_decimal(NgBytes text, double *number);

/* The start of the text, short enough for a message. */
const char *ng_excerpt(NgArena *arena, NgBytes text);
