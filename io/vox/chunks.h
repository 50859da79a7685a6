/* The first half of reading a .vox file: its chunks, parsed and checked against its length. */
#pragma once

#include "graph/base/map.h"
#include "io/vox/vox.h"

typedef struct {
    int size[3];
    NgBytes voxels; /* x, y, z and palette index, a byte each */
} NgVoxModel;

/* A transform, a group or a shape of the scene. */
typedef struct {
    NgAffine map; /* whole cells and quarter turns */
    NgInts children;
    int model; /* or -1 */
    int layer;
    bool hidden;
} NgVoxNode;

typedef struct {
    NG_ARRAY(NgVoxModel) models;
    NG_ARRAY(NgVoxNode) nodes;
    NgMap node_numbers; /* by id */
    NgMap hidden_layers;
    unsigned colors[NG_VOX_COLORS]; /* 0xRRGGBB */
    const char *note;               /* or NULL */
} NgVoxFile;

/* The result lives in `job->scratch` and in `bytes`. */
bool ng_vox_parse(const NgFileJob *job, NgBytes bytes, NgVoxFile *file);
