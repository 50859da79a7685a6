/* File names as text; nothing here touches the disk. */
#pragma once

#include "graph/base/text.h"

/* `path` as seen from `folder`, without "." parts and doubled slashes. An absolute one stands. */
const char *ng_path_join(NgArena *arena, const char *folder, const char *path);

/* The part before the last slash, or "." if there is none. */
const char *ng_path_folder(NgArena *arena, const char *path);

/* The part after the last slash. */
const char *ng_path_name(const char *path);

/* The end of the name from its last dot on, or "". */
const char *ng_path_extension(const char *path);

/* Whether the extension is `extension` (given with its dot), in any letter case. */
bool ng_path_has_extension(const char *path, const char *extension);

/* The path with `ending` in place of its extension. */
const char *ng_path_with_ending(NgArena *arena, const char *path, const char *ending);

/* A path from a file that may come from Windows: with a slash for each backslash. */
const char *ng_path_portable(NgArena *arena, const char *path);
