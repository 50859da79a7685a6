#include "nodes/synthesis/grid_guides.h"

#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/synthesis/grid_labels.h"

enum { FREE = 0, NONE = -1 };

typedef struct {
    NgGridJob *job;
    NgArena *scratch;
    NgNames names;             /* of the zones; a label is a zone of its own */
    NG_ARRAY(uint64_t *) sets; /* per zone: its states */
    int *zones;                /* per cell */
} Work;

/* The zone called `name`; NONE after an error. */
static int find_zone(Work *work, const char *name, NgPlace place) {
    int zone = ng_names_add(work->scratch, &work->names, name);
    if (zone < work->sets.count) {
        return zone;
    }
    uint64_t *set = NG_NEW(work->scratch, uint64_t, work->job->tileset.adjacency.words);
    NG_PUSH(work->scratch, &work->sets, set);
    const NgTree *labels = ng_tree_member(work->job->settings->zones, name);
    if (!labels) {
        return ng_grid_job_states(work->job, name, place, set) ? zone : NONE;
    }
    bool list = labels->type == NG_TREE_LIST;
    for (int i = 0; i < (list ? labels->count : 1); i++) {
        const NgTree *label = list ? &labels->items[i] : labels;
        if (!ng_grid_job_states(work->job, label->text, label->place, set)) {
            return NONE;
        }
    }
    return zone;
}

/* The cell along an axis that holds a coordinate; -1 or the grid's size if that lies outside. */
static int cell_holding(const NgGrid *grid, int axis, double coordinate) {
    double cells = (coordinate - ng_axis3(grid->origin, axis)) / ng_axis3(grid->cell_size, axis);
    return (int)floor(ng_clamp(cells, -1, grid->size[axis]));
}

static NgVec3 cell_center(const NgGrid *grid, NgCell cell) {
    NgVec3 cells = {cell.at[0] + 0.5, cell.at[1] + 0.5, cell.at[2] + 0.5};
    return ng_add3(grid->origin, ng_multiply3(cells, grid->cell_size));
}

static bool paint_grid(Work *work, const NgGrid *guide) {
    const NgGrid *grid = work->job->grid;
    NgTexts names = ng_label_names(work->scratch, guide);
    NgPlace place = ng_node_place(work->job->cook->node, "fixed");
    for (int index = 0; index < ng_grid_cell_count(grid); index++) {
        NgVec3 center = cell_center(grid, ng_cell_at(grid->size, index));
        int label =
            ng_grid_label(guide, cell_holding(guide, 0, center.x), cell_holding(guide, 1, center.y),
                          cell_holding(guide, 2, center.z));
        if (label != 0) {
            work->zones[index] = find_zone(work, names.items[label], place);
            if (work->zones[index] == NONE) {
                return false;
            }
        }
    }
    return true;
}

/* The zone of a shape, and the layers that it spans. */
typedef struct {
    int zone;
    int bottom, top;
} Brush;

static void paint_column(Work *work, Brush brush, int x, int y) {
    const NgGrid *grid = work->job->grid;
    for (int z = brush.bottom; z <= brush.top; z++) {
        if (ng_grid_contains(grid, x, y, z)) {
            work->zones[ng_grid_index(grid, x, y, z)] = brush.zone;
        }
    }
}

static void paint_polygon(Work *work, Brush brush, NgPolygon polygon) {
    const NgGrid *grid = work->job->grid;
    NgBox2 box = ng_polygon_bounds(polygon);
    for (int y = cell_holding(grid, 1, box.min.y); y <= cell_holding(grid, 1, box.max.y); y++) {
        for (int x = cell_holding(grid, 0, box.min.x); x <= cell_holding(grid, 0, box.max.x); x++) {
            if (ng_polygon_contains(polygon, ng_xy(cell_center(grid, (NgCell){{x, y, 0}})))) {
                paint_column(work, brush, x, y);
            }
        }
    }
}

