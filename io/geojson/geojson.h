/* Plans and points as GeoJSON (RFC 7946), in plan meters. docs/formats.md has the details. */
#pragma once

#include "io/format/job.h"

/* Writes a plan or points. */
bool ng_geojson_write(const NgFileJob *job, NgValue value);

typedef struct {
    NgValueType type; /* NG_PLAN or NG_POINTS; with both, points only if there is nothing else */
    bool project;     /* the coordinates are longitude and latitude */
    NgVec2 center;    /* the longitude and latitude that become (0, 0); NaN for the data's middle */
} NgGeojsonOptions;

/* Reads decoded text. Rings are oriented and free of repeated points, but may still cross. */
bool ng_geojson_read(const NgFileJob *job, NgBytes text, NgGeojsonOptions options, NgValue *value);
