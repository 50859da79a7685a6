/* What the files that walk a document share. */
#pragma once

#include "io/svg/css.h"
#include "io/svg/drawing.h"
#include "io/svg/style.h"
#include "io/svg/values.h"

/* Reading this many bytes of a text or an attribute counts as one visit to an element. */
enum { NG_SVG_BYTES_PER_VISIT = 256 };

typedef struct {
    NgArena *arena;
    NgLog *log;
    const char *path;
    NgSvgOptions options;
    NgSvgDocument document;
    NgCssSheet sheet;
    NgSvgDrawing *drawing;
    NgNames cell_ids; /* of draw.io's layers, with their names */
    NgTexts cell_names;
    NgNames cad_layers; /* named on single shapes, with their groups */
    NgInts cad_groups;
    NgMap gradients; /* from the element to its place in `gradient_paints` */
    NG_ARRAY(NgSvgPaint) gradient_paints;
    NgVec2s points;          /* of the subpath being traced */
    int point_count;         /* of all subpaths so far */
    long long visits_left;   /* to elements; bounds the work that clones of clones make */
    bool text_ends_in_space; /* the last one that was added */
    bool failed;
} NgSvgReader;

typedef enum {
    NG_SVG_DRAWING,
    NG_SVG_CLIPPING, /* every shape counts, whatever its paint */
    NG_SVG_MASKING,  /* dark shapes cut */
    NG_SVG_MEASURING,
} NgSvgPurpose;

/* Where the walk stands. */
typedef struct NgSvgState NgSvgState;
struct NgSvgState {
    const NgSvgState *outer;
    const NgSvgElement *element;
    NgSvgStyle style;
    NgAffine map;    /* from user units to meters */
    NgVec2 viewport; /* what percentages refer to */
    NgSvgPurpose purpose;
    int group;
    int clip;
    int depth;
};

typedef enum { NG_SVG_ACROSS, NG_SVG_DOWN, NG_SVG_DIAGONAL } NgSvgAxis;

static inline NgPlace ng_svg_place(const NgSvgReader *reader, const NgSvgElement *element) {
    return (NgPlace){reader->path, element->line, 0};
}

/* Ends the walk with an error, unless it has one already. */
#define ng_svg_refuse(reader, element, ...)                                                 \
    ((reader)->failed                                                                       \
         ? (void)0                                                                          \
         : ng_log_add((reader)->log, NG_ERROR, ng_svg_place(reader, element), __VA_ARGS__), \
     (void)((reader)->failed = true))

#define ng_svg_warn(reader, element, ...) \
    ((reader)->failed ? (void)0           \
                      : ng_warn_at((reader)->log, ng_svg_place(reader, element), __VA_ARGS__))

/* state.c */

/* The state inside `element`, with its style but without its transform. */
NgSvgState ng_svg_enter(NgSvgReader *reader, const NgSvgState *outer, const NgSvgElement *element);

/* False, with an error, where references are nested beyond the limit. */
bool ng_svg_may_descend(NgSvgReader *reader, const NgSvgState *state);

/* The style of an element where it stands in the document, not where it is used. */
NgSvgStyle ng_svg_style_in_place(NgSvgReader *reader, const NgSvgElement *element);

NgSvgRuler ng_svg_ruler(const NgSvgReader *reader, const NgSvgState *state, NgSvgAxis axis);

/* An attribute of the state's element in user units. A faulty one gets a warning. */
double ng_svg_length(NgSvgReader *reader, const NgSvgState *state, const char *name, NgSvgAxis axis,
                     double fallback);

/* The attributes `x` and `y` of the state's element as a point; 0 where they are missing. */
NgVec2 ng_svg_point(NgSvgReader *reader, const NgSvgState *state, const char *x, const char *y);

/* The element that a "url(#id)" names, or NULL. */
const NgSvgElement *ng_svg_follow_url(NgSvgReader *reader, const char *text);

/* The href of an element, or "". */
const char *ng_svg_link(const NgSvgElement *element);

/* The element that the href of `element` names, or NULL. */
const NgSvgElement *ng_svg_follow_link(NgSvgReader *reader, const NgSvgElement *element);

/* What the state's fill or stroke comes to. */
NgSvgPaint ng_svg_paint(NgSvgReader *reader, const NgSvgState *state, const NgSvgBrush *brush);

static inline bool ng_svg_is_dark(NgSvgPaint paint) {
    return paint.has_color && ng_max(ng_max(paint.color.x, paint.color.y), paint.color.z) < 0.15;
}

/* walk.c */

/* Adds all that the element draws. */
void ng_svg_visit(NgSvgReader *reader, const NgSvgState *outer, const NgSvgElement *element);
void ng_svg_visit_children(NgSvgReader *reader, const NgSvgState *state);

/* The bounds of the state's element in its own user units. */
NgBox2 ng_svg_measure(NgSvgReader *reader, const NgSvgState *state);

/* Takes the shapes from `first` on out of the drawing. */
NgSvgShapes ng_svg_take_shapes(NgSvgReader *reader, int first);

/* transform.c */

/* Applies the transform of the state's element; false if that flattens it. */
bool ng_svg_apply_transform(NgSvgReader *reader, NgSvgState *state);

/* shapes.c */

/* The outline of the state's element, which is a shape. */
NgSvgSubpaths ng_svg_outline(NgSvgReader *reader, const NgSvgState *state);
NgSvgSubpaths ng_svg_box_outline(NgSvgReader *reader, const NgSvgState *state, NgBox2 box);

/* clip.c */

/* Narrows the state's clip by its element's clip-path and mask. */
void ng_svg_apply_clips(NgSvgReader *reader, NgSvgState *state);

/* Narrows the state's clip to a box in its user units. */
void ng_svg_clip_to_box(NgSvgReader *reader, NgSvgState *state, NgBox2 box);

/* If the state's element is a border that Figma drew as a masked area: the shape that it borders.
 */
const NgSvgElement *ng_svg_bordered_shape(NgSvgReader *reader, const NgSvgState *state);

/* names.c */

NgSvgLabel ng_svg_label(NgSvgReader *reader, const NgSvgElement *element);
bool ng_svg_is_layer(const NgSvgReader *reader, const NgSvgElement *element);

/* drawio.c */

/* Learns the names of layers from the model that draw.io embeds. */
void ng_svg_read_cells(NgSvgReader *reader);

/* text.c */

/* Adds the state's element, which is a text, flowRoot or foreignObject. */
void ng_svg_add_text(NgSvgReader *reader, const NgSvgState *state);

/* outlined.c */

/* If the shapes from `first` on are the letters of the state's element, makes them a text. */
void ng_svg_recover_labelled_text(NgSvgReader *reader, const NgSvgState *state, int first);

/* If `comment` announces outlined text, adds that and returns its last path; else `comment`. */
const NgSvgElement *ng_svg_recover_commented_text(NgSvgReader *reader, const NgSvgState *state,
                                                  const NgSvgElement *comment);

/* Takes out the paths that nothing marks as text, but that look like it. */
void ng_svg_recover_unmarked_text(NgSvgReader *reader);
