/* From the bytes of a file to what an XML parser can take. */
#pragma once

#include "graph/base/log.h"

typedef struct {
    NgBytes bytes;     /* from the first "<" on */
    int skipped_lines; /* before that */
    bool is_utf8;      /* whatever the XML declaration says */
} NgSvgSource;

/* Undoes gzip, UTF-16 and UTF-32, and names the format of a file that is no XML at all. */
bool ng_svg_source(NgArena *arena, NgBytes bytes, const char *path, NgLog *log,
                   NgSvgSource *source);
