#include "io/format/palette.h"

#include "graph/base/color.h"
#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "io/format/attributes.h"
#include "io/json/read.h"
#include "io/json/write.h"

#include <string.h>

NgVec3 ng_color_for_name(const char *name) {
    static const struct {
        const char *name;
        unsigned hex;
    } customs[] = {{"#", 0x8E8A84}, {".", 0xD2B88F}, {"~", 0x5B9BD0}, {"+", 0xB5624A},
                   {"^", 0xA9553F}, {"T", 0x4F8F54}, {",", 0x8FB07C}, {"=", 0x9A7B57}};
    for (int i = 0; i < NG_COUNT(customs); i++) {
        if (ng_text_equal(name, customs[i].name)) {
            return ng_color_from_hex(customs[i].hex);
        }
    }
    /* Steps of the golden angle keep the hues of neighboring letters far apart. */
    const double golden_angle = 2.399963229728653;
    bool letter = name[0] && !name[1];
    double hue = golden_angle * (letter ? name[0] : (int)(ng_hash_text(0, name) % 1000));
    double channels[3];
    for (int i = 0; i < 3; i++) {
        channels[i] = ng_srgb_to_linear(0.62 + 0.22 * cos(hue + i * 2 * NG_PI / 3));
    }
    return ng_color_from_hex(ng_color_to_hex((NgVec3){channels[0], channels[1], channels[2]}));
}

unsigned ng_label_hex(const NgGrid *grid, int label) {
    NgVec3 color;
    if (!ng_attribute_color(ng_table_find(&grid->palette, "color"), label, &color)) {
        const char *name = ng_table_text(&grid->palette, "name", label);
        color = ng_color_for_name(name ? name : (char[]){(char)(label % 127 + 1), '\0'});
    }
    return ng_color_to_hex(color);
}

const char *ng_grid_note(NgArena *arena, const NgGrid *grid, const int *keys) {
    NgJsonWriter json = {.text = {.arena = arena}};
    ng_json_begin_object(&json, NULL);
    ng_json_text(&json, "as", "grid");
    ng_json_number(&json, "layers", grid->size[2]);
    ng_json_number(&json, "empty", keys[0]);
    ng_json_datum(&json, "origin", ng_vector(grid->origin));
    ng_json_datum(&json, "cell_size", ng_vector(grid->cell_size));
    ng_json_begin_object(&json, "labels");
    for (int label = 0; label < grid->label_count; label++) {
        if (keys[label] >= 0) {
            ng_json_begin_object(&json, ng_format(arena, "%d", keys[label]));
            ng_json_row(&json, &grid->palette, label);
            ng_json_end_object(&json);
        }
    }
    ng_json_end_object(&json);
    ng_json_end_object(&json);
    return ng_buffer_text(&json.text);
}

const NgTree *ng_note_parse(const NgFileJob *job, const char *note) {
    if (!note) {
        return NULL;
    }
    NgLog ignored = {.arena = job->scratch};
    const NgTree *tree =
        ng_json_parse(job->scratch, (NgBytes){note, strlen(note)}, job->path, &ignored);
    if (!tree) {
        ng_warn_line(job, 0,
                     "the note that nodegraph left in this file is damaged, so its place and "
                     "names are lost; export it again");
    }
    return tree;
}

bool ng_note_vector(const NgTree *note, const char *key, NgVec3 *vector) {
    const NgTree *list = ng_tree_typed_member(note, key, NG_TREE_LIST);
    NgDatum datum;
    if (!list || !ng_datum_from_tree(list, &datum) || !ng_within_world(datum.vector)) {
        return false;
    }
    *vector = datum.vector;
    return true;
}

bool ng_grid_restore(const NgFileJob *job, NgGrid *grid, const int *keys, const NgTree *note) {
    NgVec3 cell;
    ng_note_vector(note, "origin", &grid->origin);
    if (ng_note_vector(note, "cell_size", &cell) && cell.x > 0 && cell.y > 0 && cell.z > 0) {
        grid->cell_size = cell;
    }
    const NgTree *rows = ng_tree_typed_member(note, "labels", NG_TREE_OBJECT);
    NgNames noted = {0};
    for (int i = 0; rows && i < rows->count; i++) {
        ng_names_add(job->scratch, &noted, rows->items[i].key);
    }
    for (int label = 0; rows && label < grid->label_count; label++) {
        int found = ng_names_find(&noted, ng_format(job->scratch, "%d", keys[label]));
        const NgTree *row = found >= 0 ? &rows->items[found] : NULL;
        for (int i = 0; row && row->type == NG_TREE_OBJECT && i < row->count; i++) {
            /* The file's own color counts: somebody may have changed it since. */
            if (!ng_text_equal(row->items[i].key, "color") &&
                !ng_attribute_from_json(job, &grid->palette, row->items[i].key, label,
                                        &row->items[i])) {
                return false;
            }
        }
    }
    ng_attributes_restore_colors(job->arena, &grid->palette);
    return true;
}
