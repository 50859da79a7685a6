/* Seeded plans of boxes, whose solid is written out here a second time, straight from the manual,
 * as boxes less other boxes. Its volume is then a sum over the cells between all their sides. */
#include "graph/base/random.h"
#include "graph/base/sort.h"
#include "tests/level/plans.h"
#include "tests/support/solid.h"

#define HALF_WALL 0.1
#define SLAB 0.2

typedef struct {
    NgBox3 box;
    NgBox2 hollow; /* left out of it at every height */
    int room;      /* of a root; else -1 */
    bool is_wall;
    bool is_floor;
} Block;

/* Removes walls, or with `room` all of that room or only its floor. */
typedef struct {
    NgBox3 box;
    int room;
    bool only_floor;
} Cut;

typedef struct {
    NgRandom random;
    NgPlan plan;
    NG_ARRAY(Block) blocks;
    NG_ARRAY(Cut) cuts;
    NG_ARRAY(NgBox2) outlines; /* of the roots on the current storey */
    NgNumbers floors;
    double ground;
} Maker;

static NgBox3 prism(NgBox2 box, double growth, double bottom, double top) {
    box = ng_box2_grow(box, growth);
    return (NgBox3){ng_at_height(box.min, bottom), ng_at_height(box.max, top)};
}

static bool chance(Maker *maker, int one_in) {
    return ng_random_below(&maker->random, one_in) == 0;
}

static double halves(Maker *maker, int least, int most) {
    return (least + ng_random_below(&maker->random, most - least + 1)) / 2.0;
}

static void draw(Maker *maker, NgBox2 box, const char *tags) {
    test_add_polygon(&maker->plan, ng_polygon_from_box(test_arena, box),
                     ng_format(test_arena, "'ground': %g, %s", maker->ground, tags));
}

static void add_block(Maker *maker, NgBox3 box, NgBox2 hollow, int room, bool is_wall,
                      bool is_floor) {
    NG_PUSH(test_arena, &maker->blocks, (Block){box, hollow, room, is_wall, is_floor});
}

/* Returns the height of its surface. */
static double add_child(Maker *maker, NgBox2 box, int room, double floor, double top) {
    double depth = halves(maker, 1, 3);
    int form = ng_random_below(&maker->random, 4);
    /* A pit upstairs would cross the rooms below. */
    switch (form == 1 && maker->ground > 0 ? 2 : form) {
    case 0:
        draw(maker, box, ng_format(test_arena, "'height': %g", depth));
        add_block(maker, prism(box, 0, floor, floor + depth), NG_EMPTY_BOX2, -1, false, false);
        return floor + depth;
    case 1:
        draw(maker, box, ng_format(test_arena, "'height': %g", -depth));
        NG_PUSH(test_arena, &maker->cuts, (Cut){prism(box, 0, floor - depth, floor), room, false});
        add_block(maker, prism(box, 2 * HALF_WALL, floor - depth - SLAB, floor - depth),
                  NG_EMPTY_BOX2, -1, false, false);
        add_block(maker, prism(box, 2 * HALF_WALL, floor - depth, floor), box, -1, true, false);
        return floor - depth;
    case 2:
        draw(maker, box, "'bottomless': true");
        NG_PUSH(test_arena, &maker->cuts, (Cut){prism(box, 0, floor - SLAB, floor), room, true});
        return floor;
    default:
        draw(maker, box, "");
        add_block(maker, prism(box, HALF_WALL, floor, top), ng_box2_grow(box, -HALF_WALL), -1, true,
                  false);
        return floor;
    }
}

static void note_floor(Maker *maker, NgBox2 outline, double floor) {
    NG_PUSH(test_arena, &maker->outlines, outline);
    NG_PUSH(test_arena, &maker->floors, floor);
}

