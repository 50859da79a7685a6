libnodegraph_a_SOURCES += %D%/geojson.h
libnodegraph_a_SOURCES += %D%/pieces.c %D%/pieces.h
libnodegraph_a_SOURCES += %D%/projection.c %D%/projection.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/write.c
