/* A mesh: triangles in named parts, and instances of other meshes.
 *
 * Positions are in plan axes, z up, and triangles run counter-clockwise seen from outside. Faces
 * share their vertices wherever they touch; exporters split them where normals differ. */
#pragma once

#include "graph/base/affine.h"
#include "graph/data/atlas.h"
#include "graph/data/table.h"

typedef struct {
    int corners[3];
} NgTriangle;

typedef NG_ARRAY(NgTriangle) NgTriangles;

/* Adds a triangle, unless two of its corners are one vertex. */
void ng_triangles_add(NgArena *arena, NgTriangles *faces, int a, int b, int c);

/* Adds `more` triangles, whose vertices count from `first_vertex` on. */
void ng_triangles_append(NgArena *arena, NgTriangles *faces, NgTriangles more, int first_vertex);

/* A run of faces. The parts of a mesh follow one another, and together hold all its faces. */
typedef struct {
    const char *name;
    int first_face;
    int face_count;
} NgPart;

typedef struct NgMesh NgMesh;
typedef struct NgStoredColors NgStoredColors;

typedef struct {
    const NgMesh *mesh; /* shared; it may have instances of its own */
    NgAffine placement;
} NgInstance;

struct NgMesh {
    NgVec3s positions;
    NgTriangles faces;
    NG_ARRAY(NgPart) parts;
    NG_ARRAY(NgInstance) instances;
    NgTable vertex_attributes;
    NgTable face_attributes;
    NgTable part_attributes;
    NgTable instance_attributes;
    /* Both are per face, and end after the last face that has any. */
    NG_ARRAY(NgFaceColors) colors;
    NG_ARRAY(NgFaceTexture) textures;
    const NgStoredColors *stored; /* mostly NULL; see graph/data/pages.h */
};

/* The mesh colors of a face, or NULL. */
static inline const NgFaceColors *ng_mesh_face_colors(const NgMesh *mesh, int face) {
    return face < mesh->colors.count && mesh->colors.items[face].channels[NG_CHANNEL_COLOR]
               ? &mesh->colors.items[face]
               : NULL;
}

/* Whether any face has the channel. */
bool ng_mesh_has_channel(const NgMesh *mesh, NgChannel channel);

/* The pager of the first face that has one, or NULL. */
NgPager *ng_mesh_pager(const NgMesh *mesh);

/* Where a face lies in its atlas, or NULL. */
static inline const NgFaceTexture *ng_mesh_face_texture(const NgMesh *mesh, int face) {
    return face < mesh->textures.count && mesh->textures.items[face].atlas
               ? &mesh->textures.items[face]
               : NULL;
}

/* Gives the face that was added last the mesh colors and texture of the face of `source` that it is
 * a copy of, made by `placement`. */
void ng_mesh_carry_colors(NgArena *arena, NgMesh *mesh, const NgMesh *source, int source_face,
                          NgAffine placement);

/* Makes a part of the faces added since the last one, and returns its index. Every builder ends
 * with this. Without new faces it adds nothing, and returns -1. */
int ng_mesh_end_part(NgArena *arena, NgMesh *mesh, const char *name);

static inline NgVec3 ng_mesh_corner(const NgMesh *mesh, int face, int corner) {
    return mesh->positions.items[mesh->faces.items[face].corners[corner]];
}

/* Points outward, and is as long as the face's area. */
NgVec3 ng_mesh_face_vector(const NgMesh *mesh, int face);

/* A mesh to add to and to give other attributes; it shares positions and faces with `mesh`. */
NgMesh *ng_mesh_share(NgArena *arena, const NgMesh *mesh);

/* Adds the parts and instances of `source`, moved by `placement`. Mirrored faces stay outward. */
void ng_mesh_append(NgArena *arena, NgMesh *mesh, const NgMesh *source, NgAffine placement);

/* The mesh with its instances turned into faces; `mesh` itself if it has none. */
const NgMesh *ng_mesh_flatten(NgArena *arena, const NgMesh *mesh);

/* These count the instances in. */
NgBox3 ng_mesh_bounds(const NgMesh *mesh);
double ng_mesh_total_faces(const NgMesh *mesh);
double ng_mesh_volume(const NgMesh *mesh);

/* The area of the mesh's own faces. */
double ng_mesh_area(const NgMesh *mesh);

/* The point from which a file of 32-bit floats counts its positions: the origin, unless the mesh
 * lies so far from it that floats would blur it. Then it is a whole-meter point in the middle. */
NgVec3 ng_storage_origin(NgBox3 bounds);

/* The gap between neighboring floats at the far end of a mesh that is stored that way. */
double ng_storage_step(NgBox3 bounds);
