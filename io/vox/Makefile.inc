libnodegraph_a_SOURCES += %D%/chunks.c %D%/chunks.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/vox.h
libnodegraph_a_SOURCES += %D%/write.c
