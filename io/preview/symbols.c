#include "io/preview/symbols.h"

#include "graph/base/hash.h"
#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "io/preview/palette.h"
#include "io/preview/storeys.h"

#define DIAGONAL 0.7071067811865476

const NgHatch ng_roof_hatch = {0x38A8472C, {DIAGONAL, -DIAGONAL}, 8, false};

/* In the order of the legend. */
typedef enum {
    ROOM,
    BLOCK,
    PIT,
    HOLE,
    ROOF,
    WALL,
    SOLID,
    DOOR,
    WINDOW,
    WALKWAY,
    RAMP,
    STAIRS,
    ROOF_CONNECTOR,
    WALL_CONNECTOR,
    LOOK_COUNT,
} Look;

static const struct {
    const char *name;
    NgTier tier;
    NgPen pen;
    NgHatch hatch;
} looks[LOOK_COUNT] = {
    [ROOM] = {"room", NG_TIER_FLOORS, .pen = {0xFFF5E8CB, 0xFF8A7754, .width = 1}},
    [BLOCK] = {"block", NG_TIER_FLOORS, .pen = {0xFFE4C68C, 0xFF8A6A2F, .width = 1.3}},
    [PIT] = {"pit", NG_TIER_FLOORS, .pen = {0xFFBFB5A3, 0xFF5E5546, .width = 1.3, .dash = 4}},
    [HOLE] = {"no floor", NG_TIER_FLOORS, .pen = {0xFFFFFFFF, 0xFF55657D, .width = 1.3},
              .hatch = {0x5055657D, {DIAGONAL, DIAGONAL}, 7, true}},
    [ROOF] = {"roof", NG_TIER_FLOORS, .pen = {0xFFF5E8CB, 0xFF8A7754, .width = 1}},
    [WALL] = {"wall", NG_TIER_LINES, .pen = {0, NG_INK_TEXT, .width = 4}},
    [SOLID] = {"solid", NG_TIER_FLOORS, .pen = {0xFF566783, NG_INK_TEXT, .width = 1}},
    [DOOR] = {"portal", NG_TIER_PORTALS, .pen = {0xFFEE6A5B, 0xFFB02E24, .width = 1}},
    [WINDOW] = {"window", NG_TIER_PORTALS, .pen = {0xB8FBD0C9, 0xFFC9372B, .width = 1.2}},
    [WALKWAY] = {"floor connector", NG_TIER_PATHS, .pen = {0xFFA5CBF0, 0xFF2A65A8, .width = 1.2}},
    [RAMP] = {"ramp", NG_TIER_PATHS, .pen = {0xFFABD9A2, 0xFF2C7338, .width = 1.2}},
    [STAIRS] = {"stairs", NG_TIER_PATHS, .pen = {0xFFABD9A2, 0xFF2C7338, .width = 1.2},
                .hatch = {0x902C7338, {0, 1}, 5, false}},
    [ROOF_CONNECTOR] = {"roof connector", NG_TIER_PORTALS,
                        .pen = {0xC8CDBBEA, 0xFF6748A3, .width = 1.2, .dash = 5}},
    [WALL_CONNECTOR] = {"wall connector", NG_TIER_LINES,
                        .pen = {0xFFE9A35B, 0xFF94561A, .width = 1.2}},
};

static int kind_of(const NgTable *table, int shape) {
    const char *name = ng_table_text(table, "kind", shape);
    return name ? ng_kind_from_name(name) : NG_KIND_ROOM;
}

static int role_of(const NgTable *table, int shape) {
    return ng_text_index(ng_role_names, ng_table_text(table, "role", shape));
}

/* A plan is a level once it is classified, or when it uses the words of one. */
static bool is_level(const NgPlan *plan) {
    const NgTable *table = &plan->shape_attributes;
    for (int i = 0; i < plan->shapes.count; i++) {
        if (kind_of(table, i) > NG_KIND_ROOM || role_of(table, i) >= 0) {
            return true;
        }
    }
    return false;
}

