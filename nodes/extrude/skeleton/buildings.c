/* Which profile each edge has, and the sweeps that follow from that. */
#include "nodes/extrude/skeleton/buildings.h"

#include "graph/base/limits.h"
#include "graph/base/parallel.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/skeleton/drawing.h"

#include <strings.h>

/* A sweep holds a few hundred bytes for each corner of each bend. */
enum { NO_PROFILE = -1, MAX_BENT_CORNERS = NG_MAX_VERTICES / 10 };

/* For plans that classify_rooms has not given a wall and a slab. */
static const double usual_thickness = 0.2;

typedef struct {
    NgBuildings *buildings;
    NgLog *log;
    const NgColumn *shape_names;
    const NgColumn *edge_names;
    int fallback; /* the node's profile */
    const NgBinding *hollow;
} Finder;

static bool is_none(const char *name) {
    return !*name || strcasecmp(name, "none") == 0;
}

/* Sets `entry` to the profile that `owner` names. */
static bool look_up(const Finder *finder, const char *name, const char *owner, NgPlace place,
                    int *entry) {
    NgBuildings *buildings = finder->buildings;
    NgProfiles *profiles = &buildings->profiles;
    *entry = ng_profiles_find(profiles, name);
    if (*entry < 0) {
        return is_none(name) ||
               ng_fail_at(finder->log, place, "%s names the unknown profile \"%s\"; %s", owner,
                          name, ng_suggest(finder->log->arena, profiles->names, name));
    }
    if (profiles->entries.items[*entry].line >= 0) {
        buildings->is_profile[profiles->entries.items[*entry].line] = true;
    }
    return ng_profiles_read(profiles, *entry, finder->log);
}

/* Leaves `entry` as it is where the column is unset or empty. */
static bool read_name(const Finder *finder, const NgColumn *column, int row, int piece,
                      int *entry) {
    NgDatum name = ng_column_get(column, row);
    NgLog *log = finder->log;
    const char *text =
        name.type == NG_DATUM_NULL ? "" : ng_datum_text(finder->buildings->arena, name);
    return !*text || look_up(finder, text, ng_piece_describe(log, finder->buildings->level, piece),
                             log->place, entry);
}

/* The radius of a piece's widest place, which is the height of its hip roof. */
static bool find_half_width(const Finder *finder, int index, double *radius) {
    static const NgVec2 hip[] = {{0, 0}, {1, 1}};
    const NgLevel *level = finder->buildings->level;
    NgArena *scratch = ng_arena_create();
    NgSweep sweep = {level->pieces[index].polygon, &(NgProfile){hip, 2, false}, .profile_count = 1};
    NgSwept swept;
    NgSweepStatus status = ng_skeleton_sweep(scratch, &sweep, &swept);
    *radius = ng_box3_of_points(swept.mesh.positions).max.z;
    ng_arena_destroy(scratch);
    return status == NG_SWEPT ||
           ng_fail_sweep(finder->log, level->plan, index, status, swept.fault);
}

/* An edge without a profile, beside others that have one, is a plain wall. */
static bool fit_profile(const Finder *finder, int index, int entry, double lift,
                        NgProfile *profile) {
    static const NgVec2 wall[] = {{0, 0}, {0, 1}};
    const NgBuildings *buildings = finder->buildings;
    NgNamedProfile named = {{wall, 2, true}, .fit = NG_FIT_HEIGHT};
    named = entry == NO_PROFILE ? named : buildings->profiles.entries.items[entry];
    double height = ng_max(fabs(buildings->level->pieces[index].height), NG_FEATURE);
    double scale = named.fit == NG_FIT_HEIGHT ? height : 1;
    if (named.fit == NG_FIT_WIDTH && !find_half_width(finder, index, &scale)) {
        return false;
    }
    *profile = ng_profile_placed(buildings->arena, named.profile, scale, lift);
    return true;
}

