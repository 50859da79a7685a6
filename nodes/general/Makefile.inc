libnodegraph_a_SOURCES += %D%/attribute.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/filter.c
libnodegraph_a_SOURCES += %D%/merge.c
libnodegraph_a_SOURCES += %D%/shape.c
libnodegraph_a_SOURCES += %D%/transform.c
