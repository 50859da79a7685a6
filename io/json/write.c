#include "io/json/write.h"

#include <string.h>

static void add_quoted(NgBuffer *buffer, const char *text) {
    ng_buffer_add_char(buffer, '"');
    for (const char *end = text + strlen(text); text < end;) {
        int length = ng_utf8_length(text, (size_t)(end - text));
        if (length == 0) {
            ng_buffer_add_text(buffer, "\\ufffd");
        } else if (*text == '"' || *text == '\\' || *text == '\n') {
            ng_buffer_print(buffer, "\\%c", *text == '\n' ? 'n' : *text);
        } else if ((unsigned char)*text < ' ' || *text == 0x7F) {
            ng_buffer_print(buffer, "\\u%04x", (unsigned)*text);
        } else {
            ng_buffer_add(buffer, text, (size_t)length);
        }
        text += ng_max_int(length, 1);
    }
    ng_buffer_add_char(buffer, '"');
}

static void break_line(NgJsonWriter *json, int depth) {
    ng_buffer_print(&json->text, "\n%*s", 2 * depth, "");
}

static void begin_item(NgJsonWriter *json, const char *key) {
    bool spaced = json->indent_depth > 0;
    if (json->has_items) {
        ng_buffer_add_char(&json->text, ',');
    }
    if (json->depth > 0 && json->depth <= json->indent_depth) {
        break_line(json, json->depth);
    } else if (json->has_items && spaced) {
        ng_buffer_add_char(&json->text, ' ');
    }
    if (key) {
        add_quoted(&json->text, key);
        ng_buffer_add_text(&json->text, spaced ? ": " : ":");
    }
    json->has_items = true;
}

static void begin(NgJsonWriter *json, const char *key, char bracket) {
    begin_item(json, key);
    ng_buffer_add_char(&json->text, bracket);
    json->depth++;
    json->has_items = false;
}

static void end(NgJsonWriter *json, char bracket) {
    if (json->depth-- <= json->indent_depth && json->has_items) {
        break_line(json, json->depth);
    }
    ng_buffer_add_char(&json->text, bracket);
    json->has_items = true;
}

void ng_json_begin_object(NgJsonWriter *json, const char *key) {
    begin(json, key, '{');
}

void ng_json_end_object(NgJsonWriter *json) {
    end(json, '}');
}

void ng_json_begin_list(NgJsonWriter *json, const char *key) {
    begin(json, key, '[');
}

void ng_json_end_list(NgJsonWriter *json) {
    end(json, ']');
}

void ng_json_text(NgJsonWriter *json, const char *key, const char *text) {
    begin_item(json, key);
    if (text) {
        add_quoted(&json->text, text);
    } else {
        ng_buffer_add_text(&json->text, "null");
    }
}

void ng_json_number(NgJsonWriter *json, const char *key, double number) {
    if (isfinite(number)) {
        begin_item(json, key);
        ng_buffer_add_number(&json->text, number);
    } else {
        ng_json_text(json, key, NULL);
    }
}

void ng_json_boolean(NgJsonWriter *json, const char *key, bool value) {
    begin_item(json, key);
    ng_buffer_add_text(&json->text, value ? "true" : "false");
}

void ng_json_numbers(NgJsonWriter *json, const char *key, const double *numbers, int count) {
    ng_json_begin_list(json, key);
    for (int i = 0; i < count; i++) {
        ng_json_number(json, NULL, numbers[i]);
    }
    ng_json_end_list(json);
}

void ng_json_texts(NgJsonWriter *json, const char *key, NgTexts texts) {
    ng_json_begin_list(json, key);
    for (int i = 0; i < texts.count; i++) {
        ng_json_text(json, NULL, texts.items[i]);
    }
    ng_json_end_list(json);
}

void ng_json_tree(NgJsonWriter *json, const char *key, const NgTree *tree) {
    if (tree->type == NG_TREE_BOOLEAN) {
        ng_json_boolean(json, key, tree->boolean);
    } else if (tree->type == NG_TREE_NUMBER) {
        ng_json_number(json, key, tree->number);
    } else if (tree->type == NG_TREE_TEXT || tree->type == NG_TREE_NULL) {
        ng_json_text(json, key, tree->type == NG_TREE_TEXT ? tree->text : NULL);
    } else {
        bool list = tree->type == NG_TREE_LIST;
        begin(json, key, list ? '[' : '{');
        for (int i = 0; i < tree->count; i++) {
            ng_json_tree(json, list ? NULL : tree->items[i].key, &tree->items[i]);
        }
        end(json, list ? ']' : '}');
    }
}

void ng_json_datum(NgJsonWriter *json, const char *key, NgDatum datum) {
    NgTree tree = ng_datum_to_tree(json->text.arena, datum, (NgPlace){0});
    ng_json_tree(json, key, &tree);
}

void ng_json_row(NgJsonWriter *json, const NgTable *table, int row) {
    for (int i = 0; i < table->columns.count; i++) {
        NgDatum datum = ng_column_get(&table->columns.items[i], row);
        if (datum.type != NG_DATUM_NULL) {
            ng_json_datum(json, table->columns.items[i].name, datum);
        }
    }
}

NgBytes ng_json_finish(NgJsonWriter *json) {
    ng_buffer_add_char(&json->text, '\n');
    return ng_buffer_bytes(&json->text);
}
