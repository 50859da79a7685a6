#include "io/wedge/variations.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MOST_VARIATIONS = 100000, LONGEST_NAME = 120 };

static size_t item_length(const char *text) {
    size_t length = 0;
    int depth = 0;
    for (bool quoted = false; text[length] && (text[length] != ',' || depth > 0 || quoted);
         length++) {
        quoted = quoted != (text[length] == '"');
        depth +=
            quoted ? 0
                   : (strchr("[{(", text[length]) != NULL) - (strchr("]})", text[length]) != NULL);
    }
    return length;
}

static bool read_number(NgArena *arena, const char *text, size_t length, double *number) {
    *number = ng_text_number(ng_text_slice(arena, text, length));
    return !isnan(*number);
}

static bool add_item(NgArena *arena, const char *item, NgNames *values, NgLog *log) {
    const char *dots = strstr(item, "..");
    const char *rest = dots ? dots + 2 : "";
    const char *colon = strchr(rest, ':');
    double first = 0;
    double last = 0;
    double step = 1;
    if (!dots || !read_number(arena, item, (size_t)(dots - item), &first)) {
        ng_names_add(arena, values, item);
        return *item || ng_fail(log, "--vary has an empty value; remove the extra comma");
    }
    if (!read_number(arena, rest, strcspn(rest, ":"), &last) ||
        (colon && !read_number(arena, colon + 1, strlen(colon + 1), &step)) || step <= 0 ||
        last < first) {
        return ng_fail(log, "\"%s\" is no range; write it rising, as 1..10 or 0..1:0.25", item);
    }
    double count = floor((last - first) / step + 1e-9) + 1;
    for (int i = 0; i < count && i <= MOST_VARIATIONS; i++) {
        /* Fewer digits than a double has, so that 0.1 * 3 reads 0.3. */
        double value = first + i * step;
        ng_names_add(arena, values,
                     ng_format(arena, "%.14g", fabs(value) < 1e-9 * step ? 0 : value));
    }
    return true;
}

bool ng_variations_parse(NgArena *arena, NgTexts options, NgLog *log, NgVariations *variations) {
    *variations = (NgVariations){.count = 1};
    NgNames names = {0};
    for (int i = 0; i < options.count; i++) {
        const char *text = options.items[i];
        const char *name = ng_text_slice(arena, text, strcspn(text, "="));
        if (ng_names_add(arena, &names, name) != i) {
            return ng_fail(log, "\"%s\" is varied twice; list all its values in one --vary", name);
        }
        NgNames values = {0};
        for (text += strlen(name); *text; text += 1 + item_length(text + 1)) {
            if (!add_item(arena, ng_text_slice(arena, text + 1, item_length(text + 1)), &values,
                          log)) {
                return false;
            }
        }
        if ((double)variations->count * values.names.count > MOST_VARIATIONS) {
            return ng_fail(log,
                           "these are more than %d variations; vary less, or in several wedges",
                           MOST_VARIATIONS);
        }
        variations->count *= values.names.count;
        NG_PUSH(arena, &variations->axes, (NgAxis){name, values.names});
    }
    return options.count > 0 ||
           ng_fail(log, "there is nothing to vary; add an option such as --vary seed=1..10");
}

const char *ng_variation_value(const NgVariations *variations, int index, int axis) {
    for (int later = variations->axes.count - 1; later > axis; later--) {
        index /= variations->axes.items[later].values.count;
    }
    NgTexts values = variations->axes.items[axis].values;
    return values.items[index % values.count];
}

NgTexts ng_variation_settings(NgArena *arena, const NgVariations *variations, int index) {
    NgTexts settings = {0};
    for (int axis = 0; axis < variations->axes.count; axis++) {
        NG_PUSH(arena, &settings,
                ng_format(arena, "%s=%s", variations->axes.items[axis].name,
                          ng_variation_value(variations, index, axis)));
    }
    return settings;
}

const char *ng_variation_name(NgArena *arena, const NgVariations *variations, int index) {
    NgTexts settings = ng_variation_settings(arena, variations, index);
    NgBuffer name = {.arena = arena};
    uint64_t hash = 0;
    bool altered = false;
    for (int i = 0; i < settings.count; i++) {
        hash = ng_hash_text(hash, settings.items[i]);
        ng_buffer_add(&name, "_", i > 0);
        for (const char *at = settings.items[i]; *at; at++) {
            bool plain =
                (isalnum((unsigned char)*at) || strchr("=.-_", *at)) && name.size < LONGEST_NAME;
            ng_buffer_add(&name, plain ? at : "-", plain || name.size < LONGEST_NAME);
            altered = altered || !plain;
        }
    }
    if (altered) {
        ng_buffer_print(&name, "_%08x", (unsigned)hash);
    }
    return ng_buffer_text(&name);
}
