#include "io/vox/chunks.h"

#include "io/format/cursor.h"
#include "io/format/words.h"

/* The entries of a dictionary that we use. */
typedef struct {
    NgBytes hidden, rotation, translation, note;
} Dictionary;

static NgBytes take_bytes(NgCursor *cursor, size_t size) {
    const char *data = ng_cursor_take(cursor, size);
    return data ? (NgBytes){data, size} : (NgBytes){"", 0};
}

static int take_int(NgCursor *cursor) {
    return (int32_t)ng_cursor_u32(cursor);
}

static NgBytes take_text(NgCursor *cursor) {
    return take_bytes(cursor, ng_cursor_u32(cursor));
}

static Dictionary take_dictionary(NgCursor *cursor) {
    Dictionary found = {0};
    for (int left = take_int(cursor); left > 0 && !cursor->is_broken; left--) {
        NgBytes key = take_text(cursor);
        NgBytes value = take_text(cursor);
        found.hidden = ng_is_word(key, "_hidden") ? value : found.hidden;
        found.rotation = ng_is_word(key, "_r") ? value : found.rotation;
        found.translation = ng_is_word(key, "_t") ? value : found.translation;
        found.note = ng_is_word(key, "nodegraph") ? value : found.note;
    }
    return found;
}

static double take_whole_word(NgCursor *cursor, NgBytes *words) {
    double number = 0;
    bool valid = ng_read_decimal(ng_take_word(words), '.', &number) && number == floor(number) &&
                 fabs(number) <= NG_MAX_COORDINATE;
    cursor->is_broken = cursor->is_broken || !valid;
    return valid ? number : 0;
}

/* A rotation is a byte: two bits each for where the first two rows have their 1, then the signs. */
static NgAffine frame_map(NgCursor *cursor, Dictionary frame) {
    NgAffine map = NG_IDENTITY;
    if (frame.rotation.size > 0) {
        unsigned bits = (unsigned)(int)take_whole_word(cursor, &frame.rotation);
        unsigned places[] = {bits & 3, bits >> 2 & 3, 3 - (bits & 3) - (bits >> 2 & 3)};
        double columns[3][3] = {0};
        cursor->is_broken =
            cursor->is_broken || places[0] == places[1] || places[0] > 2 || places[1] > 2;
        for (int row = 0; row < 3 && !cursor->is_broken; row++) {
            columns[places[row]][row] = bits >> (4 + row) & 1 ? -1 : 1;
        }
        map.x = (NgVec3){columns[0][0], columns[0][1], columns[0][2]};
        map.y = (NgVec3){columns[1][0], columns[1][1], columns[1][2]};
        map.z = (NgVec3){columns[2][0], columns[2][1], columns[2][2]};
    }
    if (frame.translation.size > 0) {
        map.origin.x = take_whole_word(cursor, &frame.translation);
        map.origin.y = take_whole_word(cursor, &frame.translation);
        map.origin.z = take_whole_word(cursor, &frame.translation);
    }
    return map;
}

/* Of an animation, the first frame and the first model are read. */
static void read_node(NgArena *arena, NgVoxFile *file, NgBytes id, NgCursor *cursor) {
    uint32_t node_id = ng_cursor_u32(cursor);
    Dictionary attributes = take_dictionary(cursor);
    NgVoxNode node = {
        .map = NG_IDENTITY, .model = -1, .layer = -1, .hidden = ng_is_word(attributes.hidden, "1")};
    if (attributes.note.size > 0) {
        file->note = ng_text_slice(arena, attributes.note.data, attributes.note.size);
    }
    if (ng_is_word(id, "nSHP")) {
        node.model = take_int(cursor) > 0 ? take_int(cursor) : -1;
    } else {
        for (int left = ng_is_word(id, "nGRP") ? take_int(cursor) : 1;
             left > 0 && !cursor->is_broken; left--) {
            int child = take_int(cursor);
            NG_PUSH(arena, &node.children, child);
        }
    }
    if (ng_is_word(id, "nTRN")) {
        take_int(cursor); /* reserved */
        node.layer = take_int(cursor);
        node.map = take_int(cursor) > 0 ? frame_map(cursor, take_dictionary(cursor)) : NG_IDENTITY;
    }
    int number = NG_PUSH(arena, &file->nodes, node);
    *ng_map_slot(arena, &file->node_numbers, node_id) = number;
}

