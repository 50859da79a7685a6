/* Finding the features of figures, and what each sees in each direction.
 *
 * Merrell and Manocha write a state as a Boolean expression of half-spaces. Here it is a feature of
 * the exemplar itself, which comes to the same and also holds its attributes: two corners are one
 * feature only if their edges agree in direction and in tag.
 *
 * Merrell and Manocha, "Continuous model synthesis", SIGGRAPH Asia 2008; Vining's thesis, 4.4. */
#include "nodes/synthesis/continuous/style.h"

#include "graph/base/map.h"
#include "graph/base/sets.h"
#include "graph/base/tolerance.h"

enum { NONE = -1 };

typedef struct {
    NgArena *arena;
    NgStyle *style;
    NgMap by_key;
} Work;

static void add_line(NgArena *arena, NgStyle *style, NgVec3 along, NgFamilies families) {
    for (int line = 0; line < style->lines.count; line++) {
        if ((style->lines.items[line].families & families) == families) {
            return;
        }
    }
    for (int family = 0; family < style->normals.count; family++) {
        bool parallel = fabs(ng_dot3(style->normals.items[family], along)) < NG_SAME_DIRECTION;
        families |= (NgFamilies)parallel << family;
    }
    NG_PUSH(arena, &style->lines, (NgLine){along, families});
}

static void find_families(NgArena *arena, NgStyle *style) {
    const NgVec3 up = {0, 0, 1};
    if (style->dimensions == 3) {
        NG_PUSH(arena, &style->normals, up);
    }
    for (int i = 0; i < style->figures.count; i++) {
        NgVec3s normals = ng_figure_families(arena, &style->figures.items[i]);
        for (int k = 0; k < normals.count; k++) {
            if (ng_find_family(style->normals, normals.items[k]) < 0) {
                NG_PUSH(arena, &style->normals, normals.items[k]);
            }
        }
    }
    const NgVec3 *normals = style->normals.items;
    for (int a = 0; a < style->normals.count; a++) {
        if (style->dimensions == 2) {
            NG_PUSH(arena, &style->lines, (NgLine){ng_cross3(up, normals[a]), ng_family_bit(a)});
        }
        for (int b = 0; b < a && style->dimensions == 3; b++) {
            add_line(arena, style, ng_unit3(ng_cross3(normals[a], normals[b])),
                     ng_family_bit(a) | ng_family_bit(b));
        }
    }
}

/* The number of the feature that `key` stands for, which is added if it is new. */
static int add_feature(Work *work, uint64_t key, NgFeature feature) {
    int *number = ng_map_slot(work->arena, &work->by_key, ng_hash_add(key, feature.kind));
    if (*number < 0) {
        *number = NG_PUSH(work->arena, &work->style->features, feature);
    }
    work->style->features.items[*number].on_ground |= feature.on_ground;
    work->style->features.items[*number].above_ground |= feature.above_ground;
    return *number;
}

static int side_feature(Work *work, NgSide side) {
    NgVec3s normals = work->style->normals;
    int family = 0;
    for (int i = 1; i < normals.count; i++) {
        if (ng_length3(ng_cross3(normals.items[i], side.normal)) <
            ng_length3(ng_cross3(normals.items[family], side.normal))) {
            family = i;
        }
    }
    bool flipped = ng_dot3(normals.items[family], side.normal) < 0;
    side.normal = ng_scale3(normals.items[family], flipped ? -1 : 1);
    bool on_ground = side.grounded || work->style->dimensions == 2;
    return add_feature(
        work, ng_pair_key(side.tag, 4 * family + 2 * flipped + side.grounded),
        (NgFeature){NG_ON_SIDE, ng_family_bit(family), on_ground, !on_ground, .side = side});
}

static void add_edge(Work *work, const NgFigure *figure, int first_corner, NgFigureEdge edge) {
    NgStyle *style = work->style;
    NgVec3 from = figure->corners.items[edge.from];
    NgVec3 to = figure->corners.items[edge.to];
    int left = side_feature(work, figure->sides.items[edge.side]);
    int right = edge.other == NONE ? left : side_feature(work, figure->sides.items[edge.other]);
    NgFamilies families =
        style->features.items[left].families | style->features.items[right].families;
    int line = 0;
    while ((style->lines.items[line].families & families) != families) {
        line++;
    }
    bool against = ng_dot3(ng_sub3(to, from), style->lines.items[line].along) < 0;
    NgStyleSpoke spoke = {2 * line + against, left, first_corner + edge.to, ng_distance3(from, to),
                          0};
    if (edge.other == NONE) {
        NgStyleSpoke back = {spoke.direction ^ 1, left, first_corner + edge.from, spoke.length, 0};
        NG_PUSH(work->arena, &style->corners.items[spoke.to].spokes, back);
    } else {
        bool on_ground = ng_max(from.z, to.z) < NG_FEATURE;
        NgFeature crease = {NG_ON_CREASE, families, on_ground, !on_ground,
                            .sides = {against ? right : left, against ? left : right}};
        spoke.feature = add_feature(work, ng_pair_key(crease.sides[0], crease.sides[1]), crease);
    }
    NG_PUSH(work->arena, &style->corners.items[first_corner + edge.from].spokes, spoke);
}

