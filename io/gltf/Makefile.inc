libnodegraph_a_SOURCES += %D%/accessor.c
libnodegraph_a_SOURCES += %D%/codes.h
libnodegraph_a_SOURCES += %D%/document.c %D%/document.h
libnodegraph_a_SOURCES += %D%/dress.c %D%/dress.h
libnodegraph_a_SOURCES += %D%/engine.h
libnodegraph_a_SOURCES += %D%/extras.c %D%/extras.h
libnodegraph_a_SOURCES += %D%/gltf.h
libnodegraph_a_SOURCES += %D%/pack.c %D%/pack.h
libnodegraph_a_SOURCES += %D%/primitive.c %D%/primitive.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/scene.c %D%/scene.h
libnodegraph_a_SOURCES += %D%/textures.c %D%/textures.h
libnodegraph_a_SOURCES += %D%/uri.c %D%/uri.h
libnodegraph_a_SOURCES += %D%/write.c
include io/format/Makefile.inc
