libnodegraph_a_SOURCES += %D%/block.c
libnodegraph_a_SOURCES += %D%/layout.h
libnodegraph_a_SOURCES += %D%/ngmc.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/shape.c
libnodegraph_a_SOURCES += %D%/write.c
