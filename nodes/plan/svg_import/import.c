/* The stages of an import in their order, and the last of them: pieces become shapes. */
#include "graph/base/tolerance.h"
#include "nodes/plan/svg_import/importer.h"

#include <string.h>

/* They exist even where nothing sets them, so that a `where` works on any drawing. */
static const char *const standard_columns[] = {
    "kind",   "name", "layer",  "color",      "filled",  "stroke",  "stroke_width",
    "ground", "base", "height", "bottomless", "nowalls", "walls",   "roof",
    "stairs", "sill", "bevel",  "wall",       "slab",    "up",      "profile",
    "hollow", "lift", "spawn",  "spawn_at",   "light",   "light_at"};

NgSvgImport ng_svg_import_defaults(void) {
    return (NgSvgImport){
        .meter = "1cm", .tolerance = NG_CURVE_TOLERANCE, .tags = true, .max_gap = 0.05};
}

static NgTags color_tags(const NgImporter *importer, const NgDrawnPiece *piece) {
    return piece->paint.has_color ? ng_color_tags(&importer->options->colors, piece->paint.color)
                                  : (NgTags){0};
}

NgDatum ng_piece_tag(const NgImporter *importer, const NgDrawnPiece *piece, const char *key) {
    NgDatum value = ng_tags_get(piece->typed, key);
    value = value.type ? value : ng_tags_get(piece->tags, key);
    value = value.type ? value : ng_tags_get(importer->scopes[piece->source->group].tags, key);
    bool by_color = strcmp(key, "kind") == 0 || importer->options->colors.rules.count > 0;
    return value.type || !by_color ? value : ng_tags_get(color_tags(importer, piece), key);
}

typedef struct {
    NgImporter *importer;
    NgArena *arena; /* of the plan */
    NgPlan *plan;
    const char *path;
    int *shape_counts; /* of the elements that give shapes, by group */
} Assembly;

static void set(Assembly *assembly, int row, const char *key, NgDatum value) {
    NgTable *table = &assembly->plan->shape_attributes;
    if (value.type == NG_DATUM_TEXT) {
        value.text = ng_text_copy(assembly->arena, value.text);
    }
    if (value.type != NG_DATUM_NULL) {
        NgColumn *column = (NgColumn *)ng_table_find(table, key);
        column = column
                     ? column
                     : ng_table_column(assembly->arena, table, ng_text_copy(assembly->arena, key));
        ng_column_set(assembly->arena, column, row, value);
    }
}

static int nearest_edge(const NgShape *shape, NgVec2 point) {
    int nearest = 0;
    double least = INFINITY;
    for (int r = 0, row = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        for (int i = 0; i < ring.count - shape->open; i++, row++) {
            double distance = ng_distance_to_segment(point, ring.points[i], ng_ring_next(ring, i));
            nearest = distance < least ? row : nearest;
            least = ng_min(distance, least);
        }
    }
    return shape->first_edge + nearest;
}

/* Sketch and Figma name the group around a shape, not the shape. */
static const char *name_of_group(const Assembly *assembly, int group) {
    const NgSvgGroup *groups = assembly->importer->drawing.groups.items;
    const NgGroupScope *scopes = assembly->importer->scopes;
    for (; group > 0 && assembly->shape_counts[group] == 1 && !groups[group].is_layer;
         group = groups[group].parent) {
        if (scopes[group].name) {
            return scopes[group].name;
        }
    }
    return NULL;
}

static const char *name_of_layer(const NgImporter *importer, int group) {
    int layer = importer->scopes[group].layer;
    while (layer > 0 && !importer->scopes[layer].name) {
        layer = importer->scopes[importer->drawing.groups.items[layer].parent].layer;
    }
    return importer->scopes[layer].name;
}

static void set_attributes(Assembly *assembly, int row, const NgDrawnPiece *piece, NgTags tags) {
    NgImporter *importer = assembly->importer;
    int group = piece->source->group;
    set(assembly, row, "kind", ng_text(ng_kind_names[importer->options->kind]));
    set(assembly, row, "name", ng_text(name_of_group(assembly, group)));
    set(assembly, row, "layer", ng_text(name_of_layer(importer, group)));
    set(assembly, row, "color", piece->paint.has_color ? ng_color(piece->paint.color) : NG_NULL);
    set(assembly, row, "filled", ng_boolean(piece->paint.painted));
    if (!piece->paint.painted) {
        NgSvgPaint stroke = piece->source->stroke;
        set(assembly, row, "stroke", stroke.has_color ? ng_color(stroke.color) : NG_NULL);
        set(assembly, row, "stroke_width", ng_number(ng_svg_pen_width(piece->source->pen)));
    }
    for (int i = 0; i < tags.count; i++) {
        NgTag tag = tags.items[i];
        if (strcmp(tag.key, "base") == 0) {
            tag.value.number += ng_tags_ground(tags);
        }
        if (strcmp(tag.key, "edge") == 0) {
            ng_warn_at(importer->log, ng_import_place(importer, piece->source->label.line),
                       "\"edge=%s\" in a name points at no edge; type it as a text beside the edge",
                       tag.value.text);
        } else if (strcmp(tag.key, "ignore") != 0) {
            set(assembly, row, tag.key, tag.value);
        }
    }
}