static void add_root(Maker *maker, NgBox2 box) {
    int room = maker->plan.shapes.count;
    double floor = maker->ground + (chance(maker, 3) ? halves(maker, 1, 2) : 0);
    double top = floor + halves(maker, 5, 6);
    bool roof = chance(maker, 2);
    bool nowalls = chance(maker, 6);
    bool bottomless = chance(maker, 8);
    draw(maker, box,
         ng_format(test_arena,
                   "'base': %g, 'height': %g, 'roof': %d, 'nowalls': %d, 'bottomless': %d", floor,
                   top - floor, roof, nowalls, bottomless));
    double growth = nowalls ? 0 : HALF_WALL;
    add_block(maker, prism(box, growth, bottomless ? floor : floor - SLAB, floor), NG_EMPTY_BOX2,
              room, false, true);
    add_block(maker, prism(box, growth, floor, top), ng_box2_grow(box, -growth), room, true, false);
    add_block(maker, prism(box, growth, top, roof ? top + SLAB : top), NG_EMPTY_BOX2, room, false,
              false);
    note_floor(maker, box, floor);
    if (!chance(maker, 3)) {
        NgBox2 child = {{box.min.x + halves(maker, 0, 2), box.min.y + halves(maker, 1, 2)},
                        {box.max.x - halves(maker, 1, 2), box.max.y - halves(maker, 0, 2)}};
        note_floor(maker, child, add_child(maker, child, room, floor, top));
    }
}

static void divide(Maker *maker, NgBox2 box) {
    NgVec2 size = ng_box2_size(box);
    if (ng_max(size.x, size.y) < 8) {
        if (!chance(maker, 6)) {
            add_root(maker, box);
        }
        return;
    }
    NgBox2 second = box;
    if (size.x > size.y) {
        box.max.x = second.min.x = box.min.x + halves(maker, 7, (int)(2 * size.x) - 7);
    } else {
        box.max.y = second.min.y = box.min.y + halves(maker, 7, (int)(2 * size.y) - 7);
    }
    divide(maker, box);
    divide(maker, second);
}

/* Across the outline of some room; at its corners too. */
static void add_portal(Maker *maker) {
    NgBox2 room = maker->outlines.items[ng_random_below(&maker->random, maker->outlines.count)];
    NgVec2 middle = {room.min.x + halves(maker, 0, 3), chance(maker, 2) ? room.min.y : room.max.y};
    NgBox2 box = ng_box2_grow((NgBox2){middle, middle}, halves(maker, 1, 6) / 5);
    double base = -INFINITY;
    for (int i = 0; i < maker->outlines.count; i++) {
        base = ng_box2_overlaps(ng_box2_grow(box, 1e-9), maker->outlines.items[i])
                   ? ng_max(base, maker->floors.items[i])
                   : base;
    }
    double sill = chance(maker, 2) ? 1 : 0;
    draw(maker, box, sill > 0 ? "'kind': 'window', 'sill': 1, 'height': 1" : "'kind': 'portal'");
    NG_PUSH(test_arena, &maker->cuts,
            (Cut){prism(box, 0, base + sill, base + sill + (sill > 0 ? 1 : 2.2)), -1, false});
}

static void add_storey(Maker *maker, double ground) {
    maker->ground = ground;
    maker->outlines.count = maker->floors.count = 0;
    divide(maker, (NgBox2){{0, 0}, {halves(maker, 16, 30), halves(maker, 12, 22)}});
    for (int i = 0; i < 6 && maker->outlines.count > 0; i++) {
        add_portal(maker);
    }
    NgVec2 corner = {halves(maker, 0, 20), halves(maker, 0, 12)};
    NgBox2 box = {corner, ng_add2(corner, (NgVec2){halves(maker, 1, 8), halves(maker, 1, 4)})};
    draw(maker, box, "'kind': 'solid', 'height': 3.3");
    add_block(maker, prism(box, 0, ground, ground + 3.3), NG_EMPTY_BOX2, -1, true, false);
}

static bool box_holds(NgBox3 box, NgVec3 point) {
    return ng_box2_contains((NgBox2){ng_xy(box.min), ng_xy(box.max)}, ng_xy(point)) &&
           point.z > box.min.z && point.z < box.max.z;
}

