libnodegraph_a_SOURCES += %D%/buried.c %D%/buried.h
libnodegraph_a_SOURCES += %D%/hemisphere.c %D%/hemisphere.h
libnodegraph_a_SOURCES += %D%/lamps.c %D%/lamps.h
libnodegraph_a_SOURCES += %D%/lighting.c %D%/lighting.h
libnodegraph_a_SOURCES += %D%/probes.c %D%/probes.h
