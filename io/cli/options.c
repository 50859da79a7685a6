#include "io/cli/options.h"

#include "graph/base/limits.h"
#include "graph/base/suggest.h"

#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { FLAG, TEXT, COUNT, SETTING, SEED } OptionKind;

typedef struct {
    const char *name;
    char letter;
    OptionKind kind;
    size_t offset;
    const char *value; /* its name in the help */
    const char *help;
} Option;

#define AT(field) offsetof(NgOptions, field)

static const Option table[] = {
    {"--vary", 0, SETTING, AT(variations), "NAME=VALUES",
     "values to try: 3,4,5 or 1..100 or 0..1:0.25; may be repeated"},
    {"--output", 'o', TEXT, AT(output), "FILE", "the picture to write"},
    {"--set", 0, SETTING, AT(settings), "NAME=VALUE",
     "set a param, or NODE.PARAM; may be repeated"},
    {"--seed", 0, SEED, AT(settings), "N", "set the graph's seed"},
    {"--out-dir", 0, TEXT, AT(out_dir), "DIR", "write outputs under DIR, not beside the graph"},
    {"--jobs", 'j', COUNT, AT(jobs), "N", "use N threads (default: one per core)"},
    {"--no-cache", 0, FLAG, AT(no_cache), NULL, "cook every node afresh"},
    {"--cache-dir", 0, TEXT, AT(cache_dir), "DIR", "keep the cache in DIR"},
    {"--watch", 0, FLAG, AT(watch), NULL, "run again whenever the graph or its inputs change"},
    {"--report", 0, TEXT, AT(report), "FILE", "write times, figures and messages as JSON"},
    {"--preview", 0, TEXT, AT(preview), "FILE", "also draw the value, as .png or .svg"},
    {"--rows", 0, COUNT, AT(rows), "N", "show N rows of each attribute table (default: 30)"},
    {"--shard", 0, TEXT, AT(shard), "I/N",
     "run only share I of N; a last run without this gathers them"},
    {"--slurm", 0, FLAG, AT(slurm), NULL, "run as a Slurm job array, wait, and gather"},
    {"--json", 0, FLAG, AT(json), NULL, "print JSON"},
    {"--markdown", 0, FLAG, AT(markdown), NULL, "print the reference page of the manual"},
    {"--quiet", 'q', FLAG, AT(quiet), NULL, "print only errors"},
    {"--verbose", 'v', FLAG, AT(verbose), NULL, "print each node's time, figures and why it ran"},
    {"--help", 'h', FLAG, AT(help), NULL, "show this help"},
};

static bool is_allowed(const Option *option, const char *const *allowed) {
    return option->letter == 'h' || ng_text_index(allowed, option->name) >= 0;
}

/* The option that `argument` starts, with `attached` set to a value in the same word, or NULL. */
static const Option *find_option(const char *argument, const char *const *allowed,
                                 const char **attached) {
    for (const Option *option = table; option < table + NG_COUNT(table); option++) {
        size_t length = strlen(option->name);
        if (!is_allowed(option, allowed)) {
            continue;
        }
        if (strncmp(argument, option->name, length) == 0 &&
            (!argument[length] || argument[length] == '=')) {
            *attached = argument[length] ? argument + length + 1 : NULL;
            return option;
        }
        if (option->letter == argument[1] && (!argument[2] || option->kind != FLAG)) {
            *attached = argument[2] ? argument + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static bool store(NgArena *arena, const Option *option, const char *value, NgLog *log,
                  NgOptions *options) {
    void *field = (char *)options + option->offset;
    char *end = NULL;
    long long number = strtoll(value, &end, 10);
    bool whole = end > value && !*end;
    int most = option->letter == 'j' ? NG_MAX_THREADS : INT_MAX;
    switch (option->kind) {
    case COUNT:
        *(int *)field = (int)number;
        return (whole && number >= 1 && number <= most) ||
               ng_fail(log, "%s cannot be \"%s\"; give a whole number from 1 to %d", option->name,
                       value, most);
    case SEED:
        NG_PUSH(arena, &options->settings, ng_format(arena, "seed=%lld", number));
        return (whole && number <= 1LL << 53 && number >= -(1LL << 53)) ||
               ng_fail(log, "--seed cannot be \"%s\"; give a whole number of at most 15 digits",
                       value);
    case SETTING:
        NG_PUSH(arena, (NgTexts *)field, value);
        return (value[0] != '=' && strchr(value, '=')) ||
               ng_fail(log, "%s cannot be \"%s\"; write NAME=VALUE or NODE.PARAM=VALUE",
                       option->name, value);
    default:
        *(const char **)field = value;
        return *value || ng_fail(log, "%s cannot be empty; give a %s", option->name, option->value);
    }
}

static bool refuse_option(const char *argument, const char *const *allowed, NgLog *log) {
    const char *name = ng_text_slice(log->arena, argument, strcspn(argument, "="));
    return ng_fail(log, "there is no option %s here; %s", name,
                   ng_suggest(log->arena, ng_texts_of(allowed), name));
}

bool ng_options_parse(NgArena *arena, NgTexts arguments, const char *const *allowed, NgLog *log,
                      NgOptions *options) {
    bool only_operands = false;
    for (int i = 0; i < arguments.count; i++) {
        const char *argument = arguments.items[i];
        if (only_operands || argument[0] != '-' || !argument[1]) {
            NG_PUSH(arena, &options->operands, argument);
            continue;
        }
        if (strcmp(argument, "--") == 0) {
            only_operands = true;
            continue;
        }
        const char *value = NULL;
        const Option *option = find_option(argument, allowed, &value);
        if (!option) {
            return refuse_option(argument, allowed, log);
        }
        if (option->kind == FLAG && value) {
            return ng_fail(log, "%s takes no value; give it alone", option->name);
        }
        if (option->kind == FLAG) {
            *(bool *)((char *)options + option->offset) = true;
        } else if (!value && i + 1 == arguments.count) {
            return ng_fail(log, "%s has no value; write %s %s", argument, argument, option->value);
        } else if (!store(arena, option, value ? value : arguments.items[++i], log, options)) {
            return false;
        }
    }
    return true;
}

void ng_options_print_help(NgArena *arena, const char *const *allowed) {
    for (const Option *option = table; option < table + NG_COUNT(table); option++) {
        if (is_allowed(option, allowed)) {
            const char *letter = option->letter ? ng_format(arena, "-%c,", option->letter) : "";
            const char *spelling =
                ng_format(arena, "%s %s", option->name, option->value ? option->value : "");
            printf("  %-3s %-18s %s\n", letter, spelling, option->help);
        }
    }
}
