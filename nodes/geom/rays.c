/* Embree builds on the calling thread alone: its own threads would not keep to `-j`, and the tree,
 * which decides between faces that a ray meets at once, must be the same every time. */
#include "nodes/geom/rays.h"

#include "config.h"
#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/sets.h"
#include "graph/base/tolerance.h"
#include "graph/data/edges.h"
#include "io/format/shading.h"

#ifdef HAVE_EMBREE4_RTCORE_H
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <float.h>
#include <string.h>

/* The faces of one mesh, however often they are placed. */
typedef struct {
    RTCScene scene;
    NgVec3 origin;
    bool *closed; /* per face */
} Model;

/* The mesh's own faces are geometry 0 of `top`, and instance i is geometry i + 1. */
struct NgRayScene {
    RTCDevice device;
    Model top;
    double clearance;
    NG_ARRAY(Model) models;
    int *instance_models;
    NgAffine *into_instances;
};

static void release(void *object) {
    NgRayScene *scene = object;
    rtcReleaseScene(scene->top.scene);
    for (int i = 0; i < scene->models.count; i++) {
        rtcReleaseScene(scene->models.items[i].scene);
    }
    rtcReleaseDevice(scene->device);
}

/* A connected piece is closed if each of its edges is walked equally often both ways. Then the
 * hashes of its edges, counted with their direction, cancel. */
static bool *find_closed(NgArena *arena, const NgMesh *mesh) {
    NgArena *scratch = ng_arena_create();
    int *pieces = ng_ints_counting(scratch, mesh->positions.count);
    uint64_t *balances = NG_NEW(scratch, uint64_t, mesh->positions.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        const int *corners = mesh->faces.items[face].corners;
        ng_sets_join(pieces, corners[0], corners[1]);
        ng_sets_join(pieces, corners[0], corners[2]);
    }
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        int from = ng_edge_vertex(mesh, edge, 0);
        int to = ng_edge_vertex(mesh, edge, 1);
        balances[ng_set_of(pieces, from)] +=
            ng_hash_mix(ng_pair_key(from, to)) - ng_hash_mix(ng_pair_key(to, from));
    }
    bool *closed = NG_NEW(arena, bool, mesh->faces.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        closed[face] = balances[ng_set_of(pieces, mesh->faces.items[face].corners[0])] == 0;
    }
    ng_arena_destroy(scratch);
    return closed;
}

static void store_floats(float *out, NgVec3 vector) {
    for (int axis = 0; axis < 3; axis++) {
        out[axis] = (float)ng_axis3(vector, axis);
    }
}

static void attach(RTCScene scene, RTCGeometry geometry, int number) {
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(scene, geometry, (unsigned)number);
    rtcReleaseGeometry(geometry);
}

/* The model's scene is not yet committed. */
static Model begin_model(NgArena *arena, RTCDevice device, const NgMesh *mesh, NgVec3 origin) {
    Model model = {rtcNewScene(device), origin, find_closed(arena, mesh)};
    rtcSetSceneBuildQuality(model.scene, RTC_BUILD_QUALITY_HIGH);
    if (mesh->faces.count == 0) {
        return model;
    }
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    float *positions =
        rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                3 * sizeof(float), mesh->positions.count);
    void *faces = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                          sizeof(NgTriangle), mesh->faces.count);
    if (!positions || !faces) {
        ng_out_of_memory();
    }
    for (int i = 0; i < mesh->positions.count; i++) {
        store_floats(positions + 3 * i, ng_sub3(mesh->positions.items[i], origin));
    }
    memcpy(faces, mesh->faces.items, mesh->faces.count * sizeof(NgTriangle));
    attach(model.scene, geometry, 0);
    return model;
}

static NgVec3 middle_of(NgBox3 bounds) {
    return ng_box3_is_empty(bounds) ? (NgVec3){0, 0, 0} : ng_box3_center(bounds);
}

static void add_instances(NgArena *arena, NgRayScene *scene, const NgMesh *mesh) {
    NgPlacements placements = ng_placements(arena, mesh);
    NgMap numbers = {0};
    scene->instance_models = NG_NEW(arena, int, placements.list.count);
    scene->into_instances = NG_NEW(arena, NgAffine, placements.list.count);
    for (int i = 0; i < placements.list.count; i++) {
        NgInstance instance = placements.list.items[i];
        if (instance.mesh->faces.count == 0 || ng_affine_determinant(instance.placement) == 0) {
            continue;
        }
        int *number = ng_map_slot(arena, &numbers, (uintptr_t)instance.mesh);
        if (*number < 0) {
            Model model = begin_model(arena, scene->device, instance.mesh,
                                      middle_of(ng_box3_of_points(instance.mesh->positions)));
            rtcCommitScene(model.scene);
            *number = NG_PUSH(arena, &scene->models, model);
        }
        const Model *model = &scene->models.items[*number];
        NgAffine map = instance.placement;
        scene->instance_models[i] = *number;
        scene->into_instances[i] = ng_affine_inverse(map);
        float columns[12];
        store_floats(columns, map.x);
        store_floats(columns + 3, map.y);
        store_floats(columns + 6, map.z);
        store_floats(columns + 9, ng_sub3(ng_affine_point(map, model->origin), scene->top.origin));
        RTCGeometry geometry = rtcNewGeometry(scene->device, RTC_GEOMETRY_TYPE_INSTANCE);
        rtcSetGeometryInstancedScene(geometry, model->scene);
        rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, columns);
        attach(scene->top.scene, geometry, i + 1);
    }
}

static const NgRayScene *refuse(NgLog *log, enum RTCError error) {
    if (error == RTC_ERROR_OUT_OF_MEMORY) {
        ng_out_of_memory();
    }
    ng_fail(log, "Embree cannot trace rays here (its error %d); install a build for this processor",
            (int)error);
    return NULL;
}

