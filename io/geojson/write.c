#include "io/json/write.h"
#include "graph/base/sort.h"
#include "io/geojson/geojson.h"

#include <string.h>

static int compare_names(const void *context, int a, int b) {
    const NgColumn *columns = context;
    return strcmp(columns[a].name, columns[b].name);
}

/* Properties are written by name, so that a file that is read and written again stays the same. */
static NgTable sorted(NgArena *arena, const NgTable *table) {
    int *order = ng_ints_counting(arena, table->columns.count);
    ng_sort(arena, order, table->columns.count, compare_names, table->columns.items);
    NgTable result = {0};
    for (int i = 0; i < table->columns.count; i++) {
        NG_PUSH(arena, &result.columns, table->columns.items[order[i]]);
    }
    return result;
}

/* Shapes and edges share one set of properties, in which no name may come twice. */
static NgTable edge_properties(const NgFileJob *job, const NgPlan *plan) {
    NgTable edges = ng_table_share(job->scratch, &plan->edge_attributes);
    for (int i = 0; i < edges.columns.count; i++) {
        NgColumn *column = &edges.columns.items[i];
        const NgColumn *rival = ng_table_find(&plan->shape_attributes, column->name);
        if (rival && rival->count > 0 && column->count > 0) {
            const char *name = column->name;
            while (ng_table_find(&plan->shape_attributes, name) || ng_table_find(&edges, name)) {
                name = ng_format(job->scratch, "edge_%s", name);
            }
            ng_warn(job->log,
                    "shapes and edges both have \"%s\", so that of the edges is written "
                    "as \"%s\"; rename one of the two",
                    column->name, name);
            column->name = name;
        }
    }
    return sorted(job->scratch, &edges);
}

static void write_edge_property(NgJsonWriter *json, const NgColumn *column, const NgShape *shape) {
    int end = shape->first_edge + ng_polygon_point_count(shape->polygon) - shape->open;
    int row = shape->first_edge;
    while (row < end && ng_column_get(column, row).type == NG_DATUM_NULL) {
        row++;
    }
    if (row >= end) {
        return;
    }
    row = shape->first_edge;
    ng_json_begin_list(json, column->name);
    for (int ring = 0; ring < shape->polygon.ring_count; ring++) {
        ng_json_begin_list(json, NULL);
        for (int i = 0; i < shape->polygon.rings[ring].count - shape->open; i++) {
            ng_json_datum(json, NULL, ng_column_get(column, row++));
        }
        ng_json_end_list(json);
    }
    ng_json_end_list(json);
}

static void write_line(NgJsonWriter *json, const char *key, NgRing ring, bool closed) {
    ng_json_begin_list(json, key);
    for (int i = 0; i < ring.count + closed; i++) {
        NgVec2 point = ring.points[i % ring.count];
        ng_json_numbers(json, NULL, (double[]){point.x, point.y}, 2);
    }
    ng_json_end_list(json);
}

static void write_coordinates(NgJsonWriter *json, const NgShape *shape) {
    if (shape->open) {
        write_line(json, "coordinates", shape->polygon.rings[0], false);
        return;
    }
    ng_json_begin_list(json, "coordinates");
    for (int ring = 0; ring < shape->polygon.ring_count; ring++) {
        write_line(json, NULL, shape->polygon.rings[ring], true);
    }
    ng_json_end_list(json);
}

/* Leaves the feature's properties open. */
static void begin_feature(NgJsonWriter *json, const NgTable *attributes, int row) {
    ng_json_begin_object(json, NULL);
    ng_json_text(json, "type", "Feature");
    ng_json_begin_object(json, "properties");
    ng_json_row(json, attributes, row);
}

static void begin_geometry(NgJsonWriter *json, const char *type) {
    ng_json_end_object(json);
    ng_json_begin_object(json, "geometry");
    ng_json_text(json, "type", type);
}

static void end_feature(NgJsonWriter *json) {
    ng_json_end_object(json);
    ng_json_end_object(json);
}

static void write_plan(const NgFileJob *job, NgJsonWriter *json, const NgPlan *plan) {
    NgTable shapes = sorted(job->scratch, &plan->shape_attributes);
    NgTable edges = edge_properties(job, plan);
    const NgColumn *parents = ng_table_find(&shapes, "parent");
    /* Among rooms with parents, one without says so with a null. */
    bool spells_null_parent =
        (parents || (ng_table_find(&shapes, "role") && ng_table_find(&shapes, "id"))) &&
        !ng_table_find(&edges, "parent");
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        begin_feature(json, &shapes, i);
        if (spells_null_parent && ng_column_get(parents, i).type == NG_DATUM_NULL) {
            ng_json_text(json, "parent", NULL);
        }
        for (int k = 0; k < edges.columns.count; k++) {
            write_edge_property(json, &edges.columns.items[k], shape);
        }
        begin_geometry(json, shape->open ? "LineString" : "Polygon");
        write_coordinates(json, shape);
        end_feature(json);
    }
}

static void write_points(const NgFileJob *job, NgJsonWriter *json, const NgPoints *points) {
    NgTable attributes = sorted(job->scratch, &points->attributes);
    for (int i = 0; i < points->positions.count; i++) {
        NgVec3 point = points->positions.items[i];
        begin_feature(json, &attributes, i);
        begin_geometry(json, "Point");
        ng_json_numbers(json, "coordinates", (double[]){point.x, point.y, point.z}, 3);
        end_feature(json);
    }
}

bool ng_geojson_write(const NgFileJob *job, NgValue value) {
    NgJsonWriter json = {.text = {.arena = job->arena}, .indent_depth = 2};
    ng_json_begin_object(&json, NULL);
    ng_json_text(&json, "type", "FeatureCollection");
    ng_json_begin_list(&json, "features");
    if (value.type == NG_PLAN) {
        write_plan(job, &json, value.plan);
    } else {
        write_points(job, &json, value.points);
    }
    ng_json_end_list(&json);
    ng_json_end_object(&json);
    return ng_job_output(job, ng_json_finish(&json));
}
