/* Anchors: meshes repeated along the walls of buildings, as instances. */
#pragma once

#include "nodes/extrude/skeleton/buildings.h"

/* One entry of the parameter `anchors`. */
typedef struct {
    const char *feature;
    NgNumbers heights;
    double spacing;
    int count;
    double margin;
    double inset;
    NgTexts profiles;
    NgFormula where;
    bool fit;
    bool align;
} NgAnchorParams;

enum { NG_ANCHOR_FIELDS = 10 };
extern const NgParam ng_anchor_fields[NG_ANCHOR_FIELDS];

/* Adds to `mesh` the instances of the meshes on the node's input `features`. */
bool ng_place_anchors(NgCook *cook, NgRecords anchors, const NgBuildings *buildings, NgMesh *mesh);
