#include "graph/base/suggest.h"

#include "graph/base/vector.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum { LONGEST_NAME = 63, MOST_LISTED = 40 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int ng_edit_distance(const char *a, const char *b) {
    int a_length = (int)strnlen(a, LONGEST_NAME);
    int b_length = (int)strnlen(b, LONGEST_NAME);
    int rows[3][LONGEST_NAME + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3];
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            int changed = above[j - 1] + !same_letter(a[i - 1], b[j - 1]);
            row[j] = ng_min_int(changed, ng_min_int(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                row[j] = ng_min_int(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

const char *ng_nearest_name(NgTexts known, const char *wrong) {
    const char *nearest = NULL;
    int least = INT_MAX;
    int length = (int)strnlen(wrong, LONGEST_NAME);
    for (int i = 0; i < known.count; i++) {
        const char *name = known.items[i];
        int distance = ng_edit_distance(name, wrong);
        bool part =
            length >= 3 && strlen(name) >= 3 && (strstr(name, wrong) || strstr(wrong, name));
        if (distance < least && (part || distance <= (length + 2) / 3)) {
            nearest = name;
            least = distance;
        }
    }
    return nearest;
}

const char *ng_suggest(NgArena *arena, NgTexts known, const char *wrong) {
    const char *nearest = ng_nearest_name(known, wrong);
    if (nearest) {
        return ng_format(arena, "did you mean \"%s\"?", nearest);
    }
    if (known.count == 0) {
        return "there are none to choose from";
    }
    const char *lead = known.count > MOST_LISTED ? "use one such as" : "use";
    known.count = known.count > MOST_LISTED ? 3 : known.count;
    return ng_format(arena, "%s %s", lead, ng_texts_join(arena, known, "\"", "or"));
}
