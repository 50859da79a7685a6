/* Little-endian numbers, as binary formats store them. */
#pragma once

#include "graph/base/text.h"

#include <stdint.h>
#include <string.h>

static inline uint32_t ng_load_u32(const void *data) {
    const unsigned char *bytes = data;
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline void ng_store_u32(void *data, uint32_t value) {
    unsigned char bytes[] = {value & 0xFF, value >> 8 & 0xFF, value >> 16 & 0xFF, value >> 24};
    memcpy(data, bytes, sizeof bytes);
}

static inline uint64_t ng_load_u64(const void *data) {
    return ng_load_u32(data) | (uint64_t)ng_load_u32((const char *)data + 4) << 32;
}

static inline void ng_store_u64(void *data, uint64_t value) {
    ng_store_u32(data, (uint32_t)value);
    ng_store_u32((char *)data + 4, (uint32_t)(value >> 32));
}

static inline float ng_load_float(const void *data) {
    uint32_t bits = ng_load_u32(data);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void ng_store_float(void *data, float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    ng_store_u32(data, bits);
}

static inline void ng_buffer_add_u32(NgBuffer *buffer, uint32_t value) {
    ng_store_u32(ng_buffer_extend(buffer, 4), value);
}
