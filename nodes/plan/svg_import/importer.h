/* What the stages of an import share. They are declared in the order in which they run. */
#pragma once

#include "io/svg/drawing.h"
#include "nodes/plan/svg_import/import.h"

enum { NG_IMPORT_MAX_CROSSINGS = 100000, NG_IMPORT_MAX_COMPARISONS = 200000000 };

/* What a group of the drawing means for all in it. */
typedef struct {
    NgTags tags;      /* with those of the groups around it; their "@"s are summed as `ground` */
    const char *name; /* its own, without tags */
    int layer;        /* the group that is its layer, which may be itself; or 0 */
    int depth;        /* how many layers it lies in */
    bool picked;      /* by `layers` */
    bool left_out;    /* by `exclude` or the tag `ignore` */
    bool has_areas;   /* a layer that holds more than texts and lines */
} NgGroupScope;

typedef struct {
    const char *profile;
    NgVec2 near;
} NgEdgeTag;

/* One shape of the plan to be. */
typedef struct {
    NgPolygon polygon;
    NgBox2 bounds;
    const NgSvgShape *source;
    NgSvgPaint paint; /* not painted for an outline or a line */
    NgTags tags;      /* from its own name */
    NgTags typed;     /* from the texts on it */
    NG_ARRAY(NgEdgeTag) edge_tags;
    bool open;
    bool is_stroke;
    bool dropped;
} NgDrawnPiece;

typedef NG_ARRAY(NgDrawnPiece) NgDrawnPieces;

typedef struct {
    NgArena *arena; /* dies with the import */
    NgLog *log;
    const char *path;
    const NgSvgImport *options;
    NgSvgDrawing drawing;
    NgGroupScope *scopes; /* by group */
    bool *wanted;         /* by shape of the drawing */
    NgTags *own_tags;     /* by shape of the drawing */
    NgPolygons *clips;    /* the region of each clip, once it is known */
    bool *clip_known;
    NgDrawnPieces pieces;
    int crossings;
    long long comparisons;
} NgImporter;

static inline NgPlace ng_import_place(const NgImporter *importer, int line) {
    return (NgPlace){importer->path, line, 0};
}

/* tangles.c: each counts work that is about to be done, and fails at `line` beyond the limit. */
bool ng_import_afford(NgImporter *importer, long long comparisons, int line);
bool ng_import_afford_lines(NgImporter *importer, NgRings rings, bool open, int line);

/* layers.c: sets `scopes`, `wanted` and `own_tags`. */
bool ng_import_layers(NgImporter *importer);

/* Adds the count of each group to those of the groups around it. */
void ng_import_sum_groups(const NgSvgDrawing *drawing, int *counts);

/* Whether `layers` names the group in full; `options` is an NgSvgImport. */
bool ng_import_reveals(const void *options, NgSvgLabel label);

/* background.c: whether a shape only colors the page. It must be the first one drawn but for those.
 */
bool ng_import_is_background(const NgImporter *importer, int shape);

/* pieces.c: fills, strokes and clips the wanted shapes. */
bool ng_import_pieces(NgImporter *importer);

/* Adds the area that a shape's fill rule gives it. */
bool ng_import_fill(NgImporter *importer, const NgSvgShape *shape, NgPolygons *result);

/* clips.c: each keeps what shows through a clip, which may be -1, and with `crop` is on the page.
 */
bool ng_import_clip_areas(NgImporter *importer, int clip, NgPolygons *areas);
bool ng_import_clip_lines(NgImporter *importer, int clip, NgRings *lines);

/* Whether a point shows through a clip, which may be -1. */
bool ng_import_shows(NgImporter *importer, int clip, NgVec2 point);

/* join.c: makes polygons of the areas that loose lines enclose. */
bool ng_import_join(NgImporter *importer);

/* texts.c: gives each text to the piece that it stands on. */
bool ng_import_texts(NgImporter *importer);

/* doubles.c: drops second copies of a shape. */
void ng_import_drop_doubles(NgImporter *importer);

/* One tag of a piece, from the strongest source that has it; or null. */
NgDatum ng_piece_tag(const NgImporter *importer, const NgDrawnPiece *piece, const char *key);

/* advice.c: tells the size of the plan, and what looks wrong. */
void ng_import_advise(const NgImporter *importer, const NgPlan *plan);
