/* The targets for readers of files. */
#include "graph/base/path.h"
#include "io/format/bytes.h"
#include "io/format/job.h"
#include "nodes/geom/fill.h"
#include "tests/fuzz/targets.h"

#include <libdeflate.h>

/* Larger values are read, but not written again: that would leave little time for other inputs. */
enum { MOST_ELEMENTS = 20000 };

/* Puts the checksums of a PNG file right, or hardly any change would get past them. */
static NgBytes with_checksums(NgBytes input) {
    unsigned char *bytes = NG_COPY(test_arena, unsigned char, input.data, input.size);
    for (size_t at = 8; at + 12 <= input.size;) {
        size_t size = __builtin_bswap32(ng_load_u32(bytes + at));
        if (size > input.size - at - 12) {
            break;
        }
        ng_store_u32(bytes + at + 8 + size,
                     __builtin_bswap32(libdeflate_crc32(0, bytes + at + 4, size + 4)));
        at += size + 12;
    }
    return (NgBytes){(const char *)bytes, input.size};
}

static double element_count(NgValue value) {
    switch (value.type) {
    case NG_PLAN:
        return value.plan->edge_count;
    case NG_MESH:
        return ng_mesh_total_faces(value.mesh);
    case NG_POINTS:
        return value.points->positions.count;
    case NG_GRID:
        return ng_grid_cell_count(value.grid);
    default:
        return (double)value.image->width * value.image->height;
    }
}

static void check_plan(const NgPlan *plan) {
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        NgBox2 bounds = ng_polygon_bounds(shape->polygon);
        ASSERT(ng_within_world(ng_at_height(bounds.min, 0)) &&
                   ng_within_world(ng_at_height(bounds.max, 0)),
               "shape %d lies out of the world", i);
        ASSERT(shape->open ? shape->polygon.rings[0].count >= 2
                           : ng_polygon_is_valid(shape->polygon),
               "shape %d is not valid", i);
    }
}

static const char *reader_of(const char *file, NgValueType type) {
    if (ng_path_has_extension(file, ".svg")) {
        return ng_format(test_arena, "'read': {'type': 'svg_import', 'file': '%s'}", file);
    }
    bool grid = type == NG_GRID && ng_path_has_extension(file, ".png");
    return ng_format(test_arena, "'read': {'type': 'import', 'file': '%s', 'as': '%s'}", file,
                     grid ? "grid" : "auto");
}

/* A writer may refuse a value, but what it writes must be readable. */
static void check_round_trip(const char *reader, NgValue value, const char *file) {
    NgValue back;
    NgFiles files;
    *test_log = (NgLog){.arena = test_arena};
    if (!fuzz_cook(ng_format(test_arena,
                             "%s, 'write': {'type': 'export', 'in': 'read', 'file': '%s'}", reader,
                             file),
                   &back, &files)) {
        return;
    }
    for (int i = 0; i < files.outputs.count; i++) {
        fuzz_write(ng_path_name(files.outputs.items[i].path), files.outputs.items[i].bytes);
    }
    ASSERT(fuzz_cook(reader_of(file, value.type), &back, &files), "%s cannot be read back", file);
    /* A mesh loses the triangles that collapse. */
    ASSERT(value.type == NG_MESH ? element_count(back) <= element_count(value)
                                 : element_count(back) == element_count(value),
           "%s came back with %g elements, not %g", file, element_count(back),
           element_count(value));
}

void fuzz_file(const char *extension, NgBytes input) {
    static const struct {
        unsigned types;
        const char *file;
    } outputs[] = {{NG_MESH, "back.glb"},   {NG_MESH, "back.obj"},
                   {NG_MESH, "back.ngmc"},  {NG_PLAN | NG_POINTS, "back.geojson"},
                   {NG_POINTS, "back.csv"}, {NG_GRID, "back.vox"},
                   {NG_GRID, "back.txt"},   {NG_GRID | NG_IMAGE, "back.png"}};
    const char *file = ng_format(test_arena, "input%s", extension);
    fuzz_write(file, ng_text_equal(extension, ".png") ? with_checksums(input) : input);
    const char *reader = reader_of(file, input.size % 4 ? NG_GRID : NG_IMAGE);
    NgValue value;
    NgFiles files;
    if (!fuzz_cook(reader, &value, &files) || element_count(value) > MOST_ELEMENTS) {
        return;
    }
    if (value.type == NG_PLAN) {
        check_plan(value.plan);
    }
    for (int i = 0; i < NG_COUNT(outputs); i++) {
        if (outputs[i].types & value.type) {
            check_round_trip(reader, value, outputs[i].file);
        }
    }
}
