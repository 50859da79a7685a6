/* From linear values to 8-bit sRGB, by a table. */
#pragma once

#include "graph/base/color.h"

#include <stdint.h>

enum { NG_TONE_STEPS = 4096 };

typedef struct {
    uint8_t srgb[NG_TONE_STEPS + 1];
} NgTones;

static inline void ng_tones_fill(NgTones *tones) {
    for (int i = 0; i <= NG_TONE_STEPS; i++) {
        tones->srgb[i] = (uint8_t)lround(255 * ng_linear_to_srgb((double)i / NG_TONE_STEPS));
    }
}

/* Clamps to the range 0 to 1. */
static inline uint8_t ng_tone(const NgTones *tones, double linear) {
    return tones->srgb[(int)(NG_TONE_STEPS * ng_clamp(linear, 0, 1) + 0.5)];
}
