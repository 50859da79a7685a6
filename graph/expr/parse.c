/* A precedence-climbing parser that reads straight from the text. */
#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/expr/term.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    NgArena *arena;
    NgLog *log;
    NgExpr *expr;
    const char *text;
    const char *at;
    int depth;
} Parser;

enum {
    CHOICE,
    DISJUNCTION,
    CONJUNCTION,
    NEGATION,
    COMPARISON,
    FALLBACK,
    SUM,
    PRODUCT,
    SIGN,
    POWER
};

/* A spelling stands before any that it starts with. */
static const struct {
    const char *spelling;
    NgTermType type;
    int precedence;
} operators[] = {
    {"??", NG_TERM_OTHERWISE, FALLBACK},
    {"?", NG_TERM_CHOOSE, CHOICE},
    {"or", NG_TERM_OR, DISJUNCTION},
    {"||", NG_TERM_OR, DISJUNCTION},
    {"and", NG_TERM_AND, CONJUNCTION},
    {"&&", NG_TERM_AND, CONJUNCTION},
    {"==", NG_TERM_EQUAL, COMPARISON},
    {"!=", NG_TERM_UNEQUAL, COMPARISON},
    {"<=", NG_TERM_AT_MOST, COMPARISON},
    {">=", NG_TERM_AT_LEAST, COMPARISON},
    {"<", NG_TERM_LESS, COMPARISON},
    {">", NG_TERM_GREATER, COMPARISON},
    {"+", NG_TERM_ADD, SUM},
    {"-", NG_TERM_SUBTRACT, SUM},
    {"**", NG_TERM_POWER, POWER},
    {"^", NG_TERM_POWER, POWER},
    {"*", NG_TERM_MULTIPLY, PRODUCT},
    {"/", NG_TERM_DIVIDE, PRODUCT},
    {"%", NG_TERM_MODULO, PRODUCT},
};

static const NgTerm *parse_from(Parser *parser, int precedence);

static NgPlace place_at(const Parser *parser, const char *at) {
    NgPlace place = parser->expr->place;
    place.column += place.column > 0 ? (int)(at - parser->text) : 0;
    return place;
}

static NgTerm *refuse(Parser *parser, const char *at, const char *cause) {
    ng_fail_at(parser->log, place_at(parser, at), "in \"%.80s\": %s", parser->text, cause);
    return NULL;
}

static NgTerm *expected(Parser *parser, const char *what) {
    const char *found = *parser->at ? ng_format(parser->arena, "\"%.12s\"", parser->at) : "the end";
    return refuse(parser, parser->at,
                  ng_format(parser->arena, "found %s; expected %s", found, what));
}

static bool in_name(char character) {
    return isalnum((unsigned char)character) || character == '_' ||
           (unsigned char)character >= 0x80;
}

static bool looking_at(Parser *parser, const char *spelling) {
    parser->at += strspn(parser->at, " \t\r\n");
    return ng_text_starts_with(parser->at, spelling) &&
           !(in_name(spelling[0]) && in_name(parser->at[strlen(spelling)]));
}

static bool accept(Parser *parser, const char *spelling) {
    bool found = looking_at(parser, spelling);
    parser->at += found ? strlen(spelling) : 0;
    return found;
}

static const char *read_name(Parser *parser) {
    const char *start = parser->at;
    while (in_name(*parser->at)) {
        parser->at++;
    }
    return ng_text_slice(parser->arena, start, (size_t)(parser->at - start));
}

static NgTerm *new_term(Parser *parser, NgTerm term) {
    return NG_COPY(parser->arena, NgTerm, &term, 1);
}

static NgTerm *constant(Parser *parser, NgDatum datum) {
    return new_term(parser, (NgTerm){.type = NG_TERM_CONSTANT, .constant = datum});
}

/* Adds an operand. A failure, in the form of NULL, passes through. */
static NgTerm *with(Parser *parser, NgTerm *term, const NgTerm *operand) {
    if (!term || !operand) {
        return NULL;
    }
    NG_PUSH(parser->arena, &term->operands, operand);
    term->height = ng_max_int(term->height, operand->height + 1);
    if (term->height > NG_MAX_NESTING) {
        return refuse(parser, parser->at,
                      "the expression is too long; split it over several params");
    }
    return term;
}

