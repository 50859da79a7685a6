libnodegraph_a_SOURCES += %D%/disk.c %D%/disk.h
libnodegraph_a_SOURCES += %D%/history.c %D%/history.h
