#pragma once

#include "nodes/scatter/form.h"

/* Whether two bodies overlap; only `other` may be an outside. Never false wrongly. Bodies that
 * touch count as overlapping, and so may a hoop within a thousandth of its thickness. */
bool ng_bodies_collide(const NgBody *body, const NgBody *other);
