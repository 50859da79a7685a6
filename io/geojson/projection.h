/* From longitude and latitude to local meters. */
#pragma once

#include "graph/base/vector.h"

/* Meters east and north of `center` in the plane that touches the WGS 84 ellipsoid there. Both
 * points are (longitude, latitude) in degrees. Lengths are right to 1 in 8,000 within 100 km. */
NgVec2 ng_project_to_meters(NgVec2 center, NgVec2 point);

/* The longitude, plus or minus whole turns, that is nearest to `reference`. */
double ng_longitude_near(double longitude, double reference);
