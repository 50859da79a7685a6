#include "nodes/geom/level.h"

#include "graph/base/hash.h"
#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"

#include <stddef.h>

static const struct {
    const char *name;
    size_t offset;
    double least;
} numbers[] = {
    {"ground", offsetof(NgPiece, ground), -NG_MAX_HEIGHT},
    {"base", offsetof(NgPiece, base), -NG_MAX_HEIGHT},
    {"height", offsetof(NgPiece, height), -NG_MAX_HEIGHT},
    {"sill", offsetof(NgPiece, sill), -NG_MAX_HEIGHT},
    {"wall", offsetof(NgPiece, wall), 0},
    {"slab", offsetof(NgPiece, slab), 0},
    {"headroom", offsetof(NgPiece, headroom), 0},
    {"bevel", offsetof(NgPiece, bevel), 0},
};

static const struct {
    const char *name;
    size_t offset;
} flags[] = {
    {"bottomless", offsetof(NgPiece, bottomless)}, {"nowalls", offsetof(NgPiece, nowalls)},
    {"walls", offsetof(NgPiece, walls)},           {"roof", offsetof(NgPiece, roof)},
    {"stairs", offsetof(NgPiece, stairs)},
};

const char *ng_piece_describe(NgLog *log, const NgLevel *level, int piece) {
    return ng_plan_describe(log->arena, level->plan, piece);
}

/* One word in a column makes all of it text, and maps often hold numbers as text. */
static double as_number(NgDatum datum) {
    if (datum.type != NG_DATUM_TEXT) {
        return datum.type == NG_DATUM_NUMBER ? datum.number : NAN;
    }
    return ng_text_number(datum.text);
}

static bool read_numbers(NgLevel *level, NgLog *log) {
    for (int n = 0; n < NG_COUNT(numbers); n++) {
        const NgColumn *column = ng_table_find(&level->plan->shape_attributes, numbers[n].name);
        for (int i = 0; i < level->count; i++) {
            NgDatum datum = ng_column_get(column, i);
            double number = *(double *)((char *)&level->pieces[i] + numbers[n].offset) =
                as_number(datum);
            if (datum.type != NG_DATUM_NULL &&
                !(number >= numbers[n].least && number <= NG_MAX_HEIGHT)) {
                return ng_fail(log, "%s has the %s \"%s\"; give meters from %g to %d",
                               ng_piece_describe(log, level, i), numbers[n].name,
                               ng_datum_text(log->arena, datum), numbers[n].least, NG_MAX_HEIGHT);
            }
        }
    }
    return true;
}

static void read_flags(NgLevel *level) {
    for (int n = 0; n < NG_COUNT(flags); n++) {
        const NgColumn *column = ng_table_find(&level->plan->shape_attributes, flags[n].name);
        for (int i = 0; i < level->count; i++) {
            *(bool *)((char *)&level->pieces[i] + flags[n].offset) =
                ng_column_flag(column, i) || ng_text_equal(ng_column_text(column, i), "true");
        }
    }
}

static bool refuse_word(const NgLevel *level, int piece, const char *name, const char *const *words,
                        NgLog *log) {
    const char *given =
        ng_datum_text(log->arena, ng_table_get(&level->plan->shape_attributes, name, piece));
    return ng_fail(log, "%s has the %s \"%s\"; %s", ng_piece_describe(log, level, piece), name,
                   given, ng_suggest(log->arena, ng_texts_of(words), given));
}

static NgVec3 read_position(const NgTable *table, const char *name, int row) {
    NgDatum datum = ng_table_get(table, name, row);
    return datum.type == NG_DATUM_VECTOR ? datum.vector : (NgVec3){NAN, NAN, NAN};
}

static bool read_kind(NgLevel *level, int index, NgLog *log) {
    const NgTable *table = &level->plan->shape_attributes;
    NgPiece *piece = &level->pieces[index];
    NgDatum name = ng_table_get(table, "kind", index);
    int kind = name.type == NG_DATUM_NULL ? NG_KIND_ROOM
                                          : ng_kind_from_name(ng_datum_text(log->arena, name));
    if (kind < 0) {
        return refuse_word(level, index, "kind", ng_kind_names, log);
    }
    piece->kind = kind;
    piece->role =
        ng_max_int(ng_text_index(ng_role_names, ng_table_text(table, "role", index)), NG_ROLE_ROOT);
    if (ng_kind_is_connector(kind)) {
        NgDatum up = ng_table_get(table, "up", index);
        int quarter = ng_text_index(ng_heading_names, ng_datum_text(log->arena, up));
        if (up.type != NG_DATUM_NULL && quarter < 0) {
            return refuse_word(level, index, "up", ng_heading_names, log);
        }
        piece->up = quarter < 0 ? (NgVec2){0, 0} : ng_direction_at(90.0 * quarter);
        piece->low = read_position(table, "low_at", index);
        piece->high = read_position(table, "high_at", index);
    }
    return true;
}

