/* Measuring the light at a packet of samples. */
#pragma once

#include "nodes/color/light/hemisphere.h"
#include "nodes/color/spots.h"

/* `power` is the light that it gives to a face that looks at it, from 1 m unless it is distant. */
typedef struct {
    NgVec3 position; /* of a distant one: the unit vector toward it */
    NgVec3 power;
    double radius; /* of a distant one: at a distance of 1 */
    bool is_distant;
} NgLamp;

typedef NG_ARRAY(NgLamp) NgLamps;

/* Up to NG_PACKET samples, ready to send rays. */
typedef struct {
    const NgRayScene *scene;
    NgSpots spots;
    uint64_t seed;
    unsigned exposed; /* bits: the lanes in use whose sample is not inside a solid */
    NgVec3 origins[NG_PACKET];
    NgVec3 normals[NG_PACKET];
    NgFrames frames;
} NgProbes;

/* `bumps` has a normal to shade by for each of the spots, or is NULL. */
NgProbes ng_probes_place(const NgRayScene *scene, NgSpots spots, const NgSample *bumps,
                         uint64_t seed);

/* These write a result for each of the spots. */

/* The share of rays that meet nothing within `distance`. */
void ng_probes_openness(const NgProbes *probes, const NgHemisphere *hemisphere, double distance,
                        NgSample *results);

/* What a ray brings back. */
typedef struct {
    NgVec3 sky, ground;    /* if it meets nothing, upward and downward */
    const NgLattice *glow; /* the light that the mesh's own faces give off, or NULL for none */
} NgSurroundings;

void ng_probes_gather(const NgProbes *probes, const NgHemisphere *hemisphere,
                      NgSurroundings surroundings, NgSample *results);

/* The light that comes straight from the lamps, with up to about `rays` each, from all over the
 * patch that a sample of `lattice` stands for. Sets `shining[i]` if lamp i reaches any. */
void ng_probes_direct(const NgProbes *probes, const NgLattice *lattice, NgLamps lamps, int rays,
                      _Atomic bool *shining, NgSample *results);