static bool add_shape(Assembly *assembly, const NgDrawnPiece *piece) {
    NgImporter *importer = assembly->importer;
    NgArena *arena = assembly->arena;
    NgPlan *plan = assembly->plan;
    NgTags tags = color_tags(importer, piece);
    ng_tags_add(importer->arena, &tags, importer->scopes[piece->source->group].tags);
    ng_tags_add(importer->arena, &tags, piece->tags);
    ng_tags_add(importer->arena, &tags, piece->typed);
    if (ng_datum_is_true(ng_tags_get(tags, "ignore"))) {
        return true;
    }
    NgSvgLabel label = piece->source->label;
    NgOrigin origin = {{assembly->path, label.line, 0},
                       label.id ? ng_text_copy(arena, label.id) : NULL};
    int row = ng_plan_add(arena, plan,
                          (NgShape){.polygon = ng_polygon_copy(arena, piece->polygon),
                                    .open = piece->open,
                                    .origin = origin});
    ng_tags_place(importer->arena, &tags, ng_polygon_centroid(piece->polygon));
    set_attributes(assembly, row, piece, tags);
    for (int i = 0; i < piece->edge_tags.count; i++) {
        NgEdgeTag tag = piece->edge_tags.items[i];
        ng_table_set(arena, &plan->edge_attributes, "edge_profile",
                     nearest_edge(&plan->shapes.items[row], tag.near),
                     ng_text(ng_text_copy(arena, tag.profile)));
    }
    return plan->shape_attributes.columns.count <= NG_MAX_TAG_KEYS ||
           ng_fail_at(importer->log, origin.place,
                      "tags make more than the limit of %d attributes; "
                      "use fewer keys, or set \"tags\": false",
                      NG_MAX_TAG_KEYS);
}

static bool assemble(NgImporter *importer, NgArena *arena, NgPlan *plan) {
    const NgDrawnPiece *pieces = importer->pieces.items;
    const NgSvgDrawing *drawing = &importer->drawing;
    Assembly assembly = {importer, arena, plan, ng_text_copy(arena, importer->path),
                         NG_NEW(importer->arena, int, drawing->groups.count)};
    for (int i = 0; i < importer->pieces.count; i++) {
        assembly.shape_counts[pieces[i].source->group] +=
            !pieces[i].dropped && (i == 0 || pieces[i].source != pieces[i - 1].source);
    }
    ng_import_sum_groups(drawing, assembly.shape_counts);
    *plan = (NgPlan){0};
    for (int i = 0; i < NG_COUNT(standard_columns); i++) {
        ng_table_column(arena, &plan->shape_attributes, standard_columns[i]);
    }
    ng_table_column(arena, &plan->edge_attributes, "edge_profile");
    for (int i = 0; i < importer->pieces.count; i++) {
        if (!pieces[i].dropped && !add_shape(&assembly, &pieces[i])) {
            return false;
        }
    }
    return true;
}

static bool run_stages(NgImporter *importer, NgBytes bytes, NgArena *arena, NgPlan *plan) {
    const NgSvgImport *options = importer->options;
    NgSvgOptions reading = {options->meter, options->tolerance, ng_import_reveals, options};
    int errors = importer->log->error_count;
    if (!ng_svg_read(importer->arena, bytes, importer->path, reading, importer->log,
                     &importer->drawing) ||
        !ng_import_layers(importer) || !ng_import_pieces(importer) ||
        (options->join_lines && !ng_import_join(importer)) || !ng_import_texts(importer)) {
        return false;
    }
    ng_import_drop_doubles(importer);
    if (importer->log->error_count > errors || !assemble(importer, arena, plan)) {
        return false;
    }
    ng_import_advise(importer, plan);
    return true;
}

bool ng_svg_import(NgArena *arena, NgBytes bytes, const char *path, const NgSvgImport *options,
                   NgLog *log, NgPlan *plan) {
    NgImporter importer = {
        .arena = ng_arena_create(), .log = log, .path = path, .options = options};
    bool imported = run_stages(&importer, bytes, arena, plan);
    ng_arena_destroy(importer.arena);
    return imported;
}