static bool read_lift(const Finder *finder, int index, double *lift) {
    const NgLevel *level = finder->buildings->level;
    NgDatum given = ng_table_get(&level->plan->shape_attributes, "lift", index);
    *lift = given.type == NG_DATUM_NULL ? 0 : given.type == NG_DATUM_NUMBER ? given.number : NAN;
    return (*lift >= 0 && *lift <= NG_MAX_HEIGHT) ||
           ng_fail(finder->log, "%s has the lift \"%s\"; give meters from 0 to %d",
                   ng_piece_describe(finder->log, level, index),
                   ng_datum_text(finder->log->arena, given), NG_MAX_HEIGHT);
}

static bool read_hollow(const Finder *finder, NgBuilding *building) {
    const NgLevel *level = finder->buildings->level;
    const NgPiece *piece = &level->pieces[building->piece];
    NgDatum given = ng_table_get(&level->plan->shape_attributes, "hollow", building->piece);
    if (given.type == NG_DATUM_NULL &&
        !ng_binding_run(finder->hollow, building->piece, finder->buildings->arena, finder->log,
                        &given)) {
        return false;
    }
    building->hollow = ng_datum_is_true(given);
    building->wall = piece->wall > 0 ? piece->wall : usual_thickness;
    building->slab = piece->slab > 0 ? piece->slab : usual_thickness;
    if (given.type == NG_DATUM_NUMBER) {
        building->wall = building->slab = given.number;
    }
    return !building->hollow ||
           (ng_type_is_scalar(given.type) && given.number > 0 && given.number <= NG_MAX_HEIGHT) ||
           ng_fail(finder->log,
                   "\"hollow\" is \"%s\" for %s; give true, false or a thickness in meters",
                   ng_datum_text(finder->log->arena, given),
                   ng_piece_describe(finder->log, level, building->piece));
}

/* `edge_entries` become the sweep's own numbers. */
static bool add_building(const Finder *finder, int index, NgInts edge_entries) {
    NgBuildings *buildings = finder->buildings;
    NgArena *arena = buildings->arena;
    const NgPiece *piece = &buildings->level->pieces[index];
    NgBuilding building = {.piece = index};
    double lift = 0;
    if (!read_lift(finder, index, &lift) || !read_hollow(finder, &building)) {
        return false;
    }
    NG_ARRAY(NgProfile) profiles = {0};
    NG_RESERVE(arena, &profiles, 1);
    double bent_corners = 0;
    for (int edge = 0; edge < edge_entries.count; edge++) {
        int entry = edge_entries.items[edge];
        if (ng_ints_find(building.entries, entry) < 0) {
            NG_PUSH(arena, &building.entries, entry);
            NG_PUSH(arena, &profiles, (NgProfile){0});
            if (!fit_profile(finder, index, entry, lift, &NG_LAST(&profiles))) {
                return false;
            }
        }
        edge_entries.items[edge] = ng_ints_find(building.entries, entry);
        bent_corners += profiles.items[edge_entries.items[edge]].count - 1;
    }
    if (bent_corners > MAX_BENT_CORNERS) {
        return ng_fail(finder->log,
                       "%s and its profiles make %.0f facets, and the limit is %d; give it fewer "
                       "corners, or its profiles fewer points",
                       ng_piece_describe(finder->log, buildings->level, index), bent_corners,
                       MAX_BENT_CORNERS);
    }
    building.sweep = (NgSweep){piece->polygon, profiles.items, profiles.count, edge_entries.items,
                               .base = piece->base};
    buildings->of_piece[index] = NG_PUSH(arena, &buildings->list, building);
    return true;
}

static bool consider_piece(const Finder *finder, int index) {
    const NgLevel *level = finder->buildings->level;
    const NgPiece *piece = &level->pieces[index];
    if (piece->open || (piece->kind != NG_KIND_ROOM && piece->kind != NG_KIND_SOLID)) {
        return true;
    }
    /* The node's profile is for whole buildings, not for their chimneys, stages and pits. */
    int own = piece->parent == NG_NO_PIECE ? finder->fallback : NO_PROFILE;
    if (!read_name(finder, finder->shape_names, index, index, &own)) {
        return false;
    }
    if (own == NO_PROFILE && (!finder->edge_names || finder->edge_names->count == 0)) {
        return true;
    }
    int count = ng_polygon_point_count(piece->polygon);
    NgInts entries = {ng_ints_filled(finder->buildings->arena, count, own), count, 0};
    bool any = false;
    for (int edge = 0; edge < count; edge++) {
        if (!read_name(finder, finder->edge_names,
                       level->plan->shapes.items[index].first_edge + edge, index,
                       &entries.items[edge])) {
            return false;
        }
        any |= entries.items[edge] != NO_PROFILE;
    }
    return !any || add_building(finder, index, entries);
}

