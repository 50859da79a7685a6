/* The one handler of events, after the generalized intersection event of Kelly and Wonka
 * ("Interactive Architectural Modeling with Procedural Extrusions", 2011).
 *
 * All corners within the tolerance of a site end there, edges between them vanish, edges that pass
 * through are split, and what is left is paired into new corners. Parallel edges have no corner:
 * - Edges that face each other annihilate, whatever their speeds: their corner rushes to the end of
 *   the shorter one and leaves a level ridge.
 * - Edges that come to lie in a row at different speeds do the same, so the longer one takes over.
 * - Edges that were in a row before their profiles parted both go on, with a wall between them.
 * - A tip that is nearly such a pair, and grows outward, is blunted by a wall. */
#include "nodes/geom/skeleton/front.h"

#include "graph/base/sets.h"

enum { WIDENINGS = 4, PATIENCE = 4 };

typedef struct {
    NgVec2 at;
    double radius;
    int node;
    int open_pairs;
    bool lost_wall; /* a wall between two edges in a row ends here */
} Site;

static bool is_member(const NgFront *front, int edge) {
    return ng_front_edge(front, edge)->visit == front->visit;
}

static void add_member(NgFront *front, int edge) {
    if (edge >= 0 && !is_member(front, edge)) {
        ng_front_edge(front, edge)->visit = front->visit;
        NG_PUSH(front->arena, &front->members, edge);
    }
}

static NgSpoke spoke_of(const NgFront *front, const Site *site, int index, bool leaves) {
    const NgFrontEdge *edge = ng_front_edge(front, index);
    NgVec2 away = ng_scale2(edge->direction, leaves ? 1 : -1);
    NgVec2 far = ng_front_start(front, leaves ? edge->next : index);
    return (NgSpoke){.edge = index,
                     .leaves = leaves,
                     .away = away,
                     .speed = edge->speed,
                     .length = ng_dot2(away, ng_sub2(far, site->at))};
}

/* Takes in the ends of an edge that are at the site; true if it runs on to both sides. */
static bool take_ends(NgFront *front, const Site *site, int edge, bool surely_there) {
    if (!surely_there &&
        fabs(ng_edge_gap(ng_front_edge(front, edge), site->at, front->now)) > site->radius) {
        return false;
    }
    double ahead = spoke_of(front, site, edge, true).length;
    double behind = spoke_of(front, site, edge, false).length;
    if (!surely_there && ng_min(ahead, behind) < -site->radius) {
        return false;
    }
    if (behind <= site->radius) {
        add_member(front, edge);
    }
    if (ahead <= site->radius) {
        add_member(front, ng_front_edge(front, edge)->next);
    }
    return ng_min(ahead, behind) > site->radius;
}

static void add_spoke(NgFront *front, const Site *site, int edge, bool leaves, bool passes) {
    NG_PUSH(front->arena, &front->spokes, spoke_of(front, site, edge, leaves));
    NG_LAST(&front->spokes).passes = passes;
    NG_LAST(&front->spokes).miss =
        fabs(ng_edge_gap(ng_front_edge(front, edge), site->at, front->now));
}

/* Lists the corners and the spokes of a site, and changes nothing yet. */
static void gather(NgFront *front, const Site *site, int through) {
    NgInts *found = &front->found;
    NgStrip around = {site->at, {1, 0}, {site->radius, site->radius}};
    ng_strip_tree_find(front->arena, &front->tree, around, false, INT_MAX, found);
    int passing = 0;
    for (int i = 0; i < found->count; i++) {
        int edge = found->items[i];
        if (edge != through && take_ends(front, site, edge, false)) {
            found->items[passing++] = edge;
        }
    }
    found->count = passing;
    if (through >= 0 && take_ends(front, site, through, true)) {
        NG_PUSH(front->arena, found, through);
    }
    for (int i = 0; i < front->members.count; i++) {
        int member = front->members.items[i];
        const NgFrontEdge *edge = ng_front_edge(front, member);
        if (spoke_of(front, site, member, true).length <= site->radius) {
            add_member(front, edge->next);
        }
        if (spoke_of(front, site, edge->previous, false).length <= site->radius) {
            add_member(front, edge->previous);
        }
    }
    front->spokes.count = 0;
    for (int i = 0; i < front->members.count; i++) {
        int member = front->members.items[i];
        const NgFrontEdge *edge = ng_front_edge(front, member);
        if (!is_member(front, edge->next)) {
            add_spoke(front, site, member, true, false);
        }
        if (!is_member(front, edge->previous)) {
            add_spoke(front, site, edge->previous, false, false);
        }
    }
    for (int i = 0; i < found->count; i++) {
        int edge = found->items[i];
        if (!is_member(front, edge) && !is_member(front, ng_front_edge(front, edge)->next)) {
            add_spoke(front, site, edge, true, true);
            add_spoke(front, site, edge, false, true);
        }
    }
}

