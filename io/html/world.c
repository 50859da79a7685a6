/* A scene as the page's shaders want it. Faces are numbered through all models, and each model
 * starts a page. A vertex is its position, its normal and its color in the 3-coloring as four
 * bytes, and the number of the face that it provokes. A face is four words: the sRGB colors of its
 * corners, whose top bytes hold its order, its flags and the 3-coloring of its corners; and its
 * size. */
#include "graph/base/parallel.h"
#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "graph/data/elements.h"
#include "graph/data/pages.h"
#include "graph/data/vocabulary.h"
#include "io/file/deflate.h"
#include "io/format/bytes.h"
#include "io/format/shading.h"
#include "io/format/uri.h"
#include "io/html/html.h"
#include "io/preview/tones.h"

/* The three lowest flags are the edges to outline. */
enum { LIT = 8, OWN_COLOR = 16, HAS_SAMPLES = 32, FLOOR = 64 };

enum { FACE_BYTES = 16, MOST_FACES = 1 << 23, PAGES_AT_ONCE = 4 };

typedef struct {
    NgJsonWriter *json;
    NgArena *scratch; /* of one model */
    const NgScene *scene;
    NgVec3 origin;
    int skipped; /* the finest mip levels, for which there is no room */
    NgBuffer faces;
    NgTones tones;
} World;

static const char *packed(NgArena *arena, NgBytes bytes) {
    NgBuffer text = {.arena = arena};
    ng_buffer_add_base64(&text, ng_zlib_compress(arena, bytes));
    return ng_buffer_text(&text);
}

static void add_packed(const World *world, const char *key, NgBuffer *bytes) {
    ng_json_text(world->json, key, packed(world->scratch, ng_buffer_bytes(bytes)));
}

static void add_floats(NgBuffer *out, NgVec3 vector) {
    for (int axis = 0; axis < 3; axis++) {
        ng_store_float(ng_buffer_extend(out, 4), (float)ng_axis3(vector, axis));
    }
}

static int outlined_edges(const NgShading *shading, const int *twins, int face) {
    const double crease_cosine = 0.85;
    int edges = 0;
    for (int edge = 0; edge < 3; edge++) {
        int twin = twins[3 * face + edge];
        int vertex = shading->mesh->faces.items[face].corners[edge];
        edges |= (twin >= 0 && ng_column_get(shading->normals, vertex).type == NG_DATUM_NULL &&
                  ng_dot3(ng_face_normal(shading->mesh, face),
                          ng_face_normal(shading->mesh, twin / 3)) < crease_cosine)
                 << edge;
    }
    return edges;
}

static void add_face(World *world, const NgShading *shading, const NgSplit *split, int face,
                     int flags) {
    const NgMesh *mesh = shading->mesh;
    const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
    NgMaterial material = ng_face_material(shading, ng_part_of_face(mesh, face), face);
    uint8_t *record = (uint8_t *)ng_buffer_extend(&world->faces, FACE_BYTES);
    record[11] = 0;
    for (int corner = 0; corner < 3; corner++) {
        NgVec3 color = ng_material_color(material);
        bool is_own = ng_corner_color(shading, face, corner, &color);
        flags |= is_own || material.tint == NG_TINT_COLOR ? OWN_COLOR : 0;
        for (int axis = 0; axis < 3; axis++) {
            record[4 * corner + axis] = ng_tone(&world->tones, ng_axis3(color, axis));
        }
        record[11] |= split->colors.items[split->corners[3 * face + corner]] << 2 * corner;
    }
    flags |= colors ? HAS_SAMPLES | (colors->lit ? LIT : 0) : 0;
    flags |= ng_text_equal(material.surface, ng_surface_names[NG_SURFACE_FLOOR]) ? FLOOR : 0;
    record[3] = (uint8_t)ng_max_int(ng_full_order(mesh, face) - world->skipped, 0);
    record[7] = (uint8_t)flags;
    NgVec3 first = ng_mesh_corner(mesh, face, 0);
    ng_store_float(record + 12, (float)ng_max(ng_distance3(first, ng_mesh_corner(mesh, face, 1)),
                                              ng_distance3(first, ng_mesh_corner(mesh, face, 2))));
}

