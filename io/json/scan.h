/* Checks the syntax of JSON as people write it, and names each slip with its fix. */
#pragma once

#include "graph/base/log.h"

typedef struct {
    int line;
    int column; /* in characters */
} NgJsonPlace;

typedef struct {
    char *strict;                 /* the text with comments and trailing commas blanked out */
    NG_ARRAY(NgJsonPlace) places; /* of every key and value, in order */
} NgJsonScan;

bool ng_json_scan(NgArena *arena, NgBytes text, const char *path, NgLog *log, NgJsonScan *scan);