static NgTerm *apply(Parser *parser, NgTermType type, const NgTerm *operand) {
    return with(parser, new_term(parser, (NgTerm){.type = type}), operand);
}

/* A call such as color('tan') is worked out once. One that fails is kept, to fail if it is reached.
 */
static const NgTerm *folded(Parser *parser, const NgTerm *call) {
    bool is_constant = !call->function->is_random;
    for (int i = 0; i < call->operands.count; i++) {
        is_constant &= call->operands.items[i]->type == NG_TERM_CONSTANT;
    }
    if (!is_constant) {
        return call;
    }
    NgExprRun run = {.arena = parser->arena};
    NgDatum result = ng_expr_run(&(NgExpr){.root = call}, &run);
    return run.error ? call : constant(parser, result);
}

static const NgTerm *parse_call(Parser *parser, const char *name, const char *start,
                                const char *close) {
    const NgFunction *function = ng_function_find(name);
    if (!function) {
        const char *hint = ng_suggest(parser->arena, ng_function_names(parser->arena), name);
        return refuse(parser, start,
                      ng_format(parser->arena, "there is no function \"%s\"; %s", name, hint));
    }
    parser->expr->is_random = parser->expr->is_random || function->is_random;
    NgTerm *call = new_term(parser, (NgTerm){.type = NG_TERM_CALL, .function = function});
    while (!accept(parser, close)) {
        if (call->operands.count > 0 && !accept(parser, ",")) {
            return expected(parser, ng_format(parser->arena, "a comma or \"%s\"", close));
        }
        if (!with(parser, call, parse_from(parser, CHOICE))) {
            return NULL;
        }
    }
    int count = call->operands.count;
    if (count < function->least || count > function->most) {
        const char *wanted =
            function->least == function->most
                ? ng_format(parser->arena, "%d", function->least)
                : ng_format(parser->arena, "from %d to %d", function->least, function->most);
        return refuse(
            parser, start,
            ng_format(parser->arena, "%s has %d arguments; give it %s", name, count, wanted));
    }
    return folded(parser, call);
}

static const NgTerm *parse_name(Parser *parser) {
    static const char *const words[] = {"false", "true", "null", "pi", NULL};
    const NgDatum meanings[] = {ng_boolean(false), ng_boolean(true), NG_NULL, ng_number(NG_PI)};
    const char *start = parser->at;
    const char *name = read_name(parser);
    int word = ng_text_index(words, name);
    if (word >= 0 && word < NG_COUNT(meanings)) {
        return constant(parser, meanings[word]);
    }
    if (accept(parser, "(")) {
        return parse_call(parser, name, start, ")");
    }
    if (strcmp(name, "params") == 0 && accept(parser, ".")) {
        name = ng_format(parser->arena, "params.%s", read_name(parser));
    }
    NgExpr *expr = parser->expr;
    int variable = ng_texts_find(expr->variables, name);
    if (variable < 0) {
        variable = NG_PUSH(parser->arena, &expr->variables, name);
        NG_PUSH(parser->arena, &expr->columns, place_at(parser, start).column);
    }
    return new_term(parser, (NgTerm){.type = NG_TERM_VARIABLE, .index = variable});
}

static const NgTerm *parse_quoted(Parser *parser) {
    const char *start = parser->at;
    const char *end = strchr(start + 1, *start);
    if (!end) {
        return refuse(parser, start, "this text never ends; add the closing quote");
    }
    parser->at = end + 1;
    return constant(parser,
                    ng_text(ng_text_slice(parser->arena, start + 1, (size_t)(end - start - 1))));
}

static const NgTerm *parse_number(Parser *parser) {
    char *end = NULL;
    double number = strtod(parser->at, &end);
    if (!isfinite(number)) {
        return refuse(parser, parser->at, "this number is too large; use a smaller one");
    }
    parser->at = end;
    return constant(parser, ng_number(number));
}

