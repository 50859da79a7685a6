libnodegraph_a_SOURCES += %D%/deflate.c %D%/deflate.h
libnodegraph_a_SOURCES += %D%/encoding.c %D%/encoding.h
libnodegraph_a_SOURCES += %D%/read.c %D%/read.h
libnodegraph_a_SOURCES += %D%/watch.c %D%/watch.h
libnodegraph_a_SOURCES += %D%/write.c %D%/write.h
