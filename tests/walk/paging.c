#include "graph/base/hash.h"
#include "graph/cache/codec.h"
#include "graph/data/edges.h"
#include "io/file/read.h"
#include "io/ngmc/layout.h"
#include "io/ngmc/ngmc.h"
#include "nodes/color/face_order.h"
#include "tests/support/run.h"

/* 0.9 MB of samples a channel on 576 faces, so a `memory` of 1 pages them. */
static const char *painted(int memory, const char *more) {
    return ng_format(test_arena,
                     "'ring': {'type': 'shape', 'shape': 'torus', 'sides': 24, 'radius': 4},"
                     "'canvas': {'type': 'mesh_colors', 'in': 'ring', 'density': 10, 'memory': %d},"
                     "'paint': {'type': 'paint', 'in': 'canvas', 'layers': ["
                     "  {'color': 'tomato', 'noise': 0.3, 'octaves': 1, 'height': 0.05}]}, %s",
                     memory, more);
}

#define PICTURE "'width': 240, 'height': 160, 'shadows': false, 'type': 'preview'"

static bool same_files(const char *a, const char *b) {
    NgBytes first = test_read(a);
    NgBytes second = test_read(b);
    return first.size == second.size && memcmp(first.data, second.data, first.size) == 0;
}

TEST(paging_changes_no_byte_of_paint_light_atlas_or_picture) {
    for (int memory = 1; memory <= 512; memory *= 512) {
        const char *nodes = painted(
            memory,
            ng_format(test_arena,
                      "'lit': {'type': 'bake_light', 'in': 'paint', 'mode': 'full', 'samples': 1,"
                      "        'sun': 0, 'bounces': 1, 'denoise': 1, 'lightmap': true},"
                      "'atlas': {'type': 'bake_atlas', 'in': 'paint', 'size': 128},"
                      "'a': {'type': 'export', 'in': 'lit', 'file': '%d.ngmc'},"
                      "'b': {'type': 'export', 'in': 'atlas', 'file': '%d.glb'},"
                      "'c': {" PICTURE ", 'in': 'lit', 'file': '%d.png'}",
                      memory, memory, memory));
        ASSERT_INT(ng_mesh_is_paged(test_cook(nodes, "canvas").mesh), memory == 1);
        test_cook_all(nodes);
    }
    ASSERT_TRUE(same_files("1.ngmc", "512.ngmc"));
    ASSERT_TRUE(same_files("1.glb", "512.glb"));
    ASSERT_TRUE(same_files("1.png", "512.png"));
}

TEST(a_file_gives_back_the_mesh_its_instances_and_its_picture) {
    const NgMesh *mesh =
        test_cook(painted(512, "'crate': {'type': 'shape', 'shape': 'box', 'color': 'tan'},"
                               "'coated': {'type': 'mesh_colors', 'in': 'crate'},"
                               "'spots': {'type': 'shape', 'shape': 'points',"
                               "          'points': [[6, 0], [0, 6]]},"
                               "'crates': {'type': 'instance', 'in': 'spots', 'shapes': 'coated'},"
                               "'all': {'type': 'merge', 'in': ['crate', 'paint', 'crates']},"
                               "'out': {'type': 'attribute', 'in': 'all', 'on': 'faces',"
                               "        'set': {'odd': '=index % 2 == 1', 'n': '=normal'}}"),
                  "out")
            .mesh;
    test_give(0, ng_mesh_value(mesh));
    test_cook_all("'in': {'type': 'given', 'slot': 0},"
                  "'a': {'type': 'export', 'in': 'in', 'file': 'a.ngmc'},"
                  "'b': {" PICTURE ", 'in': 'in', 'file': 'a.png'},"
                  "'c': {" PICTURE ", 'in': 'in', 'file': 'c.png', 'filter': 'nearest'}");
    const char *back = "'in': {'type': 'import', 'file': 'a.ngmc'},"
                       "'a': {'type': 'export', 'in': 'in', 'file': 'b.ngmc'},"
                       "'b': {" PICTURE ", 'in': 'in', 'file': 'b.png'},"
                       "'c': {" PICTURE ", 'in': 'in', 'file': 'd.png', 'filter': 'nearest'}";
    test_cook_all(back);
    ASSERT_TRUE(same_files("a.ngmc", "b.ngmc"));
    ASSERT_TRUE(same_files("a.png", "b.png"));
    ASSERT_TRUE(same_files("c.png", "d.png"));
    const NgMesh *stored = test_cook(back, "in").mesh;
    ASSERT_TRUE(ng_mesh_hash(ng_mesh_unstore(test_arena, stored, 0, test_log)) ==
                ng_mesh_hash(mesh));
}

