libnodegraph_a_SOURCES += %D%/geojson.h
libnodegraph_a_SOURCES += %D%/write.c
