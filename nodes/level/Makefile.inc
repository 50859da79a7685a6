libnodegraph_a_SOURCES += %D%/check_level.c
libnodegraph_a_SOURCES += %D%/classify_rooms.c
libnodegraph_a_SOURCES += %D%/connector_ends.c %D%/connector_ends.h
libnodegraph_a_SOURCES += %D%/connectors.c %D%/connectors.h
libnodegraph_a_SOURCES += %D%/crossing_report.c %D%/crossing_report.h
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/nesting.c %D%/nesting.h
libnodegraph_a_SOURCES += %D%/overlap.c %D%/overlap.h
libnodegraph_a_SOURCES += %D%/portals.c %D%/portals.h
libnodegraph_a_SOURCES += %D%/relate.c %D%/relate.h
libnodegraph_a_SOURCES += %D%/tidy.c %D%/tidy.h
include %D%/check/Makefile.inc
