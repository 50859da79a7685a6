/* Gives each text to the topmost piece under it, those of its own layer first. */
#include "nodes/geom/box_tree.h"
#include "nodes/plan/svg_import/importer.h"
#include "nodes/plan/svg_import/tag_parser.h"

#include <string.h>

enum { PIECE_COST = 8 }; /* of ranking one, in comparisons */

/* How far a text may stand from a line or an edge that it tags, in font sizes. */
static const double reach_in_fonts = 2;

typedef struct {
    NgImporter *importer;
    NgBoxTree tree;
    const NgSvgText *text;
    NgInts nearby;
} Search;

static NgDrawnPiece *piece_at(const Search *search, int index) {
    return &search->importer->pieces.items[index];
}

static bool shares_ground(const Search *search, int piece) {
    const NgGroupScope *scopes = search->importer->scopes;
    return ng_tags_ground(scopes[scopes[search->text->group].layer].tags) ==
           ng_tags_ground(scopes[scopes[piece_at(search, piece)->source->group].layer].tags);
}

/* Grows with the layers that the piece shares with the text, and then with a shared ground. */
static int kinship(const Search *search, int piece) {
    const NgGroupScope *scopes = search->importer->scopes;
    const NgSvgGroup *groups = search->importer->drawing.groups.items;
    int a = scopes[search->text->group].layer;
    int b = scopes[piece_at(search, piece)->source->group].layer;
    while (a != b) {
        int *later = a > b ? &a : &b;
        *later = scopes[groups[*later].parent].layer;
    }
    return 2 * scopes[a].depth + shares_ground(search, piece);
}

static bool outranks(const Search *search, int piece, int other) {
    int difference = other < 0 ? 1 : kinship(search, piece) - kinship(search, other);
    return difference > 0 || (difference == 0 && piece > other);
}

static bool holds(const NgDrawnPiece *piece, NgVec2 point) {
    return !piece->open && ng_box2_contains(piece->bounds, point) &&
           ng_polygon_contains(piece->polygon, point);
}

static int topmost_at(const Search *search, NgVec2 point) {
    int best = -1;
    for (int i = 0; i < search->nearby.count; i++) {
        int index = search->nearby.items[i];
        if (holds(piece_at(search, index), point) && outranks(search, index, best)) {
            best = index;
        }
    }
    return best;
}

/* The anchor decides, unless the letters clearly stand on something else: programs write the left
 * end of a centered text, and that may stick out of a door. */
static int piece_under(const Search *search, NgVec2 *position) {
    const NgSvgText *text = search->text;
    NgVec2 middle = ng_lerp2(text->start, text->end, 0.5);
    int anchored = topmost_at(search, text->at);
    int covered = topmost_at(search, middle);
    *position = text->at;
    if (covered < 0 || covered == anchored || !outranks(search, covered, anchored)) {
        return anchored >= 0 || !text->outlined ? anchored : topmost_at(search, text->start);
    }
    const NgDrawnPiece *piece = piece_at(search, covered);
    double off_center = ng_distance2(ng_box2_center(piece->bounds), middle);
    bool centered = off_center < 0.15 * ng_distance2(text->start, text->end) + 0.3 * text->size;
    bool inside = holds(piece, ng_lerp2(text->start, text->end, 0.15)) &&
                  holds(piece, ng_lerp2(text->start, text->end, 0.85));
    if (anchored >= 0 && !centered && !inside) {
        return anchored;
    }
    *position = middle;
    return covered;
}

static double distance_to(const NgDrawnPiece *piece, NgVec2 point) {
    if (!piece->open) {
        return ng_polygon_border_distance(piece->polygon, point);
    }
    NgRing line = piece->polygon.rings[0];
    double least = INFINITY;
    for (int i = 0; i + 1 < line.count; i++) {
        least = ng_min(least, ng_distance_to_segment(point, line.points[i], line.points[i + 1]));
    }
    return least;
}

/* The nearest line within reach, or with `areas` the nearest outline too; or -1. */
static int piece_beside(const Search *search, bool areas) {
    const NgSvgText *text = search->text;
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < search->nearby.count; i++) {
        int index = search->nearby.items[i];
        const NgDrawnPiece *piece = piece_at(search, index);
        if (!areas && !piece->open && !piece->is_stroke) {
            continue;
        }
        double distance = distance_to(piece, text->at);
        for (int step = 0; step <= 4; step++) {
            distance =
                ng_min(distance, distance_to(piece, ng_lerp2(text->start, text->end, step / 4.0)));
        }
        int closer = best < 0 ? 1 : kinship(search, index) - kinship(search, best);
        if (distance <= reach_in_fonts * text->size &&
            (closer > 0 || (closer == 0 && distance < least))) {
            best = index;
            least = distance;
        }
    }
    return best;
}

static bool find_nearby(Search *search) {
    const NgSvgText *text = search->text;
    NgBox2 box = ng_box2_add(ng_box2_between(text->at, text->start), text->end);
    ng_box_tree_find(search->importer->arena, &search->tree,
                     ng_box2_grow(box, reach_in_fonts * text->size), &search->nearby);
    long long comparisons = 0;
    for (int i = 0; i < search->nearby.count; i++) {
        comparisons +=
            PIECE_COST + ng_polygon_point_count(piece_at(search, search->nearby.items[i])->polygon);
    }
    return ng_import_afford(search->importer, comparisons, text->line);
}