static const NgTerm *parse_atom(Parser *parser) {
    if (accept(parser, "(")) {
        const NgTerm *inner = parse_from(parser, CHOICE);
        return !inner || accept(parser, ")") ? inner : expected(parser, "\")\"");
    }
    if (accept(parser, "[")) {
        return parse_call(parser, "vector", parser->at - 1, "]");
    }
    const char *at = parser->at;
    if (at[0] == '\'' || at[0] == '"') {
        return parse_quoted(parser);
    }
    if (isdigit((unsigned char)at[at[0] == '.'])) {
        return parse_number(parser);
    }
    return in_name(at[0]) ? parse_name(parser)
                          : expected(parser, "a number, a name, a 'text' or \"(\"");
}

static const NgTerm *parse_operand(Parser *parser) {
    static const char *const components[] = {"x", "y", "z", "r", "g", "b", NULL};
    if (accept(parser, "not")) {
        return apply(parser, NG_TERM_NOT, parse_from(parser, NEGATION));
    }
    if (accept(parser, "!")) {
        return apply(parser, NG_TERM_NOT, parse_from(parser, SIGN));
    }
    if (looking_at(parser, "-") || looking_at(parser, "+")) {
        NgTermType type = *parser->at++ == '-' ? NG_TERM_SUBTRACT : NG_TERM_ADD;
        NgTerm *from_zero = apply(parser, type, constant(parser, ng_number(0)));
        return with(parser, from_zero, parse_from(parser, SIGN));
    }
    const NgTerm *atom = parse_atom(parser);
    if (!atom || !accept(parser, ".")) {
        return atom;
    }
    const char *start = parser->at;
    int component = ng_text_index(components, read_name(parser));
    if (component < 0) {
        return refuse(parser, start, "there is no such component; use x, y, z, r, g or b");
    }
    return with(parser,
                new_term(parser, (NgTerm){.type = NG_TERM_COMPONENT, .index = component % 3}),
                atom);
}

static int next_operator(Parser *parser) {
    for (int i = 0; i < NG_COUNT(operators); i++) {
        if (looking_at(parser, operators[i].spelling)) {
            return i;
        }
    }
    return -1;
}

static const NgTerm *parse_choice(Parser *parser, NgTerm *choice) {
    if (!with(parser, choice, parse_from(parser, CHOICE))) {
        return NULL;
    }
    return accept(parser, ":") ? with(parser, choice, parse_from(parser, CHOICE))
                               : expected(parser, "\":\" and a second choice");
}

/* Reads as far as the operators bind at least as tightly as `precedence`. */
static const NgTerm *parse_from(Parser *parser, int precedence) {
    if (++parser->depth > NG_MAX_NESTING) {
        return refuse(parser, parser->at, "the brackets go too deep; split it over several params");
    }
    const NgTerm *left = parse_operand(parser);
    for (int last = -1; left;) {
        int next = next_operator(parser);
        if (next < 0 || operators[next].precedence < precedence) {
            break;
        }
        int binds = operators[next].precedence;
        if (binds == COMPARISON && last == COMPARISON) {
            return refuse(parser, parser->at,
                          "comparisons do not chain; write \"a < b and b < c\"");
        }
        parser->at += strlen(operators[next].spelling);
        NgTerm *term = apply(parser, operators[next].type, left);
        if (!term) {
            return NULL;
        }
        left = binds == CHOICE
                   ? parse_choice(parser, term)
                   : with(parser, term, parse_from(parser, binds == POWER ? SIGN : binds + 1));
        last = binds;
    }
    parser->depth--;
    return left;
}

const NgExpr *ng_expr_parse(NgArena *arena, const char *text, NgPlace place, NgLog *log) {
    NgExpr *expr = NG_NEW(arena, NgExpr, 1);
    *expr = (NgExpr){.text = text, .place = place};
    Parser parser = {.arena = arena, .log = log, .expr = expr, .text = text, .at = text};
    expr->root = parse_from(&parser, CHOICE);
    if (expr->root && *parser.at) {
        expr->root = expected(&parser, *parser.at == '=' ? "\"==\", which compares"
                                                         : "an operator or the end");
    }
    return expr->root ? expr : NULL;
}

NgPlace ng_expr_variable_place(const NgExpr *expr, int variable) {
    return (NgPlace){expr->place.file, expr->place.line, expr->columns.items[variable]};
}