static Look room_look(const NgTable *table, int shape) {
    int role = role_of(table, shape);
    if (role == NG_ROLE_HOLE ||
        (role != NG_ROLE_BLOCK && ng_table_flag(table, "bottomless", shape))) {
        return HOLE;
    }
    if (role == NG_ROLE_PIT || ng_table_number(table, "height", shape, 0) < 0) {
        return PIT;
    }
    return role == NG_ROLE_BLOCK ? BLOCK : ROOM;
}

/* Where there are floors above their ground, roughly: as cells of the plan, with a height each. */
typedef struct {
    const NgPlan *plan;
    NgVec2 corner;
    double cell;
    NgMap cells;
} RaisedFloors;

/* Adds the cells of a shape's bounds; without an arena, looks whether any of them is there. */
static bool visit_cells(NgArena *arena, RaisedFloors *floors, int shape, double height) {
    NgBox2 box = ng_polygon_bounds(floors->plan->shapes.items[shape].polygon);
    NgVec2 low = ng_scale2(ng_sub2(box.min, floors->corner), 1 / floors->cell);
    NgVec2 high = ng_scale2(ng_sub2(box.max, floors->corner), 1 / floors->cell);
    uint64_t level = ng_hash_number(0, round(height / NG_CURVE_TOLERANCE));
    for (int y = (int)low.y; y <= (int)high.y; y++) {
        for (int x = (int)low.x; x <= (int)high.x; x++) {
            uint64_t key = ng_hash_add(level, ng_pair_key(x, y));
            if (arena) {
                *ng_map_slot(arena, &floors->cells, key) = shape;
            } else if (ng_map_get(&floors->cells, key) >= 0) {
                return true;
            }
        }
    }
    return false;
}

static RaisedFloors find_raised_floors(NgArena *arena, const NgPlan *plan) {
    const NgTable *table = &plan->shape_attributes;
    NgBox2 bounds = ng_plan_bounds(plan);
    RaisedFloors floors = {plan, bounds.min,
                           .cell = ng_length2(ng_box2_size(bounds)) / 128 + NG_FEATURE};
    for (int i = 0; i < plan->shapes.count; i++) {
        double ground = ng_table_number(table, "ground", i, 0);
        double height = ng_table_number(table, "height", i, 0);
        double surface = ng_shape_base(plan, i) +
                         (height < 0 || role_of(table, i) == NG_ROLE_BLOCK ? height : 0);
        if (kind_of(table, i) == NG_KIND_ROOM && surface > ground) {
            visit_cells(arena, &floors, i, surface);
        }
    }
    return floors;
}

/* A window is a portal that starts in mid-air. */
static bool is_window(RaisedFloors *floors, int shape) {
    const NgTable *table = &floors->plan->shape_attributes;
    double ground = ng_table_number(table, "ground", shape, 0);
    double base = ng_shape_base(floors->plan, shape);
    return ng_table_number(table, "sill", shape, 0) > 0 ||
           (base > ground + NG_FEATURE && !visit_cells(NULL, floors, shape, base));
}

static Look look_of(RaisedFloors *floors, int shape) {
    const NgTable *table = &floors->plan->shape_attributes;
    switch (kind_of(table, shape)) {
    case NG_KIND_SOLID:
        return SOLID;
    case NG_KIND_PORTAL:
        return is_window(floors, shape) ? WINDOW : DOOR;
    case NG_KIND_FLOOR:
        return WALKWAY;
    case NG_KIND_RAMP:
        return ng_table_flag(table, "stairs", shape) ? STAIRS : RAMP;
    case NG_KIND_ROOF_CONNECTOR:
        return ROOF_CONNECTOR;
    case NG_KIND_WALL_CONNECTOR:
        return WALL_CONNECTOR;
    default:
        return room_look(table, shape);
    }
}

