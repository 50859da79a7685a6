libnodegraph_a_SOURCES += %D%/library.c %D%/library.h
libnodegraph_a_SOURCES += %D%/obj.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/write.c