static bool is_solid(const Maker *maker, NgInts blocks, NgVec3 point) {
    for (int i = 0; i < blocks.count; i++) {
        const Block *block = &maker->blocks.items[blocks.items[i]];
        bool filled = box_holds(block->box, point);
        for (int j = 0; j < maker->cuts.count && filled; j++) {
            Cut cut = maker->cuts.items[j];
            filled =
                !box_holds(cut.box, point) ||
                (cut.room < 0 ? !block->is_wall
                              : cut.room != block->room || (cut.only_floor && !block->is_floor));
        }
        if (filled) {
            return true;
        }
    }
    return false;
}

static NgNumbers sides_along(const Maker *maker, int axis) {
    NgNumbers all = {0};
    for (int i = 0; i < maker->blocks.count + maker->cuts.count; i++) {
        bool is_block = i < maker->blocks.count;
        NgBox3 box =
            is_block ? maker->blocks.items[i].box : maker->cuts.items[i - maker->blocks.count].box;
        NgBox3 hollow = is_block && !ng_box2_is_empty(maker->blocks.items[i].hollow)
                            ? prism(maker->blocks.items[i].hollow, 0, 0, 0)
                            : box;
        const NgVec3 corners[] = {box.min, box.max, hollow.min, hollow.max};
        for (int j = 0; j < NG_COUNT(corners); j++) {
            NG_PUSH(test_arena, &all, ng_axis3(corners[j], axis));
        }
    }
    const int *order = ng_order_by_key(test_arena, all.items, all.count);
    NgNumbers distinct = {0};
    for (int i = 0; i < all.count; i++) {
        if (i == 0 || all.items[order[i]] > NG_LAST(&distinct) + 1e-9) {
            NG_PUSH(test_arena, &distinct, all.items[order[i]]);
        }
    }
    return distinct;
}

static double expected_volume(const Maker *maker) {
    NgNumbers x = sides_along(maker, 0);
    NgNumbers y = sides_along(maker, 1);
    NgNumbers z = sides_along(maker, 2);
    ASSERT_TRUE(x.count > 1 && y.count > 1);
    NgInts blocks = {0};
    double volume = 0;
    for (int cell = 0; cell < (x.count - 1) * (y.count - 1); cell++) {
        int column = cell % (x.count - 1);
        int row = cell / (x.count - 1);
        NgBox2 foot = {{x.items[column], y.items[row]}, {x.items[column + 1], y.items[row + 1]}};
        NgVec2 middle = ng_box2_center(foot);
        blocks.count = 0;
        for (int i = 0; i < maker->blocks.count; i++) {
            Block block = maker->blocks.items[i];
            if (box_holds(block.box, ng_at_height(middle, ng_box3_center(block.box).z)) &&
                !ng_box2_contains(block.hollow, middle)) {
                NG_PUSH(test_arena, &blocks, i);
            }
        }
        for (int k = 1; k < z.count; k++) {
            bool filled =
                is_solid(maker, blocks, ng_at_height(middle, (z.items[k - 1] + z.items[k]) / 2));
            volume +=
                filled ? ng_box2_size(foot).x * ng_box2_size(foot).y * (z.items[k] - z.items[k - 1])
                       : 0;
        }
    }
    return volume;
}

TEST(random_plans_have_the_manuals_volume_however_they_lie) {
    for (int seed = test_first_round(); seed < test_rounds(40); seed++) {
        Maker maker = {.random = ng_random_stream(5, seed)};
        add_storey(&maker, 0);
        add_storey(&maker, 4.2);
        double expected = expected_volume(&maker);
        const char *label = ng_format(test_arena, "seed %d", seed);
        double upright = test_solid_volume(test_build(&maker.plan, ""), label);
        NgVec2 shift = {seed % 3 ? 0 : 512345.678, seed % 3 ? 0 : -4321.5};
        double turned = test_solid_volume(
            test_build(
                test_moved(&maker.plan, ng_random_between(&maker.random, 0, 360), seed % 2, shift),
                ""),
            label);
        ASSERT(fabs(upright - expected) < 1e-8 && fabs(turned - expected) < 1e-6,
               "seed %d: %.9f upright and %.9f turned, not %.9f", seed, upright, turned, expected);
        test_forget();
    }
}
