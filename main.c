#include "io/cli/cli.h"
#include "nodes/table.h"

int main(int argc, char **argv) {
    return ng_cli_main(argc, argv, ng_node_table);
}
