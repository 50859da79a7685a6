#include "graph/base/color.h"
#include "graph/base/path.h"
#include "io/format/axes.h"
#include "io/format/welder.h"
#include "io/format/words.h"
#include "io/obj/library.h"
#include "io/obj/obj.h"

#include <string.h>

typedef struct {
    const NgFileJob *job;
    NgFaceFiller *fill;
    NgArena *face_scratch;
    NgWelder welder;
    NgMtlLibrary library;
    int line;
    NgVec3s positions, uvs, normals;
    NgColumn colors;
    NG_ARRAY(NgLooseCorner) corners; /* of the face that is being read */
    NgMaterial material;
    const char *part_name;
    bool has_objects; /* then groups do not start parts */
} Reader;

/* Reads up to `most` numbers, and fails with fewer than `least`. Those not given become NaN. */
static bool read_numbers(Reader *reader, NgBytes words, double *numbers, int least, int most) {
    for (int i = 0; i < most; i++) {
        NgBytes word = ng_take_word(&words);
        numbers[i] = NAN;
        if (word.size == 0 && i < least) {
            return ng_fail_line(reader->job, reader->line, "this line has too few numbers; give %d",
                                least);
        }
        if (word.size > 0 && !ng_read_any_decimal(word, &numbers[i])) {
            return ng_fail_line(reader->job, reader->line,
                                "\"%s\" is not a number; correct it, or export the model again",
                                ng_excerpt(reader->job->scratch, word));
        }
    }
    return true;
}

static bool read_vertex(Reader *reader, NgBytes words) {
    const NgFileJob *job = reader->job;
    double numbers[6];
    if (!read_numbers(reader, words, numbers, 3, 6)) {
        return false;
    }
    NgVec3 point = {numbers[0], numbers[1], numbers[2]};
    if (!ng_job_check_point(job, (NgPlace){job->path, reader->line, 0}, point)) {
        return false;
    }
    int vertex = NG_PUSH(job->scratch, &reader->positions, ng_from_y_up(point));
    if (!isnan(numbers[5])) {
        /* Colors are sRGB, which some programs write from 0 to 255. */
        double full = ng_max(numbers[3], ng_max(numbers[4], numbers[5])) >= 2 ? 255 : 1;
        for (int i = 3; i < 6; i++) {
            numbers[i] = numbers[i] >= full ? 1 : ng_srgb_to_linear(ng_max(numbers[i] / full, 0));
        }
        ng_column_set(job->scratch, &reader->colors, vertex,
                      ng_color((NgVec3){numbers[3], numbers[4], numbers[5]}));
    }
    return true;
}

static bool read_uv(Reader *reader, NgBytes words) {
    double numbers[2];
    if (!read_numbers(reader, words, numbers, 1, 2)) {
        return false;
    }
    NG_PUSH(reader->job->scratch, &reader->uvs,
            (NgVec3){numbers[0], ng_number_or(numbers[1], 0), 0});
    return true;
}

static bool read_normal(Reader *reader, NgBytes words) {
    /* Exporters write "nan" and the like for faces without area; such a normal counts for nothing.
     */
    double numbers[3];
    for (int i = 0; i < 3; i++) {
        NgBytes word = ng_take_word(&words);
        if (!ng_read_any_decimal(word, &numbers[i])) {
            numbers[i] = NAN;
        }
    }
    NG_PUSH(reader->job->scratch, &reader->normals,
            ng_from_y_up((NgVec3){numbers[0], numbers[1], numbers[2]}));
    return true;
}

/* Indices count from 1, or back from the latest. */
static bool read_index(Reader *reader, NgBytes word, int count, const char *what, int *index) {
    double number = 0;
    if (count < 1 || !ng_read_decimal(word, '.', &number) || number != floor(number) ||
        number == 0 || fabs(number) > count) {
        return ng_fail_line(
            reader->job, reader->line,
            "the face uses %s \"%s\", but %d come before it; correct it, or export the model again",
            what, ng_excerpt(reader->job->scratch, word), count);
    }
    *index = number > 0 ? (int)number - 1 : count + (int)number;
    return true;
}

static NgBytes take_field(NgBytes *word) {
    const char *slash = memchr(word->data, '/', word->size);
    NgBytes field = {word->data, slash ? (size_t)(slash - word->data) : word->size};
    *word = ng_bytes_after(*word, field.size + (slash != NULL));
    return field;
}

static bool read_trait(Reader *reader, NgBytes field, NgCornerTrait trait, NgLooseCorner *corner) {
    NgVec3s values = trait == NG_CORNER_UV ? reader->uvs : reader->normals;
    int index = 0;
    if (field.size == 0 || values.count == 0) {
        return true;
    }
    if (!read_index(reader, field, values.count,
                    trait == NG_CORNER_UV ? "texture coordinate" : "normal", &index)) {
        return false;
    }
    corner->has[trait] = true;
    corner->traits[trait] = values.items[index];
    return true;
}

static bool read_corner(Reader *reader, NgBytes word, NgLooseCorner *corner) {
    int vertex = 0;
    if (!read_index(reader, take_field(&word), reader->positions.count, "vertex", &vertex)) {
        return false;
    }
    NgDatum color = ng_column_get(&reader->colors, vertex);
    *corner = (NgLooseCorner){.position = reader->positions.items[vertex]};
    if (color.type != NG_DATUM_NULL) {
        corner->has[NG_CORNER_COLOR] = true;
        corner->traits[NG_CORNER_COLOR] = color.vector;
    }
    return read_trait(reader, take_field(&word), NG_CORNER_UV, corner) &&
           read_trait(reader, take_field(&word), NG_CORNER_NORMAL, corner);
}

