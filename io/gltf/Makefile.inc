libnodegraph_a_SOURCES += %D%/codes.h
libnodegraph_a_SOURCES += %D%/gltf.h
libnodegraph_a_SOURCES += %D%/pack.c %D%/pack.h
libnodegraph_a_SOURCES += %D%/scene.c %D%/scene.h
libnodegraph_a_SOURCES += %D%/uri.c %D%/uri.h
libnodegraph_a_SOURCES += %D%/write.c
include io/format/Makefile.inc
