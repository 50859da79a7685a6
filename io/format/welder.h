/* Builds a mesh from the loose triangles of a model file. Corners in one place become one vertex,
 * so what was closed is closed again; a vertex keeps what all its corners agree on. */
#pragma once

#include "io/format/job.h"
#include "io/format/material.h"

typedef enum { NG_CORNER_NORMAL, NG_CORNER_UV, NG_CORNER_COLOR, NG_CORNER_TRAITS } NgCornerTrait;

typedef struct {
    NgVec3 position;
    bool has[NG_CORNER_TRAITS];
    NgVec3 traits[NG_CORNER_TRAITS];
} NgLooseCorner;

/* What the corners at one vertex say about one trait. */
typedef struct {
    NgVec3 value;
    bool given;
    bool disputed;
    bool needed; /* false while a normal only repeats that of its faces */
} NgVote;

/* Start one as `{.job = job, .mesh = an empty mesh}`, and end the mesh's parts as usual. */
typedef struct {
    const NgFileJob *job;
    NgMesh *mesh;
    NgMap vertices;
    NG_ARRAY(NgVote) votes[NG_CORNER_TRAITS];
    NgColumn surfaces, face_colors, mean_colors;
} NgWelder;

/* Adds a triangle, unless two of its corners coincide. Fails beyond the limits. The material's
 * surface is kept by reference. */
bool ng_welder_add(NgWelder *welder, const NgLooseCorner corners[3], NgMaterial material);

/* Gives the mesh its attributes. */
void ng_welder_finish(NgWelder *welder);
