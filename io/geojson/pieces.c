#include "io/geojson/pieces.h"

#include "graph/base/suggest.h"

#include <strings.h>

typedef enum {
    POINT,
    LINE_STRING,
    POLYGON,
    MULTI_POINT,
    MULTI_LINE_STRING,
    MULTI_POLYGON,
    GEOMETRY_COLLECTION,
    FEATURE,
    FEATURE_COLLECTION,
} Type;

static const char *const type_names[] = {
    "Point",        "LineString",         "Polygon", "MultiPoint",        "MultiLineString",
    "MultiPolygon", "GeometryCollection", "Feature", "FeatureCollection", NULL};

typedef struct {
    const NgFileJob *job;
    NgGeojsonPieces *pieces;
    const NgTree *feature;
    int ring_count; /* of that feature, so far */
} Walker;

static bool read_position(const NgFileJob *job, const NgTree *tree, NgVec3s *points) {
    double numbers[3] = {0};
    bool valid = tree->type == NG_TREE_LIST && tree->count >= 2;
    for (int i = 0; valid && i < tree->count && i < 3; i++) {
        valid = tree->items[i].type == NG_TREE_NUMBER;
        numbers[i] = valid ? tree->items[i].number : 0;
    }
    if (!valid) {
        return ng_fail_at(
            job->log, tree->place,
            "a position must be [x, y] or [x, y, z], in numbers without quotes; check "
            "that the brackets are as deep as the geometry's type needs");
    }
    NgVec3 point = {numbers[0], numbers[1], numbers[2]};
    NG_PUSH(job->scratch, points, point);
    return ng_job_check_point(job, tree->place, point);
}

static bool expect_list(const NgFileJob *job, const NgTree *tree) {
    return tree->type == NG_TREE_LIST ||
           ng_fail_at(job->log, tree->place, "%s stands where a list belongs; check the brackets",
                      ng_tree_describe(job->scratch, tree));
}

static bool add_piece(Walker *walker, NgPieceType type, const NgTree *coordinates, NgPlace place) {
    const NgFileJob *job = walker->job;
    if (!expect_list(job, coordinates)) {
        return false;
    }
    if (coordinates->count == 0) {
        ng_warn_at(job->log, place, "this geometry has no coordinates, and is left out; remove it");
        return true;
    }
    NgGeojsonPiece piece = {.type = type, .feature = walker->feature, .place = place};
    piece.ring_count = type == NG_PIECE_POLYGON ? coordinates->count : 1;
    piece.rings = NG_NEW(job->scratch, NgPieceRing, piece.ring_count);
    for (int r = 0; r < piece.ring_count; r++) {
        const NgTree *ring = type == NG_PIECE_POLYGON ? &coordinates->items[r] : coordinates;
        if (!expect_list(job, ring)) {
            return false;
        }
        piece.rings[r].number = walker->ring_count++;
        int count = type == NG_PIECE_POINT ? 1 : ring->count;
        for (int i = 0; i < count; i++) {
            if (!read_position(job, type == NG_PIECE_POINT ? ring : &ring->items[i],
                               &piece.rings[r].points)) {
                return false;
            }
        }
    }
    NG_PUSH(job->scratch, walker->pieces, piece);
    return true;
}

static bool read_type(const NgFileJob *job, const NgTree *object, Type *type) {
    const NgTree *name = ng_tree_typed_member(object, "type", NG_TREE_TEXT);
    if (!name) {
        return ng_fail_at(job->log, object->place,
                          "this is not GeoJSON, as it has no \"type\"; give a FeatureCollection, a "
                          "Feature or a geometry");
    }
    for (*type = POINT; *type <= FEATURE_COLLECTION; ++*type) {
        if (strcasecmp(name->text, type_names[*type]) == 0) {
            return true;
        }
    }
    return ng_fail_at(job->log, name->place, "GeoJSON has no type \"%s\"; %s", name->text,
                      ng_suggest(job->scratch, ng_texts_of(type_names), name->text));
}

static bool walk(Walker *walker, const NgTree *object);

static bool walk_feature(Walker *walker, const NgTree *feature, const NgTree *geometry) {
    if (geometry->type == NG_TREE_NULL) {
        ng_warn_at(walker->job->log, feature->place,
                   "this feature has no geometry, and is left out; remove it");
        return true;
    }
    Walker inner = {walker->job, walker->pieces, feature, 0};
    int first = walker->pieces->count;
    bool done = walk(&inner, geometry);
    for (int i = first; i < walker->pieces->count; i++) {
        if (walker->pieces->items[i].feature == feature) {
            walker->pieces->items[i].feature_rings = inner.ring_count;
        }
    }
    return done;
}

static bool walk(Walker *walker, const NgTree *object) {
    const NgFileJob *job = walker->job;
    Type type = POINT;
    if (!read_type(job, object, &type)) {
        return false;
    }
    static const char *const keys[] = {"geometries", "geometry", "features"};
    const char *key = type < GEOMETRY_COLLECTION ? "coordinates" : keys[type - GEOMETRY_COLLECTION];
    const NgTree *content = ng_tree_member(object, key);
    if (!content) {
        return ng_fail_at(job->log, object->place, "this %s has no \"%s\"; add them",
                          type_names[type], key);
    }
    if (type == FEATURE) {
        return walk_feature(walker, object, content);
    }
    if (type <= POLYGON) {
        return add_piece(walker, (NgPieceType)type, content,
                         (walker->feature ? walker->feature : object)->place);
    }
    if (!expect_list(job, content)) {
        return false;
    }
    for (int i = 0; i < content->count; i++) {
        const NgTree *item = &content->items[i];
        if (!(type <= MULTI_POLYGON
                  ? add_piece(walker, (NgPieceType)(type - MULTI_POINT), item, item->place)
                  : walk(walker, item))) {
            return false;
        }
    }
    return true;
}

bool ng_geojson_pieces(const NgFileJob *job, const NgTree *root, NgGeojsonPieces *pieces) {
    return walk(&(Walker){.job = job, .pieces = pieces}, root);
}
