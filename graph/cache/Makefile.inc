libnodegraph_a_SOURCES += %D%/codec.c %D%/codec.h
libnodegraph_a_SOURCES += %D%/entry.c %D%/entry.h
libnodegraph_a_SOURCES += %D%/key.c %D%/key.h
libnodegraph_a_SOURCES += %D%/store.h
