/* Messages and progress on standard error. Color and progress show only on a terminal. */
#pragma once

#include "graph/evaluate.h"

/* Prints the messages of at least the given severity, and empties the log of all of them. */
void ng_print_log(NgLog *log, NgSeverity least);

/* An observer that keeps one line up to date; NULL where there is no terminal. */
const NgObserver *ng_progress_line(NgArena *arena);

/* "name value, name value", for people. */
const char *ng_stats_text(NgArena *arena, NgStats stats);
