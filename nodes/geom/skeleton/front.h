/* The wavefront: rings of edges that move through time, and the surface they leave behind.
 *
 * An edge is a line with a speed, and owns the corner at its start. A corner travels in a straight
 * line from the node where it was born; when it ends, its path becomes a border between the facets
 * of its two edges. So the surface is closed by construction, whatever the rounding.
 *
 * Time is height, except in a step: there the height stands still while edges move sideways. */
#pragma once

#include "graph/base/heap.h"
#include "nodes/geom/skeleton/skeleton.h"
#include "nodes/geom/skeleton/strip_tree.h"
#include "nodes/geom/skeleton/wake.h"

typedef enum {
    NG_CORNER_MOVING,
    NG_CORNER_PINNED,  /* stopped at a node, and waiting for its site to be resolved */
    NG_CORNER_RUSHING, /* between edges on one line: it crosses the shorter one in no time */
} NgCornerState;

typedef struct {
    NgVec2 origin;
    NgVec2 velocity;
    double born;
    int node;
    NgCornerState state;
} NgCorner;

typedef enum { NG_EVENT_LOOK, NG_EVENT_COLLAPSE, NG_EVENT_HIT } NgEventKind;

typedef struct {
    NgCorner corner;
    NgVec2 direction; /* of unit length; the inside is to its left */
    double offset;    /* cross(direction, point) for the points of the line, at time `since` */
    double since;
    double speed; /* inward */
    int previous;
    int next; /* -1 once the edge is gone */

    int source;  /* the polygon's edge, or -1 for a wall that the sweep put in */
    int profile; /* -1 once it has ended */
    int beside;  /* for a wall between two edges, the profile of the other; else -1 */
    bool blunts; /* such a wall that cuts off a sharp tip */
    int facet;

    double collapse; /* when its length reaches zero */
    double span;     /* how far ahead it looks */
    double due;      /* the time of its next event */
    NgEventKind event;
    int neighbors; /* how many others it saw when it last looked */
    int target;    /* the edge that its corner hits then */
    bool stale;    /* changed since its event was found */

    int visit; /* the last site that took in its corner */
} NgFrontEdge;

/* An edge as it leaves or reaches a site. */
typedef struct {
    int edge;
    bool leaves;
    bool passes; /* the edge runs through the site, and has yet to be split */
    NgVec2 away;
    double speed;
    double length;
    double miss; /* how far its line passes the site by */
    int partner;
} NgSpoke;

typedef NG_ARRAY(NgSpoke) NgSpokes;

typedef struct {
    NgArena *arena;
    NgArena *scratch; /* for one step of the work */
    double size;      /* of the polygon */
    double tolerance; /* things this close together touch */
    bool faster_wins; /* of two edges that come to lie in a row; otherwise the longer does */
    bool grows;       /* whether any edge ever moves outward */

    NG_ARRAY(NgFrontEdge) edges;
    int live_count;
    double now;
    double level_time; /* when the speeds last changed */
    double level_height;
    bool stepping;
    NgWake wake;

    NgStripTree tree; /* per edge, the ground it covers until it next looks ahead */
    NgNumbers dues;   /* per edge, the time of its next event, unless it is stale or gone */
    NgHeap events;    /* all up to `horizon`, and outdated ones; the rest wait outside the cache */
    double horizon;
    NgInts stale;
    NgInts waiting; /* edges whose corner is pinned or rushing */

    NgVec2 last_site;
    double last_time;
    int repeats; /* how many sites in a row have been at about that place */
    int visit;
    NgInts found;
    NgInts members;
    NgSpokes spokes;

    long long budget; /* of sites; running out means going in circles */
    bool tangled;
    NgVec3 fault;
} NgFront;

static inline NgFrontEdge *ng_front_edge(const NgFront *front, int edge) {
    return &front->edges.items[edge];
}

static inline NgVec2 ng_corner_at(const NgCorner *corner, double time) {
    return ng_step2(corner->origin, corner->velocity, time - corner->born);
}

/* Where an edge starts at present. */
static inline NgVec2 ng_front_start(const NgFront *front, int edge) {
    return ng_corner_at(&front->edges.items[edge].corner, front->now);
}

