libnodegraph_a_SOURCES += %D%/read.c %D%/read.h
libnodegraph_a_SOURCES += %D%/scan.c %D%/scan.h
libnodegraph_a_SOURCES += %D%/write.c %D%/write.h