const NgRayScene *ng_rays_create(NgArena *arena, const NgMesh *mesh, NgLog *log) {
    const double float_steps = 8;
    NgRayScene *scene = NG_NEW(arena, NgRayScene, 1);
    scene->device = rtcNewDevice("threads=1");
    if (!scene->device) {
        return refuse(log, rtcGetDeviceError(NULL));
    }
    NgBox3 bounds =
        mesh->faces.count > 0 ? ng_box3_of_points(mesh->positions) : ng_mesh_bounds(mesh);
    double reach = ng_box3_is_empty(bounds) ? 0 : ng_length3(ng_box3_size(bounds)) / 2;
    scene->clearance = ng_max(float_steps * FLT_EPSILON * reach, NG_FEATURE / 10);
    scene->top = begin_model(arena, scene->device, mesh, middle_of(bounds));
    ng_arena_defer(arena, release, scene);
    add_instances(arena, scene, mesh);
    rtcCommitScene(scene->top.scene);
    enum RTCError error = rtcGetDeviceError(scene->device);
    return error == RTC_ERROR_NONE ? scene : refuse(log, error);
}

double ng_rays_clearance(const NgRayScene *scene) {
    return scene->clearance;
}

void ng_packet_set(NgPacket *packet, const NgRayScene *scene, int lane, NgVec3 from,
                   NgVec3 direction, double reach) {
    from = ng_sub3(from, scene->top.origin);
    for (int axis = 0; axis < 3; axis++) {
        packet->from[axis][lane] = (float)ng_axis3(from, axis);
        packet->direction[axis][lane] = (float)ng_axis3(direction, axis);
    }
    packet->reach[lane] = (float)reach;
}

static void load(struct RTCRay16 *rays, int *valid, const NgPacket *packet) {
    for (int lane = 0; lane < NG_PACKET; lane++) {
        valid[lane] = packet->reach[lane] >= 0 ? -1 : 0;
        rays->tnear[lane] = rays->time[lane] = 0;
        rays->mask[lane] = UINT32_MAX;
        rays->id[lane] = rays->flags[lane] = 0;
    }
    float *targets[] = {rays->org_x, rays->org_y, rays->org_z,
                        rays->dir_x, rays->dir_y, rays->dir_z};
    for (int axis = 0; axis < 3; axis++) {
        memcpy(targets[axis], packet->from[axis], sizeof packet->from[axis]);
        memcpy(targets[3 + axis], packet->direction[axis], sizeof packet->direction[axis]);
    }
    memcpy(rays->tfar, packet->reach, sizeof packet->reach);
}

#ifdef HAVE_EMBREE4_RTCORE_H
static void occlude(const int *valid, RTCScene scene, struct RTCRay16 *rays) {
    rtcOccluded16(valid, scene, rays, NULL);
}

static void intersect(const int *valid, RTCScene scene, struct RTCRayHit16 *rays) {
    rtcIntersect16(valid, scene, rays, NULL);
}
#else
static void occlude(const int *valid, RTCScene scene, struct RTCRay16 *rays) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcOccluded16(valid, scene, &context, rays);
}

static void intersect(const int *valid, RTCScene scene, struct RTCRayHit16 *rays) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect16(valid, scene, &context, rays);
}
#endif

void ng_rays_count_clear(const NgRayScene *scene, const NgPacket *packet, int counts[NG_PACKET]) {
    _Alignas(64) int valid[NG_PACKET];
    struct RTCRay16 rays;
    load(&rays, valid, packet);
    occlude(valid, scene->top.scene, &rays);
    for (int lane = 0; lane < NG_PACKET; lane++) {
        counts[lane] += rays.tfar[lane] >= 0;
    }
}

static NgRayHit read_hit(const NgRayScene *scene, const struct RTCRayHit16 *rays, int lane) {
    const struct RTCHit16 *hit = &rays->hit;
    NgVec3 direction = {rays->ray.dir_x[lane], rays->ray.dir_y[lane], rays->ray.dir_z[lane]};
    const Model *model = &scene->top;
    if (hit->instID[0][lane] != RTC_INVALID_GEOMETRY_ID) {
        int instance = (int)hit->instID[0][lane] - 1;
        model = &scene->models.items[scene->instance_models[instance]];
        direction = ng_affine_direction(scene->into_instances[instance], direction);
    }
    NgVec3 normal = {hit->Ng_x[lane], hit->Ng_y[lane], hit->Ng_z[lane]};
    return (NgRayHit){.face = (int)hit->primID[lane],
                      .distance = rays->ray.tfar[lane],
                      .point = {hit->u[lane], hit->v[lane]},
                      .on_instance = model != &scene->top,
                      .from_behind = ng_dot3(normal, direction) > 0,
                      .is_closed = model->closed[hit->primID[lane]]};
}

void ng_rays_trace(const NgRayScene *scene, const NgPacket *packet, NgRayHit hits[NG_PACKET]) {
    _Alignas(64) int valid[NG_PACKET];
    struct RTCRayHit16 rays;
    load(&rays.ray, valid, packet);
    for (int lane = 0; lane < NG_PACKET; lane++) {
        rays.hit.geomID[lane] = rays.hit.instID[0][lane] = RTC_INVALID_GEOMETRY_ID;
    }
    intersect(valid, scene->top.scene, &rays);
    for (int lane = 0; lane < NG_PACKET; lane++) {
        hits[lane] = rays.hit.geomID[lane] == RTC_INVALID_GEOMETRY_ID
                         ? (NgRayHit){.face = -1}
                         : read_hit(scene, &rays, lane);
    }
}
