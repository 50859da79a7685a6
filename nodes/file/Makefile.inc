libnodegraph_a_SOURCES += %D%/export.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/fill_face.c %D%/fill_face.h
libnodegraph_a_SOURCES += %D%/formats.c %D%/formats.h
libnodegraph_a_SOURCES += %D%/import.c
libnodegraph_a_SOURCES += %D%/mend.c %D%/mend.h
libnodegraph_a_SOURCES += %D%/preview.c
include %D%/engine/Makefile.inc
