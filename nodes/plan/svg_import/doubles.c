/* Shapes that were drawn twice: pasted in place, or written once for the fill and once for the
 * border. Pieces are filed by their rounded bounds, so only likely twins are compared. */
#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/plan/svg_import/importer.h"

enum { SAMPLES = 32, MOST_COMPARED = 64 };

static const double same_place = 10 * NG_FEATURE;

/* No round number, so that round coordinates do not fall on a cell's border. */
static const double cell_size = 314.159 * NG_FEATURE;

static bool runs_along(const NgDrawnPiece *piece, const NgDrawnPiece *other, double slack) {
    NgRing ring = piece->polygon.rings[0];
    for (int i = 0; i < ring.count; i += 1 + ring.count / SAMPLES) {
        if (ng_polygon_border_distance(other->polygon, ring.points[i]) > slack) {
            return false;
        }
    }
    return true;
}

static bool same_ends(NgRing a, NgRing b) {
    NgVec2 a_end = a.points[a.count - 1];
    NgVec2 b_end = b.points[b.count - 1];
    return ng_min(ng_distance2(a.points[0], b.points[0]) + ng_distance2(a_end, b_end),
                  ng_distance2(a.points[0], b_end) + ng_distance2(a_end, b.points[0])) <=
           same_place;
}

static bool same_outline(const NgDrawnPiece *a, const NgDrawnPiece *b, double slack) {
    if (a->open != b->open || a->polygon.ring_count != b->polygon.ring_count ||
        ng_distance2(a->bounds.min, b->bounds.min) > slack ||
        ng_distance2(a->bounds.max, b->bounds.max) > slack ||
        (a->open && !same_ends(a->polygon.rings[0], b->polygon.rings[0]))) {
        return false;
    }
    for (int r = 1; r < a->polygon.ring_count && r < SAMPLES; r++) {
        if (ng_polygon_border_distance(b->polygon, a->polygon.rings[r].points[0]) > slack) {
            return false;
        }
    }
    double area_slack = slack * ng_ring_length(a->polygon.rings[0], false);
    return fabs(fabs(ng_polygon_area(a->polygon)) - fabs(ng_polygon_area(b->polygon))) <=
               area_slack &&
           runs_along(a, b, slack) && runs_along(b, a, slack);
}

static double number_of(const NgImporter *importer, const NgDrawnPiece *piece, const char *key) {
    NgDatum value = ng_piece_tag(importer, piece, key);
    return value.type == NG_DATUM_NUMBER ? value.number : 0;
}

static NgTags all_tags(const NgImporter *importer, const NgDrawnPiece *piece) {
    NgTags tags = ng_tags_share(importer->scopes[piece->source->group].tags);
    ng_tags_add(importer->arena, &tags, piece->tags);
    ng_tags_add(importer->arena, &tags, piece->typed);
    return tags;
}

/* Twins that are tagged to start or end at different heights, or to be different things, are two.
 */
static bool mean_the_same(const NgImporter *importer, const NgDrawnPiece *a, const NgDrawnPiece *b,
                          bool is_border) {
    NgDatum kinds[] = {ng_piece_tag(importer, a, "kind"), ng_piece_tag(importer, b, "kind")};
    NgDatum usual = ng_text(ng_kind_names[importer->options->kind]);
    bool silent = (!kinds[0].type && !a->paint.painted) || (!kinds[1].type && !b->paint.painted);
    bool same_start = number_of(importer, a, "base") == number_of(importer, b, "base") &&
                      number_of(importer, a, "sill") == number_of(importer, b, "sill");
    return (silent ||
            ng_datum_equal(kinds[0].type ? kinds[0] : usual, kinds[1].type ? kinds[1] : usual)) &&
           number_of(importer, a, "ground") == number_of(importer, b, "ground") &&
           (is_border || same_start) &&
           !ng_tags_conflict(all_tags(importer, a), all_tags(importer, b));
}

static void absorb(NgImporter *importer, NgDrawnPiece *piece, NgDrawnPiece *twin) {
    NgTags tags = all_tags(importer, twin);
    NgDatum name = ng_tags_get(piece->tags, "name");
    ng_tags_add(importer->arena, &piece->tags, tags);
    if (name.type != NG_DATUM_NULL) {
        ng_tags_set(importer->arena, &piece->tags, "name", name);
    }
    ng_tags_add(importer->arena, &piece->typed, twin->typed);
    for (int i = 0; i < twin->edge_tags.count; i++) {
        NG_PUSH(importer->arena, &piece->edge_tags, twin->edge_tags.items[i]);
    }
    piece->paint = twin->paint.painted ? twin->paint : piece->paint;
    twin->dropped = true;
}

/* Sketch and Figma draw an inner or outer border as a copy that is off by half the stroke. */
static bool is_border_of(const NgDrawnPiece *border, const NgDrawnPiece *area) {
    NgSvgLabel label = border->source->label;
    return area->paint.painted && !area->source->stroke.painted && !border->paint.painted &&
           area->source->group == border->source->group &&
           (!label.name || ng_text_equal(label.name, area->source->label.name)) &&
           same_outline(area, border, 0.75 * ng_svg_pen_width(border->source->pen) + same_place);
}

static uint64_t key_of(const NgImporter *importer, const NgDrawnPiece *piece) {
    const double sides[] = {piece->bounds.min.x, piece->bounds.min.y, piece->bounds.max.x,
                            piece->bounds.max.y};
    uint64_t key = ng_hash_number(piece->open, number_of(importer, piece, "ground"));
    for (int i = 0; i < NG_COUNT(sides); i++) {
        key = ng_hash_number(key, rint(sides[i] / cell_size));
    }
    return key;
}

void ng_import_drop_doubles(NgImporter *importer) {
    NgDrawnPiece *pieces = importer->pieces.items;
    NgMap last_with_key = {0};
    ng_map_reserve(importer->arena, &last_with_key, importer->pieces.count);
    int *earlier = NG_NEW(importer->arena, int, importer->pieces.count);
    for (int i = 0; i < importer->pieces.count; i++) {
        NgDrawnPiece *piece = &pieces[i];
        if (i > 0 && !pieces[i - 1].dropped && is_border_of(piece, &pieces[i - 1]) &&
            mean_the_same(importer, &pieces[i - 1], piece, true)) {
            absorb(importer, &pieces[i - 1], piece);
            continue;
        }
        int *last = ng_map_slot(importer->arena, &last_with_key, key_of(importer, piece));
        int twin = *last;
        for (int tries = 0; twin >= 0 && tries < MOST_COMPARED && !piece->dropped; tries++) {
            if (same_outline(&pieces[twin], piece, same_place) &&
                mean_the_same(importer, &pieces[twin], piece, false)) {
                absorb(importer, &pieces[twin], piece);
            }
            twin = earlier[twin];
        }
        if (!piece->dropped) {
            earlier[i] = *last;
            *last = i;
        }
    }
}
