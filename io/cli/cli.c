#include "io/cli/cli.h"

#include "config.h"
#include "graph/base/suggest.h"
#include "io/cli/command.h"
#include "io/run/shell.h"
#include "io/run/terminal.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

static const NgCommand *const commands[] = {
    &ng_eval_command, &ng_check_command, &ng_inspect_command, &ng_nodes_command, &ng_schema_command,
    &ng_draw_command, &ng_init_command,  &ng_wedge_command,   &ng_cache_command,
};

static void print_help(NgArena *arena, FILE *stream) {
    fputs("nodegraph turns tagged floor plans and node graphs into game levels.\n\n"
          "Usage: nodegraph COMMAND [OPTION]...\n\n",
          stream);
    for (int i = 0; i < NG_COUNT(commands); i++) {
        fprintf(stream, "  %-20s %s\n",
                ng_format(arena, "%s %s", commands[i]->name, commands[i]->operands),
                commands[i]->summary);
    }
    fputs("\n`nodegraph COMMAND --help` lists a command's options; `nodegraph --version` gives the "
          "version.\n"
          "`man nodegraph` says where the manual (docs/) and the examples are installed.\n"
          "Exit status: 0 done, 1 a fault in the graph or its files, 2 wrong usage.\n",
          stream);
}

static const NgCommand *find_command(NgCall *call, const char *name) {
    NgTexts names = {0};
    for (int i = 0; i < NG_COUNT(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
        NG_PUSH(call->arena, &names, commands[i]->name);
    }
    const char *fix = ng_text_ends_with(name, ".json")
                          ? ng_format(call->arena, "did you mean `nodegraph eval %s`?",
                                      ng_shell_word(call->arena, name))
                          : ng_suggest(call->arena, names, name);
    ng_fail(&call->log, "there is no command \"%s\"; %s", name, fix);
    return NULL;
}

static int run_command(NgCall *call, const NgCommand *command, NgTexts arguments) {
    NgOptions *options = &call->options;
    if (!command ||
        !ng_options_parse(call->arena, arguments, command->options, &call->log, options)) {
        return NG_EXIT_USAGE;
    }
    if (options->help) {
        printf("Usage: nodegraph %s %s [OPTION]...\n%s\n\n", command->name, command->operands,
               command->summary);
        ng_options_print_help(call->arena, command->options);
        return NG_EXIT_DONE;
    }
    bool too_few = options->operands.count < command->least_operands;
    if (too_few || options->operands.count > command->most_operands) {
        ng_fail(&call->log, "too %s arguments; the usage is `nodegraph %s %s`",
                too_few ? "few" : "many", command->name, command->operands);
        return NG_EXIT_USAGE;
    }
    if (options->jobs > 0) {
        omp_set_num_threads(options->jobs);
    }
    return command->run(call);
}

static int dispatch(NgCall *call, NgTexts words) {
    if (words.count == 0) {
        print_help(call->arena, stderr);
        return NG_EXIT_USAGE;
    }
    const char *first = words.items[0];
    NgTexts rest = {words.items + 1, words.count - 1, 0};
    if (strcmp(first, "--version") == 0) {
        puts("nodegraph " PACKAGE_VERSION);
        return NG_EXIT_DONE;
    }
    if (strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0 && strcmp(first, "help") != 0) {
        return run_command(call, find_command(call, first), rest);
    }
    if (rest.count > 0) {
        return run_command(call, find_command(call, rest.items[0]),
                           (NgTexts){(const char *[]){"--help"}, 1, 0});
    }
    print_help(call->arena, stdout);
    return NG_EXIT_DONE;
}

int ng_cli_main(int argc, char **argv, NgNodeTable table) {
    NgArena *arena = ng_arena_create();
    NgCall call = {.arena = arena, .table = table, .log = {.arena = arena}};
    int status = dispatch(&call, (NgTexts){(const char **)argv + 1, argc > 0 ? argc - 1 : 0, 0});
    if (fflush(stdout) != 0 || ferror(stdout)) {
        ng_fail(&call.log, "cannot write to standard output; check where it leads");
        status = NG_EXIT_FAULT;
    }
    ng_print_log(&call.log, ng_call_least_shown(&call));
    ng_arena_destroy(arena);
    return status;
}