/* Inside a room, a line only gets a text that is plainly meant for it. */
static bool is_meant_for_line(const Search *search, NgTags tags, int line, int room) {
    const NgImporter *importer = search->importer;
    NgDatum solid = ng_text(ng_kind_names[NG_KIND_SOLID]);
    NgDatum kind = ng_piece_tag(importer, piece_at(search, line), "kind");
    bool is_wall =
        kind.type ? ng_datum_equal(kind, solid) : importer->options->kind == NG_KIND_SOLID;
    int group = search->text->group;
    bool grouped = group == piece_at(search, line)->source->group &&
                   group != piece_at(search, room)->source->group &&
                   group != importer->scopes[group].layer;
    bool says_wall = ng_datum_equal(ng_tags_get(tags, "kind"), solid);
    int closer = kinship(search, line) - kinship(search, room);
    return closer > 0 ? grouped || says_wall || is_wall || !shares_ground(search, room)
                      : closer == 0 && (grouped || (says_wall && line > room));
}

static int find_piece(const Search *search, NgTags tags, NgVec2 *position) {
    int under = piece_under(search, position);
    int beside = piece_beside(search, under < 0 && ng_tags_get(tags, "edge").type != NG_DATUM_NULL);
    if (under < 0 || beside < 0) {
        return ng_max_int(under, beside);
    }
    return is_meant_for_line(search, tags, beside, under) ? beside : under;
}

static void attach(NgImporter *importer, NgDrawnPiece *piece, const NgSvgText *text, NgTags tags,
                   NgVec2 position) {
    NgArena *arena = importer->arena;
    NgDatum edge = ng_tags_get(tags, "edge");
    if (edge.type == NG_DATUM_TEXT) {
        NG_PUSH(arena, &piece->edge_tags, (NgEdgeTag){edge.text, position});
        ng_tags_set(arena, &tags, "edge", NG_NULL);
    }
    ng_tags_place(arena, &tags, position);
    const NgTag *conflict = ng_tags_conflict(piece->typed, tags);
    if (conflict) {
        ng_warn_at(
            importer->log, ng_import_place(importer, text->line),
            "two texts give the shape on line %d its %s, and this one counts; remove one, or "
            "move it onto its own shape",
            piece->source->label.line, conflict->key);
    }
    /* Of several plain names on one shape, the first counts. */
    if (ng_tags_get(piece->typed, "name").type != NG_DATUM_NULL &&
        !ng_tags_say_more_than_name(tags)) {
        return;
    }
    ng_tags_add(arena, &piece->typed, tags);
}

/* A layer of nothing but labels is read even if `layers` does not name it. */
static bool is_read(NgImporter *importer, const NgSvgText *text) {
    const NgGroupScope *scope = &importer->scopes[text->group];
    bool labels_only = true;
    for (int layer = scope->layer; !scope->picked && importer->scopes[layer].depth > 0;
         layer = importer->scopes[importer->drawing.groups.items[layer].parent].layer) {
        labels_only &= !importer->scopes[layer].has_areas;
    }
    return !scope->left_out && labels_only &&
           (ng_import_shows(importer, text->clip, text->at) ||
            ng_import_shows(importer, text->clip, ng_lerp2(text->start, text->end, 0.5)));
}

bool ng_import_texts(NgImporter *importer) {
    NgArena *arena = importer->arena;
    if (importer->drawing.texts.count == 0) {
        return true;
    }
    NgBox2 *bounds = NG_NEW(arena, NgBox2, importer->pieces.count);
    for (int i = 0; i < importer->pieces.count; i++) {
        bounds[i] = importer->pieces.items[i].bounds;
    }
    Search search = {.importer = importer,
                     .tree = ng_box_tree(arena, bounds, importer->pieces.count)};
    for (int i = 0; i < importer->drawing.texts.count; i++) {
        const NgSvgText *text = search.text = &importer->drawing.texts.items[i];
        if (!is_read(importer, text)) {
            continue;
        }
        if (!find_nearby(&search)) {
            return false;
        }
        NgTagSource source = {importer->log, ng_import_place(importer, text->line),
                              .names_only = !importer->options->tags, .loose = text->outlined};
        NgTags tags = ng_tags_parse(arena, text->words, source);
        NgVec2 position;
        int piece = find_piece(&search, tags, &position);
        const NgGroupScope *scope = &importer->scopes[text->group];
        bool other_ground = !scope->picked &&
                            ng_tags_get(scope->tags, "ground").type != NG_DATUM_NULL &&
                            piece >= 0 && !shares_ground(&search, piece);
        if (piece >= 0 && !other_ground) {
            attach(importer, piece_at(&search, piece), text, tags, position);
        } else if (scope->picked && ng_tags_say_more_than_name(tags)) {
            ng_warn_at(importer->log, source.place,
                       "the tag \"%.*s\" at (%.4g, %.4g) stands on no "
                       "shape; move it into one%s",
                       (int)strcspn(text->words, "\n"), text->words, text->at.x, text->at.y,
                       importer->options->join_lines ? "" : ", or close the shape around it");
        }
    }
    return true;
}
