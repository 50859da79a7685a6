libnodegraph_a_SOURCES += %D%/boxes.c %D%/boxes.h
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/grid_mesh.c
include %D%/labyrinth/Makefile.inc
include %D%/autotile/Makefile.inc
include %D%/trees/Makefile.inc