static void add_geometry(World *world, const NgMesh *mesh, NgVec3 center, NgSplit split) {
    NgShading shading = ng_shading(mesh);
    const int *twins = ng_mesh_twins(world->scratch, mesh);
    int first_face = (int)(world->faces.size / FACE_BYTES);
    int *provoked = NG_NEW(world->scratch, int, split.sources.count);
    NgBuffer indices = {.arena = world->scratch};
    NgBuffer vertices = {.arena = world->scratch};
    for (int face = 0; face < mesh->faces.count; face++) {
        /* In WebGL the last corner provokes. */
        for (int i = 1; i <= 3; i++) {
            int vertex = split.corners[3 * face + (split.carriers[face] + i) % 3];
            ng_buffer_add_u32(&indices, (uint32_t)vertex);
        }
        provoked[split.corners[3 * face + split.carriers[face]]] = first_face + face;
        add_face(world, &shading, &split, face, outlined_edges(&shading, twins, face));
    }
    while (world->faces.size / FACE_BYTES % NG_PAGE_FACES != 0) {
        memset(ng_buffer_extend(&world->faces, FACE_BYTES), 0, FACE_BYTES);
    }
    for (int vertex = 0; vertex < split.sources.count; vertex++) {
        int source = split.sources.items[vertex];
        NgVec3 normal = ng_corner_normal(&shading, source, (NgVec3){0, 0, 0});
        add_floats(&vertices, ng_sub3(mesh->positions.items[source], center));
        for (int axis = 0; axis < 3; axis++) {
            ng_buffer_add_char(&vertices, (char)lround(127 * ng_axis3(normal, axis)));
        }
        ng_buffer_add_char(&vertices, (char)split.colors.items[vertex]);
        ng_buffer_add_u32(&vertices, (uint32_t)provoked[vertex]);
    }
    ng_json_number(world->json, "firstFace", first_face);
    add_packed(world, "vertices", &vertices);
    add_packed(world, "indices", &indices);
}

static void add_rooms(NgJsonWriter *json, const NgMesh *mesh) {
    ng_json_begin_list(json, "rooms");
    for (int part = 0; part < mesh->parts.count; part++) {
        const NgTable *table = &mesh->part_attributes;
        const char *name = ng_table_text(table, "name", part);
        const char *role = ng_table_text(table, "role", part);
        if (role && !ng_text_equal(role, ng_role_names[NG_ROLE_BLOCK])) {
            ng_json_begin_object(json, NULL);
            ng_json_text(json, "name", name ? name : "");
            ng_json_number(json, "first", mesh->parts.items[part].first_face);
            ng_json_number(json, "count", mesh->parts.items[part].face_count);
            ng_json_end_object(json);
        }
    }
    ng_json_end_list(json);
}

static void add_model(World *world, const NgSceneModel *model, NgInts props, NgSplitter *split) {
    NgVec3 center = ng_box3_center(model->bounds);
    NgBuffer placements = {.arena = world->scratch};
    for (int i = 0; i < props.count; i++) {
        const NgProp *prop = &world->scene->props.items[props.items[i]];
        add_floats(&placements, prop->placement.x);
        add_floats(&placements, prop->placement.y);
        add_floats(&placements, prop->placement.z);
        add_floats(&placements, ng_sub3(ng_affine_point(prop->placement, center), world->origin));
        add_floats(&placements, isnan(prop->color.x) ? (NgVec3){-1, -1, -1} : prop->color);
    }
    ng_json_begin_object(world->json, NULL);
    ng_json_boolean(world->json, "isSolid", model->is_solid);
    ng_json_number(world->json, "radius", ng_length3(ng_box3_size(model->bounds)) / 2);
    add_packed(world, "props", &placements);
    add_geometry(world, model->mesh, center, split(world->scratch, model->mesh));
    add_rooms(world->json, model->mesh);
    ng_json_end_object(world->json);
}

typedef struct {
    const World *world;
    const NgPages *pages;
    int first_page;
    int first_level;
    const char *levels[PAGES_AT_ONCE][NG_MAX_ORDER + 1];
    NgLog logs[PAGES_AT_ONCE];
} Batch;

/* Color times light, as planes of red, green and blue; each byte is its step from the one before.
 */
static NgBytes planes_of(NgArena *arena, const World *world, NgLattice colors,
                         const NgSample *light) {
    size_t count = (size_t)ng_lattice_count(&colors);
    uint8_t *planes = NG_NEW(arena, uint8_t, 3 * count);
    uint8_t before = 0;
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i++) {
            uint8_t tone = ng_tone(&world->tones,
                                   ng_axis3(ng_sample_vector(colors.samples[i]), axis) *
                                       (light ? ng_axis3(ng_sample_vector(light[i]), axis) : 1));
            planes[axis * count + i] = (uint8_t)(tone - before);
            before = tone;
        }
    }
    return (NgBytes){(const char *)planes, 3 * count};
}

