/* Finds room for names inside their shapes. */
#pragma once

#include "io/preview/sheet.h"

/* Which shape shows in each cell of a panel. */
typedef struct {
    NgCanvas *canvas;
    NgArena *scratch;
    NgVec2 corner;
    int columns, rows;
    int *owners;
} NgLabelMap;

enum { NG_NO_OWNER = -1 };

NgLabelMap ng_label_map(NgCanvas *canvas, NgBox2 frame);

/* Gives a polygon of the page to `owner`. Call it in draw order. */
void ng_label_map_cover(NgLabelMap *map, NgPolygon polygon, int owner);

/* Keeps labels off a line of some width; it may be as short as a point. */
void ng_label_map_block(NgLabelMap *map, NgVec2 from, NgVec2 to, double width);

typedef struct {
    const char *name;   /* or NULL */
    const char *detail; /* a smaller line under the name, or NULL */
    NgInk ink;
    NgInk plate; /* painted under the letters, to keep hatching off them; or 0 */
} NgLabelText;

/* Writes as much of the label as fits where only `owner` shows, within `bounds` on the page: in
 * smaller letters, in two lines or upward if need be. */
void ng_label_draw(NgLabelMap *map, int owner, NgBox2 bounds, NgLabelText label);
