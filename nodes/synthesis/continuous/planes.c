/* Spacing the families of planes.
 *
 * Three planes always meet, but the eave of a hip roof needs four in a point, and a roof's edge on
 * the ground three in a line. Such normals are dependent: sum(a[i] * normal[i]) = 0. If all planes
 * pass through the origin and |a[i]| * spacing[i] is the same for each, then wherever all but one
 * of them meet, the last one passes too. So spacings spread from family to family through these
 * circuits: first those that corners need, then any that merge vertices without straying far. */
#include "nodes/synthesis/continuous/planes.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

typedef struct {
    int count;
    int families[4];
    double factors[4];
} Circuit;

typedef NG_ARRAY(Circuit) Circuits;

static double determinant(NgVec3 a, NgVec3 b, NgVec3 c) {
    return ng_dot3(a, ng_cross3(b, c));
}

double ng_round_spacing(double length) {
    const double steps[] = {7.5, 5, 4, 3, 2, 1.5};
    double decade = pow(10, floor(log10(length * (1 + NG_FEATURE))));
    for (int i = 0; i < NG_COUNT(steps); i++) {
        if (steps[i] * decade <= length * (1 + NG_FEATURE)) {
            return steps[i] * decade;
        }
    }
    return decade;
}

double ng_natural_spacing(NgArena *scratch, const NgStyle *style, double scale) {
    /* An edge can only be as short as the gap between two of the planes that end it. */
    NgNumbers gaps = {0};
    NG_RESERVE(scratch, &gaps, 2 * style->corners.count);
    for (int corner = 0; corner < style->corners.count; corner++) {
        for (int i = 0; i < style->corners.items[corner].spokes.count; i++) {
            NgStyleSpoke spoke = style->corners.items[corner].spokes.items[i];
            NgFamilies ends =
                style->features.items[style->corners.items[spoke.to].feature].families;
            double steepest = 0;
            for (; ends; ends &= ends - 1) {
                NgVec3 normal = style->normals.items[ng_first_family(ends)];
                steepest = ng_max(
                    steepest, fabs(ng_dot3(normal, ng_style_direction(style, spoke.direction))));
            }
            NG_PUSH(scratch, &gaps, spoke.length * (steepest > NG_SAME_DIRECTION ? steepest : 1));
        }
    }
    double width = INFINITY;
    for (int i = 0; i < style->figures.count; i++) {
        width = ng_min(width, sqrt(style->figures.items[i].area));
    }
    double short_gap = gaps.items[ng_order_by_key(scratch, gaps.items, gaps.count)[gaps.count / 4]];
    return ng_round_spacing(scale * (style->dimensions == 2
                                         ? ng_clamp(short_gap / 2, width / 24, width / 6)
                                         : ng_clamp(short_gap / 1.5, width / 10, width / 4)));
}

static void add_circuit(NgArena *arena, Circuits *circuits, Circuit circuit) {
    for (int i = 0; i < circuit.count; i++) {
        circuit.factors[i] = fabs(circuit.factors[i]);
        if (circuit.factors[i] < NG_SAME_DIRECTION) {
            return;
        }
    }
    NG_PUSH(arena, circuits, circuit);
}

static void add_circuits(NgArena *arena, const NgStyle *style, NgFamilies among,
                         Circuits *circuits) {
    const NgVec3 *n = style->normals.items;
    for (NgFamilies as = among; as; as &= as - 1) {
        for (NgFamilies bs = as & (as - 1); bs; bs &= bs - 1) {
            for (NgFamilies cs = bs & (bs - 1); cs; cs &= cs - 1) {
                int a = ng_first_family(as);
                int b = ng_first_family(bs);
                int c = ng_first_family(cs);
                double volume = determinant(n[a], n[b], n[c]);
                if (fabs(volume) < NG_SAME_DIRECTION) {
                    add_circuit(arena, circuits,
                                (Circuit){3,
                                          {a, b, c},
                                          {ng_length3(ng_cross3(n[b], n[c])),
                                           ng_length3(ng_cross3(n[a], n[c])),
                                           ng_length3(ng_cross3(n[a], n[b]))}});
                    continue;
                }
                for (NgFamilies ds = cs & (cs - 1); ds; ds &= ds - 1) {
                    int d = ng_first_family(ds);
                    add_circuit(
                        arena, circuits,
                        (Circuit){4,
                                  {a, b, c, d},
                                  {determinant(n[b], n[c], n[d]), determinant(n[a], n[c], n[d]),
                                   determinant(n[a], n[b], n[d]), volume}});
                }
            }
        }
    }
}

