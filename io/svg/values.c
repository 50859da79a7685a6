#include "io/svg/values.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { EXACT_DIGITS = 15, LONGEST_NUMBER = 400 };

const char *ng_svg_skip_comma(const char *text) {
    text = ng_svg_skip_spaces(text);
    return *text == ',' ? ng_svg_skip_spaces(text + 1) : text;
}

char *ng_svg_trimmed(NgArena *arena, const char *start, const char *end) {
    while (start < end && ng_svg_is_space(*start)) {
        start++;
    }
    while (start < end && ng_svg_is_space(end[-1])) {
        end--;
    }
    return ng_text_slice(arena, start, (size_t)(end - start));
}

bool ng_svg_scan_word(const char **cursor, const char *word) {
    const char *text = ng_svg_skip_spaces(*cursor);
    if ((text[0] | 0x20) != (word[0] | 0x20) || strncasecmp(text, word, strlen(word)) != 0) {
        return false;
    }
    *cursor = text + strlen(word);
    return true;
}

bool ng_svg_is_word(const char *text, const char *word) {
    return text && ng_svg_scan_word(&text, word) && !*ng_svg_skip_spaces(text);
}

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static const char *skip_exponent(const char *text) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    return is_digit(*digits) ? digits + strspn(digits, "0123456789") : text;
}

bool ng_svg_scan_number(const char **cursor, double *number) {
    const char *start = ng_svg_skip_spaces(*cursor);
    const char *at = start + (*start == '-' || *start == '+');
    uint64_t whole = 0;
    double divisor = 1;
    size_t digits = 0;
    for (; is_digit(*at); at++, digits++) {
        whole = whole * 10 + (uint64_t)(*at - '0');
    }
    if (*at == '.') {
        for (at++; is_digit(*at); at++, digits++) {
            whole = whole * 10 + (uint64_t)(*at - '0');
            divisor *= 10;
        }
    }
    const char *end = skip_exponent(at);
    if (digits == 0 || end - start > LONGEST_NUMBER) {
        return false;
    }
    /* With so few digits both operands are exact, and the quotient is what strtod would give. */
    double value = (*start == '-' ? -(double)whole : (double)whole) / divisor;
    if (digits > EXACT_DIGITS || end != at) {
        char copy[LONGEST_NUMBER + 1] = {0};
        memcpy(copy, start, (size_t)(end - start));
        value = strtod(copy, NULL);
    }
    if (!isfinite(value)) {
        return false;
    }
    *number = value;
    *cursor = end;
    return true;
}

typedef struct {
    const char *name;
    double size;
} Unit;

static bool scan_with_unit(const char **cursor, const Unit *units, int count, double *result) {
    const char *at = *cursor;
    double number;
    if (!ng_svg_scan_number(&at, &number)) {
        return false;
    }
    size_t length = *at == '%';
    while (*at != '%' && isalpha((unsigned char)at[length])) {
        length++;
    }
    double size = length == 0 ? 1 : NAN;
    for (int i = 0; i < count && isnan(size); i++) {
        if (strlen(units[i].name) == length && strncasecmp(at, units[i].name, length) == 0) {
            size = units[i].size;
        }
    }
    if (!isfinite(number * size)) {
        return false;
    }
    *result = number * size;
    *cursor = at + length;
    return true;
}

bool ng_svg_scan_length(const char **cursor, NgSvgRuler ruler, double *length) {
    const Unit units[] = {
        {"px", 1},
        {"mm", ruler.inch / 25.4},
        {"cm", ruler.inch / 2.54},
        {"in", ruler.inch},
        {"pt", ruler.inch / 72},
        {"pc", ruler.inch / 6},
        {"q", ruler.inch / 101.6},
        {"m", ruler.inch / 0.0254},
        {"ft", ruler.inch * 12},
        {"%", ruler.whole / 100},
        {"em", ruler.em},
        {"ex", ruler.em / 2},
        {"ch", ruler.em / 2},
        {"rem", isnan(ruler.em) ? NAN : 16},
        {"vw", ruler.whole / 100},
        {"vh", ruler.whole / 100},
    };
    return scan_with_unit(cursor, units, NG_COUNT(units), length);
}

bool ng_svg_scan_angle(const char **cursor, double *degrees) {
    static const Unit units[] = {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / NG_PI}, {"turn", 360}};
    return scan_with_unit(cursor, units, NG_COUNT(units), degrees);
}

bool ng_svg_parse_length(const char *text, NgSvgRuler ruler, double *length) {
    double value;
    if (!text || !ng_svg_scan_length(&text, ruler, &value) || *ng_svg_skip_spaces(text)) {
        return false;
    }
    *length = value;
    return true;
}

typedef enum {
    MATRIX,
    TRANSLATE_X,
    TRANSLATE_Y,
    TRANSLATE,
    SCALE_X,
    SCALE_Y,
    SCALE,
    ROTATE,
    SKEW_X,
    SKEW_Y,
} Transform;

static NgAffine rotation(double degrees, NgVec2 center) {
    NgVec2 x = ng_direction_at(fmod(degrees, 360));
    return ng_svg_matrix(x.x, x.y, -x.y, x.x, center.x - x.x * center.x + x.y * center.y,
                         center.y - x.y * center.x - x.x * center.y);
}