/* A parent that has been filtered away, or one in a circle of parents, counts as none. */
static void link_parents(NgArena *arena, NgLevel *level) {
    const NgColumn *ids = ng_table_find(&level->plan->shape_attributes, "id");
    const NgColumn *parents = ng_table_find(&level->plan->shape_attributes, "parent");
    NgMap by_id = {0};
    for (int i = 0; i < level->count && parents; i++) {
        *ng_map_slot(arena, &by_id, ng_hash_number(0, ng_column_number(ids, i, -1))) = i;
    }
    for (int i = 0; i < level->count; i++) {
        double id = ng_column_number(parents, i, NAN);
        int parent = isnan(id) ? NG_NO_PIECE : ng_map_get(&by_id, ng_hash_number(0, id));
        int ancestor = parent;
        while (ancestor != NG_NO_PIECE && ancestor != i) {
            ancestor = level->pieces[ancestor].parent;
        }
        level->pieces[i].parent = ancestor == i ? NG_NO_PIECE : parent;
    }
}

bool ng_level_read(NgArena *arena, const NgPlan *plan, bool tagged, NgLog *log, NgLevel *level) {
    int count = plan->shapes.count;
    *level = (NgLevel){.plan = plan, .pieces = NG_NEW(arena, NgPiece, count), .count = count};
    NgBox2 *boxes = NG_NEW(arena, NgBox2, count);
    for (int i = 0; i < count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        boxes[i] = ng_polygon_bounds(shape->polygon);
        level->pieces[i] = (NgPiece){.polygon = shape->polygon,
                                     .bounds = boxes[i],
                                     .open = shape->open,
                                     .kind = NG_KIND_SOLID,
                                     .parent = NG_NO_PIECE};
        if (tagged && !read_kind(level, i, log)) {
            return false;
        }
    }
    if (!read_numbers(level, log)) {
        return false;
    }
    for (NgPiece *piece = level->pieces; piece < level->pieces + count; piece++) {
        piece->ground = ng_number_or(piece->ground, 0);
        level->thickest_wall = ng_max(piece->wall, level->thickest_wall);
    }
    read_flags(level);
    if (tagged) {
        link_parents(arena, level);
    }
    level->tree = ng_box_tree(arena, boxes, count);
    return true;
}

static void write_piece(NgArena *arena, NgTable *table, int row, const NgPiece *piece) {
    bool is_room = ng_piece_is_room(piece);
    ng_table_set(arena, table, "id", row, ng_number(row));
    ng_table_set(arena, table, "parent", row,
                 piece->parent == NG_NO_PIECE ? NG_NULL : ng_number(piece->parent));
    ng_table_set(arena, table, "kind", row, ng_text(ng_kind_names[piece->kind]));
    ng_table_set(arena, table, "role", row, ng_text(is_room ? ng_role_names[piece->role] : NULL));
    ng_table_set(arena, table, "base", row, ng_number(piece->base));
    ng_table_set(arena, table, "height", row, ng_number(piece->height));
    ng_table_set(arena, table, "wall", row, ng_number(piece->wall));
    ng_table_set(arena, table, "slab", row, ng_number(piece->slab));
    /* A tag is typed on the page; what it marks stands on the floor. */
    const char *const marks[] = {"spawn_at", "light_at"};
    for (int i = 0; i < NG_COUNT(marks); i++) {
        NgVec3 at = read_position(table, marks[i], row);
        if (!isnan(at.x + piece->base)) {
            ng_table_set(arena, table, marks[i], row,
                         ng_vector(ng_at_height(ng_xy(at), ng_piece_surface(piece))));
        }
    }
    if (piece->walls) {
        ng_table_set(arena, table, "walls", row, ng_boolean(true));
    }
    if (ng_kind_is_connector(piece->kind)) {
        ng_table_set(arena, table, "headroom", row, ng_number(piece->headroom));
        ng_table_set(arena, table, "low_at", row, ng_vector(piece->low));
        ng_table_set(arena, table, "high_at", row, ng_vector(piece->high));
    }
}

NgPlan *ng_level_write(NgArena *arena, const NgLevel *level) {
    static const char *const replaced[] = {"id",     "parent", "role", "base",
                                           "height", "wall",   "slab"};
    NgPlan *plan = ng_plan_share(arena, level->plan);
    for (int i = 0; i < NG_COUNT(replaced); i++) {
        NgColumn *column = ng_table_column(arena, &plan->shape_attributes, replaced[i]);
        *column = (NgColumn){.name = column->name};
    }
    for (int row = 0; row < level->count; row++) {
        write_piece(arena, &plan->shape_attributes, row, &level->pieces[row]);
    }
    return plan;
}

double ng_piece_surface(const NgPiece *piece) {
    if (piece->kind == NG_KIND_SOLID || piece->role == NG_ROLE_BLOCK) {
        return ng_piece_top(piece);
    }
    return ng_piece_bottom(piece);
}

bool ng_piece_has_walls(const NgPiece *piece) {
    bool by_role = piece->role == NG_ROLE_ROOT || piece->role == NG_ROLE_INNER;
    return ng_piece_is_room(piece) && (by_role || piece->walls) && !piece->nowalls;
}

double ng_level_top_above(const NgLevel *level, int room, double height) {
    for (; room != NG_NO_PIECE; room = level->pieces[room].parent) {
        const NgPiece *piece = &level->pieces[room];
        double top = ng_piece_top(piece);
        if (top > height + NG_FEATURE) {
            return top;
        }
    }
    return NAN;
}

double ng_level_wall_top(const NgLevel *level, int room) {
    const NgPiece *piece = &level->pieces[room];
    if (piece->role == NG_ROLE_PIT || piece->role == NG_ROLE_HOLE) {
        return ng_max(ng_level_top_above(level, piece->parent, piece->base), piece->base);
    }
    return ng_piece_top(piece);
}