static NgTriangles triangulate(Reader *reader) {
    NgArena *scratch = reader->face_scratch;
    ng_arena_reset(scratch);
    NgVec3s points = {0};
    for (int i = 0; i < reader->corners.count; i++) {
        NG_PUSH(scratch, &points, reader->corners.items[i].position);
    }
    NgTriangles triangles = {0};
    if (!reader->fill(scratch, points, &triangles)) {
        ng_warn_line(reader->job, reader->line,
                     "this face crosses itself or has no area, and is cut into a fan; triangulate "
                     "the model before you export it");
        triangles.count = 0;
        for (int i = 2; i < points.count; i++) {
            NG_PUSH(scratch, &triangles, (NgTriangle){{0, i - 1, i}});
        }
    }
    return triangles;
}

static bool read_face(Reader *reader, NgBytes words) {
    reader->corners.count = 0;
    for (NgBytes word = ng_take_word(&words); word.size > 0; word = ng_take_word(&words)) {
        NgLooseCorner corner;
        if (!read_corner(reader, word, &corner)) {
            return false;
        }
        NG_PUSH(reader->job->scratch, &reader->corners, corner);
    }
    const NgLooseCorner *corners = reader->corners.items;
    if (reader->corners.count < 3) {
        return ng_fail_line(reader->job, reader->line,
                            "the face has fewer than three corners; "
                            "remove it, or export the model again");
    }
    if (reader->corners.count == 3) {
        return ng_welder_add(&reader->welder, corners, reader->material);
    }
    NgTriangles triangles = triangulate(reader);
    for (int i = 0; i < triangles.count; i++) {
        const int *picks = triangles.items[i].corners;
        NgLooseCorner three[] = {corners[picks[0]], corners[picks[1]], corners[picks[2]]};
        if (!ng_welder_add(&reader->welder, three, reader->material)) {
            return false;
        }
    }
    return true;
}

static void start_part(Reader *reader, NgBytes name) {
    NgArena *arena = reader->job->arena;
    ng_mesh_end_part(arena, reader->welder.mesh, reader->part_name);
    if (name.size > 0) {
        reader->part_name = ng_text_slice(arena, name.data, name.size);
    }
}

static bool is_among(NgBytes keyword, const char *const *list) {
    while (*list && !ng_is_word(keyword, *list)) {
        list++;
    }
    return *list != NULL;
}

static void read_other(Reader *reader, NgBytes keyword, NgBytes rest) {
    static const char *const harmless[] = {"",       "g",      "s",   "mg", "vp",
                                           "usemap", "maplib", "lod", NULL};
    if (ng_is_word(keyword, "o") || (ng_is_word(keyword, "g") && !reader->has_objects)) {
        reader->has_objects = ng_is_word(keyword, "o");
        start_part(reader, rest);
    } else if (ng_is_word(keyword, "usemtl")) {
        reader->material = *ng_mtl_find(reader->job, &reader->library, rest);
    } else if (ng_is_word(keyword, "mtllib")) {
        ng_mtl_load(reader->job, &reader->library, rest, reader->line);
    } else if (!is_among(keyword, harmless) && keyword.data[0] != '#') {
        ng_warn_line(
            reader->job, reader->line,
            "\"%s\" is left out, as only faces are read; export the model as a polygon mesh",
            ng_excerpt(reader->job->scratch, keyword));
    }
}

static bool read_statement(Reader *reader, NgBytes line) {
    NgBytes keyword = ng_take_word(&line);
    const char *comment = memchr(line.data, '#', line.size);
    NgBytes words = {line.data, comment ? (size_t)(comment - line.data) : line.size};
    if (ng_is_word(keyword, "v")) {
        return read_vertex(reader, words);
    }
    if (ng_is_word(keyword, "f")) {
        return read_face(reader, words);
    }
    if (ng_is_word(keyword, "vt")) {
        return read_uv(reader, words);
    }
    if (ng_is_word(keyword, "vn")) {
        return read_normal(reader, words);
    }
    read_other(reader, keyword, ng_trimmed(line));
    return true;
}

/* A backslash at the end of a line continues it, unless it is a comment that ends in a path. */
static NgBytes join_lines(Reader *reader, NgBytes line, NgBytes *text) {
    line = ng_trimmed(line);
    if (line.size == 0 || line.data[0] == '#' || line.data[line.size - 1] != '\\') {
        return line;
    }
    NgBuffer joined = {.arena = reader->job->scratch};
    ng_buffer_add(&joined, line.data, line.size);
    while (joined.data[joined.size - 1] == '\\' && ng_take_line(text, &line)) {
        joined.data[joined.size - 1] = ' ';
        line = ng_trimmed(line);
        ng_buffer_add(&joined, line.data, line.size);
        reader->line++;
    }
    return ng_buffer_bytes(&joined);
}

bool ng_obj_read(const NgFileJob *job, NgBytes text, NgFaceFiller *fill, NgMesh *mesh) {
    Reader reader = {.job = job,
                     .fill = fill,
                     .face_scratch = ng_arena_child(job->scratch),
                     .welder = {.job = job, .mesh = mesh},
                     .part_name = ng_path_with_ending(job->arena, ng_path_name(job->path), "")};
    for (NgBytes line; ng_take_line(&text, &line);) {
        reader.line++;
        if (!read_statement(&reader, join_lines(&reader, line, &text))) {
            return false;
        }
    }
    ng_mesh_end_part(job->arena, mesh, reader.part_name);
    ng_welder_finish(&reader.welder);
    return true;
}