/* How far the lines of a site may be from meeting in it. */
static double reach_of(const Site *site) {
    return 4 * site->radius;
}

/* Where two lines meet, so that no error is handed on; beside the site if they barely converge. */
static NgVec2 meeting_point(const NgFront *front, const Site *site, const NgFrontEdge *in,
                            const NgFrontEdge *out) {
    double in_gap = ng_edge_gap(in, site->at, front->now);
    double out_gap = ng_edge_gap(out, site->at, front->now);
    double sine = ng_cross2(in->direction, out->direction);
    NgVec2 shift = ng_sub2(ng_scale2(in->direction, out_gap), ng_scale2(out->direction, in_gap));
    if (ng_length2(shift) < site->radius * fabs(sine)) {
        return ng_step2(site->at, shift, 1 / sine);
    }
    double mean = (in_gap + ng_dot2(in->direction, out->direction) * out_gap) / 2;
    return ng_step2(site->at, ng_left2(in->direction), -mean);
}

static void link_edges(NgFront *front, const Site *site, int arriving, int leaving, bool rushing) {
    NgFrontEdge *in = ng_front_edge(front, arriving);
    NgFrontEdge *out = ng_front_edge(front, leaving);
    in->next = leaving;
    out->previous = arriving;
    out->corner = (NgCorner){.origin = site->at, .born = front->now, .node = site->node};
    if (rushing) {
        out->corner.state = NG_CORNER_RUSHING;
        NG_PUSH(front->arena, &front->waiting, leaving);
    } else {
        out->corner.origin = meeting_point(front, site, in, out);
        out->corner.velocity =
            ng_corner_velocity(in->direction, in->speed, out->direction, out->speed);
    }
    ng_front_touch(front, arriving);
    ng_front_touch(front, leaving);
}

static void link_by_wall(NgFront *front, const Site *site, int arriving, int leaving, NgWall wall) {
    int index = ng_front_clone(front, leaving);
    ng_front_make_wall(front, index, site->at, wall.direction);
    NgFrontEdge *own = ng_front_edge(front, index);
    const NgFrontEdge *in = ng_front_edge(front, arriving);
    const NgFrontEdge *out = ng_front_edge(front, leaving);
    if (in->profile >= 0 && out->profile >= 0) {
        own->profile = in->profile;
        own->beside = out->profile;
        own->blunts = wall.blunts;
        own->speed = wall.speed;
    }
    bool steps = front->stepping && own->speed != 0;
    own->facet = steps ? (in->speed != 0 ? in : out)->facet : ng_front_add_facet(front, index);
    link_edges(front, site, arriving, index, false);
    link_edges(front, site, index, leaving, false);
}

/* Makes one facet of two, if they meet at the site in one plane. */
static void join_facets(NgFront *front, int arriving, int leaving) {
    NgWake *wake = &front->wake;
    int a = ng_front_edge(front, arriving)->facet;
    int b = ng_front_edge(front, leaving)->facet;
    double bend = ng_distance3(wake->planes.items[a].normal, wake->planes.items[b].normal);
    if (bend * front->size <= front->tolerance) {
        ng_sets_join(wake->same_plane.items, a, b);
    }
}

static void make_corner(NgFront *front, const Site *site, const NgSpoke *in, const NgSpoke *out) {
    bool rushing = ng_spokes_overlap(in, out, reach_of(site)) ||
                   ng_front_edge(front, out->edge)->next == in->edge;
    double sine = fabs(ng_cross2(in->away, out->away));
    NgWall wall;
    if (!rushing && ng_wall_between(in, out, &wall)) {
        if (wall.blunts || front->now == front->level_time || site->lost_wall ||
            site->open_pairs > 1) {
            link_by_wall(front, site, in->edge, out->edge, wall);
            return;
        }
        rushing = sine * ng_min(in->length, out->length) <= reach_of(site);
    } else if (!rushing && !front->stepping && sine < NG_DRAWN_STRAIGHT) {
        join_facets(front, in->edge, out->edge);
    }
    link_edges(front, site, in->edge, out->edge, rushing);
}

