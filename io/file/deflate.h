/* Compression that every browser and image reader can undo. */
#pragma once

#include "graph/base/text.h"

/* The bytes as a zlib stream: the same one every time. */
NgBytes ng_zlib_compress(NgArena *arena, NgBytes plain);
