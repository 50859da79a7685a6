libnodegraph_a_SOURCES += %D%/boolean.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/offset.c
include %D%/dungeon/Makefile.inc