TEST(a_page_of_several_blocks_comes_back_exactly) {
    const char *nodes = "'a': {'type': 'shape', 'shape': 'box'},"
                        "'b': {'type': 'mesh_colors', 'in': 'a', 'density': 90},"
                        "'c': {'type': 'paint', 'in': 'b', 'layers': [{'color': '=x * z + 1'}]},"
                        "'d': {'type': 'export', 'in': 'c', 'file': 'a.ngmc'}";
    test_cook_all(nodes);
    const NgMesh *stored = test_cook("'a': {'type': 'import', 'file': 'a.ngmc'}", "a").mesh;
    ASSERT_INT(ng_block_count(ng_page_samples(stored, 0, 0)), 2);
    ASSERT_TRUE(ng_mesh_hash(ng_mesh_unstore(test_arena, stored, 0, test_log)) ==
                ng_mesh_hash(test_cook(nodes, "c").mesh));
}

static const NgStoredColors *spied;
static double samples_read;
static const NgMesh *spied_mesh;

static bool count_read(const NgStoredColors *stored, NgPageName name, NgSample *samples,
                       NgPager *pager, NgLog *log) {
    samples_read += (double)ng_page_samples(spied_mesh, name.page, name.level);
    return spied->read(spied, name, samples, pager, log);
}

static double megabytes_read(const char *params) {
    samples_read = 0;
    test_cook_all(ng_format(test_arena,
                            "'in': {'type': 'given', 'slot': 0}, 'a': {'type': 'preview', 'in': "
                            "'in', 'file': 'a.png', 'shadows': false, %s}",
                            params));
    return samples_read * sizeof(NgSample) / NG_MEGABYTE;
}

TEST(a_preview_loads_only_what_it_sees_and_what_fits) {
    test_cook_all(painted(512, "'a': {'type': 'export', 'in': 'paint', 'file': 'a.ngmc'}"));
    spied_mesh = test_cook("'in': {'type': 'import', 'file': 'a.ngmc'}", "in").mesh;
    spied = spied_mesh->stored;
    NgStoredColors spy = *spied;
    spy.read = count_read;
    NgMesh mesh = *spied_mesh;
    mesh.stored = &spy;
    test_give(0, ng_mesh_value(&mesh));
    double near = megabytes_read("'width': 400");
    ASSERT_TRUE(near > 1.5);
    ASSERT_TRUE(megabytes_read("'width': 24") < near / 2);
    ASSERT_INT(megabytes_read("'width': 64, 'position': [0, 9, 1], 'azimuth': 0"), 0);
    ASSERT_TEXT(test_messages(), "");
    ASSERT_NEAR(megabytes_read("'width': 400, 'memory': 1"), 0.7, 0.3);
    ASSERT_CONTAINS(test_messages(), "shown coarser, to fit in 1 MB");
}

static NgBytes small_file(void) {
    test_cook_all("'a': {'type': 'shape', 'shape': 'box'},"
                  "'b': {'type': 'mesh_colors', 'in': 'a', 'density': 2},"
                  "'c': {'type': 'export', 'in': 'b', 'file': 'a.ngmc'}");
    return test_read("a.ngmc");
}

