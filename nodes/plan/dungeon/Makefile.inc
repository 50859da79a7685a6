libnodegraph_a_SOURCES += %D%/drawing.c %D%/drawing.h
libnodegraph_a_SOURCES += %D%/dungeon.c
libnodegraph_a_SOURCES += %D%/footprint.c %D%/footprint.h
libnodegraph_a_SOURCES += %D%/growth.c %D%/growth.h
libnodegraph_a_SOURCES += %D%/layout.c %D%/layout.h
libnodegraph_a_SOURCES += %D%/library.c %D%/library.h
libnodegraph_a_SOURCES += %D%/loops.c %D%/loops.h
libnodegraph_a_SOURCES += %D%/rules.c %D%/rules.h
