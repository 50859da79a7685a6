libnodegraph_a_SOURCES += %D%/anchors.c %D%/anchors.h
libnodegraph_a_SOURCES += %D%/buildings.c %D%/buildings.h
libnodegraph_a_SOURCES += %D%/hollow.c
libnodegraph_a_SOURCES += %D%/joining.c
libnodegraph_a_SOURCES += %D%/profiles.c %D%/profiles.h