static void read_size(NgArena *arena, NgVoxFile *file, NgCursor *cursor) {
    NgVoxModel model = {0};
    for (int axis = 0; axis < 3; axis++) {
        model.size[axis] = take_int(cursor);
        cursor->is_broken =
            cursor->is_broken || model.size[axis] < 1 || model.size[axis] > NG_MAX_IMAGE_SIDE;
    }
    NG_PUSH(arena, &file->models, model);
}

static void read_chunk(NgArena *arena, NgVoxFile *file, NgBytes id, NgCursor *cursor) {
    if (ng_is_word(id, "SIZE")) {
        read_size(arena, file, cursor);
    } else if (ng_is_word(id, "XYZI") && file->models.count > 0) {
        NG_LAST(&file->models).voxels = take_bytes(cursor, 4 * (size_t)ng_cursor_u32(cursor));
    } else if (ng_is_word(id, "RGBA")) {
        for (int i = 1; i < NG_VOX_COLORS; i++) {
            uint32_t abgr = ng_cursor_u32(cursor);
            file->colors[i] = (abgr & 0xFF) << 16 | (abgr & 0xFF00) | (abgr >> 16 & 0xFF);
        }
    } else if (ng_is_word(id, "LAYR")) {
        uint32_t layer = ng_cursor_u32(cursor);
        if (ng_is_word(take_dictionary(cursor).hidden, "1")) {
            *ng_map_slot(arena, &file->hidden_layers, layer) = 1;
        }
    } else if (ng_is_word(id, "nTRN") || ng_is_word(id, "nGRP") || ng_is_word(id, "nSHP")) {
        read_node(arena, file, id, cursor);
    }
}

/* The palette of a file that has none: a color cube without black, then four ramps. */
static void set_default_colors(unsigned *colors) {
    static const unsigned ramp[] = {0xEE, 0xDD, 0xBB, 0xAA, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11};
    static const unsigned hues[] = {0x010000, 0x000100, 0x000001, 0x010101};
    const unsigned cube = 215;
    for (unsigned i = 0; i < cube; i++) {
        colors[1 + i] = 0xFFFFFF - 0x33 * (i / 36 << 16 | i / 6 % 6 << 8 | i % 6);
    }
    for (unsigned i = 0; i < 40; i++) {
        colors[1 + cube + i] = hues[i / 10] * ramp[i % 10];
    }
}

bool ng_vox_parse(const NgFileJob *job, NgBytes bytes, NgVoxFile *file) {
    NgCursor cursor = {bytes, false};
    if (!ng_is_word(take_bytes(&cursor, 4), "VOX ")) {
        return ng_fail_line(
            job, 0, "this is not a MagicaVoxel file, whatever its name says; save it as one");
    }
    take_int(&cursor); /* the version */
    *file = (NgVoxFile){0};
    set_default_colors(file->colors);
    /* Children follow their parent's content, so the tree of chunks can be read as a list. */
    while (cursor.rest.size > 0 && !cursor.is_broken) {
        NgBytes id = take_bytes(&cursor, 4);
        size_t size = ng_cursor_u32(&cursor);
        size_t children = ng_cursor_u32(&cursor);
        NgCursor content = {take_bytes(&cursor, size), false};
        read_chunk(job->scratch, file, id, &content);
        cursor.is_broken = cursor.is_broken || content.is_broken || children > cursor.rest.size;
    }
    return !cursor.is_broken ||
           ng_fail_line(job, 0, "the .vox file is cut short or damaged; copy or save it again");
}
