libnodegraph_a_SOURCES += %D%/obj.h
libnodegraph_a_SOURCES += %D%/write.c
