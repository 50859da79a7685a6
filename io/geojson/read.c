#include "io/json/read.h"
#include "io/format/attributes.h"
#include "io/geojson/geojson.h"
#include "io/geojson/pieces.h"
#include "io/geojson/projection.h"

/* A ring as the plan gets it, and for each of its edges the number that it had in the file. */
typedef struct {
    NgRing ring;
    int *edges;
    const NgPieceRing *source;
} TidyRing;

typedef NG_ARRAY(TidyRing) TidyRings;
typedef NG_ARRAY(TidyRings) TidyShapes;
typedef NG_ARRAY(const NgTree *) Trees;

static TidyRing tidy(const NgFileJob *job, const NgPieceRing *source, bool open, bool hole) {
    NgVec3s points = source->points;
    TidyRing tidy = {.ring = {NG_NEW(job->arena, NgVec2, points.count), 0},
                     .edges = NG_NEW(job->scratch, int, points.count),
                     .source = source};
    for (int i = 0; i < points.count; i++) {
        NgVec2 point = ng_xy(points.items[i]);
        if ((open && i == points.count - 1) ||
            !ng_equal2(point, ng_xy(points.items[(i + 1) % points.count]))) {
            tidy.edges[tidy.ring.count] = i;
            tidy.ring.points[tidy.ring.count++] = point;
        }
    }
    if (!open && tidy.ring.count >= 3 && (ng_ring_area(tidy.ring) < 0) != hole) {
        ng_ring_reverse(tidy.ring);
        for (int i = 0; i < tidy.ring.count / 2; i++) {
            NG_SWAP(int, tidy.edges[i], tidy.edges[tidy.ring.count - 1 - i]);
        }
    }
    return tidy;
}

static bool is_list_of_lists(const NgTree *tree) {
    bool lists = tree->type == NG_TREE_LIST && tree->count > 0;
    for (int i = 0; lists && i < tree->count; i++) {
        lists = tree->items[i].type == NG_TREE_LIST;
    }
    return lists;
}

/* One entry per edge; one per written point passes too, as the last is easily included. */
static bool fits_ring(const NgTree *list, const NgGeojsonPiece *piece, const NgPieceRing *ring) {
    NgVec3s points = ring->points;
    bool last_ends_an_edge =
        piece->type == NG_PIECE_LINE ||
        (points.count > 0 && ng_equal2(ng_xy(points.items[0]), ng_xy(NG_LAST(&points))));
    return list->count == points.count || (last_ends_an_edge && list->count == points.count - 1);
}

/* The lists of a per-edge property, one for each ring of a feature; none if it is not one. */
static Trees edge_lists(NgArena *arena, const NgTree *property, NgGeojsonPieces feature) {
    const NgGeojsonPiece *first = feature.items;
    Trees lists = {0};
    if (is_list_of_lists(property)) {
        bool by_polygon =
            is_list_of_lists(property->items) && !(property->count == first->feature_rings &&
                                                   fits_ring(property->items, first, first->rings));
        for (int i = 0; i < property->count; i++) {
            const NgTree *item = &property->items[i];
            for (int k = 0; k < (by_polygon ? item->count : 1); k++) {
                NG_PUSH(arena, &lists, by_polygon ? &item->items[k] : item);
            }
        }
    } else if (property->type == NG_TREE_LIST && ng_text_starts_with(property->key, "edge_")) {
        NG_PUSH(arena, &lists, property);
    }
    bool fits = lists.count == first->feature_rings;
    for (const NgGeojsonPiece *piece = first; fits && piece < first + feature.count; piece++) {
        for (int r = 0; fits && r < piece->ring_count; r++) {
            int number = piece->rings[r].number;
            fits = number < lists.count && lists.items[number]->type == NG_TREE_LIST &&
                   fits_ring(lists.items[number], piece, &piece->rings[r]);
        }
    }
    return fits ? lists : (Trees){0};
}

static bool set_edges(const NgFileJob *job, NgPlan *plan, int index, const char *name, Trees lists,
                      TidyRings rings) {
    const NgShape *shape = &plan->shapes.items[index];
    int row = shape->first_edge;
    for (int r = 0; r < rings.count; r++) {
        TidyRing ring = rings.items[r];
        const NgTree *list = lists.items[ring.source->number];
        for (int i = 0; i < ring.ring.count - shape->open; i++) {
            if (!ng_attribute_from_json(job, &plan->edge_attributes, name, row++,
                                        &list->items[ring.edges[i]])) {
                return false;
            }
        }
    }
    return true;
}

/* Gives a property to the last shapes of the plan, whose rings are `added`. */
static bool set_property(const NgFileJob *job, NgPlan *plan, const NgTree *property,
                         NgGeojsonPieces feature, TidyShapes added) {
    int first = plan->shapes.count - added.count;
    Trees lists = edge_lists(job->scratch, property, feature);
    if (lists.count == 0 && property->type == NG_TREE_LIST &&
        ng_text_starts_with(property->key, "edge_")) {
        return ng_fail_at(
            job->log, property->place,
            "\"%s\" does not match the geometry; give one list for each ring (here %d), "
            "with one entry for each of its edges",
            property->key, feature.items->feature_rings);
    }
    for (int i = 0; lists.count > 0 && i < added.count; i++) {
        if (!set_edges(job, plan, first + i, property->key, lists, added.items[i])) {
            return false;
        }
    }
    return lists.count > 0 ||
           ng_attribute_from_json(job, &plan->shape_attributes, property->key, first, property);
}

/* Gives the first of `count` rows to the others, which then share its texts. */
static bool repeat_row(const NgFileJob *job, NgTable *table, int first, int count) {
    if (!ng_attributes_fit(job, (NgPlace){.file = job->path}, table->columns.count,
                           first + count)) {
        return false;
    }
    for (int i = 1; i < count; i++) {
        ng_table_copy_row(job->arena, table, first + i, table, first);
    }
    return true;
}