static void add_corner_feature(Work *work, int index) {
    NgStyleCorner *corner = &work->style->corners.items[index];
    bool on_ground = corner->at.z < NG_FEATURE;
    NgFeature feature = {NG_ON_CORNER, 0, on_ground, !on_ground, .corner = index};
    uint64_t key = 0;
    for (int i = 0; i < corner->spokes.count; i++) {
        NgStyleSpoke spoke = corner->spokes.items[i];
        key += ng_hash_add(spoke.direction, spoke.feature);
        feature.families |= work->style->features.items[spoke.feature].families;
    }
    corner->feature = add_feature(work, key, feature);
}

static void add_figure(Work *work, int index) {
    NgStyle *style = work->style;
    const NgFigure *figure = &style->figures.items[index];
    int first = style->corners.count;
    int *loops = ng_ints_counting(work->arena, figure->corners.count);
    for (int i = 0; i < figure->corners.count; i++) {
        NG_PUSH(work->arena, &style->corners,
                (NgStyleCorner){figure->corners.items[i], .figure = index});
    }
    for (int i = 0; i < figure->edges.count; i++) {
        add_edge(work, figure, first, figure->edges.items[i]);
        ng_sets_join(loops, figure->edges.items[i].from, figure->edges.items[i].to);
    }
    for (int i = 0; i < figure->corners.count; i++) {
        add_corner_feature(work, first + i);
        style->corners.items[first + i].starts_loop = ng_set_of(loops, i) == i;
    }
    NG_PUSH(work->arena, &style->first_corners, style->corners.count);
}

static void find_shortest_edges(NgArena *arena, NgStyle *style) {
    double *shortest = NG_NEW(arena, double, style->features.count);
    for (int pass = 0; pass < 2; pass++) {
        for (int corner = 0; corner < style->corners.count; corner++) {
            for (int i = 0; i < style->corners.items[corner].spokes.count; i++) {
                NgStyleSpoke *spoke = &style->corners.items[corner].spokes.items[i];
                double *least = &shortest[spoke->feature];
                spoke->shortest = *least =
                    *least > 0 ? ng_min(*least, spoke->length) : spoke->length;
            }
        }
    }
}

/* 1 if a direction leads to the outside of a side's plane, -1 to the inside, 0 along it. */
static int side_of_plane(const NgStyle *style, int side, int direction) {
    const NgFeature *feature = &style->features.items[side];
    return style->lines.items[direction / 2].families & feature->families
               ? 0
               : ng_sign(ng_dot3(feature->side.normal, ng_style_direction(style, direction)));
}

static int view_from_crease(const NgStyle *style, int crease, int direction) {
    const NgFeature *features = style->features.items;
    const int *sides = features[crease].sides;
    const int signs[] = {side_of_plane(style, sides[0], direction),
                         side_of_plane(style, sides[1], direction)};
    if (signs[0] == 0 && signs[1] == 0) {
        return crease;
    }
    NgFamilies families = features[crease].families;
    int line = 0;
    while ((style->lines.items[line].families & families) != families) {
        line++;
    }
    NgVec3 turn = ng_cross3(features[sides[0]].side.normal, features[sides[1]].side.normal);
    bool convex = ng_dot3(turn, style->lines.items[line].along) > 0;
    int sign = convex ? ng_max_int(signs[0], signs[1]) : ng_min_int(signs[0], signs[1]);
    return sign > 0 ? NG_OUTSIDE : sign < 0 ? NG_INSIDE : sides[signs[0] != 0];
}

/* From `from` counter-clockwise about `axis` to `to`: above 0, and up to a full turn. */
static double angle_about(NgVec3 axis, NgVec3 from, NgVec3 to) {
    double angle = atan2(ng_dot3(axis, ng_cross3(from, to)), ng_dot3(from, to));
    return angle > 0 ? angle : angle + 2 * NG_PI;
}

/* The signed area of a triangle on the unit sphere, by Van Oosterom and Strackee's formula. */
static double solid_angle(NgVec3 a, NgVec3 b, NgVec3 c) {
    return 2 *
           atan2(ng_dot3(a, ng_cross3(b, c)), 1 + ng_dot3(a, b) + ng_dot3(b, c) + ng_dot3(c, a));
}

