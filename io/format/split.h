/* A mesh's vertices, split so that a shader can tell the corners and the faces apart. */
#pragma once

#include "graph/data/mesh.h"

/* Which vertex carries the data of a face. */
typedef enum {
    NG_CARRIER_PROVOKING, /* one that carries no other face's, but may be a corner of others */
    NG_CARRIER_MALAN,     /* one that is a corner of no other face */
    NG_CARRIER_NONE,
} NgCarrier;

typedef struct {
    NgInts sources; /* per new vertex, the old one */
    NgInts colors;  /* per new vertex, from 0 to 2; each face has all three */
    int *corners;   /* per corner 3f + c, its new vertex */
    int *carriers;  /* per face, the corner from 0 to 2 that carries its data; or NULL */
} NgSplit;

typedef NgSplit NgSplitter(NgArena *arena, const NgMesh *mesh);
