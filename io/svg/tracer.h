/* Turns lines and curves in user units into subpaths in meters, within the tolerance. */
#pragma once

#include "io/svg/reader.h"

/* Start one as `NgSvgTracer tracer = {reader, state}`; one works at a time. */
typedef struct {
    NgSvgReader *reader;
    const NgSvgState *state;
    NgSvgSubpaths subpaths;
    NgVec2 start; /* of the current subpath */
    NgVec2 at;
} NgSvgTracer;

typedef struct {
    NgVec2 radii;
    double degrees; /* by which the ellipse is turned */
    bool large, sweep;
} NgSvgArc;

void ng_svg_move_to(NgSvgTracer *tracer, NgVec2 to);
void ng_svg_line_to(NgSvgTracer *tracer, NgVec2 to);
void ng_svg_cubic_to(NgSvgTracer *tracer, NgVec2 first, NgVec2 second, NgVec2 to);
void ng_svg_arc_to(NgSvgTracer *tracer, NgSvgArc arc, NgVec2 to);
void ng_svg_close(NgSvgTracer *tracer);

/* Ends the last subpath, and gives them all. */
NgSvgSubpaths ng_svg_traced(NgSvgTracer *tracer);

/* Traces path data as far as it can be read; returns the rest, or NULL if all was read. */
const char *ng_svg_trace_path(NgSvgTracer *tracer, const char *data);
