#include "io/svg/source.h"

#include "io/file/encoding.h"
#include "io/svg/drawing.h"

#include <libdeflate.h>
#include <string.h>
#include <strings.h>

static bool starts_with(NgBytes bytes, const char *start) {
    return bytes.size >= strlen(start) && memcmp(bytes.data, start, strlen(start)) == 0;
}

static bool unpack(NgArena *arena, NgBytes *bytes, NgPlace place, NgLog *log) {
    /* The last four bytes state the size, and the unpacker holds the data to it. */
    size_t size = 0;
    for (size_t i = 1; i <= 4 && i <= bytes->size; i++) {
        size = size << 8 | (unsigned char)bytes->data[bytes->size - i];
    }
    if (size > NG_SVG_MAX_UNPACKED_BYTES) {
        return ng_fail_at(log, place,
                          "the compressed file is cut short, or unpacks to more than the limit of "
                          "%d MB; save it as plain SVG",
                          NG_SVG_MAX_UNPACKED_BYTES >> 20);
    }
    char *data = NG_NEW(arena, char, size + 1);
    struct libdeflate_decompressor *unpacker = libdeflate_alloc_decompressor();
    if (!unpacker) {
        ng_out_of_memory();
    }
    bool whole = libdeflate_gzip_decompress(unpacker, bytes->data, bytes->size, data, size, NULL) ==
                 LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(unpacker);
    *bytes = (NgBytes){data, size};
    return whole ||
           ng_fail_at(log, place, "the compressed file is damaged or cut short; save it again");
}

static bool is_utf32(NgBytes bytes) {
    return bytes.size >= 4 &&
           (memcmp(bytes.data, "\0\0", 2) == 0) != (memcmp(bytes.data + 2, "\0\0", 2) == 0);
}

static NgBytes from_utf32(NgArena *arena, NgBytes bytes) {
    bool big_endian = bytes.data[0] == '\0';
    NgBuffer text = {.arena = arena};
    for (; bytes.size >= 4; bytes = ng_bytes_after(bytes, 4)) {
        unsigned code_point = 0;
        for (int i = 0; i < 4; i++) {
            code_point = code_point << 8 | (unsigned char)bytes.data[big_endian ? i : 3 - i];
        }
        ng_buffer_add_code_point(&text, code_point < 0x110000 ? code_point : 0xFFFD);
    }
    return ng_buffer_bytes(&text);
}

static bool is_utf16(NgBytes bytes) {
    return starts_with(bytes, "\xFF\xFE") || starts_with(bytes, "\xFE\xFF") ||
           (bytes.size >= 2 && (bytes.data[0] == '\0') != (bytes.data[1] == '\0'));
}

/* Editors that convert a file leave its declaration as it was. */
static bool declares_utf16(NgBytes bytes) {
    for (size_t i = 0; starts_with(bytes, "<?xml") && i + 6 < bytes.size && bytes.data[i] != '>';
         i++) {
        if (strncasecmp(bytes.data + i, "utf-16", 6) == 0) {
            return true;
        }
    }
    return false;
}

static const char *other_format(NgBytes bytes) {
    static const char *const formats[][2] = {
        {"%PDF", "a PDF or Illustrator file"},
        {"%!PS", "PostScript"},
        {"\x89PNG", "a PNG picture"},
        {"\xFF\xD8\xFF", "a JPEG picture"},
        {"PK\x03\x04", "a zip archive"},
        {"AC10", "a DWG file"},
        {"0\nSECTION", "a DXF file"},
        {"0\r\nSECTION", "a DXF file"},
        {"{", "JSON"},
    };
    for (int i = 0; i < NG_COUNT(formats); i++) {
        if (starts_with(bytes, formats[i][0])) {
            return formats[i][1];
        }
    }
    return "something else";
}

/* libxml2 compares each attribute of an element with each other one before we get to see any. */
static bool has_crowded_element(NgBytes bytes) {
    int count = 0;
    char previous = '\0';
    for (size_t i = 0; i < bytes.size && count <= NG_SVG_MAX_ATTRIBUTES; i++) {
        char letter = bytes.data[i];
        count = letter == '<' ? 0 : count + (previous == '=' && (letter == '"' || letter == '\''));
        previous = (unsigned char)letter > ' ' ? letter : previous;
    }
    return count > NG_SVG_MAX_ATTRIBUTES;
}

bool ng_svg_source(NgArena *arena, NgBytes bytes, const char *path, NgLog *log,
                   NgSvgSource *source) {
    NgPlace place = {.file = path};
    *source = (NgSvgSource){0};
    if (starts_with(bytes, "\x1F\x8B") && !unpack(arena, &bytes, place, log)) {
        return false;
    }
    if (is_utf32(bytes)) {
        source->is_utf8 = true;
        bytes = from_utf32(arena, bytes);
    } else if (is_utf16(bytes)) {
        source->is_utf8 = true;
        if (!ng_text_decode(arena, bytes, path, log, &bytes)) {
            return false;
        }
    }
    while (starts_with(bytes, "\xEF\xBB\xBF")) {
        source->is_utf8 = true;
        bytes = ng_bytes_after(bytes, 3);
    }
    while (bytes.size > 0 && (unsigned char)bytes.data[0] <= ' ') {
        source->skipped_lines += bytes.data[0] == '\n';
        bytes = ng_bytes_after(bytes, 1);
    }
    while (bytes.size > 0 && (unsigned char)bytes.data[bytes.size - 1] <= ' ') {
        bytes.size--;
    }
    if (bytes.size == 0) {
        return ng_fail_at(log, place, "the file is empty; save the drawing again");
    }
    if (bytes.data[0] != '<') {
        return ng_fail_at(log, place, "the file is not SVG but %s; export the drawing as SVG",
                          other_format(bytes));
    }
    if (has_crowded_element(bytes)) {
        return ng_fail_at(log, place,
                          "an element has more than the limit of %d attributes; "
                          "export the drawing as plain SVG",
                          NG_SVG_MAX_ATTRIBUTES);
    }
    source->is_utf8 |= declares_utf16(bytes);
    source->bytes = bytes;
    return true;
}
