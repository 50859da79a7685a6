/* How a mesh looks, corner by corner, as model files want to be told. */
#pragma once

#include "io/format/job.h"
#include "io/format/material.h"

/* A mesh and the attributes that shade it; each column may be NULL. */
typedef struct {
    const NgMesh *mesh;
    const NgColumn *surfaces, *vertex_colors, *face_colors, *part_colors, *normals, *uvs;
} NgShading;

/* Keeps the mesh by reference; valid until a column is added to it. */
NgShading ng_shading(const NgMesh *mesh);

/* The material of a face in `part`, leaving vertex colors aside. */
NgMaterial ng_face_material(const NgShading *shading, int part, int face);

/* The material that a file gives a face: its atlas, or else vertex colors if a corner has a color
 * of its own or the face has mesh colors, or else `plain`. */
NgMaterial ng_finished_material(const NgShading *shading, int face, NgMaterial plain);

/* Sets `color` to that of the face's mesh colors at a corner, or else of the vertex, if there is
 * one. */
bool ng_corner_color(const NgShading *shading, int face, int corner, NgVec3 *color);

/* These have unit length even where the face has no area. */
NgVec3 ng_face_normal(const NgMesh *mesh, int face);
NgVec3 ng_corner_normal(const NgShading *shading, int vertex, NgVec3 face_normal);

/* The vertex's `uv`, or else its place on the face in meters from `origin`: u runs level, and v up
 * the slope; on a level face seen from above they run east and north. */
NgVec2 ng_corner_uv(const NgShading *shading, int vertex, NgVec3 face_normal, NgVec3 origin);

/* All instances of a mesh, also those within instances, placed in the world. */
typedef struct {
    NG_ARRAY(NgInstance) list;
    NgTable attributes; /* each has its own, over those of the instances around it */
} NgPlacements;

NgPlacements ng_placements(NgArena *arena, const NgMesh *mesh);
