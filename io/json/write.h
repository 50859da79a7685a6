/* Writes JSON as it goes, with numbers that read back exactly.
 *
 * Every call takes the key of what it adds, which is NULL in a list and at the top. */
#pragma once

#include "graph/data/table.h"

/* Start one as `NgJsonWriter json = {.text = {.arena = arena}}`. */
typedef struct {
    NgBuffer text;
    int indent_depth; /* this many outer levels get a line per item; 0 writes one line */
    int depth;
    bool has_items;
} NgJsonWriter;

void ng_json_begin_object(NgJsonWriter *json, const char *key);
void ng_json_end_object(NgJsonWriter *json);
void ng_json_begin_list(NgJsonWriter *json, const char *key);
void ng_json_end_list(NgJsonWriter *json);

/* NULL, NaN and the infinities are written as null. Invalid UTF-8 becomes U+FFFD. */
void ng_json_text(NgJsonWriter *json, const char *key, const char *text);
void ng_json_number(NgJsonWriter *json, const char *key, double number);
void ng_json_boolean(NgJsonWriter *json, const char *key, bool value);
void ng_json_numbers(NgJsonWriter *json, const char *key, const double *numbers, int count);
void ng_json_texts(NgJsonWriter *json, const char *key, NgTexts texts);
void ng_json_tree(NgJsonWriter *json, const char *key, const NgTree *tree);

/* A vector is a list of three, and a color its "#rrggbb". */
void ng_json_datum(NgJsonWriter *json, const char *key, NgDatum datum);

/* Adds the set attributes of one row as members of the open object. */
void ng_json_row(NgJsonWriter *json, const NgTable *table, int row);

/* The finished document, ending with a line break. */
NgBytes ng_json_finish(NgJsonWriter *json);
