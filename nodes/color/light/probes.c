/* A sample on a crease lies in the plane of the next wall, where a ray could start on either side
 * of it. So rays start from a copy of the face that is shrunk and lifted a little: shrunk more than
 * lifted, to stay inside sharp corners too. */
#include "nodes/color/light/probes.h"

#include "graph/base/random.h"

#include <stdatomic.h>

enum { INSET_PER_LIFT = 16 };

/* Shadow rays per lamp. All but the first eighth are spent only where a shadow has its edge. */
enum { FEWEST_TAPS = 32, MOST_TAPS = 128, FIRST_TAPS_DIVISOR = 8 };

/* Less light than this changes no 8-bit color, so it is not worth a ray. */
static const double faintest = 1e-4;

static bool has_lane(unsigned lanes, int lane) {
    return lanes >> lane & 1;
}

/* Shrinking a triangle toward the middle of its incircle moves all its edges equally far. */
typedef struct {
    NgVec3 middle;
    double share;
} Inset;

static Inset inset_of(const NgFaceShape *shape, double clearance) {
    const NgVec3 *corners = shape->corners;
    double sides[3];
    for (int i = 0; i < 3; i++) {
        sides[i] = ng_distance3(corners[(i + 1) % 3], corners[(i + 2) % 3]);
    }
    double perimeter = sides[0] + sides[1] + sides[2];
    double doubled_area = ng_length3(ng_triangle_cross(corners[0], corners[1], corners[2]));
    if (doubled_area == 0) {
        return (Inset){corners[0], 0};
    }
    return (Inset){
        ng_blend_corners(corners, (NgFacePoint){sides[1] / perimeter, sides[2] / perimeter}),
        ng_min(INSET_PER_LIFT * clearance * perimeter / doubled_area, 1)};
}

static NgVec3 origin_at(const NgFaceShape *shape, Inset inset, NgVec3 position, double clearance) {
    return ng_step3(ng_lerp3(position, inset.middle, inset.share), shape->normal, clearance);
}

static NgPacket packet_from(const NgProbes *probes, double reach) {
    NgPacket packet;
    for (int lane = 0; lane < NG_PACKET; lane++) {
        ng_packet_set(&packet, probes->scene, lane, probes->origins[lane], (NgVec3){0, 0, 1},
                      has_lane(probes->exposed, lane) ? reach : -1);
    }
    return packet;
}

/* A sample is inside a solid if the first thing that it sees is the back of a closed surface. */
static unsigned find_buried(const NgProbes *probes) {
    const NgVec3 askew = {0.0713, -0.0529, 0.0371};
    NgPacket packet = packet_from(probes, INFINITY);
    for (int lane = 0; lane < probes->spots.count; lane++) {
        ng_packet_set(&packet, probes->scene, lane, probes->origins[lane],
                      ng_add3(probes->spots.items[lane].shape->normal, askew), INFINITY);
    }
    NgRayHit hits[NG_PACKET];
    ng_rays_trace(probes->scene, &packet, hits);
    unsigned buried = 0;
    for (int lane = 0; lane < probes->spots.count; lane++) {
        buried |= (unsigned)(hits[lane].from_behind && hits[lane].is_closed) << lane;
    }
    return buried;
}

NgProbes ng_probes_place(const NgRayScene *scene, NgSpots spots, const NgSample *bumps,
                         uint64_t seed) {
    NgProbes probes = {scene, spots, ng_hash_add(seed, (uint64_t)spots.first),
                       .exposed = (1U << spots.count) - 1};
    double clearance = ng_rays_clearance(scene);
    Inset inset = {0};
    for (int lane = 0; lane < spots.count; lane++) {
        const NgSpot *spot = &spots.items[lane];
        if (lane == 0 || spot->face != spot[-1].face) {
            inset = inset_of(spot->shape, clearance);
        }
        probes.origins[lane] = origin_at(spot->shape, inset, spot->position, clearance);
        probes.normals[lane] = bumps ? ng_unit3(ng_sample_vector(bumps[lane]))
                                     : ng_shape_normal(spot->shape, spot->point);
        if (ng_dot3(probes.normals[lane], spot->shape->normal) <= 0) {
            probes.normals[lane] = spot->shape->normal;
        }
        ng_frames_set(&probes.frames, lane, probes.normals[lane], spot->shape->normal);
    }
    probes.exposed &= ~find_buried(&probes);
    return probes;
}

void ng_probes_openness(const NgProbes *probes, const NgHemisphere *hemisphere, double distance,
                        NgSample *results) {
    NgPacket packet = packet_from(probes, distance);
    int counts[NG_PACKET] = {0};
    for (int ray = 0; ray < hemisphere->count && probes->exposed; ray++) {
        ng_hemisphere_aim(hemisphere, &probes->frames, probes->seed, ray, &packet);
        ng_rays_count_clear(probes->scene, &packet, counts);
    }
    for (int lane = 0; lane < probes->spots.count; lane++) {
        float share = (float)counts[lane] / (float)hemisphere->count;
        results[lane] = (NgSample){share, share, share};
    }
}

