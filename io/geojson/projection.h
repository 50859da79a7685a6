/* From longitude and latitude to local meters. */
#pragma once

#include "io/geojson/pieces.h"

/* Turns all points into meters east and north of `center`, a (longitude, latitude) in degrees, or
 * NaN for their middle. Fails if they are not degrees, or spread too far for a flat plan. */
bool ng_geojson_project(const NgFileJob *job, NgGeojsonPieces pieces, NgVec2 center);

/* Warns if points that are taken as meters look like degrees. */
void ng_geojson_warn_of_degrees(const NgFileJob *job, NgGeojsonPieces pieces);
