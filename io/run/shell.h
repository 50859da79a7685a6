/* Words for a POSIX shell. */
#pragma once

#include "graph/base/arena.h"

/* The text in single quotes, so that a shell reads it as one word and expands nothing. */
const char *ng_shell_quoted(NgArena *arena, const char *text);

/* The same for a command that people read: without quotes where none are needed. */
const char *ng_shell_word(NgArena *arena, const char *text);