/* The file's mesh with its colors loaded, or NULL and the error. */
static const NgMesh *opened(NgArena *arena, NgBytes file, const char **error) {
    NgLog log = {.arena = arena};
    test_write_bytes("b.ngmc", file);
    const NgMesh *mesh =
        ng_ngmc_read(&(NgFileJob){"b.ngmc", arena, arena, &log, &(NgFiles){.arena = arena}}, 512);
    mesh = mesh && mesh->stored ? ng_mesh_unstore(arena, mesh, 0, &log) : mesh;
    ASSERT_INT(log.error_count, !mesh);
    *error = mesh ? "" : log.diagnostics.items[0].message;
    return mesh;
}

TEST(any_changed_byte_and_any_cut_is_an_error) {
    NgBytes file = small_file();
    NgArena *arena = ng_arena_child(test_arena);
    const char *error = NULL;
    ASSERT_TRUE(opened(arena, file, &error));
    for (size_t at = 0; at < file.size; at++) {
        char *copy = NG_COPY(arena, char, file.data, file.size);
        copy[at] ^= 1 << at % 7;
        ASSERT(!opened(arena, (NgBytes){copy, file.size}, &error), "byte %zu", at);
        ASSERT_CONTAINS(error, at < 8 ? "no .ngmc file" : "damaged");
        ASSERT(!opened(arena, (NgBytes){file.data, at}, &error), "%zu bytes", at);
        ng_arena_reset(arena);
    }
}

static void seal(char *header) {
    ng_store_u64(header + 40, ng_hash_bytes(0, header, 40));
}

TEST(a_wrong_directory_with_a_right_checksum_does_no_harm) {
    NgBytes file = small_file();
    NgExtent extent = ng_load_extent(file.data + 16);
    NgBytes directory;
    ASSERT_TRUE(ng_block_unpack(test_arena, (NgBytes){file.data + extent.offset, extent.size},
                                1 << 20, &directory));
    NgArena *arena = ng_arena_child(test_arena);
    int refused = 0;
    for (size_t at = 0; at < directory.size; at++) {
        char *copy = NG_COPY(arena, char, directory.data, directory.size);
        copy[at] = (char)(at % 2 ? ~copy[at] : copy[at] + 1);
        NgBytes block = ng_block_pack(arena, (NgBytes){copy, directory.size});
        NgBuffer forged = {.arena = arena};
        ng_buffer_add(&forged, file.data, extent.offset);
        ng_buffer_add(&forged, block.data, block.size);
        ng_store_extent(forged.data + 16, (NgExtent){extent.offset, block.size,
                                                     ng_hash_bytes(0, block.data, block.size)});
        seal(forged.data);
        const char *error = NULL;
        const NgMesh *mesh = opened(arena, ng_buffer_bytes(&forged), &error);
        ASSERT_TRUE(!mesh || isfinite(ng_mesh_area(mesh)));
        refused += !mesh;
        ng_arena_reset(arena);
    }
    ASSERT_TRUE(refused > 200);
}

TEST(a_later_version_and_a_file_that_changes_while_open_are_errors) {
    NgBytes file = small_file();
    const char *error = NULL;
    char *copy = NG_COPY(test_arena, char, file.data, file.size);
    copy[8] = 2;
    seal(copy);
    ASSERT_TRUE(!opened(test_arena, (NgBytes){copy, file.size}, &error));
    ASSERT_CONTAINS(error, "version 2");
    test_give(0, test_cook("'in': {'type': 'import', 'file': 'a.ngmc'}", "in"));
    ASSERT_INT(test_shell("printf xx | dd of=a.ngmc bs=1 seek=60 conv=notrunc").status, 0);
    ASSERT_CONTAINS(test_cook_error("'in': {'type': 'given', 'slot': 0},"
                                    "'a': {" PICTURE ", 'in': 'in', 'file': 'a.png'}"),
                    "level 0 of page 0 fails its check");
    ASSERT_TRUE(!test_exists("a.png"));
}

