/* From the bytes of an SVG file to a plan. docs/drawing.md gives the rules. */
#pragma once

#include "graph/data/plan.h"
#include "graph/data/vocabulary.h"
#include "nodes/plan/svg_import/colors.h"

typedef struct {
    const char *meter;
    double tolerance;
    NgTexts layers; /* none stands for all */
    NgTexts exclude;
    NgColorRules colors;
    NgKind kind; /* of what has no other */
    bool tags;
    bool trusts_heights; /* tags were asked for outright, so high ones are no room numbers */
    bool strokes;
    bool crop;
    bool join_lines;
    double max_gap; /* that joining bridges */
} NgSvgImport;

/* What the node does when it is given nothing but a file. */
NgSvgImport ng_svg_import_defaults(void);

/* `path` is for messages and origins; nothing is read from the disk. */
bool ng_svg_import(NgArena *arena, NgBytes bytes, const char *path, const NgSvgImport *options,
                   NgLog *log, NgPlan *plan);