/* Paints the cells that the segment passes, which are joined by their sides. */
static void paint_segment(Work *work, Brush brush, NgVec2 from, NgVec2 to) {
    const NgGrid *grid = work->job->grid;
    int x = cell_holding(grid, 0, from.x);
    int y = cell_holding(grid, 1, from.y);
    int end_x = cell_holding(grid, 0, to.x);
    int end_y = cell_holding(grid, 1, to.y);
    paint_column(work, brush, x, y);
    while (x != end_x || y != end_y) {
        NgVec2 step = {ng_sign(end_x - x), ng_sign(end_y - y)};
        NgVec2 center = ng_xy(cell_center(grid, (NgCell){{x, y, 0}}));
        NgVec2 corner = {center.x + step.x * grid->cell_size.x / 2,
                         center.y + step.y * grid->cell_size.y / 2};
        double side = ng_cross2(ng_sub2(to, from), ng_sub2(corner, from)) * step.x * step.y;
        if (y == end_y || side > 0) {
            x += (int)step.x;
        } else {
            y += (int)step.y;
        }
        paint_column(work, brush, x, y);
    }
}

static bool paint_shape(Work *work, const NgPlan *plan, int index) {
    const NgGrid *grid = work->job->grid;
    const NgTable *attributes = &plan->shape_attributes;
    NgPlace place = ng_node_place(work->job->cook->node, "fixed");
    NgDatum name = ng_table_get(attributes, "label", index);
    name = name.type == NG_DATUM_NULL ? ng_table_get(attributes, "name", index) : name;
    if (name.type == NG_DATUM_NULL) {
        return ng_fail_at(work->job->cook->log, place,
                          "%s does not say what its cells hold; give it a \"label\" attribute",
                          ng_plan_describe(work->scratch, plan, index));
    }
    Brush brush = {find_zone(work, ng_datum_text(work->scratch, name), place), 0,
                   grid->size[2] - 1};
    double base = ng_table_number(attributes, "base", index, NAN);
    double height = ng_table_number(attributes, "height", index, NAN);
    if (!isnan(height)) {
        base = ng_number_or(base, 0);
        brush.bottom = cell_holding(grid, 2, base + ng_min(height, 0) + NG_FEATURE);
        brush.top = cell_holding(grid, 2, base + ng_max(height, 0) - NG_FEATURE);
    } else if (!isnan(base)) {
        brush.bottom = brush.top = cell_holding(grid, 2, base + NG_FEATURE);
    }
    const NgShape *shape = &plan->shapes.items[index];
    NgRing line = shape->polygon.rings[0];
    for (int i = 0; shape->open && i + 1 < line.count; i++) {
        paint_segment(work, brush, line.points[i], line.points[i + 1]);
    }
    if (!shape->open) {
        paint_polygon(work, brush, shape->polygon);
    }
    return brush.zone != NONE;
}

static bool paint_plan(Work *work, const NgPlan *plan) {
    for (int index = 0; index < plan->shapes.count; index++) {
        if (!paint_shape(work, plan, index)) {
            return false;
        }
    }
    return true;
}

bool ng_grid_job_apply_guides(NgGridJob *job) {
    NgArena *scratch = job->cook->scratch;
    int count = ng_grid_cell_count(job->grid);
    Work work = {job, scratch, .zones = NG_NEW(scratch, int, count)};
    /* No label has a line break in its name. */
    ng_names_add(scratch, &work.names, "\n");
    NG_PUSH(scratch, &work.sets, NG_NEW(scratch, uint64_t, job->tileset.adjacency.words));
    for (int state = 0; state < job->tileset.labels.count; state++) {
        if (job->tileset.weights[state] > 0) {
            ng_states_add(work.sets.items[FREE], state);
        }
    }
    NgValues guides = ng_cook_inputs(job->cook, "fixed");
    for (int i = 0; i < guides.count; i++) {
        NgValue guide = guides.items[i];
        if (!(guide.type == NG_GRID ? paint_grid(&work, guide.grid)
                                    : paint_plan(&work, guide.plan))) {
            return false;
        }
    }
    int guided = 0;
    for (int cell = 0; cell < count; cell++) {
        ng_solver_limit(job->model->solver, cell, work.sets.items[work.zones[cell]]);
        guided += work.zones[cell] != FREE;
    }
    if (guides.count > 0 && guided == 0) {
        ng_warn(job->cook->log,
                "\"fixed\" covers no cell of the result, which starts at (0, 0, 0); "
                "move it there, or check \"cell_size\"");
    }
    return true;
}
