/* Every geometric tolerance, derived from one length. */
#pragma once

/* The smallest feature of a level, in meters: points closer than this are one point. */
#define NG_FEATURE 1e-4

/* Lengths below this are rounding noise. */
#define NG_NOISE (NG_FEATURE * 1e-5)

/* Two unit vectors whose cross product is smaller than this are parallel. */
#define NG_PARALLEL (NG_FEATURE * 1e-4)

/* How far curves may stray from their flattened form, unless the user says otherwise. */
#define NG_CURVE_TOLERANCE (NG_FEATURE * 100)

/* A mitred corner reaches at most this many offset distances, and is cut off beyond. */
#define NG_MITRE_LIMIT 10.0
