#include "tests/formats/support.h"

static const char *import_graph(const char *file, const char *more) {
    return ng_format(test_arena, "'read': {'type': 'import', 'file': '%s'%s}", file, more);
}

static const char *export_graph(NgValue value, const char *file, const char *more) {
    test_give(0, value);
    return ng_format(test_arena,
                     "'value': {'type': 'given', 'slot': 0},"
                     "'write': {'type': 'export', 'in': 'value', 'file': '%s'%s}",
                     file, more);
}

NgValue test_import(const char *file, const char *more) {
    return test_cook(import_graph(file, more), "read");
}

const char *test_import_error(const char *file, const char *more) {
    return test_cook_error(import_graph(file, more));
}

void test_export(NgValue value, const char *file, const char *more) {
    test_cook_all(export_graph(value, file, more));
}

const char *test_export_error(NgValue value, const char *file, const char *more) {
    return test_cook_error(export_graph(value, file, more));
}

NgValue test_round_trip(NgValue value, const char *file) {
    test_export(value, file, "");
    return test_import(file, "");
}

NgMesh *test_box(NgVec3 low, NgVec3 high) {
    static const int sides[6][4] = {{0, 2, 3, 1}, {0, 1, 5, 4}, {1, 3, 7, 5},
                                    {3, 2, 6, 7}, {2, 0, 4, 6}, {4, 5, 7, 6}};
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    for (int corner = 0; corner < 8; corner++) {
        NG_PUSH(test_arena, &mesh->positions, ng_box3_corner((NgBox3){low, high}, corner));
    }
    for (int side = 0; side < 6; side++) {
        const int *quad = sides[side];
        for (int half = 0; half < 2; half++) {
            int face = NG_PUSH(test_arena, &mesh->faces,
                               (NgTriangle){{quad[0], quad[1 + half], quad[2 + half]}});
            ng_table_set(test_arena, &mesh->face_attributes, "surface", face,
                         ng_text(side == 0   ? "floor"
                                 : side == 5 ? "roof"
                                             : "wall"));
        }
        if (side == 0 || side == 5) {
            ng_mesh_end_part(test_arena, mesh, side == 0 ? "base" : "shell");
        }
    }
    return mesh;
}

void test_cut_short(const char *file, const char *more, size_t step) {
    NgBytes whole = test_read(file);
    for (size_t size = 0; size < whole.size; size += step) {
        test_write_bytes(file, (NgBytes){whole.data, size});
        ASSERT_CONTAINS(test_import_error(file, more), "; ");
    }
}
