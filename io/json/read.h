/* JSON to a tree in which every value knows its line and column. */
#pragma once

#include "graph/base/tree.h"
#include "graph/files.h"

/* Reads UTF-8 text. Comments and trailing commas are accepted; a repeated key is an error. `path`
 * is kept by reference in the places. NULL after an error. */
NgTree *ng_json_parse(NgArena *arena, NgBytes text, const char *path, NgLog *log);

/* Reads a file, in any encoding that ng_text_decode knows. `files` may be NULL. */
NgTree *ng_json_read_file(NgArena *arena, const char *path, NgFiles *files, NgLog *log);
