libnodegraph_a_SOURCES += %D%/callee.c %D%/callee.h
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/for_each.c
libnodegraph_a_SOURCES += %D%/input.c
libnodegraph_a_SOURCES += %D%/output.c
libnodegraph_a_SOURCES += %D%/subgraph.c
libnodegraph_a_SOURCES += %D%/switch.c
