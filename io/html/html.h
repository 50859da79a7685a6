/* A page for the browser that holds a scene and all it takes to walk through it. */
#pragma once

#include "io/format/split.h"
#include "io/json/write.h"
#include "io/preview/view.h"

typedef struct {
    NgView view; /* how the page opens; its `coat.memory` bounds the samples that it holds */
    bool labels;
    NgSplitter *split; /* with provoking vertices */
} NgPageSetup;

/* Of the file, in `arena`. False and an error if the scene is too large, or cannot be had. */
bool ng_html_write(NgArena *arena, NgValues values, NgPageSetup setup, NgLog *log, NgBytes *file);

/* The part of that which adds the members "models", "faces" and "pages" for script/world.js, with
 * positions counted from `origin`. */
bool ng_html_add_scene(NgJsonWriter *json, const NgScene *scene, NgVec3 origin, NgPageSetup setup,
                       NgLog *log);
