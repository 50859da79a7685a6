libnodegraph_a_SOURCES += %D%/arrangement.c
libnodegraph_a_SOURCES += %D%/columns.c
libnodegraph_a_SOURCES += %D%/creases.c
libnodegraph_a_SOURCES += %D%/posts.c
libnodegraph_a_SOURCES += %D%/skin.c
libnodegraph_a_SOURCES += %D%/solid.c %D%/solid.h
libnodegraph_a_SOURCES += %D%/soundness.c
libnodegraph_a_SOURCES += %D%/stages.h