static double wall_of(const NgPlan *plan, int shape) {
    const NgTable *table = &plan->shape_attributes;
    int role = role_of(table, shape);
    bool is_walled = role == NG_ROLE_ROOT || role == NG_ROLE_INNER ||
                     (role >= 0 && ng_table_flag(table, "walls", shape));
    if (plan->shapes.items[shape].open) {
        is_walled = kind_of(table, shape) == NG_KIND_SOLID;
    }
    return is_walled && !ng_table_flag(table, "nowalls", shape)
               ? ng_table_number(table, "wall", shape, 0)
               : 0;
}

/* A room and all in it go by its lowest floor, and a solid by its top: so a plinth is drawn under
 * the room that it carries, and a crate over the pit that it stands in. */
static void stack_floors(const NgPlan *plan, const int *parents, NgSymbol *symbols) {
    const NgTable *table = &plan->shape_attributes;
    for (int i = 0; i < plan->shapes.count; i++) {
        double ground = ng_table_number(table, "ground", i, 0);
        double base = ng_shape_base(plan, i);
        double height = ng_table_number(table, "height", i, INFINITY);
        if (kind_of(table, i) == NG_KIND_SOLID) {
            symbols[i].elevation = base + ng_max(height, 0) - NG_FEATURE;
        } else if (symbols[i].tier == NG_TIER_FLOORS) {
            symbols[i].elevation =
                role_of(table, i) < 0 ? ng_max(ground, base) : base + ng_min(height, 0);
        }
    }
    /* First each root learns the lowest of all in it, and then they all take that. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < plan->shapes.count; i++) {
            int root = i;
            for (int depth = 0; depth < symbols[i].depth; depth++) {
                root = parents[root];
            }
            symbols[pass ? i : root].elevation =
                ng_min(symbols[root].elevation, symbols[i].elevation);
        }
    }
}

/* Shapes that have one of the `inks` will be painted over, and so need no key. */
static void use_level_looks(NgArena *arena, const NgPlan *plan, const NgInk *inks,
                            NgSymbol *symbols, NgLegend *legend) {
    const NgTable *table = &plan->shape_attributes;
    const int *parents = ng_shape_parents(arena, plan);
    RaisedFloors floors = find_raised_floors(arena, plan);
    bool used[LOOK_COUNT] = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        Look look = look_of(&floors, i);
        NgSymbol *symbol = &symbols[i];
        *symbol = (NgSymbol){looks[look].tier, .pen = looks[look].pen, .wall = wall_of(plan, i)};
        symbol->hatch = look == HOLE ? looks[look].hatch : (NgHatch){0};
        symbol->has_roof = ng_table_flag(table, "roof", i);
        symbol->is_raised = look == BLOCK;
        symbol->slopes = look >= WALKWAY;
        symbol->has_steps = symbol->slopes && ng_table_flag(table, "stairs", i);
        for (int up = parents[i]; up >= 0 && symbol->depth < NG_MAX_NESTING; up = parents[up]) {
            symbol->depth++;
        }
        /* Steps on a dais, and pits in a pit, get a tone each. */
        if (symbol->depth > 1 && (look == BLOCK || look == PIT)) {
            symbol->pen.fill = ng_ink_mix(symbol->pen.fill, symbol->pen.stroke,
                                          0.14 * ng_min_int(symbol->depth - 1, 3));
        }
        used[look] |= !(inks && inks[i]) && (!plan->shapes.items[i].open || look > SOLID);
        used[WALL] |= symbol->wall > 0;
        used[ROOF] |= symbol->has_roof;
    }
    stack_floors(plan, parents, symbols);
    for (int look = 0; look < LOOK_COUNT; look++) {
        NgKey key = {looks[look].name, look == WALL ? NG_SWATCH_WALL : NG_SWATCH_AREA,
                     looks[look].pen, .hatch = look == ROOF ? ng_roof_hatch : looks[look].hatch};
        if (used[look]) {
            ng_legend_add(arena, legend, key);
        }
    }
}

