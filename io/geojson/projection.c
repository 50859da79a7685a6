#include "io/geojson/projection.h"

/* Earth-centered coordinates, with x through the meridian of longitude 0. */
static NgVec3 on_ellipsoid(double longitude, double latitude) {
    const double equator_radius = 6378137;
    const double flattening = 1 / 298.257223563;
    const double eccentricity_squared = flattening * (2 - flattening);
    double sine = sin(latitude);
    double radius = equator_radius / sqrt(1 - eccentricity_squared * sine * sine);
    return (NgVec3){radius * cos(latitude) * cos(longitude),
                    radius * cos(latitude) * sin(longitude),
                    radius * (1 - eccentricity_squared) * sine};
}

NgVec2 ng_project_to_meters(NgVec2 center, NgVec2 point) {
    double latitude = ng_radians(center.y);
    NgVec3 reach = ng_sub3(on_ellipsoid(ng_radians(point.x - center.x), ng_radians(point.y)),
                           on_ellipsoid(0, latitude));
    return (NgVec2){reach.y, reach.z * cos(latitude) - reach.x * sin(latitude)};
}

double ng_longitude_near(double longitude, double reference) {
    return longitude - 360 * round((longitude - reference) / 360);
}