static void pack_page(void *context, int index, NgWorker worker) {
    Batch *batch = context;
    NgLog *log = &batch->logs[index];
    log->arena = worker.arena;
    for (int level = batch->first_level; level < batch->pages->level_count; level++) {
        NgPageName name = {NG_CHANNEL_COLOR, level, batch->first_page + index};
        NgLattice colors;
        NgLattice light = {0};
        if (!ng_page_load(worker.scratch, batch->pages, name, log, &colors) ||
            (batch->pages->has[NG_CHANNEL_LIGHT] &&
             !ng_page_load(worker.scratch, batch->pages,
                           (NgPageName){NG_CHANNEL_LIGHT, level, name.page}, log, &light))) {
            return;
        }
        batch->levels[index][level] =
            packed(worker.arena, planes_of(worker.scratch, batch->world, colors, light.samples));
    }
}

static int first_level(const NgMesh *mesh, int skipped) {
    return ng_clamp_int(ng_level_count(mesh) - 1, 0, skipped);
}

static void add_pages(const World *world, const NgMesh *mesh, NgLog *log) {
    NgPages pages = ng_pages_open(world->scratch, mesh);
    NgArena *arena = ng_arena_child(world->scratch);
    int count = ng_page_count(mesh);
    int level = first_level(mesh, world->skipped);
    for (int page = 0; page < count && log->error_count == 0; page += PAGES_AT_ONCE) {
        Batch batch = {world, &pages, page, .first_level = level};
        int size = ng_min_int(PAGES_AT_ONCE, count - page);
        ng_parallel_for(arena, size, pack_page, &batch);
        for (int i = 0; i < size; i++) {
            ng_log_append(log, &batch.logs[i]);
            ng_json_texts(world->json, NULL,
                          (NgTexts){batch.levels[i] + level, pages.level_count - level, 0});
        }
        ng_arena_reset(arena);
    }
}

/* The fewest levels to leave out, so that the samples fit at their size in the page's pool. */
static int levels_to_skip(const NgScene *scene, double megabytes) {
    for (int skipped = 0;; skipped++) {
        double samples = 0;
        bool can_skip = false;
        for (int i = 0; i < scene->models.count; i++) {
            const NgMesh *mesh = scene->models.items[i].mesh;
            int levels = ng_level_count(mesh);
            can_skip |= levels > skipped + 1;
            for (int block = skipped * ng_page_count(mesh); block < levels * ng_page_count(mesh);
                 block++) {
                samples += (double)ng_page_samples(mesh, block % ng_page_count(mesh),
                                                   block / ng_page_count(mesh));
            }
        }
        if (!can_skip || 4 * samples <= megabytes * NG_MEGABYTE) {
            return skipped;
        }
    }
}

static bool check_size(const NgScene *scene, NgLog *log) {
    double faces = 0;
    for (int i = 0; i < scene->models.count; i++) {
        faces += NG_PAGE_FACES * ng_page_count(scene->models.items[i].mesh);
    }
    return faces <= MOST_FACES ||
           ng_fail(log, "a page holds at most %d distinct triangles; use instances, or less detail",
                   MOST_FACES);
}

bool ng_html_add_scene(NgJsonWriter *json, const NgScene *scene, NgVec3 origin, NgPageSetup setup,
                       NgLog *log) {
    if (!check_size(scene, log)) {
        return false;
    }
    NgArena *arena = json->text.arena;
    World world = {json,
                   ng_arena_child(arena),
                   scene,
                   origin,
                   levels_to_skip(scene, setup.view.coat.memory),
                   .faces = {.arena = arena}};
    if (world.skipped > 0) {
        ng_warn(log,
                "the page holds the mesh colors at 1/%d of their density, to fit in %g MB; raise "
                "\"memory\" for more",
                1 << world.skipped, setup.view.coat.memory);
    }
    ng_tones_fill(&world.tones);
    int *models = NG_NEW(arena, int, scene->props.count);
    for (int prop = 0; prop < scene->props.count; prop++) {
        models[prop] = scene->props.items[prop].model;
    }
    NgGroups props = ng_group_by(arena, models, scene->props.count, scene->models.count);
    ng_json_begin_list(json, "models");
    for (int i = 0; i < scene->models.count; i++) {
        add_model(&world, &scene->models.items[i], ng_group(props, i), setup.split);
        ng_arena_reset(world.scratch);
    }
    ng_json_end_list(json);
    add_packed(&world, "faces", &world.faces);
    ng_json_begin_list(json, "pages");
    for (int i = 0; i < scene->models.count; i++) {
        add_pages(&world, scene->models.items[i].mesh, log);
        ng_arena_reset(world.scratch);
    }
    ng_json_end_list(json);
    return log->error_count == 0;
}