/* Written when the format was new. It must never be written again. */
TEST(a_file_of_version_1_opens) {
    const NgMesh *mesh =
        test_cook(
            ng_format(test_arena,
                      "'a': {'type': 'import', 'file': '%s'}, 'b': {'type': 'merge', 'in': 'a'}",
                      test_source_path("tests/walk/version1.ngmc")),
            "b")
            .mesh;
    ASSERT_NEAR(ng_mesh_volume(mesh), 3, 1e-12);
    ASSERT_INT(mesh->instances.count, 2);
    ASSERT_TEXT(mesh->parts.items[0].name, "crate");
    for (int face = 0; face < 12; face++) {
        NgVec3 corners[] = {ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                            ng_mesh_corner(mesh, face, 2)};
        NgFacePoint point = {0.25, 0.5};
        double height = ng_blend_corners(corners, point).z;
        ASSERT_NEAR(ng_colors_nearest(&mesh->colors.items[face], NG_CHANNEL_COLOR, point).y,
                    height * height, 1e-6);
    }
}

TEST(cached_runs_agree_and_a_lack_of_room_loses_nothing) {
    test_write("a.json", test_json(ng_format(
                             test_arena, "{'nodes': {%s}}",
                             painted(1, "'a': {'type': 'export', 'in': 'paint', 'file': 'a.ngmc'},"
                                        "'b': {" PICTURE ", 'in': 'paint', 'file': 'a.png'}"))));
    ASSERT_INT(test_nodegraph("eval a.json --cache-dir cache --out-dir cold").status, 0);
    ASSERT_INT(test_nodegraph("eval a.json --cache-dir cache").status, 0);
    TestRun run = test_shell("TMPDIR=missing \"$NODEGRAPH\" eval a.json --no-cache");
    ASSERT_INT(run.status, 1);
    ASSERT_CONTAINS(run.err, "set TMPDIR");
    ASSERT_TRUE(same_files("a.ngmc", "cold/a.ngmc") && same_files("a.png", "cold/a.png"));
    NgBytes file = test_read("a.ngmc");
    ASSERT_TRUE(ng_file_hash("a.ngmc") == ng_hash_bytes(0, file.data, file.size));
}

TEST(no_name_breaks_out_of_a_page) {
    test_cook_all("'a': {'type': 'shape', 'shape': 'box'}, 'b': {'type': 'preview', 'in': 'a',"
                  "'file': 'a.html', 'title': '</script><b>{{script}}'}");
    const char *page = test_read("a.html").data;
    ASSERT_CONTAINS(page, "\\u003c/script>\\u003cb>{{script}}");
    ASSERT_TRUE(!strstr(page, "<b>") && !strstr(page, "://"));
}

TEST(faces_in_page_order_keep_their_attributes_and_lie_together) {
    const NgMesh *source =
        test_cook("'a': {'type': 'shape', 'shape': 'torus', 'sides': 64},"
                  "'b': {'type': 'attribute', 'in': 'a', 'on': 'faces', 'set': {'old': '=index'}},"
                  "'c': {'type': 'mesh_colors', 'in': 'b'}",
                  "c")
            .mesh;
    double *values = NG_NEW(test_arena, double, source->faces.count);
    for (int face = 0; face < source->faces.count; face++) {
        values[face] = face;
    }
    const NgMesh *mesh = ng_mesh_in_page_order(test_arena, test_arena, source, values);
    ASSERT_INT(ng_mesh_open_edges(mesh), 0);
    double path = 0;
    for (int face = 0; face < source->faces.count; face++) {
        int old = (int)values[face];
        ASSERT_INT(ng_table_number(&mesh->face_attributes, "old", face, -1), old);
        ASSERT_TRUE(ng_equal3(ng_mesh_face_vector(mesh, face), ng_mesh_face_vector(source, old)));
        ASSERT_TRUE(mesh->colors.items[face].channels[0] == source->colors.items[old].channels[0]);
        path += ng_distance2(ng_xy(ng_mesh_corner(mesh, face, 0)),
                             ng_xy(ng_mesh_corner(mesh, ng_max_int(face - 1, 0), 0)));
    }
    ASSERT_TRUE(path / source->faces.count < 0.05);
}