static const char *feature_id(NgArena *arena, const NgTree *feature) {
    const NgTree *id = ng_tree_member(feature, "id");
    NgDatum datum;
    return id && id->type != NG_TREE_NULL && ng_datum_from_tree(id, &datum)
               ? ng_text_copy(arena, ng_datum_text(arena, datum))
               : NULL;
}

static void add_shape(const NgFileJob *job, NgPlan *plan, const NgGeojsonPiece *piece,
                      const char *id, TidyShapes *added) {
    bool open = piece->type == NG_PIECE_LINE;
    TidyRings rings = {0};
    NgPolygon polygon = {NG_NEW(job->arena, NgRing, piece->ring_count), 0};
    for (int r = 0; r < piece->ring_count; r++) {
        TidyRing ring = tidy(job, &piece->rings[r], open, r > 0);
        if (ring.ring.count >= (open ? 2 : 3)) {
            NG_PUSH(job->scratch, &rings, ring);
            polygon.rings[polygon.ring_count++] = ring.ring;
            continue;
        }
        ng_warn_at(job->log, piece->place,
                   "this %s has too few distinct points, and is left out; remove it",
                   r > 0 ? "polygon's hole" : "shape");
        if (r == 0) {
            return;
        }
    }
    NgOrigin origin = {piece->place, id};
    ng_plan_add(job->arena, plan, (NgShape){.polygon = polygon, .open = open, .origin = origin});
    NG_PUSH(job->scratch, added, rings);
}

/* Takes the pieces of the next feature off `rest`. */
static NgGeojsonPieces take_feature(NgGeojsonPieces *rest) {
    NgGeojsonPieces feature = {rest->items, 0, 0};
    while (feature.count < rest->count &&
           rest->items[feature.count].feature == rest->items->feature) {
        feature.count++;
    }
    *rest = (NgGeojsonPieces){rest->items + feature.count, rest->count - feature.count, 0};
    return feature;
}

static bool add_shapes(const NgFileJob *job, NgPlan *plan, NgGeojsonPieces feature) {
    const NgTree *properties =
        ng_tree_typed_member(feature.items->feature, "properties", NG_TREE_OBJECT);
    const char *id = feature_id(job->arena, feature.items->feature);
    int first = plan->shapes.count;
    TidyShapes added = {0};
    for (int i = 0; i < feature.count; i++) {
        if (feature.items[i].type != NG_PIECE_POINT) {
            add_shape(job, plan, &feature.items[i], id, &added);
        }
    }
    for (int i = 0; properties && added.count > 0 && i < properties->count; i++) {
        if (!set_property(job, plan, &properties->items[i], feature, added)) {
            return false;
        }
    }
    return repeat_row(job, &plan->shape_attributes, first, added.count);
}

static bool make_plan(const NgFileJob *job, NgGeojsonPieces pieces, NgValue *value) {
    NgPlan *plan = NG_NEW(job->arena, NgPlan, 1);
    while (pieces.count > 0) {
        if (!add_shapes(job, plan, take_feature(&pieces))) {
            return false;
        }
    }
    ng_attributes_restore_colors(job->arena, &plan->shape_attributes);
    ng_attributes_restore_colors(job->arena, &plan->edge_attributes);
    *value = ng_plan_value(plan);
    return true;
}

static bool add_points(const NgFileJob *job, NgPoints *points, NgGeojsonPieces feature) {
    const NgTree *properties = ng_tree_member(feature.items->feature, "properties");
    int first = points->positions.count;
    for (int i = 0; i < feature.count; i++) {
        if (feature.items[i].type == NG_PIECE_POINT) {
            NG_PUSH(job->arena, &points->positions, feature.items[i].rings[0].points.items[0]);
        }
    }
    int count = points->positions.count - first;
    return count == 0 || (ng_attributes_from_json(job, &points->attributes, first, properties) &&
                          repeat_row(job, &points->attributes, first, count));
}

static bool make_points(const NgFileJob *job, NgGeojsonPieces pieces, NgValue *value) {
    NgPoints *points = NG_NEW(job->arena, NgPoints, 1);
    while (pieces.count > 0) {
        if (!add_points(job, points, take_feature(&pieces))) {
            return false;
        }
    }
    ng_attributes_restore_colors(job->arena, &points->attributes);
    *value = ng_points_value(points);
    return true;
}

bool ng_geojson_read(const NgFileJob *job, NgBytes text, NgGeojsonOptions options, NgValue *value) {
    const NgTree *root = ng_json_parse(job->scratch, text, job->path, job->log);
    NgGeojsonPieces pieces = {0};
    if (!root || !ng_geojson_pieces(job, root, &pieces) ||
        (options.project && !ng_geojson_project(job, pieces, options.center))) {
        return false;
    }
    if (!options.project) {
        ng_geojson_warn_of_degrees(job, pieces);
    }
    int point_count = 0;
    for (int i = 0; i < pieces.count; i++) {
        point_count += pieces.items[i].type == NG_PIECE_POINT;
    }
    if (options.type != NG_PLAN && options.type != NG_POINTS) {
        options.type = point_count > 0 && point_count == pieces.count ? NG_POINTS : NG_PLAN;
        if (options.type == NG_PLAN && point_count > 0) {
            ng_warn_line(
                job, 0,
                "the file's %d points are left out of the plan; set \"as\" to \"plan\", or "
                "to \"points\" to read them",
                point_count);
        }
    }
    return options.type == NG_PLAN ? make_plan(job, pieces, value)
                                   : make_points(job, pieces, value);
}
