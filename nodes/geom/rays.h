/* Rays against a mesh and its instances, in packets, through Embree. Any thread may trace, and the
 * answers do not depend on how many do. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/mesh.h"

enum { NG_PACKET = 16 };

typedef struct NgRayScene NgRayScene;

/* Rays are floats, so ng_packet_set counts them from the middle of the mesh. One with a negative
 * reach is not traced. */
typedef struct {
    float from[3][NG_PACKET];
    float direction[3][NG_PACKET];
    float reach[NG_PACKET]; /* in lengths of the direction */
} NgPacket;

typedef struct {
    int face; /* of its own mesh; -1 if nothing was hit */
    float distance;
    NgFacePoint point;
    bool on_instance;
    bool from_behind;
    bool is_closed; /* the face is part of a closed surface, so behind it is inside */
} NgRayHit;

/* Lives as long as the arena, and keeps the mesh by reference. NULL and an error if Embree fails.
 */
const NgRayScene *ng_rays_create(NgArena *arena, const NgMesh *mesh, NgLog *log);

/* How far a ray must start from a face to be sure not to hit it. */
double ng_rays_clearance(const NgRayScene *scene);

/* Sets one ray of a packet, from a point in plan axes. */
void ng_packet_set(NgPacket *packet, const NgRayScene *scene, int lane, NgVec3 from,
                   NgVec3 direction, double reach);

/* Adds 1 for each ray that was traced and met nothing. Faces block from both sides. */
void ng_rays_count_clear(const NgRayScene *scene, const NgPacket *packet, int counts[NG_PACKET]);

/* What each ray meets first. */
void ng_rays_trace(const NgRayScene *scene, const NgPacket *packet, NgRayHit hits[NG_PACKET]);
