#include "nodes/scatter/pack_line_output.h"

NgPoints *ng_stretch_points(NgArena *arena, NgTracks tracks, NgStretches stretches) {
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    NgTable *table = &points->attributes;
    for (int i = 0; i < stretches.count; i++) {
        NgStretch stretch = stretches.items[i];
        const NgTrack *track = &tracks.items[stretch.track];
        double along = fmod(stretch.start + stretch.length / 2, ng_track_length(track));
        const NgVec2 *ends = track->points + ng_track_edge(track, along);
        NgVec2 heading = ng_sub2(ends[1], ends[0]);
        /* Rounded, since the last bit of atan2 depends on the machine. */
        double rotation = round(ng_degrees(atan2(heading.y, heading.x)) * 1e6) / 1e6;
        NG_PUSH(arena, &points->positions, ng_at_height(ng_track_point(track, along), 0));
        ng_table_set(arena, table, "length", i, ng_number(stretch.length));
        ng_table_set(arena, table, "scale", i, ng_number(stretch.length));
        ng_table_set(arena, table, "rotation", i, ng_number(rotation));
        ng_table_set(arena, table, "shape", i, ng_number(0));
        ng_table_set(arena, table, "line", i, ng_number(stretch.track));
        ng_table_set(arena, table, "along", i, ng_number(along));
    }
    return points;
}

static void add_track_points(NgArena *arena, NgVec2s *points, const NgTrack *track, double from,
                             double to) {
    if (points->count == 0) {
        NG_PUSH(arena, points, ng_track_point(track, from));
    }
    for (int k = ng_track_edge(track, from) + 1; k < track->count && track->distances[k] < to;
         k++) {
        NG_PUSH(arena, points, track->points[k]);
    }
    NG_PUSH(arena, points, ng_track_point(track, to));
}

static void end_polyline(NgArena *arena, NgPlan *plan, NgVec2s *points, NgStretch stretch) {
    NgPolygon line = ng_polygon_from_points(arena, points->items, points->count);
    int row = ng_plan_add(arena, plan, (NgShape){.polygon = line, .open = true});
    ng_table_set(arena, &plan->shape_attributes, "length", row, ng_number(stretch.length));
    ng_table_set(arena, &plan->shape_attributes, "line", row, ng_number(stretch.track));
    points->count = 0;
}

NgPlan *ng_stretch_plan(NgArena *arena, NgTracks tracks, NgStretches stretches) {
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    NgVec2s points = {0};
    for (int i = 0; i < stretches.count; i++) {
        NgStretch stretch = stretches.items[i];
        const NgTrack *track = &tracks.items[stretch.track];
        double end = stretch.start + stretch.length;
        double total = ng_track_length(track);
        add_track_points(arena, &points, track, stretch.start, ng_min(end, total));
        if (end > total && track->wraps) {
            if (!ng_equal2(track->points[0], track->points[track->count - 1])) {
                end_polyline(arena, plan, &points, stretch);
            }
            add_track_points(arena, &points, track, 0, end - total);
        }
        end_polyline(arena, plan, &points, stretch);
    }
    return plan;
}
