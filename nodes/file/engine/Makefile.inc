libnodegraph_a_SOURCES += %D%/hulls.c %D%/hulls.h
