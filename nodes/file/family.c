#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_file_family = {"file", "Reading and writing files, and pictures to review.",
                                 types};