/* Instances and the backs of faces have no light of their own, and so give none. */
static NgVec3 glow_at(const NgLattice *glow, const NgRayHit *hit) {
    if (!glow || hit->on_instance || hit->from_behind) {
        return (NgVec3){0, 0, 0};
    }
    NgFaceColors face = ng_lattice_face(glow, hit->face);
    return ng_colors_linear(&face, NG_CHANNEL_LIGHT, hit->point);
}

void ng_probes_gather(const NgProbes *probes, const NgHemisphere *hemisphere,
                      NgSurroundings surroundings, NgSample *results) {
    NgPacket packet = packet_from(probes, INFINITY);
    NgVec3 sums[NG_PACKET] = {{0}};
    for (int ray = 0; ray < hemisphere->count && probes->exposed; ray++) {
        ng_hemisphere_aim(hemisphere, &probes->frames, probes->seed, ray, &packet);
        NgRayHit hits[NG_PACKET];
        ng_rays_trace(probes->scene, &packet, hits);
        for (int lane = 0; lane < probes->spots.count; lane++) {
            NgVec3 light = hits[lane].face >= 0 ? glow_at(surroundings.glow, &hits[lane])
                           : packet.direction[2][lane] >= 0 ? surroundings.sky
                                                            : surroundings.ground;
            sums[lane] = ng_add3(sums[lane], light);
        }
    }
    for (int lane = 0; lane < probes->spots.count; lane++) {
        results[lane] = ng_sample_of(ng_scale3(sums[lane], 1.0 / hemisphere->count));
    }
}

/* Where the shadow rays of each sample start, and toward which point of a lamp of radius 1. They
 * are worked out when they are first needed. */
typedef struct {
    const NgProbes *probes;
    Inset insets[NG_PACKET];
    double steps[NG_PACKET];    /* between samples, as a share of the face */
    NgVec2 headings[NG_PACKET]; /* by which the pattern on the lamp is turned */
    NgVec3 origins[MOST_TAPS][NG_PACKET];
    NgVec2 targets[MOST_TAPS];
    int ready;
    int most;
} Taps;

static NgFacePoint onto_face(NgFacePoint point) {
    point = (NgFacePoint){ng_max(point.x, 0), ng_max(point.y, 0)};
    return ng_scale2(point, 1 / ng_max(point.x + point.y, 1));
}

