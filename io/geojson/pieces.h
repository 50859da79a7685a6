/* The first half of reading GeoJSON: its features, taken apart into single geometries. */
#pragma once

#include "io/format/job.h"

typedef enum { NG_PIECE_POINT, NG_PIECE_LINE, NG_PIECE_POLYGON } NgPieceType;

typedef struct {
    NgVec3s points; /* as written, with the closing one */
    int number;     /* among the rings of its feature */
} NgPieceRing;

typedef struct {
    NgPieceType type;
    NgPieceRing *rings;
    int ring_count;
    const NgTree *feature; /* NULL for a bare geometry */
    int feature_rings;     /* how many all pieces of the feature have together */
    NgPlace place;
} NgGeojsonPiece;

typedef NG_ARRAY(NgGeojsonPiece) NgGeojsonPieces;

/* Takes a FeatureCollection, a Feature or a geometry. The pieces live in `job->scratch`. */
bool ng_geojson_pieces(const NgFileJob *job, const NgTree *root, NgGeojsonPieces *pieces);
