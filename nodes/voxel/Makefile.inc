libnodegraph_a_SOURCES += %D%/boxes.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/grid_mesh.c
libnodegraph_a_SOURCES += %D%/smooth.c
libnodegraph_a_SOURCES += %D%/surface.h
include %D%/labyrinth/Makefile.inc
include %D%/autotile/Makefile.inc
include %D%/trees/Makefile.inc