/* The hexagon that a sample stands for is a unit square with two of its corners moved. */
static NgVec2 tap_offset(int tap) {
    static const NgVec2 corners[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    NgVec2 point = ng_spread_point((NgVec2){0.3, 0.1}, tap);
    NgVec2 best = point;
    for (int i = 1; i < NG_COUNT(corners); i++) {
        NgVec2 offset = ng_sub2(point, corners[i]);
        if (ng_dot2(offset, offset) + offset.x * offset.y < ng_dot2(best, best) + best.x * best.y) {
            best = offset;
        }
    }
    return best;
}

/* A tap under something that stands on the face would draw a dark line around that, so one that its
 * sample cannot see starts at the sample. */
static void add_tap(Taps *taps) {
    const double golden_angle = NG_PI * (3 - sqrt(5));
    const NgProbes *probes = taps->probes;
    int tap = taps->ready++;
    NgVec2 offset = tap_offset(tap);
    taps->targets[tap] = ng_scale2((NgVec2){cos(tap * golden_angle), sin(tap * golden_angle)},
                                   sqrt(fmod(0.5 + tap * sqrt(2), 1)));
    NgPacket packet = packet_from(probes, 1);
    NgVec3 *origins = taps->origins[tap];
    for (int lane = 0; lane < probes->spots.count; lane++) {
        const NgSpot *spot = &probes->spots.items[lane];
        NgFacePoint point = onto_face(ng_step2(spot->point, offset, taps->steps[lane]));
        origins[lane] = origin_at(spot->shape, taps->insets[lane],
                                  ng_blend_corners(spot->shape->corners, point),
                                  ng_rays_clearance(probes->scene));
        ng_packet_set(&packet, probes->scene, lane, probes->origins[lane],
                      ng_sub3(origins[lane], probes->origins[lane]), packet.reach[lane]);
    }
    int clear[NG_PACKET] = {0};
    ng_rays_count_clear(probes->scene, &packet, clear);
    for (int lane = 0; lane < probes->spots.count; lane++) {
        origins[lane] = clear[lane] ? origins[lane] : probes->origins[lane];
    }
}

/* The share of a lamp's power that reaches a sample if nothing is in the way. */
static double unshadowed(const NgProbes *probes, int lane, const NgLamp *lamp, NgVec3 *toward) {
    const double nearest = 0.1;
    const NgSpot *spot = &probes->spots.items[lane];
    NgVec3 way = lamp->is_distant ? lamp->position : ng_sub3(lamp->position, spot->position);
    *toward = ng_unit3(way);
    if (!has_lane(probes->exposed, lane) || ng_dot3(*toward, spot->shape->normal) <= 0) {
        return 0;
    }
    double distance = ng_max(ng_length3(way), lamp->is_distant ? 1 : ng_max(lamp->radius, nearest));
    double share = ng_dot3(*toward, probes->normals[lane]) / (distance * distance);
    return share * ng_length3(lamp->power) < faintest ? 0 : share;
}

/* One lamp as the lanes of a packet see it. */
typedef struct {
    const NgLamp *lamp;
    double shares[NG_PACKET];
    NgVec3 across[NG_PACKET][2]; /* the axes of its disc */
    int counts[NG_PACKET];       /* of the rays that reached it */
    NgPacket packet;
} Sighting;

static void trace_tap(Taps *taps, int tap, Sighting *sighting) {
    const NgProbes *probes = taps->probes;
    const NgLamp *lamp = sighting->lamp;
    if (tap == taps->ready) {
        add_tap(taps);
    }
    for (int lane = 0; lane < probes->spots.count; lane++) {
        if (sighting->shares[lane] > 0) {
            NgVec2 heading = taps->headings[lane];
            NgVec2 target = ng_step2(ng_scale2(heading, taps->targets[tap].x), ng_left2(heading),
                                     taps->targets[tap].y);
            NgVec3 from = taps->origins[tap][lane];
            NgVec3 to = ng_step3(ng_step3(lamp->position, sighting->across[lane][0], target.x),
                                 sighting->across[lane][1], target.y);
            ng_packet_set(&sighting->packet, probes->scene, lane, from,
                          lamp->is_distant ? to : ng_sub3(to, from),
                          lamp->is_distant ? INFINITY : 1);
        }
    }
    ng_rays_count_clear(probes->scene, &sighting->packet, sighting->counts);
}

/* Whether the rays so far were neither all blocked nor all clear. */
static bool is_divided(const Sighting *sighting, int traced) {
    bool any_clear = false;
    bool any_blocked = false;
    for (int lane = 0; lane < NG_PACKET; lane++) {
        any_clear |= sighting->counts[lane] > 0;
        any_blocked |= sighting->shares[lane] > 0 && sighting->counts[lane] < traced;
    }
    return any_clear && any_blocked;
}

static bool add_lamp(Taps *taps, const NgLamp *lamp, NgVec3 *sums) {
    const NgProbes *probes = taps->probes;
    Sighting sighting = {.lamp = lamp};
    bool any = false;
    for (int lane = 0; lane < probes->spots.count; lane++) {
        NgVec3 toward;
        sighting.shares[lane] = unshadowed(probes, lane, lamp, &toward);
        if (sighting.shares[lane] > 0) {
            NgVec3 helper = fabs(toward.z) < 0.7 ? (NgVec3){0, 0, 1} : (NgVec3){1, 0, 0};
            sighting.across[lane][0] = ng_scale3(ng_unit3(ng_cross3(helper, toward)), lamp->radius);
            sighting.across[lane][1] = ng_cross3(toward, sighting.across[lane][0]);
            any = true;
        }
    }
    if (!any) {
        return false;
    }
    sighting.packet = packet_from(probes, -1);
    int traced = 0;
    while (traced < taps->most &&
           (traced < taps->most / FIRST_TAPS_DIVISOR || is_divided(&sighting, traced))) {
        trace_tap(taps, traced++, &sighting);
    }
    bool shines = false;
    for (int lane = 0; lane < probes->spots.count; lane++) {
        sums[lane] = ng_step3(sums[lane], lamp->power,
                              sighting.shares[lane] * sighting.counts[lane] / traced);
        shines |= sighting.counts[lane] > 0;
    }
    return shines;
}

void ng_probes_direct(const NgProbes *probes, const NgLattice *lattice, NgLamps lamps, int rays,
                      _Atomic bool *shining, NgSample *results) {
    Taps taps; /* too large to clear for each packet */
    taps.probes = probes;
    taps.ready = 0;
    taps.most = ng_clamp_int(rays / 2, FEWEST_TAPS, MOST_TAPS);
    for (int lane = 0; lane < probes->spots.count; lane++) {
        const NgSpot *spot = &probes->spots.items[lane];
        NgRandom random = ng_random_stream(probes->seed, (uint64_t)lane);
        taps.insets[lane] = lane > 0 && spot->face == spot[-1].face
                                ? taps.insets[lane - 1]
                                : inset_of(spot->shape, ng_rays_clearance(probes->scene));
        taps.steps[lane] = 1.0 / (1 << lattice->orders[spot->face]);
        taps.headings[lane] = ng_direction_at(360 * ng_random_unit(&random));
    }
    NgVec3 sums[NG_PACKET] = {{0}};
    for (int i = 0; i < lamps.count; i++) {
        if (add_lamp(&taps, &lamps.items[i], sums) && !atomic_load(&shining[i])) {
            atomic_store(&shining[i], true);
        }
    }
    for (int lane = 0; lane < probes->spots.count; lane++) {
        results[lane] = ng_sample_of(sums[lane]);
    }
}