NgSymbol *ng_plan_symbols(NgArena *arena, const NgPlan *plan, const char *color_by, bool overlay,
                          NgLegend *legend) {
    const NgTable *table = &plan->shape_attributes;
    int count = plan->shapes.count;
    NgSymbol *symbols = NG_NEW(arena, NgSymbol, count);
    bool as_level = is_level(plan);
    const NgInk *inks = NULL;
    if (!as_level || (color_by && ng_table_find(table, color_by))) {
        NgTable own = ng_table_share(arena, table);
        if (!ng_text_equal(color_by, "kind") && kind_of(table, 0) == NG_KIND_ROOM) {
            ng_table_remove(&own, "kind");
        }
        inks = ng_palette_inks(arena, &own, count, color_by, NG_SWATCH_AREA, legend);
    }
    if (as_level) {
        use_level_looks(arena, plan, inks, symbols, legend);
    }
    for (int i = 0; i < count; i++) {
        NgSymbol *symbol = &symbols[i];
        NgInk ink = inks ? inks[i] : 0;
        if (!as_level) {
            symbol->pen = overlay ? (NgPen){0x22D9532B, 0xFFD9532B, .width = 1.2}
                                  : (NgPen){looks[ROOM].pen.fill, NG_INK_TEXT, .width = 1.2};
        }
        if (ink) {
            symbol->pen.fill = ink;
            symbol->pen.stroke = ng_ink_mix(ink, NG_INK_TEXT, 0.6);
        }
        NgDatum filled = ng_table_get(table, "filled", i);
        if (plan->shapes.items[i].open) {
            symbol->tier = ng_max_int(symbol->tier, NG_TIER_LINES);
            symbol->pen = (NgPen){0, ink ? ink : symbol->pen.stroke, 1.5, .round = true};
        } else if (filled.type == NG_DATUM_BOOLEAN && !ng_datum_is_true(filled) &&
                   role_of(table, i) < 0 && kind_of(table, i) <= NG_KIND_ROOM) {
            symbol->pen = (NgPen){0, ink ? ink : symbol->pen.stroke, .width = 1.2};
        }
    }
    return symbols;
}

const char *ng_shape_heights(NgArena *arena, const NgPlan *plan, int shape, double floor) {
    const NgTable *table = &plan->shape_attributes;
    NgDatum low = ng_table_get(table, "low_at", shape);
    NgDatum high = ng_table_get(table, "high_at", shape);
    if (low.type == NG_DATUM_VECTOR && high.type == NG_DATUM_VECTOR) {
        const char *start = ng_figure_text(arena, low.vector.z);
        if (high.vector.z - low.vector.z > NG_FEATURE) {
            return ng_format(arena, "%s → %s m", start, ng_figure_text(arena, high.vector.z));
        }
        return fabs(low.vector.z - floor) < NG_FEATURE ? NULL : ng_format(arena, "@%s", start);
    }
    int role = role_of(table, shape);
    double height = ng_table_number(table, "height", shape, NAN);
    double base = ng_table_number(table, "base", shape, floor);
    if (role == NG_ROLE_HOLE || kind_of(table, shape) == NG_KIND_PORTAL) {
        return NULL;
    }
    bool is_flat = role == NG_ROLE_ROOT && height > 0 && ng_table_flag(table, "nowalls", shape) &&
                   !ng_table_flag(table, "roof", shape);
    /* A profile sets the height itself. */
    const char *profile = ng_table_text(table, "profile", shape);
    bool is_swept =
        profile && *profile && !ng_text_equal(profile, "none") && !ng_text_equal(profile, "wall");
    const char *rise = is_swept ? profile
                       : isnan(height) || is_flat
                           ? NULL
                           : ng_format(arena, "%s%s m", role == NG_ROLE_BLOCK ? "+" : "",
                                       ng_figure_text(arena, height));
    if (role > NG_ROLE_ROOT || fabs(base - floor) < NG_FEATURE) {
        return rise;
    }
    return ng_format(arena, "%s%s@%s", rise ? rise : "", rise ? " " : "",
                     ng_figure_text(arena, base));
}
