#include "io/text_map/colors.h"

#include "graph/base/color.h"
#include "graph/base/sort.h"
#include "io/format/palette.h"

#include <ctype.h>

/* The choices are a cube of sRGB colors. More labels than MOST_PARTED cannot be told apart by color
 * anyway. */
enum { SHADES = 6, CHOICES = SHADES * SHADES * SHADES, MOST_PARTED = 64 };

/* The eye is keenest for green, and least so for blue. */
static double difference(unsigned a, unsigned b) {
    static const double weights[] = {2, 4, 3};
    double sum = 0;
    for (int channel = 0; channel < 3; channel++) {
        double step = (double)(a >> 8 * channel & 255) - (double)(b >> 8 * channel & 255);
        sum += weights[channel] * step * step / 9;
    }
    return sqrt(sum);
}

static double least_difference(unsigned color, const unsigned *others, int count) {
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        least = ng_min(least, difference(color, others[i]));
    }
    return least;
}

/* Neither so dark nor so light that shading is lost. */
static unsigned most_different(const unsigned *others, int count) {
    unsigned best = 0;
    double most = -1;
    for (unsigned i = 0; i < CHOICES; i++) {
        unsigned steps = i % SHADES | (i / SHADES % SHADES) << 8 | (i / SHADES / SHADES) << 16;
        unsigned color = 0x404040 + 0x20 * steps;
        if (least_difference(color, others, count) > most) {
            most = least_difference(color, others, count);
            best = color;
        }
    }
    return best;
}

void ng_text_map_separate_colors(NgArena *arena, NgGrid *grid) {
    const double distinct = 32;
    unsigned taken[MOST_PARTED];
    int count = 0;
    int alike[MOST_PARTED];
    int alike_count = 0;
    /* By character, so that maps with the same ones agree, and signs go before letters. */
    int order[MOST_PARTED];
    int labels = ng_min_int(grid->label_count - 1, MOST_PARTED);
    double keys[MOST_PARTED + 1] = {0};
    for (int label = 1; label <= labels; label++) {
        unsigned char first = (unsigned char)ng_table_text(&grid->palette, "symbol", label)[0];
        keys[label] = isalnum(first) ? 256 + first : first;
        order[label - 1] = label;
    }
    ng_sort_by_key(arena, order, labels, keys);
    for (int i = 0; i < labels; i++) {
        unsigned color = ng_label_hex(grid, order[i]);
        if (least_difference(color, taken, count) >= distinct) {
            taken[count++] = color;
        } else {
            alike[alike_count++] = order[i];
        }
    }
    for (int i = 0; i < alike_count; i++, count++) {
        taken[count] = most_different(taken, count);
        ng_table_set(arena, &grid->palette, "color", alike[i],
                     ng_color(ng_color_from_hex(taken[count])));
    }
}
