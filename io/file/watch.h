#pragma once

#include "graph/files.h"

#include <time.h>

/* Returns when one of the ledger's inputs has changed, come or gone, and has come to rest. A change
 * since `since`, when the ledger's run began, counts too. */
void ng_wait_for_change(const NgFiles *files, struct timespec since);
