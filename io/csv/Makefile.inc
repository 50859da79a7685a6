libnodegraph_a_SOURCES += %D%/cells.c %D%/cells.h
libnodegraph_a_SOURCES += %D%/csv.h
libnodegraph_a_SOURCES += %D%/header.c %D%/header.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/write.c
