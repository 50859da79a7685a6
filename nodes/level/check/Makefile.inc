libnodegraph_a_SOURCES += %D%/doors.c
libnodegraph_a_SOURCES += %D%/findings.c %D%/findings.h
libnodegraph_a_SOURCES += %D%/picture.c %D%/picture.h
libnodegraph_a_SOURCES += %D%/probe.c %D%/probe.h
libnodegraph_a_SOURCES += %D%/squeezes.c
libnodegraph_a_SOURCES += %D%/stands.c %D%/stands.h
libnodegraph_a_SOURCES += %D%/walk.c %D%/walk.h
