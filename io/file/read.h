/* Reading files. Every reader in the program comes through here, so that the ledger is complete. */
#pragma once

#include "graph/files.h"

/* Fails, suggesting a neighbor with a similar name, unless `path` is a regular file. */
bool ng_file_expect(const char *path, NgPlace place, NgLog *log);

/* The whole file, with a NUL after it. It is entered in `files`, which may be NULL. */
bool ng_file_read(NgArena *arena, const char *path, NgFiles *files, NgLog *log, NgBytes *bytes);

/* The same for a text file, passed through ng_text_decode. */
bool ng_file_read_text(NgArena *arena, const char *path, NgFiles *files, NgLog *log, NgBytes *text);

/* A file to read in parts, however large. */
typedef struct {
    const char *path;
    uint64_t size;
    int descriptor;
} NgOpenFile;

/* Enters the file in `files`, and keeps it open while `arena` lives. NULL after an error. */
const NgOpenFile *ng_file_open(NgArena *arena, const char *path, NgFiles *files, NgLog *log);

/* False if the file does not hold all those bytes. Any thread may call it. */
bool ng_file_read_part(NgArena *arena, const NgOpenFile *file, uint64_t offset, uint64_t size,
                       NgBytes *bytes);

/* The hash that the ledger would get for the file's contents, or 0 if it cannot be read. */
uint64_t ng_file_hash(const char *path);
