/* The functions that expressions can call. */
#include "graph/base/color.h"
#include "graph/base/noise.h"
#include "graph/expr/term.h"

#include <string.h>

static double sign(double number) {
    return ng_sign(number);
}

static double smallest(const double *numbers, int count) {
    return count == 1 ? numbers[0] : ng_min(numbers[0], smallest(numbers + 1, count - 1));
}

static double largest(const double *numbers, int count) {
    return count == 1 ? numbers[0] : ng_max(numbers[0], largest(numbers + 1, count - 1));
}

static double clamp(const double *numbers, int count) {
    return ng_clamp(numbers[0], numbers[1], numbers[2]);
}

static double mix(const double *numbers, int count) {
    return ng_lerp(numbers[0], numbers[1], numbers[2]);
}

static double smoothstep(const double *numbers, int count) {
    double t = ng_clamp((numbers[2] - numbers[0]) / (numbers[1] - numbers[0]), 0, 1);
    return ng_smoothstep(t);
}

static double power(const double *numbers, int count) {
    return pow(numbers[0], numbers[1]);
}

static double angle(const double *numbers, int count) {
    return atan2(numbers[0], numbers[1]);
}

/* Reads one vector, or up to three numbers. False for null, and after a fault. */
static bool read_vector(NgExprRun *run, const NgDatum *arguments, int count, NgVec3 *vector) {
    if (count == 1 && ng_type_is_triple(arguments[0].type)) {
        *vector = arguments[0].vector;
        return true;
    }
    double components[3] = {0};
    for (int i = 0; i < count && i < 3; i++) {
        if (!ng_type_is_scalar(arguments[i].type)) {
            if (arguments[i].type != NG_DATUM_NULL) {
                ng_expr_fault(run, "a function was given a %s; give it a number",
                              ng_datum_type_name(arguments[i].type));
            }
            return false;
        }
        components[i] = arguments[i].number;
    }
    *vector = (NgVec3){components[0], components[1], components[2]};
    return true;
}

static NgDatum vector(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 read;
    return read_vector(run, arguments, count, &read) ? ng_vector(read) : NG_NULL;
}

static NgDatum length(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 read;
    return read_vector(run, arguments, count, &read) ? ng_number(ng_length3(read)) : NG_NULL;
}

static NgDatum dot(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 a;
    NgVec3 b;
    return read_vector(run, arguments, 1, &a) && read_vector(run, arguments + 1, 1, &b)
               ? ng_number(ng_dot3(a, b))
               : NG_NULL;
}

static NgDatum noise(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 position;
    return read_vector(run, arguments, count, &position)
               ? ng_number(ng_noise(run->noise_seed, position))
               : NG_NULL;
}

static NgDatum random_number(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 range;
    if (!read_vector(run, arguments, count, &range)) {
        return NG_NULL;
    }
    double high = count == 0 ? 1 : ng_axis3(range, count - 1);
    return ng_number(ng_random_between(&run->random, count == 2 ? range.x : 0, high));
}

static NgDatum pick(NgExprRun *run, const NgDatum *arguments, int count) {
    return arguments[ng_random_below(&run->random, count)];
}

static NgDatum color(NgExprRun *run, const NgDatum *arguments, int count) {
    NgVec3 read;
    if (count == 1 && arguments[0].type == NG_DATUM_TEXT) {
        return ng_color_parse(arguments[0].text, &read)
                   ? ng_color(read)
                   : ng_expr_fault(run, "'%.40s' is no color; write one as '#c08040' or 'tan'",
                                   arguments[0].text);
    }
    return read_vector(run, arguments, count, &read) ? ng_color(read) : NG_NULL;
}

static NgDatum text(NgExprRun *run, const NgDatum *arguments, int count) {
    return ng_text(ng_datum_text(run->arena, arguments[0]));
}

static NgDatum number(NgExprRun *run, const NgDatum *arguments, int count) {
    if (ng_type_is_scalar(arguments[0].type)) {
        return ng_number(arguments[0].number);
    }
    return ng_number(ng_text_number(ng_datum_text(run->arena, arguments[0])));
}

static NgDatum contains(NgExprRun *run, const NgDatum *arguments, int count) {
    return ng_boolean(strstr(ng_datum_text(run->arena, arguments[0]),
                             ng_datum_text(run->arena, arguments[1])) != NULL);
}

static NgDatum starts_with(NgExprRun *run, const NgDatum *arguments, int count) {
    return ng_boolean(ng_text_starts_with(ng_datum_text(run->arena, arguments[0]),
                                          ng_datum_text(run->arena, arguments[1])));
}

static const NgFunction functions[] = {
    {"abs", 1, 1, .unary = fabs},
    {"acos", 1, 1, .unary = acos},
    {"asin", 1, 1, .unary = asin},
    {"atan", 1, 1, .unary = atan},
    {"atan2", 2, 2, .numeric = angle},
    {"ceil", 1, 1, .unary = ceil},
    {"clamp", 3, 3, .numeric = clamp},
    {"color", 1, 3, .general = color},
    {"contains", 2, 2, .general = contains},
    {"cos", 1, 1, .unary = cos},
    {"degrees", 1, 1, .unary = ng_degrees},
    {"dot", 2, 2, .general = dot},
    {"exp", 1, 1, .unary = exp},
    {"floor", 1, 1, .unary = floor},
    {"length", 1, 3, .general = length},
    {"log", 1, 1, .unary = log},
    {"max", 1, NG_MAX_ARGUMENTS, .numeric = largest},
    {"min", 1, NG_MAX_ARGUMENTS, .numeric = smallest},
    {"mix", 3, 3, .numeric = mix},
    {"noise", 1, 3, .general = noise, .is_random = true},
    {"number", 1, 1, .general = number},
    {"pick", 1, NG_MAX_ARGUMENTS, .general = pick, .is_random = true},
    {"pow", 2, 2, .numeric = power},
    {"radians", 1, 1, .unary = ng_radians},
    {"rand", 0, 2, .general = random_number, .is_random = true},
    {"round", 1, 1, .unary = round},
    {"sign", 1, 1, .unary = sign},
    {"sin", 1, 1, .unary = sin},
    {"smoothstep", 3, 3, .numeric = smoothstep},
    {"sqrt", 1, 1, .unary = sqrt},
    {"starts_with", 2, 2, .general = starts_with},
    {"tan", 1, 1, .unary = tan},
    {"text", 1, 1, .general = text},
    {"vector", 2, 3, .general = vector},
};

const NgFunction *ng_function_find(const char *name) {
    for (int i = 0; i < NG_COUNT(functions); i++) {
        if (strcmp(functions[i].name, name) == 0) {
            return &functions[i];
        }
    }
    return NULL;
}

NgTexts ng_function_names(NgArena *arena) {
    NgTexts names = {0};
    for (int i = 0; i < NG_COUNT(functions); i++) {
        NG_PUSH(arena, &names, functions[i].name);
    }
    return names;
}
