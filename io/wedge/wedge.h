/* A wedge: one graph, run for many combinations of values, each into a folder of its own.
 *
 * A variation's folder gets a record last of all, so the records alone say what is done. That is
 * all that resuming, sharding and gathering need to share. */
#pragma once

#include "io/run/run.h"
#include "io/wedge/variations.h"

typedef struct {
    NgRunOptions run;
    NgVariations variations;
    const char *folder;
} NgWedge;

/* The settings of the command line, and after them those of variation `index`. */
NgTexts ng_wedge_settings(NgArena *arena, const NgWedge *wedge, int index);

/* What a variation's record says. */
typedef struct {
    const char *name;
    const NgTree *report; /* as from --report; NULL if there is no record */
    bool ok;
    const char *error; /* the first, or why there is no record */
    NgTexts outputs;   /* from the wedge's folder */
} NgVariant;

/* A record counts only if it is of these settings, these input files and this release, and its
 * outputs are still there. */
NgVariant ng_wedge_read(NgArena *arena, const NgWedge *wedge, int index);

/* Runs one variation, and writes its record. */
bool ng_wedge_run_one(NgArena *arena, const NgWedge *wedge, int index, NgLog *log);

/* Runs the variations, `jobs` at a time and each in a process of its own, so that not even a crash
 * stops the rest. Must come before any use of threads. Prints as it goes; returns how many failed.
 */
int ng_wedge_run(const NgWedge *wedge, NgInts indices, int jobs, NgSeverity least_shown);

/* Writes the table and the contact sheets of all variations, and returns how many are not done. */
int ng_wedge_gather(NgArena *arena, const NgWedge *wedge, NgLog *log);

/* Runs `command` with "--shard I/N" after it as a Slurm job array, and waits for all its tasks. */
bool ng_wedge_submit(NgArena *arena, const NgWedge *wedge, NgTexts command, int tasks, NgLog *log);
