/* Over each point of the arrangement stands a post of vertices, shared by all the faces that reach
 * the point. Planes that meet there get one vertex, at the height of the flattest of them. */
#include "nodes/extrude/solid/stages.h"

typedef struct {
    NgArena *arena;
    const NgSolidScene *scene;
    NgInts planes;   /* per stop */
    NgInts vertices; /* per stop */
    NgVec3s positions;
    NgNumbers heights; /* of the stops over one point */
    NgInts order;
} Builder;

static void add_stops(Builder *builder, int first, NgColumnLayers column, NgVec2 point) {
    for (int i = 0; i < column.count; i++) {
        int plane = column.items[i].plane;
        if (ng_ints_find((NgInts){builder->planes.items + first, builder->planes.count - first, 0},
                         plane) < 0) {
            NG_PUSH(builder->arena, &builder->planes, plane);
            NG_PUSH(builder->arena, &builder->vertices, -1);
            NG_PUSH(builder->arena, &builder->order, builder->heights.count);
            NG_PUSH(builder->arena, &builder->heights,
                    ng_plane_height(builder->scene->planes.items[plane], point));
        }
    }
}

/* The stop of the given rank from the bottom, over the current point. */
static NgPlane plane_of_rank(const Builder *builder, int first, int rank) {
    return builder->scene->planes.items[builder->planes.items[first + builder->order.items[rank]]];
}

static double height_of_rank(const Builder *builder, int rank) {
    return builder->heights.items[builder->order.items[rank]];
}

/* The end of the run of stops from `rank` on that meet in one vertex. Two level planes never do. */
static int end_of_run(const Builder *builder, int first, int rank) {
    int end = rank + 1;
    bool has_level = ng_plane_is_level(plane_of_rank(builder, first, rank));
    for (int next = end; next < builder->order.count; next++) {
        NgPlane plane = plane_of_rank(builder, first, next);
        if (has_level && ng_plane_is_level(plane)) {
            break;
        }
        has_level = has_level || ng_plane_is_level(plane);
        for (int member = rank; member < end; member++) {
            double gap = height_of_rank(builder, next) - height_of_rank(builder, member);
            end =
                gap <= ng_meeting_gap(builder->scene, plane, plane_of_rank(builder, first, member))
                    ? next + 1
                    : end;
        }
    }
    return end;
}

static void add_vertices(Builder *builder, int first, NgVec2 point) {
    ng_sort_by_key(builder->arena, builder->order.items, builder->order.count,
                   builder->heights.items);
    for (int rank = 0; rank < builder->order.count;) {
        int flattest = rank;
        for (int end = end_of_run(builder, first, rank); rank < end; rank++) {
            NgVec2 slope = plane_of_rank(builder, first, rank).slope;
            NgVec2 least = plane_of_rank(builder, first, flattest).slope;
            flattest = ng_dot2(slope, slope) < ng_dot2(least, least) ? rank : flattest;
            builder->vertices.items[first + builder->order.items[rank]] = builder->positions.count;
        }
        NG_PUSH(builder->arena, &builder->positions,
                ng_at_height(point, height_of_rank(builder, flattest)));
    }
}

NgPosts ng_find_posts(NgArena *arena, const NgSolidScene *scene, const NgArrangement *arrangement,
                      const NgColumnLayers *columns) {
    Builder builder = {.arena = arena, .scene = scene};
    int *first_stop = NG_NEW(arena, int, arrangement->points.count);
    NG_RESERVE(arena, &builder.planes, arrangement->points.count);
    for (int point = 0; point < arrangement->points.count; point++) {
        NgInts borders = ng_group(arrangement->borders_at, point);
        first_stop[point] = builder.planes.count;
        builder.heights.count = builder.order.count = 0;
        for (int i = 0; i < borders.count; i++) {
            /* The cell on the left of each border, looking away from the point. */
            int cell = arrangement->borders.items[borders.items[i] / 2].cells[borders.items[i] % 2];
            add_stops(&builder, first_stop[point], columns[cell], arrangement->points.items[point]);
        }
        add_vertices(&builder, first_stop[point], arrangement->points.items[point]);
    }
    return (NgPosts){builder.positions, first_stop, builder.planes.items, builder.vertices.items};
}