/* How far a point lies inside the line of an edge. */
static inline double ng_edge_gap(const NgFrontEdge *edge, NgVec2 point, double time) {
    return ng_cross2(edge->direction, point) - edge->offset - edge->speed * (time - edge->since);
}

static inline double ng_front_height(const NgFront *front) {
    return front->level_height + (front->stepping ? 0 : front->now - front->level_time);
}

/* How a wall between two edges moves: no further in than either. One between edges in a row never
 * moves out, so it stands beside a gable or an overhang, yet lets a roof close. */
static inline double ng_wall_share(bool blunts, double a, double b) {
    return blunts ? ng_min(a, b) : ng_max(0, ng_min(a, b));
}

/* front.c: changes to single edges and corners. */

/* Marks the front as invalid near a point. */
void ng_front_fail(NgFront *front, NgVec2 near);

/* A node at the present height. */
int ng_front_add_node(NgFront *front, NgVec2 at);

/* Ends the path of an edge's corner at `node`. */
void ng_front_end_corner(NgFront *front, int edge, int node);

/* Stops an edge's corner where it is, to be resolved anew. */
void ng_front_pin(NgFront *front, int edge);

/* Pins both ends of an edge, and lets it sweep `facet` from here on. */
void ng_front_switch_facet(NgFront *front, int edge, int facet);

/* A new facet for the plane that an edge sweeps. */
int ng_front_add_facet(NgFront *front, int edge);

/* A copy of an edge, for the caller to link in. Pointers to edges do not survive this. */
int ng_front_clone(NgFront *front, int edge);

/* Turns an edge into a standing wall through `point`, which has no profile and no source. */
void ng_front_make_wall(NgFront *front, int edge, NgVec2 point, NgVec2 direction);

void ng_front_remove(NgFront *front, int edge);

/* Asks for an edge's next event to be found again. */
void ng_front_touch(NgFront *front, int edge);

/* The rings as they are now. `firsts` receives the first edge of each. */
NgRings ng_front_rings(NgArena *arena, const NgFront *front, NgInts *firsts);

/* events.c: finding and running events. */

/* Indexes the edges where they stand, before any has moved. */
void ng_front_index(NgFront *front);

/* Runs all events up to `time`, and leaves the front at the last one. */
void ng_front_advance(NgFront *front, double time);

/* site.c: the one handler of all events. */

/* Reconnects all that touches `at`. The corners of the edges `first` and `second` count as there,
 * and so does the edge `through`; the last two may be -1. */
void ng_front_resolve(NgFront *front, NgVec2 at, int first, int second, int through);

/* Resolves the sites of all pinned and rushing corners. */
void ng_front_settle(NgFront *front);

/* pairing.c: which edges meet in a corner after an event. */

/* The velocity of the corner between two moving lines. They must not be parallel, unless they run
 * the same way at the same speed. */
NgVec2 ng_corner_velocity(NgVec2 arriving, double arriving_speed, NgVec2 leaving,
                          double leaving_speed);

typedef struct {
    NgVec2 direction;
    double speed;
    bool blunts;
} NgWall;

/* Whether the corner of two spokes would run away, as they lie in a row at different speeds or form
 * a sharp tip that grows. If so, sets the wall that can stand between them instead. */
bool ng_wall_between(const NgSpoke *in, const NgSpoke *out, NgWall *wall);

/* Whether two spokes lie on each other, to within `reach`. */
bool ng_spokes_overlap(const NgSpoke *a, const NgSpoke *b, double reach);

/* Gives each spoke a partner, and returns how many pairs do not overlap; -1 if the spokes cannot be
 * those of simple rings. */
int ng_pair_spokes(NgArena *scratch, NgSpokes spokes, double reach);

/* ending.c: flat tops. */

/* Covers what lies behind edges whose profile has ended with the level `facet`. */
void ng_front_cap_ended(NgFront *front, int facet);

/* Covers all that is left. */
void ng_front_cap(NgFront *front, int facet);

/* climb.c: the profiles, from the ground up. */

/* Sweeps the polygon, less `center`, into `front->wake`. The front comes with its arenas, size
 * and tolerance. Heights closer than `resolution` are one level. Sections go to `arena`. */
NgSweepStatus ng_front_sweep(NgFront *front, const NgSweep *sweep, NgVec2 center, double resolution,
                             NgArena *arena, NgSections *sections);
