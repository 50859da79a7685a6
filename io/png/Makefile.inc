libnodegraph_a_SOURCES += %D%/decode.c
libnodegraph_a_SOURCES += %D%/encode.c
libnodegraph_a_SOURCES += %D%/grid.c
libnodegraph_a_SOURCES += %D%/image.c
libnodegraph_a_SOURCES += %D%/png.h
libnodegraph_a_SOURCES += %D%/values.h
