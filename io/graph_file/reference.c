/* The reference for people: rows of name, facts and help, set as plain text or as Markdown. */
#include "io/graph_file/reference.h"

#include "io/json/write.h"

#include <string.h>

enum { LINE_WIDTH = 96 };

typedef struct {
    const char *name;
    const char *facts;
    const char *help;
} Row;

typedef struct {
    const char *heading;
    NG_ARRAY(Row) rows;
} Section;

static Section port_section(NgArena *arena, const char *heading, const NgPort *ports) {
    Section section = {.heading = heading};
    for (const NgPort *port = ports; port < ports + ng_port_count(ports); port++) {
        const char *types = port->like_in
                                ? "the type of in"
                                : ng_texts_join(arena, ng_type_names(arena, port->types), "", "or");
        const char *facts = ng_format(arena, "%s%s%s", types, port->many ? "; takes a list" : "",
                                      port->optional ? "; optional" : "");
        NG_PUSH(arena, &section.rows, (Row){port->name, facts, port->help});
    }
    return section;
}

static const char *param_facts(NgArena *arena, const NgParam *param) {
    NgJsonWriter facts = {.text = {.arena = arena}};
    const char *range = ng_param_range(arena, param);
    ng_buffer_add_text(&facts.text, param->choices ? ng_param_wants(arena, param)
                                                   : ng_param_kind_name(param->kind));
    ng_buffer_print(&facts.text, "%s%s", *range ? " " : "", range);
    if (param->unit) {
        ng_buffer_print(&facts.text, " (%s)", param->unit);
    }
    NgTree fallback = ng_param_default(arena, param);
    if (param->required) {
        ng_buffer_add_text(&facts.text, "; required");
    } else if (fallback.type != NG_TREE_NULL) {
        ng_buffer_add_text(&facts.text, "; default ");
        ng_json_tree(&facts, NULL, &fallback);
    }
    return ng_buffer_text(&facts.text);
}

static void add_params(NgArena *arena, Section *section, NgParams params, const char *prefix) {
    for (const NgParam *param = params.items; params.count-- > 0; param++) {
        const char *name = ng_format(arena, "%s%s", prefix, param->name);
        NG_PUSH(arena, &section->rows, (Row){name, param_facts(arena, param), param->help});
        add_params(arena, section, param->fields,
                   ng_format(arena, param->kind == NG_PARAM_RECORDS ? "%s[]." : "%s.NAME.", name));
    }
}

static void add_wrapped(NgBuffer *text, const char *words, int indent) {
    while (*words) {
        size_t length = strlen(words);
        if (length > (size_t)(LINE_WIDTH - indent)) {
            length = (size_t)(LINE_WIDTH - indent);
            while (length > 0 && words[length] != ' ') {
                length--;
            }
            length = length > 0 ? length : strcspn(words, " ");
        }
        ng_buffer_print(text, "%*s%.*s\n", indent, "", (int)length, words);
        words += length + (words[length] == ' ');
    }
}

static void add_row(NgBuffer *text, const Section *section, int index, bool markdown) {
    Row row = section->rows.items[index];
    if (index == 0) {
        ng_buffer_print(text, markdown ? "\n| %s | Type | Meaning |\n|---|---|---|\n" : "\n%ss\n",
                        section->heading);
    }
    if (markdown) {
        ng_buffer_print(text, "| `%s` | %s | %s |\n", row.name, row.facts, row.help);
    } else {
        ng_buffer_print(text, "  %s: %s\n", row.name, row.facts);
        add_wrapped(text, row.help, 6);
    }
}

static void add_type(NgBuffer *text, const NgNodeType *type, bool markdown) {
    Section sections[] = {port_section(text->arena, "Input", type->inputs),
                          port_section(text->arena, "Output", type->outputs),
                          {.heading = "Parameter"}};
    add_params(text->arena, &sections[2], type->params, "");
    ng_buffer_print(text, markdown ? "\n### %s\n\n%s\n" : "%s: %s\n", type->name, type->summary);
    if (type->details) {
        ng_buffer_add_char(text, '\n');
        add_wrapped(text, type->details, 0);
    }
    for (const Section *section = sections; section < sections + NG_COUNT(sections); section++) {
        for (int i = 0; i < section->rows.count; i++) {
            add_row(text, section, i, markdown);
        }
    }
}

NgBytes ng_reference_text(NgArena *arena, NgNodeTable table, const NgNodeType *type) {
    NgBuffer text = {.arena = arena};
    if (type) {
        add_type(&text, type, false);
        return ng_buffer_bytes(&text);
    }
    for (; *table; table++) {
        ng_buffer_print(&text, "%s: %s\n", (*table)->name, (*table)->summary);
        for (const NgNodeType *const *member = (*table)->types; *member; member++) {
            ng_buffer_print(&text, "  %-21s %s\n", (*member)->name, (*member)->summary);
        }
        ng_buffer_add_char(&text, '\n');
    }
    ng_buffer_add_text(&text, "`nodegraph nodes TYPE` describes one.\n");
    return ng_buffer_bytes(&text);
}

NgBytes ng_reference_markdown(NgArena *arena, NgNodeTable table, const NgNodeType *type) {
    NgBuffer text = {.arena = arena};
    if (type) {
        add_type(&text, type, true);
        return ng_buffer_bytes(&text);
    }
    ng_buffer_add_text(
        &text,
        "# Node reference\n\nMade from the nodes' declarations by `make reference`. Every node "
        "also takes "
        "`description` and `seed`.\n[Graph files](graphs.md) explains the types of parameters.\n");
    for (; *table; table++) {
        ng_buffer_print(&text, "\n## %s\n\n%s\n\n![Made with these nodes](images/%s.png)\n",
                        (*table)->name, (*table)->summary, (*table)->name);
        for (const NgNodeType *const *member = (*table)->types; *member; member++) {
            add_type(&text, *member, true);
        }
    }
    return ng_buffer_bytes(&text);
}
