libnodegraph_a_SOURCES += %D%/bevel.c %D%/bevel.h
libnodegraph_a_SOURCES += %D%/bodies.c %D%/bodies.h
libnodegraph_a_SOURCES += %D%/connector_bodies.c
libnodegraph_a_SOURCES += %D%/extrude.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/parts.c %D%/parts.h
libnodegraph_a_SOURCES += %D%/room_bodies.c
include %D%/solid/Makefile.inc
