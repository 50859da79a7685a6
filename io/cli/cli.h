#pragma once

#include "graph/node.h"

/* Runs the command line with the given node types, and returns the exit status. */
int ng_cli_main(int argc, char **argv, NgNodeTable table);
