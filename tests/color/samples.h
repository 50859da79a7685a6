/* Looking at mesh colors from the outside, by position. */
#pragma once

#include "graph/data/mesh.h"
#include "tests/support/run.h"

/* The nodes of a room of 8 by 6 m with a block, a door and a second room, ending in "level". */
#define TWO_ROOMS                                                                           \
    "'a': {'type': 'shape', 'size': [8, 6], 'name': 'Hall'},"                               \
    "'b': {'type': 'shape', 'size': [4, 6], 'center': [6, 0], 'name': 'Side'},"             \
    "'c': {'type': 'shape', 'shape': 'polygon', 'radius': 1, 'sides': 5, 'name': 'Block'}," \
    "'d': {'type': 'shape', 'size': [1, 1.2], 'center': [4, 1], 'name': 'Door'},"           \
    "'all': {'type': 'merge', 'in': ['a', 'b', 'c', 'd']},"                                 \
    "'tagged': {'type': 'attribute', 'in': 'all', 'set': {"                                 \
    "  'height': '=name == `Block` ? 1 : name == `Door` ? 2 : 3',"                          \
    "  'kind': '=name == `Door` ? `portal` : `room`'}},"                                    \
    "'rooms': {'type': 'classify_rooms', 'in': 'tagged'},"                                  \
    "'level': {'type': 'extrude', 'in': 'rooms'},"

/* Cooks nodes, given as for printf, and returns the mesh of the one named "out". */
NG_PRINTF(1, 2) const NgMesh *cook_mesh(const char *format, ...);

/* Adds a parallelogram as a part of its own; it faces along `u` cross `v`. */
void add_quad(NgMesh *mesh, NgVec3 corner, NgVec3 u, NgVec3 v);

NgVec3 face_position(const NgMesh *mesh, int face, NgFacePoint point);

/* A channel at a position on a face that looks about along `normal`; the test fails without one. */
NgVec3 channel_at(const NgMesh *mesh, NgChannel channel, NgVec3 position, NgVec3 normal);

/* The color at a point of the ground, which looks up. */
NgVec3 ground_color(const NgMesh *mesh, double x, double y);
