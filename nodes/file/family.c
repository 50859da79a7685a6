#include "graph/node.h"

extern const NgNodeType ng_import_node;
extern const NgNodeType ng_export_node;
extern const NgNodeType ng_preview_node;

static const NgNodeType *const types[] = {
    &ng_import_node,
    &ng_export_node,
    &ng_preview_node,
    NULL,
};

const NgFamily ng_file_family = {"file", "Reading and writing files, and pictures to review.",
                                 types};