bool ng_buildings_find(NgBuildings *buildings, NgBuildingDefaults defaults, NgLog *log) {
    const NgLevel *level = buildings->level;
    Finder finder = {buildings,
                     log,
                     ng_table_find(&level->plan->shape_attributes, "profile"),
                     ng_table_find(&level->plan->edge_attributes, "edge_profile"),
                     NO_PROFILE,
                     &defaults.hollow};
    buildings->of_piece = ng_ints_filled(buildings->arena, level->count, -1);
    buildings->is_profile = NG_NEW(buildings->arena, bool, level->count);
    bool found = !defaults.profile || look_up(&finder, defaults.profile, "\"profile\"",
                                              defaults.profile_place, &finder.fallback);
    for (int index = 0; index < level->count && found; index++) {
        found = consider_piece(&finder, index);
    }
    return found;
}

static void sweep_building(void *context, int index, NgWorker worker) {
    const NgBuildings *buildings = context;
    NgBuilding *building = &buildings->list.items[index];
    building->status = ng_skeleton_sweep(worker.arena, &building->sweep, &building->solid);
    building->bounds = ng_box3_of_points(building->solid.mesh.positions);
    if (building->status != NG_SWEPT || !building->hollow) {
        return;
    }
    const NgPiece *piece = &buildings->level->pieces[building->piece];
    bool from_base = ng_has_sunk_floor(piece) || piece->bottomless;
    building->cavity_sweep =
        ng_cavity_sweep(worker.arena, building, from_base ? 0 : building->slab);
    if (building->cavity_sweep.profile_count > 0) {
        NgSweepStatus status =
            ng_skeleton_sweep(worker.arena, &building->cavity_sweep, &building->cavity);
        if (status == NG_SWEEP_NEVER_CLOSES) {
            ng_cap_cavity(worker.arena, building);
            status = ng_skeleton_sweep(worker.arena, &building->cavity_sweep, &building->cavity);
        }
        building->status = status == NG_SWEEP_TOO_THIN ? NG_SWEPT : status;
        building->solid.fault = building->cavity.fault;
    }
}

bool ng_buildings_sweep(NgBuildings *buildings, NgLog *log) {
    const NgLevel *level = buildings->level;
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < level->count; i++) {
        const NgPiece *piece = &level->pieces[i];
        if (!piece->open && !isnan(piece->base)) {
            bounds = ng_box3_join(bounds, (NgBox3){ng_at_height(piece->bounds.min, piece->base),
                                                   ng_at_height(piece->bounds.max, piece->base)});
        }
    }
    for (int i = 0; i < buildings->list.count; i++) {
        NgBuilding *building = &buildings->list.items[i];
        building->sweep.storage_step = ng_storage_step(bounds);
        building->sweep.with_facets = level->count > 1 || building->hollow;
    }
    ng_parallel_for(buildings->arena, buildings->list.count, sweep_building, buildings);
    bool swept = true;
    for (int i = 0; i < buildings->list.count; i++) {
        const NgBuilding *building = &buildings->list.items[i];
        if (building->status != NG_SWEPT) {
            swept = ng_fail_sweep(log, level->plan, building->piece, building->status,
                                  building->solid.fault);
        } else if (building->hollow && building->cavity.mesh.faces.count == 0) {
            ng_warn(log,
                    "%s is too small to be hollow, and stays solid; give it a thinner \"wall\"",
                    ng_piece_describe(log, level, building->piece));
        }
    }
    return swept;
}