/* In 2D: inside if the first edge counter-clockwise from the direction faces on that way. */
static int view_from_flat_corner(const NgStyle *style, const NgStyleCorner *corner, NgVec3 view) {
    const NgVec3 up = {0, 0, 1};
    double angles[2];
    for (int i = 0; i < 2; i++) {
        angles[i] =
            angle_about(up, view, ng_style_direction(style, corner->spokes.items[i].direction));
    }
    NgStyleSpoke first = corner->spokes.items[angles[1] < angles[0]];
    NgVec3 onward = ng_cross3(up, ng_style_direction(style, first.direction));
    return ng_dot3(onward, style->features.items[first.feature].side.normal) > 0 ? NG_INSIDE
                                                                                 : NG_OUTSIDE;
}

/* Each spoke starts a sector of the side on its left. Fanned out from the point behind the view,
 * the sectors add up to the solid angle outside the corner, less a sphere if the view is outside.
 */
static int view_from_solid_corner(const NgStyle *style, const NgStyleCorner *corner,
                                  int direction) {
    const NgFeature *features = style->features.items;
    NgVec3 view = ng_style_direction(style, direction);
    double outside = 0;
    for (int i = 0; i < corner->spokes.count; i++) {
        NgStyleSpoke spoke = corner->spokes.items[i];
        int side = features[spoke.feature].sides[spoke.direction % 2];
        NgVec3 normal = features[side].side.normal;
        NgVec3 start = ng_style_direction(style, spoke.direction);
        double sector = 2 * NG_PI;
        for (int k = 0; k < corner->spokes.count; k++) {
            NgStyleSpoke end = corner->spokes.items[k];
            if (features[end.feature].sides[1 - end.direction % 2] == side) {
                sector = ng_min(
                    sector, angle_about(normal, start, ng_style_direction(style, end.direction)));
            }
        }
        if (side_of_plane(style, side, direction) == 0 &&
            angle_about(normal, start, view) < sector) {
            return side;
        }
        /* Cut at odd fractions, so that no arc ends just behind the view. */
        const double cuts[] = {0.3183, 0.6577, 1};
        NgVec3 last = start;
        for (int k = 0; k < NG_COUNT(cuts); k++) {
            NgVec3 next = ng_step3(ng_scale3(start, cos(cuts[k] * sector)),
                                   ng_cross3(normal, start), sin(cuts[k] * sector));
            outside += solid_angle(ng_scale3(view, -1), last, next);
            last = next;
        }
    }
    return outside > 0 ? NG_INSIDE : NG_OUTSIDE;
}

static int find_view(const NgStyle *style, int index, int direction) {
    const NgFeature *feature = &style->features.items[index];
    if (feature->kind == NG_ON_SIDE) {
        int sign = side_of_plane(style, index, direction);
        return sign > 0 ? NG_OUTSIDE : sign < 0 ? NG_INSIDE : index;
    }
    if (feature->kind != NG_ON_CORNER) {
        return feature->kind == NG_ON_CREASE ? view_from_crease(style, index, direction) : index;
    }
    const NgStyleCorner *corner = &style->corners.items[feature->corner];
    for (int i = 0; i < corner->spokes.count; i++) {
        if (corner->spokes.items[i].direction == direction) {
            return corner->spokes.items[i].feature;
        }
    }
    return style->dimensions == 2
               ? view_from_flat_corner(style, corner, ng_style_direction(style, direction))
               : view_from_solid_corner(style, corner, direction);
}

NgStyle ng_style_of(NgArena *arena, NgFigures figures) {
    NgStyle style = {.dimensions = figures.items[0].dimensions, .figures = figures};
    Work work = {.arena = arena, .style = &style};
    find_families(arena, &style);
    add_feature(&work, 0, (NgFeature){NG_OUTSIDE, .on_ground = true, .above_ground = true});
    add_feature(&work, 0,
                (NgFeature){NG_INSIDE, .on_ground = style.dimensions == 2, .above_ground = true});
    NG_PUSH(arena, &style.first_corners, 0);
    for (int i = 0; i < figures.count; i++) {
        add_figure(&work, i);
    }
    find_shortest_edges(arena, &style);
    int directions = 2 * style.lines.count;
    style.views = NG_NEW(arena, int, style.features.count *directions);
    for (int i = 0; i < style.features.count * directions; i++) {
        style.views[i] = find_view(&style, i / directions, i % directions);
    }
    return style;
}

NgAdjacency ng_style_adjacency(NgArena *arena, const NgStyle *style) {
    int count = style->features.count;
    NgAdjacency adjacency = ng_adjacency_create(arena, count, 2 * style->lines.count);
    for (int direction = 0; direction < adjacency.direction_count; direction += 2) {
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                if (ng_style_view(style, a, direction) == ng_style_view(style, b, direction ^ 1)) {
                    ng_adjacency_allow(&adjacency, a, direction, b);
                }
            }
        }
    }
    return adjacency;
}
