libnodegraph_a_SOURCES += %D%/decode.c
libnodegraph_a_SOURCES += %D%/encode.c
libnodegraph_a_SOURCES += %D%/png.h