/* Spaces the families of the first circuit that has some with a spacing and some without, if those
 * come out within `stray` times of `spacing`. */
static bool follow_circuit(Circuits circuits, double spacing, double stray, double *spacings) {
    for (int i = 0; i < circuits.count; i++) {
        Circuit circuit = circuits.items[i];
        double product = 0;
        for (int k = 0; k < circuit.count; k++) {
            product = ng_max(product, circuit.factors[k] * spacings[circuit.families[k]]);
        }
        bool open = false;
        bool near = product > 0;
        for (int k = 0; k < circuit.count; k++) {
            if (spacings[circuit.families[k]] == 0) {
                double ratio = product / circuit.factors[k] / spacing;
                open = true;
                near = near && ratio * stray >= 1 && ratio <= stray;
            }
        }
        for (int k = 0; k < circuit.count && open && near; k++) {
            double *own = &spacings[circuit.families[k]];
            *own = *own > 0 ? *own : product / circuit.factors[k];
        }
        if (open && near) {
            return true;
        }
    }
    return false;
}

/* The two families that most edges lie in, of those that stand upright and cross clearly. */
static void find_main_families(const NgStyle *style, int chief[2]) {
    double lengths[NG_MAX_FAMILIES_2D] = {0};
    for (int corner = 0; corner < style->corners.count; corner++) {
        for (int i = 0; i < style->corners.items[corner].spokes.count; i++) {
            NgStyleSpoke spoke = style->corners.items[corner].spokes.items[i];
            for (NgFamilies in = style->features.items[spoke.feature].families; in; in &= in - 1) {
                lengths[ng_first_family(in)] += spoke.length;
            }
        }
    }
    for (int place = 0; place < 2; place++) {
        double best = -1;
        for (int family = 0; family < style->normals.count; family++) {
            NgVec2 level = ng_xy(style->normals.items[family]);
            double merit = place == 0
                               ? ng_length2(level)
                               : fabs(ng_cross2(level, ng_xy(style->normals.items[chief[0]])));
            if (lengths[family] * pow(merit, 4) > best) {
                best = lengths[family] * pow(merit, 4);
                chief[place] = family;
            }
        }
    }
}

double *ng_family_spacings(NgArena *arena, const NgStyle *style, double spacing) {
    int count = style->normals.count;
    Circuits needed = {0};
    Circuits welcome = {0};
    for (int i = 0; i < style->features.count; i++) {
        NgFeature feature = style->features.items[i];
        /* In 3D the first family is the level one, which the ground belongs to. */
        add_circuits(arena, style, feature.families | (feature.on_ground && style->dimensions == 3),
                     &needed);
    }
    add_circuits(arena, style, UINT64_MAX >> (64 - count), &welcome);
    int chief[2] = {0, 0};
    find_main_families(style, chief);
    double *spacings = NG_NEW(arena, double, count);
    for (int i = 0; i < count + 2; i++) {
        int family = i < 2 ? chief[i] : i - 2;
        spacings[family] = spacings[family] > 0 ? spacings[family] : spacing;
        while (follow_circuit(needed, spacing, 16, spacings) ||
               (i > 0 && follow_circuit(welcome, spacing, 1.8, spacings))) {
        }
    }
    return spacings;
}

double ng_vertex_estimate(const NgStyle *style, const double *spacings, NgBox3 box) {
    const NgVec3 *normals = style->normals.items;
    NgVec3 size = ng_box3_size(box);
    double density = 0;
    for (int a = 0; a < style->normals.count; a++) {
        for (int b = 0; b < a; b++) {
            NgVec3 line =
                ng_scale3(ng_cross3(normals[a], normals[b]), 1 / (spacings[a] * spacings[b]));
            density += style->dimensions == 2 ? fabs(line.z) : 0;
            for (int c = 0; c < b && style->dimensions == 3; c++) {
                density += fabs(ng_dot3(line, normals[c])) / spacings[c] * (size.z + spacings[0]);
            }
        }
    }
    return density * size.x * size.y;
}

