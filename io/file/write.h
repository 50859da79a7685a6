/* Writing files so that no failure, full disk or signal loses an earlier one. */
#pragma once

#include "graph/files.h"

/* A path in a form that is equal for equal files: absolute, with links followed as far as it
 * exists. */
const char *ng_path_canonical(NgArena *arena, const char *path);

/* Fails for each output that is one of the inputs, or the same file as an earlier output. */
bool ng_files_check_distinct(const NgFiles *files, NgLog *log);

/* Writes every output beside its target, making missing folders, and only when all are complete
 * renames them into place. Signals wait until that is done. */
bool ng_files_write(const NgFiles *files, NgLog *log);

/* Writes one private file whole or not at all, from any thread; errno tells why not. */
bool ng_file_replace(NgArena *arena, const char *path, NgBytes bytes);
