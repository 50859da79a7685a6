libnodegraph_a_SOURCES += %D%/convex.c %D%/convex.h
libnodegraph_a_SOURCES += %D%/hulls.c %D%/hulls.h
