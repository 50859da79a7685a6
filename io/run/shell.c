#include "io/run/shell.h"

#include "graph/base/text.h"

#include <ctype.h>
#include <string.h>

const char *ng_shell_quoted(NgArena *arena, const char *text) {
    NgBuffer quoted = {.arena = arena};
    ng_buffer_add_char(&quoted, '\'');
    for (; *text; text++) {
        if (*text == '\'') {
            ng_buffer_add_text(&quoted, "'\\''");
        } else {
            ng_buffer_add_char(&quoted, *text);
        }
    }
    ng_buffer_add_char(&quoted, '\'');
    return ng_buffer_text(&quoted);
}

const char *ng_shell_word(NgArena *arena, const char *text) {
    const char *end = text;
    while (*end && (isalnum((unsigned char)*end) || strchr("/._-", *end))) {
        end++;
    }
    return end > text && !*end ? text : ng_shell_quoted(arena, text);
}
