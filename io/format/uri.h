/* The encodings within URIs: base64 and %XX. */
#pragma once

#include "graph/base/text.h"

void ng_buffer_add_base64(NgBuffer *buffer, NgBytes bytes);

/* False if the text holds anything but base64. */
bool ng_base64_decode(NgArena *arena, const char *text, NgBytes *bytes);

/* The text with each %XX turned into its byte. */
const char *ng_percent_decode(NgArena *arena, const char *text);