/* Returns the part that leaves the site. */
static int split_edge(NgFront *front, const Site *site, int edge) {
    int rest = ng_front_clone(front, edge);
    int after = ng_front_edge(front, rest)->next;
    ng_front_edge(front, after)->previous = rest;
    /* Or each of a row of hits would find all the pieces that the others left. */
    NgStripItem *items = front->tree.items.items;
    items[edge].strip = ng_strip_around(ng_front_start(front, edge), site->at, reach_of(site));
    items[rest].strip = ng_strip_around(site->at, ng_front_start(front, after), reach_of(site));
    ng_strip_tree_update(&front->tree, edge);
    ng_strip_tree_update(&front->tree, rest);
    return rest;
}

static void reconnect(NgFront *front, Site *site, int first) {
    const NgCorner *corner = &ng_front_edge(front, first)->corner;
    bool has_node = corner->state == NG_CORNER_PINNED && ng_equal2(corner->origin, site->at);
    site->node = has_node ? corner->node : ng_front_add_node(front, site->at);
    for (int i = 0; i < front->members.count; i++) {
        ng_front_end_corner(front, front->members.items[i], site->node);
    }
    for (int i = 0; i < front->members.count; i++) {
        int member = front->members.items[i];
        if (is_member(front, ng_front_edge(front, member)->next)) {
            site->lost_wall |= ng_front_edge(front, member)->beside >= 0;
            ng_front_remove(front, member);
        }
    }
    NgSpoke *spokes = front->spokes.items;
    for (NgSpoke *spoke = spokes; spoke < spokes + front->spokes.count; spoke++) {
        if (spoke->passes && spoke->leaves) {
            spoke->edge = split_edge(front, site, spoke->edge);
        }
    }
    for (const NgSpoke *spoke = spokes; spoke < spokes + front->spokes.count; spoke++) {
        if (spoke->leaves) {
            make_corner(front, site, &spokes[spoke->partner], spoke);
        }
    }
}

/* Two sites just over the tolerance apart can undo each other for ever, until one takes in both. */
static double first_radius(NgFront *front, NgVec2 at) {
    bool again = ng_distance2(at, front->last_site) < (1 << WIDENINGS) * front->tolerance &&
                 front->now == front->last_time;
    front->repeats = again ? front->repeats + 1 : 0;
    front->last_site = at;
    front->last_time = front->now;
    return front->tolerance * (1 << ng_min_int(front->repeats / PATIENCE, WIDENINGS));
}

void ng_front_resolve(NgFront *front, NgVec2 at, int first, int second, int through) {
    Site site = {.at = at, .radius = first_radius(front, at)};
    front->visit++;
    front->members.count = 0;
    add_member(front, first);
    add_member(front, second);
    /* Spokes out of order mean that the site's rim cuts through a cluster of events. */
    for (int widening = 0; widening <= WIDENINGS && front->budget-- > 0; widening++) {
        gather(front, &site, through);
        if (front->spokes.count > 2) {
            ng_arena_reset(front->scratch);
        }
        site.open_pairs = front->spokes.count == 0
                              ? 0
                              : ng_pair_spokes(front->scratch, front->spokes, reach_of(&site));
        if (site.open_pairs >= 0) {
            reconnect(front, &site, first);
            return;
        }
        site.radius *= 3;
    }
    ng_front_fail(front, at);
}

/* The edge whose corner a rushing one runs into. Of two equally long edges, the faster stays. */
static int rush_goal(const NgFront *front, int index) {
    const NgFrontEdge *out = ng_front_edge(front, index);
    const NgFrontEdge *in = ng_front_edge(front, out->previous);
    double ahead = ng_distance2(out->corner.origin, ng_front_start(front, out->next));
    double behind = ng_distance2(out->corner.origin, ng_front_start(front, out->previous));
    bool by_speed = front->faster_wins && ng_dot2(in->direction, out->direction) > 0;
    bool forward = !by_speed && fabs(ahead - behind) > front->tolerance ? ahead < behind
                                                                        : out->speed < in->speed;
    return forward ? out->next : out->previous;
}

void ng_front_settle(NgFront *front) {
    while (front->waiting.count > 0 && !front->tangled) {
        int index = NG_POP(&front->waiting);
        const NgFrontEdge *edge = ng_front_edge(front, index);
        if (edge->next >= 0 && edge->corner.state != NG_CORNER_MOVING) {
            int goal = edge->corner.state == NG_CORNER_RUSHING ? rush_goal(front, index) : index;
            ng_front_resolve(front, ng_front_start(front, goal), goal, index, -1);
        }
    }
}
