#include "nodes/plan/dungeon/drawing.h"

#include "graph/data/vocabulary.h"

#include <limits.h>

typedef struct {
    NgArena *arena;
    const NgLayout *layout;
    const NgPlan *source;
    NgPlan *plan;
} Drawing;

static void set(const Drawing *drawing, int shape, const char *name, NgDatum value) {
    ng_table_set(drawing->arena, &drawing->plan->shape_attributes, name, shape, value);
}

/* A connector's `up` is a compass direction, which turns with its room. */
static void turn_up(const Drawing *drawing, int shape, NgAffine placement) {
    int quarter = ng_text_index(ng_heading_names,
                                ng_table_text(&drawing->plan->shape_attributes, "up", shape));
    if (quarter >= 0) {
        NgVec3 up =
            ng_affine_direction(placement, ng_at_height(ng_direction_at(90.0 * quarter), 0));
        set(drawing, shape, "up",
            ng_text(ng_heading_names[lround(atan2(up.y, up.x) / (NG_PI / 2) + 4) % 4]));
    }
}

static void draw_room(const Drawing *drawing, int index, const NgPlan *shapes) {
    const NgSite *site = &drawing->layout->sites.items[index];
    const NgPrefab *prefab = &drawing->layout->library->items[site->prefab];
    int first = drawing->plan->shapes.count;
    ng_plan_append(drawing->arena, drawing->plan, shapes, site->placement);
    for (int i = 0; i < prefab->shapes.count; i++) {
        int drawn = prefab->shapes.items[i];
        turn_up(drawing, first + i, site->placement);
        if (prefab->spawn >= 0 && (index > 0 || drawn != prefab->spawn)) {
            set(drawing, first + i, "spawn", NG_NULL);
            set(drawing, first + i, "spawn_at", NG_NULL);
        } else if (index == 0 && prefab->spawn < 0 && drawn == prefab->room) {
            set(drawing, first + i, "spawn", ng_boolean(true));
            set(drawing, first + i, "spawn_at",
                ng_vector(ng_affine_point(site->placement, prefab->clearing)));
        }
    }
}

/* A passage is built like the lower of the rooms at its ends. */
static void draw_passage(const Drawing *drawing, const NgSite *site) {
    static const char *const inherited[] = {"wall", "slab", "roof", "nowalls", "color", "layer"};
    const NgTable *tags = &drawing->source->shape_attributes;
    const NgDoor *doors = &drawing->layout->doors.items[site->first_door];
    double heights[2];
    for (int i = 0; i < 2; i++) {
        heights[i] = fabs(ng_table_number(tags, "height", doors[i].doorway.room, NAN));
    }
    int lower = heights[1] < heights[0];
    int model = doors[lower].doorway.room;
    int shape = ng_plan_add(drawing->arena, drawing->plan,
                            (NgShape){.polygon = ng_polygon_copy(drawing->arena, site->passage)});
    for (int i = 0; i < NG_COUNT(inherited); i++) {
        NgDatum tag = ng_table_get(tags, inherited[i], model);
        if (tag.type != NG_DATUM_NULL) {
            set(drawing, shape, inherited[i], tag);
        }
    }
    set(drawing, shape, "kind", ng_text("room"));
    set(drawing, shape, "name", ng_text("Passage"));
    set(drawing, shape, "height", ng_number(heights[lower]));
    set(drawing, shape, "ground", ng_number(doors[0].doorway.middle.z));
}

/* The narrower of the two doorways gives the portal its width and its tags. */
static void draw_portal(const Drawing *drawing, const NgDoorway *a, const NgDoorway *b) {
    const NgDoorway *model = b->width < a->width - NG_FEATURE ? b : a;
    NgVec2 back = ng_step2(ng_xy(a->middle), a->outward, -a->depth);
    NgVec2 front = ng_step2(ng_xy(a->middle), a->outward, b->depth);
    NgVec2 aside = ng_scale2(ng_left2(a->outward), model->width / 2);
    const NgVec2 corners[] = {ng_sub2(back, aside), ng_sub2(front, aside), ng_add2(front, aside),
                              ng_add2(back, aside)};
    NgPolygon polygon = ng_polygon_from_points(drawing->arena, corners, NG_COUNT(corners));
    int shape = ng_plan_add_reshaped(drawing->arena, drawing->plan, drawing->source, model->shape,
                                     polygon, 0);
    set(drawing, shape, "ground", ng_number(a->middle.z));
    set(drawing, shape, "base", ng_number(a->middle.z));
}

static void label_from(const Drawing *drawing, int first, int site, int depth) {
    for (int shape = first; shape < drawing->plan->shapes.count; shape++) {
        set(drawing, shape, "site", ng_number(site));
        set(drawing, shape, "depth", ng_number(depth));
    }
}

NgPlan *ng_draw_layout(NgArena *arena, NgArena *scratch, const NgLayout *layout,
                       const NgPlan *source) {
    Drawing drawing = {arena, layout, source, NG_NEW(arena, NgPlan, 1)};
    NgPlan *prefabs = NG_NEW(scratch, NgPlan, layout->library->count);
    for (int i = 0; i < layout->library->count; i++) {
        NgInts shapes = layout->library->items[i].shapes;
        for (int j = 0; j < shapes.count; j++) {
            ng_plan_add_copy(scratch, &prefabs[i], source, shapes.items[j]);
        }
    }
    const int *depths = ng_layout_depths(scratch, layout, 0, INT_MAX);
    for (int i = 0; i < layout->sites.count; i++) {
        const NgSite *site = &layout->sites.items[i];
        int first = drawing.plan->shapes.count;
        if (site->prefab == NG_PASSAGE) {
            draw_passage(&drawing, site);
        } else {
            draw_room(&drawing, i, &prefabs[site->prefab]);
        }
        label_from(&drawing, first, i, depths[i]);
    }
    for (int i = 0; i < layout->doors.count; i++) {
        const NgDoor *door = &layout->doors.items[i];
        if (door->partner > i) {
            const NgDoor *partner = &layout->doors.items[door->partner];
            int deeper = depths[partner->site] < depths[door->site] ? door->site : partner->site;
            draw_portal(&drawing, &door->doorway, &partner->doorway);
            label_from(&drawing, drawing.plan->shapes.count - 1, deeper, depths[deeper]);
        }
    }
    return drawing.plan;
}