static NgAffine transform_map(Transform transform, const double *values, int count) {
    double first = values[0];
    switch (transform) {
    case MATRIX:
        return ng_svg_matrix(first, values[1], values[2], values[3], values[4], values[5]);
    case TRANSLATE_X:
    case TRANSLATE:
        return ng_svg_translation((NgVec2){first, values[1]});
    case TRANSLATE_Y:
        return ng_svg_translation((NgVec2){0, first});
    case SCALE_X:
        return ng_svg_matrix(first, 0, 0, 1, 0, 0);
    case SCALE_Y:
        return ng_svg_matrix(1, 0, 0, first, 0, 0);
    case SCALE:
        return ng_svg_matrix(first, 0, 0, values[count - 1], 0, 0);
    case ROTATE:
        return rotation(first, (NgVec2){values[1], values[2]});
    case SKEW_X:
        return ng_svg_matrix(1, 0, tan(ng_radians(first)), 1, 0, 0);
    default:
        return ng_svg_matrix(1, tan(ng_radians(first)), 0, 1, 0, 0);
    }
}

static bool scan_argument(const char **cursor, Transform transform, int index, NgSvgRuler ruler,
                          NgVec2 box, double *value) {
    if (transform >= ROTATE && index == 0) {
        return ng_svg_scan_angle(cursor, value);
    }
    bool scales = transform == SCALE || transform == SCALE_X || transform == SCALE_Y;
    bool down = transform == TRANSLATE_Y || index == (transform == ROTATE ? 2 : 1);
    ruler.whole = scales ? 1 : down ? box.y : box.x;
    return ng_svg_scan_length(cursor, ruler, value);
}

static bool scan_transform(const char **cursor, NgSvgRuler ruler, NgVec2 box, NgAffine *map) {
    static const struct {
        const char *name;
        int fewest, most; /* the two numbers of arguments that it takes */
    } forms[] = {{"matrix", 6, 6}, {"translateX", 1, 1}, {"translateY", 1, 1}, {"translate", 1, 2},
                 {"scaleX", 1, 1}, {"scaleY", 1, 1},     {"scale", 1, 2},      {"rotate", 1, 3},
                 {"skewX", 1, 1},  {"skewY", 1, 1}};
    const char *at = *cursor;
    int form = 0;
    while (form < NG_COUNT(forms) && !ng_svg_scan_word(&at, forms[form].name)) {
        form++;
    }
    if (form == NG_COUNT(forms) || !ng_svg_scan_word(&at, "(")) {
        return false;
    }
    double values[6] = {0};
    int count = 0;
    while (count < 6 && scan_argument(&at, (Transform)form, count, ruler, box, &values[count])) {
        at = ng_svg_skip_comma(at);
        count++;
    }
    if (!ng_svg_scan_word(&at, ")") || (count != forms[form].fewest && count != forms[form].most)) {
        return false;
    }
    *map = transform_map((Transform)form, values, count);
    *cursor = at;
    return true;
}

bool ng_svg_parse_transform(const char *text, NgSvgRuler ruler, NgVec2 box, NgAffine *map) {
    NgAffine all = NG_IDENTITY;
    NgAffine next;
    while (scan_transform(&text, ruler, box, &next)) {
        all = ng_affine_compose(all, next);
        text = ng_svg_skip_comma(text);
    }
    if (*ng_svg_skip_spaces(text) && !ng_svg_is_word(text, "none")) {
        return false;
    }
    *map = all;
    return true;
}

bool ng_svg_parse_view_box(const char *text, NgBox2 *box) {
    double values[4];
    for (int i = 0; i < 4; i++) {
        if (!text || !ng_svg_scan_number(&text, &values[i])) {
            return false;
        }
        text = ng_svg_skip_comma(text);
    }
    *box = (NgBox2){{values[0], values[1]}, {values[0] + values[2], values[1] + values[3]}};
    return values[2] >= 0 && values[3] >= 0;
}

NgAffine ng_svg_fit(NgBox2 view_box, NgBox2 viewport, const char *aspect) {
    NgVec2 from = ng_box2_size(view_box);
    NgVec2 to = ng_box2_size(viewport);
    NgVec2 scale = {to.x / from.x, to.y / from.y};
    aspect = aspect ? aspect : "";
    if (!strstr(aspect, "none")) {
        scale.x = strstr(aspect, "slice") ? ng_max(scale.x, scale.y) : ng_min(scale.x, scale.y);
        scale.y = scale.x;
    }
    double along_x = strstr(aspect, "xMin") ? 0 : strstr(aspect, "xMax") ? 1 : 0.5;
    double along_y = strstr(aspect, "YMin") ? 0 : strstr(aspect, "YMax") ? 1 : 0.5;
    return ng_svg_matrix(
        scale.x, 0, 0, scale.y,
        viewport.min.x - view_box.min.x * scale.x + (to.x - from.x * scale.x) * along_x,
        viewport.min.y - view_box.min.y * scale.y + (to.y - from.y * scale.y) * along_y);
}