/* How far a sloping family is shifted, so that it passes the corners of walls as closely as in the
 * exemplar. Eaves would otherwise overhang by a whole spacing. */
static double overhang(const NgStyle *style, int family, double spacing) {
    NgFamilies sloping = 0;
    for (int i = 1; i < style->normals.count; i++) {
        sloping |= fabs(style->normals.items[i].z) > NG_SAME_DIRECTION ? ng_family_bit(i) : 0;
    }
    const NgStyleCorner *corners = style->corners.items;
    double nearest = INFINITY;
    for (int on = 0; on < style->corners.count && sloping & ng_family_bit(family); on++) {
        if (!(style->features.items[corners[on].feature].families & ng_family_bit(family))) {
            continue;
        }
        const int *first = style->first_corners.items + corners[on].figure;
        for (int wall = first[0]; wall < first[1]; wall++) {
            double shift =
                ng_dot3(style->normals.items[family], ng_sub3(corners[on].at, corners[wall].at));
            bool level = fabs(corners[on].at.z - corners[wall].at.z) < NG_FEATURE;
            if (level && !(style->features.items[corners[wall].feature].families & sloping) &&
                fabs(shift) < fabs(nearest)) {
                nearest = shift;
            }
        }
    }
    return fabs(nearest) > NG_FEATURE && fabs(nearest) < 0.6 * spacing ? nearest : 0;
}

NgPlanes ng_even_planes(NgArena *arena, const NgStyle *style, const double *spacings, NgBox3 box) {
    NgPlanes planes = {.box = box};
    for (int family = 0; family < style->normals.count; family++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int corner = 0; corner < 8; corner++) {
            double offset = ng_dot3(style->normals.items[family], ng_box3_corner(box, corner));
            low = ng_min(low, offset / spacings[family]);
            high = ng_max(high, offset / spacings[family]);
        }
        double shift = overhang(style, family, spacings[family]);
        for (int step = (int)floor(low); step <= (int)ceil(high); step++) {
            NG_PUSH(arena, &planes.offsets[family], step * spacings[family] + shift);
        }
    }
    int chief[2] = {0, 0};
    find_main_families(style, chief);
    for (int i = 0; i < 2; i++) {
        NgVec2 along_other = ng_left2(ng_xy(style->normals.items[chief[1 - i]]));
        planes.periods[i] =
            ng_scale2(along_other, spacings[chief[i]] /
                                       ng_dot2(along_other, ng_xy(style->normals.items[chief[i]])));
    }
    return planes;
}

NgPlanes ng_own_planes(NgArena *arena, const NgStyle *style, NgNumbers scales, NgBox3 box) {
    NgPlanes planes = {.box = box};
    double tolerance = style->dimensions == 2 ? NG_FEATURE : NG_FEATURE / 10;
    for (int family = 0; family < style->normals.count; family++) {
        NgNumbers all = {0};
        for (int i = 0; i < style->corners.count * scales.count; i++) {
            const NgStyleCorner *corner = &style->corners.items[i / scales.count];
            bool is_ground = style->dimensions == 3 && family == 0 && i == 0;
            if (is_ground || style->features.items[corner->feature].families >> family & 1) {
                NG_PUSH(arena, &all,
                        ng_dot3(style->normals.items[family], corner->at) *
                            scales.items[i % scales.count]);
            }
        }
        const int *order = ng_order_by_key(arena, all.items, all.count);
        NgNumbers *offsets = &planes.offsets[family];
        for (int i = 0; i < all.count; i++) {
            if (i == 0 || all.items[order[i]] > NG_LAST(offsets) + tolerance) {
                NG_PUSH(arena, offsets, all.items[order[i]]);
            }
        }
    }
    return planes;
}

int ng_nearest_plane(NgNumbers offsets, double offset) {
    int low = ng_last_at_most(offsets.items, offsets.count, offset);
    return low + (low + 1 < offsets.count &&
                  offsets.items[low + 1] - offset < offset - offsets.items[low]);
}
