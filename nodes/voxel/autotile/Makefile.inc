libnodegraph_a_SOURCES += %D%/autotile.c
libnodegraph_a_SOURCES += %D%/cases.c %D%/cases.h
libnodegraph_a_SOURCES += %D%/tile_set.c %D%/tile_set.h
