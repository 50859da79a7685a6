#include "io/file/encoding.h"

static unsigned code_unit(const unsigned char *bytes, bool big_endian) {
    return (unsigned)bytes[!big_endian] << 8 | bytes[big_endian];
}

/* A stray surrogate comes out as invalid UTF-8, which is then reported with its place. */
static NgBytes from_utf16(NgArena *arena, NgBytes bytes, bool big_endian) {
    const unsigned char *data = (const unsigned char *)bytes.data;
    NgBuffer text = {.arena = arena};
    for (size_t i = 0; i + 1 < bytes.size; i += 2) {
        unsigned code_point = code_unit(data + i, big_endian);
        unsigned low = i + 3 < bytes.size ? code_unit(data + i + 2, big_endian) : 0;
        if (ng_is_high_surrogate(code_point) && ng_is_low_surrogate(low)) {
            code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (low & 0x3FF));
            i += 2;
        }
        ng_buffer_add_code_point(&text, code_point);
    }
    return ng_buffer_bytes(&text);
}

static NgBytes as_utf8(NgArena *arena, NgBytes bytes) {
    unsigned start = bytes.size >= 2 ? code_unit((const unsigned char *)bytes.data, true) : 0;
    bool big_endian = start == 0xFEFF || (start > 0 && start < 0x80);
    bool little_endian = start == 0xFFFE || (start > 0 && (start & 0x80FF) == 0);
    if (big_endian || little_endian) {
        bytes = from_utf16(arena, bytes, big_endian);
    }
    const char *data = bytes.data;
    bool marked = bytes.size >= 3 && data[0] == '\xEF' && data[1] == '\xBB' && data[2] == '\xBF';
    return marked ? ng_bytes_after(bytes, 3) : bytes;
}

bool ng_text_decode(NgArena *arena, NgBytes bytes, const char *path, NgLog *log, NgBytes *text) {
    bytes = as_utf8(arena, bytes);
    char *decoded = NG_NEW(arena, char, bytes.size + 1);
    size_t size = 0;
    NgPlace place = {path, 1, 1};
    for (size_t i = 0; i < bytes.size;) {
        char first = bytes.data[i];
        int length =
            (unsigned char)first < 0x80 ? 1 : ng_utf8_length(bytes.data + i, bytes.size - i);
        if (length == 0 || first == '\0') {
            return ng_fail_at(log, place,
                              "the byte 0x%02X is not text in UTF-8; save the file as UTF-8 text",
                              (unsigned char)first);
        }
        if (first == '\r' || first == '\n') {
            i += first == '\r' && i + 1 < bytes.size && bytes.data[i + 1] == '\n' ? 2 : 1;
            decoded[size++] = '\n';
            place = (NgPlace){path, place.line + 1, 1};
            continue;
        }
        while (length-- > 0) {
            decoded[size++] = bytes.data[i++];
        }
        place.column++;
    }
    *text = (NgBytes){decoded, size};
    return true;
}
