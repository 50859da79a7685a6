/* The conversions and their constants are those of CSS Color Level 4. */
#include "io/svg/css_color.h"

#include "graph/base/color.h"
#include "io/svg/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static NgVec3 from_rgb(NgVec3 srgb) {
    return (NgVec3){ng_srgb_to_linear(srgb.x), ng_srgb_to_linear(srgb.y),
                    ng_srgb_to_linear(srgb.z)};
}

static NgVec3 from_bytes(NgVec3 bytes) {
    return from_rgb((NgVec3){bytes.x / 255, bytes.y / 255, bytes.z / 255});
}

static NgVec3 from_linear(NgVec3 linear) {
    return linear;
}

static NgVec3 from_p3(NgVec3 encoded) {
    NgVec3 p3 = from_rgb(encoded);
    return (NgVec3){1.22494 * p3.x - 0.22494 * p3.y, 1.04206 * p3.y - 0.04206 * p3.x,
                    1.09827 * p3.z - 0.01964 * p3.x - 0.07864 * p3.y};
}

/* The color of a hue whose channels run from `low` to `high`. */
static NgVec3 from_hue(double degrees, double low, double high) {
    double channels[3];
    for (int i = 0; i < 3; i++) {
        double away = fabs(remainder(degrees - 120 * i, 360));
        channels[i] = ng_lerp(low, high, ng_clamp(2 - away / 60, 0, 1));
    }
    return from_rgb((NgVec3){channels[0], channels[1], channels[2]});
}

static NgVec3 from_hsl(NgVec3 hsl) {
    double light = ng_clamp(hsl.z / 100, 0, 1);
    double reach = ng_clamp(hsl.y / 100, 0, 1) * ng_min(light, 1 - light);
    return from_hue(hsl.x, light - reach, light + reach);
}

static NgVec3 from_hwb(NgVec3 hwb) {
    double sum = ng_max(hwb.y + hwb.z, 100);
    return from_hue(hwb.x, hwb.y / sum, 1 - hwb.z / sum);
}

static double lab_curve(double value) {
    return value > 6.0 / 29 ? value * value * value : (116 * value - 16) * 27 / 24389;
}

static NgVec3 from_lab(NgVec3 lab) {
    double middle = (lab.x + 16) / 116;
    NgVec3 xyz = {0.96430 * lab_curve(middle + lab.y / 500), lab_curve(middle),
                  0.82510 * lab_curve(middle - lab.z / 200)};
    return (NgVec3){ng_dot3(xyz, (NgVec3){3.13414, -1.61739, -0.49066}),
                    ng_dot3(xyz, (NgVec3){-0.97880, 1.91625, 0.03344}),
                    ng_dot3(xyz, (NgVec3){0.07196, -0.22898, 1.40539})};
}

static NgVec3 from_oklab(NgVec3 lab) {
    NgVec3 roots = {ng_dot3(lab, (NgVec3){1, 0.39633778, 0.21580376}),
                    ng_dot3(lab, (NgVec3){1, -0.10556135, -0.06385417}),
                    ng_dot3(lab, (NgVec3){1, -0.08948418, -1.29148555})};
    NgVec3 cones = ng_multiply3(roots, ng_multiply3(roots, roots));
    return (NgVec3){ng_dot3(cones, (NgVec3){4.07674166, -3.30771159, 0.23096993}),
                    ng_dot3(cones, (NgVec3){-1.26843800, 2.60975740, -0.34131940}),
                    ng_dot3(cones, (NgVec3){-0.00419609, -0.70341861, 1.70761470})};
}

static NgVec3 from_polar(NgVec3 lch) {
    return (NgVec3){lch.x, lch.y * cos(ng_radians(lch.z)), lch.y * sin(ng_radians(lch.z))};
}

static NgVec3 from_lch(NgVec3 lch) {
    return from_lab(from_polar(lch));
}

static NgVec3 from_oklch(NgVec3 lch) {
    return from_oklab(from_polar(lch));
}

typedef struct {
    const char *start;
    double wholes[3]; /* what 100% is in each place */
    NgVec3 (*convert)(NgVec3 values);
} ColorFunction;

static const ColorFunction functions[] = {
    {"rgb(", {255, 255, 255}, from_bytes}, {"rgba(", {255, 255, 255}, from_bytes},
    {"hsl(", {360, 100, 100}, from_hsl},   {"hsla(", {360, 100, 100}, from_hsl},
    {"hwb(", {360, 100, 100}, from_hwb},   {"lab(", {100, 125, 125}, from_lab},
    {"lch(", {100, 150, 360}, from_lch},   {"oklab(", {1, 0.4, 0.4}, from_oklab},
    {"oklch(", {1, 0.4, 360}, from_oklch}, {"color(srgb-linear", {1, 1, 1}, from_linear},
    {"color(srgb", {1, 1, 1}, from_rgb},   {"color(display-p3", {1, 1, 1}, from_p3},
};

static bool scan_component(const char **cursor, double whole, double *value) {
    *value = 0;
    *cursor = ng_svg_skip_comma(*cursor);
    return ng_svg_scan_word(cursor, "none") || ng_svg_scan_angle(cursor, value) ||
           ng_svg_scan_length(cursor, (NgSvgRuler){NAN, NAN, whole}, value);
}

static bool parse_arguments(const char *text, const ColorFunction *function, NgVec3 *color,
                            double *alpha) {
    double values[3];
    for (int i = 0; i < 3; i++) {
        if (!scan_component(&text, function->wholes[i], &values[i])) {
            return false;
        }
    }
    if (!ng_svg_scan_word(&text, ")")) {
        ng_svg_scan_word(&text, "/");
        if (!scan_component(&text, 1, alpha)) {
            return false;
        }
    }
    NgVec3 linear = function->convert((NgVec3){values[0], values[1], values[2]});
    *color = ng_color_clamp(linear);
    return true;
}

static bool parse_word(const char *text, NgVec3 *color, double *alpha) {
    char word[24] = {0};
    size_t length = 0;
    for (; isalnum((unsigned char)text[length]) || text[length] == '#'; length++) {
        if (length + 1 == sizeof word) {
            return false;
        }
        word[length] = text[length];
    }
    if (word[0] == '#' && (length == 5 || length == 9)) {
        char *digits = word + (length == 5 ? 4 : 7);
        char *end;
        *alpha = (double)strtol(digits, &end, 16) / (length == 5 ? 15 : 255);
        if (*end) {
            return false;
        }
        *digits = '\0';
    }
    if (ng_svg_is_word(word, "transparent")) {
        *color = (NgVec3){0};
        *alpha = 0;
        return true;
    }
    return ng_color_parse(word, color);
}

bool ng_svg_parse_color(const char *text, NgVec3 *color, double *alpha) {
    ng_svg_scan_word(&text, "light-dark(");
    text = ng_svg_skip_spaces(text);
    *alpha = 1;
    for (int i = 0; *text != '#' && i < NG_COUNT(functions); i++) {
        if (ng_svg_scan_word(&text, functions[i].start)) {
            return parse_arguments(text, &functions[i], color, alpha);
        }
    }
    return parse_word(text, color, alpha);
}
