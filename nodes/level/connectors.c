#include "nodes/level/connectors.h"

#include "graph/base/tolerance.h"
#include "nodes/level/connector_ends.h"

/* Which end is the start: against `up`, or else the one whose surface is nearer to `height`. */
static int start_of(const NgPiece *connector, const NgEnd ends[2], double height) {
    double toward_second = ng_dot2(connector->up, ng_sub2(ends[1].point, ends[0].point));
    if (fabs(toward_second) > NG_FEATURE) {
        return (toward_second > 0) == (connector->height < 0);
    }
    double rise = ng_number_or(connector->height, 0);
    double misfits[2];
    for (int start = 0; start < 2; start++) {
        double from = fabs(ends[start].height - height);
        double to = fabs(ends[1 - start].height - height - rise);
        misfits[start] = ng_number_or(from, fabs(rise) / 2) + ng_number_or(to, fabs(rise) / 2);
    }
    return misfits[1] < misfits[0];
}

/* Tags overrule surfaces: `@` is the height of one end, and a height is the rise from there. */
static void apply_tags(const NgPiece *connector, NgEnd ends[2]) {
    bool on_a_surface = fabs(ends[0].height - connector->base) < NG_FEATURE ||
                        fabs(ends[1].height - connector->base) < NG_FEATURE;
    bool both_stand = !isnan(ends[0].height + ends[1].height);
    if (isnan(connector->height) && (isnan(connector->base) || (on_a_surface && both_stand))) {
        return;
    }
    double from = connector->base;
    if (isnan(from)) {
        from = connector->height < 0 ? fmax(ends[0].height, ends[1].height)
                                     : fmin(ends[0].height, ends[1].height);
    }
    from = ng_number_or(from, connector->ground);
    int start = start_of(connector, ends, from);
    ends[start].height = from;
    ends[1 - start].height = from + ng_number_or(connector->height, 0);
}

static bool check_attached(const NgLevel *level, int index, NgEnd ends[2], NgLog *log) {
    const NgPiece *connector = &level->pieces[index];
    for (int i = 0; i < 2; i++) {
        /* A ramp may come up from the open ground outside. */
        bool rises = connector->kind == NG_KIND_RAMP || connector->stairs;
        if (isnan(ends[i].height) && rises &&
            fabs(ends[1 - i].height - connector->ground) > NG_FEATURE) {
            ends[i].height = connector->ground;
        }
        if (isnan(ends[i].height)) {
            return ng_fail(log,
                           "the %s%s %s has a loose end at (%.2f, %.2f); draw it onto a room, or "
                           "tag it with its start and rise, as in \"@2;0\"; if it is no connector, "
                           "tag it \"room\" or \"ignore\", or set \"colors\": false on svg_import",
                           ng_kind_names[connector->kind],
                           connector->kind == NG_KIND_FLOOR ? " connector" : "",
                           ng_piece_describe(log, level, index), ends[i].point.x, ends[i].point.y);
        }
    }
    return true;
}

/* A slope that ran on into the upper floor would end in a step, so it ends where that floor
 * starts. Across a gap it also starts where the lower floor ends. */
static void trim_slope(NgArena *scratch, const NgLevel *level, NgEnd *low, NgEnd *high) {
    double span = ng_distance2(low->point, high->point);
    double on_high = ng_footing_length(scratch, level, high->point, low->point, high->height);
    double on_low = ng_footing_length(scratch, level, low->point, high->point, low->height);
    if (on_high > 0.9 * span) {
        return;
    }
    NgVec2 start = on_low <= span - on_high - on_low
                       ? ng_lerp2(low->point, high->point, on_low / span)
                       : low->point;
    high->point = ng_lerp2(high->point, low->point, on_high / span);
    low->point = start;
}

/* A wall connector is level where it runs inside the walls that it joins. */
static void trim_at_walls(NgArena *scratch, const NgLevel *level, NgEnd *low, NgEnd *high) {
    NgEnd floors[] = {*low, *high};
    for (int i = 0; i < 2; i++) {
        floors[i].height = floors[i].piece == NG_NO_PIECE
                               ? NAN
                               : ng_piece_surface(&level->pieces[floors[i].piece]);
    }
    trim_slope(scratch, level, &floors[0], &floors[1]);
    low->point = floors[0].point;
    high->point = floors[1].point;
}

static double lowest_floor(const NgLevel *level, const NgPiece *connector, const NgEnd ends[2]) {
    double lowest = INFINITY;
    for (int i = 0; i < 2; i++) {
        const NgPiece *piece = ends[i].piece == NG_NO_PIECE ? NULL : &level->pieces[ends[i].piece];
        lowest = ng_min(lowest, piece ? ng_piece_bottom(piece) : connector->ground);
    }
    return lowest;
}

static void warn_of_doubts(const NgLevel *level, int index, NgEnds found, NgLog *log) {
    const NgPiece *connector = &level->pieces[index];
    if (found.is_guess) {
        ng_warn(log,
                "%s could climb either way, and now rises toward (%.2f, %.2f); tag it with "
                "up=north, east, south or west",
                ng_piece_describe(log, level, index), connector->high.x, connector->high.y);
    }
    if (connector->kind == NG_KIND_RAMP && connector->high.z - connector->low.z < NG_FEATURE) {
        ng_warn(log,
                "both ends of the ramp %s are %g m high; draw it up to a higher surface, or under "
                "a \"bottomless\" opening in the storey above",
                ng_piece_describe(log, level, index), connector->low.z);
    }
}

bool ng_fit_connector(NgArena *scratch, NgLevel *level, int index, NgLog *log) {
    NgPiece *connector = &level->pieces[index];
    bool is_wall = connector->kind == NG_KIND_WALL_CONNECTOR;
    if (connector->open && !is_wall) {
        return ng_fail(log,
                       "%s is a %s, but only a line; draw it as a closed shape as wide as the way",
                       ng_piece_describe(log, level, index), ng_kind_names[connector->kind]);
    }
    NgEnds found = ng_find_connector_ends(scratch, level, index);
    NgEnd *ends = found.ends;
    double foot = isnan(connector->base) ? lowest_floor(level, connector, ends) : connector->base;
    if (!is_wall) {
        apply_tags(connector, ends);
    } else if (!isnan(connector->height)) {
        ends[0].height = ends[1].height = foot + connector->height;
    }
    if (!check_attached(level, index, ends, log)) {
        return false;
    }
    NgEnd low = ends[ends[1].height < ends[0].height];
    NgEnd high = ends[ends[1].height >= ends[0].height];
    (is_wall || connector->kind == NG_KIND_ROOF_CONNECTOR ? trim_at_walls : trim_slope)(
        scratch, level, &low, &high);
    /* Between facing ends the slope runs square to them, so that it is flush along their width. */
    if (ng_dot2(low.outward, high.outward) < -0.5 && !connector->open) {
        NgVec2 direction = ng_unit2(ng_sub2(high.outward, low.outward));
        double run = ng_dot2(direction, ng_sub2(high.point, low.point));
        low.point = run > NG_FEATURE ? ng_step2(high.point, direction, -run) : low.point;
    }
    connector->low = ng_at_height(low.point, low.height);
    connector->high = ng_at_height(high.point, high.height);
    connector->base = is_wall ? ng_min(foot, low.height) : low.height;
    connector->height = high.height - connector->base;
    warn_of_doubts(level, index, found, log);
    return true;
}
