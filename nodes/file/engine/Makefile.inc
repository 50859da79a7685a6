libnodegraph_a_SOURCES += %D%/convex.c %D%/convex.h
libnodegraph_a_SOURCES += %D%/hulls.c %D%/hulls.h
libnodegraph_a_SOURCES += %D%/markers.c %D%/markers.h
libnodegraph_a_SOURCES += %D%/slopes.c %D%/slopes.h
