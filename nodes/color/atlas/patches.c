#include "nodes/color/atlas/patches.h"

#include "graph/base/tolerance.h"
#include "io/format/shading.h"
#include "nodes/geom/facets.h"

/* The cosine of the most that a face may lean from its patch's first: 46 degrees, so that the six
 * sides of a sphere nearly meet. */
static const double least_alignment = 0.69;

/* Flat color counts as this share of the mean detail, and so gets a tenth of the mean density. */
static const double least_detail = 1e-4;

static NgFlatFace flattened(const NgMesh *mesh, int face, NgVec3 origin, NgFacet axes,
                            const NgTensor *signal) {
    NgFlatFace flat = {0};
    for (int i = 0; i < 3; i++) {
        NgVec3 offset = ng_sub3(ng_mesh_corner(mesh, face, i), origin);
        flat.corners[i] = (NgVec2){ng_dot3(offset, axes.u), ng_dot3(offset, axes.v)};
    }
    NgVec2 second = ng_sub2(flat.corners[1], flat.corners[0]);
    NgVec2 third = ng_sub2(flat.corners[2], flat.corners[0]);
    double doubled = ng_cross2(second, third);
    flat.area = ng_max(doubled / 2, 0);
    if (signal && doubled > NG_NOISE * (ng_length2(second) + ng_length2(third))) {
        NgVec2 east = {third.y / doubled, -second.y / doubled};
        NgVec2 north = {-third.x / doubled, second.x / doubled};
        NgTensor density = {ng_tensor_apply(signal[face], east, east),
                            ng_tensor_apply(signal[face], east, north),
                            ng_tensor_apply(signal[face], north, north)};
        flat.detail = ng_tensor_add(flat.detail, density, flat.area);
    }
    return flat;
}

/* The mean is taken over square roots, as texels are dealt out, so that a few slivers of noise do
 * not sway it. */
static void add_least_detail(NgFlatFace *faces, int count) {
    double roots = 0;
    double area = 0;
    for (int face = 0; face < count; face++) {
        roots +=
            sqrt(ng_max(faces[face].detail.xx + faces[face].detail.yy, 0) / 2 * faces[face].area);
        area += faces[face].area;
    }
    double least = roots > 0 ? least_detail * (roots / area) * (roots / area) : 1;
    for (int face = 0; face < count; face++) {
        faces[face].detail =
            ng_tensor_add(faces[face].detail, (NgTensor){least, 0, least}, faces[face].area);
    }
}

NgPatching ng_patches_grow(NgArena *arena, const NgMesh *mesh, const int *twins,
                           const NgTensor *signal) {
    int count = mesh->faces.count;
    NgPatching result = {mesh, NG_NEW(arena, NgFlatFace, count),
                         .twins = NG_COPY(arena, int, twins, 3 * count)};
    double *keys = NG_NEW(arena, double, count);
    for (int face = 0; face < count; face++) {
        /* Faces that look most nearly along an axis start first: a hill is seen from above. */
        NgVec3 normal = ng_face_normal(mesh, face);
        keys[face] = -ng_max(ng_max(fabs(normal.x), fabs(normal.y)), fabs(normal.z));
    }
    const int *order = ng_order_by_key(arena, keys, count);
    int *patch_of = ng_ints_filled(arena, count, -1);
    int patches = 0;
    NgInts stack = {0};
    for (int i = 0; i < count; i++) {
        int seed = order[i];
        if (patch_of[seed] >= 0) {
            continue;
        }
        NgVec3 normal = ng_face_normal(mesh, seed);
        NgFacet axes = ng_facet_facing(normal);
        axes.u = ng_unit3(ng_step3(axes.u, normal, -ng_dot3(axes.u, normal)));
        axes.v = ng_cross3(normal, axes.u);
        patch_of[seed] = patches++;
        for (NG_PUSH(arena, &stack, seed); stack.count > 0;) {
            int face = NG_POP(&stack);
            result.faces[face] = flattened(mesh, face, ng_mesh_corner(mesh, seed, 0), axes, signal);
            for (int edge = 3 * face; edge < 3 * face + 3; edge++) {
                int other = twins[edge] / 3;
                if (twins[edge] >= 0 && patch_of[other] < 0 &&
                    ng_dot3(ng_face_normal(mesh, other), normal) >= least_alignment) {
                    patch_of[other] = patch_of[seed];
                    NG_PUSH(arena, &stack, other);
                }
                result.twins[edge] = patch_of[other] == patch_of[seed] ? twins[edge] : -1;
            }
        }
    }
    add_least_detail(result.faces, count);
    result.patches = ng_group_by(arena, patch_of, count, patches);
    return result;
}
