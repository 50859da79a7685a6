libnodegraph_a_SOURCES += %D%/diagram.c %D%/diagram.h
libnodegraph_a_SOURCES += %D%/dot.c
libnodegraph_a_SOURCES += %D%/layout.c %D%/layout.h
