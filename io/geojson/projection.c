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

/* Meters east and north of `center` in the plane that touches the WGS 84 ellipsoid there. Both
 * points are (longitude, latitude) in degrees. Lengths are right to 1 in 8,000 within 100 km. */
static NgVec2 to_meters(NgVec2 center, NgVec2 point) {
    double latitude = ng_radians(center.y);
    NgVec3 reach = ng_sub3(on_ellipsoid(ng_radians(point.x - center.x), ng_radians(point.y)),
                           on_ellipsoid(0, latitude));
    return (NgVec2){reach.y, reach.z * cos(latitude) - reach.x * sin(latitude)};
}

/* The longitude, plus or minus whole turns, that is nearest to `reference`. */
static double longitude_near(double longitude, double reference) {
    return longitude - 360 * round((longitude - reference) / 360);
}

/* With `wrap`, x is a longitude, and the box may reach across the date line. */
static NgBox2 bounds_of(NgGeojsonPieces pieces, bool wrap) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int p = 0; p < pieces.count; p++) {
        for (int r = 0; r < pieces.items[p].ring_count; r++) {
            NgVec3s points = pieces.items[p].rings[r].points;
            for (int i = 0; i < points.count; i++) {
                NgVec2 point = ng_xy(points.items[i]);
                if (wrap && !ng_box2_is_empty(bounds)) {
                    point.x = longitude_near(point.x, bounds.min.x);
                }
                bounds = ng_box2_add(bounds, point);
            }
        }
    }
    return bounds;
}

static bool could_be_degrees(NgBox2 bounds) {
    return bounds.min.x >= -180 && bounds.max.x <= 360 && bounds.min.y >= -90 && bounds.max.y <= 90;
}

void ng_geojson_warn_of_degrees(const NgFileJob *job, NgGeojsonPieces pieces) {
    const double largest_town = 0.2;
    NgBox2 bounds = bounds_of(pieces, false);
    double extent = ng_length2(ng_box2_size(bounds));
    if (could_be_degrees(bounds) && extent > 0 && extent < largest_town &&
        ng_length2(ng_box2_center(bounds)) > 10 * extent) {
        ng_warn_line(job, 0,
                     "all of this lies within %.2g m, so it looks like longitude and "
                     "latitude; set \"project\": true to turn those into meters",
                     extent);
    }
}

bool ng_geojson_project(const NgFileJob *job, NgGeojsonPieces pieces, NgVec2 center) {
    const double farthest_degrees = 10;
    if (!could_be_degrees(bounds_of(pieces, false))) {
        return ng_fail_line(job, 0,
                            "the coordinates are not [longitude, latitude] in degrees; "
                            "remove \"project\" if they are meters");
    }
    NgBox2 bounds = bounds_of(pieces, true);
    if (ng_box2_is_empty(bounds)) {
        return true;
    }
    if (isnan(center.x)) {
        center = ng_box2_center(bounds);
        ng_note(job->log,
                "(0, 0) is at longitude and latitude [%.9g, %.9g]; give that as \"center\" "
                "to line up other files",
                longitude_near(center.x, 0), center.y);
    }
    center.x = longitude_near(center.x, bounds.min.x);
    NgVec2 reach = ng_box2_size(ng_box2_add(bounds, center));
    if (ng_max(reach.x * cos(ng_radians(center.y)), reach.y) > farthest_degrees) {
        return ng_fail_line(job, 0,
                            "the data and its center spread over more than %g degrees, too "
                            "much for a flat plan; cut out a smaller area, and check that "
                            "longitude comes first",
                            farthest_degrees);
    }
    for (int p = 0; p < pieces.count; p++) {
        for (int r = 0; r < pieces.items[p].ring_count; r++) {
            NgVec3s points = pieces.items[p].rings[r].points;
            for (NgVec3 *point = points.items; point && point < points.items + points.count;
                 point++) {
                *point = ng_at_height(to_meters(center, ng_xy(*point)), point->z);
            }
        }
    }
    return true;
}
