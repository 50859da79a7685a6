libnodegraph_a_SOURCES += %D%/balance.c %D%/balance.h
libnodegraph_a_SOURCES += %D%/cells.c %D%/cells.h
libnodegraph_a_SOURCES += %D%/connect.c %D%/connect.h
libnodegraph_a_SOURCES += %D%/model.c %D%/model.h
libnodegraph_a_SOURCES += %D%/patchwork.c %D%/patchwork.h
libnodegraph_a_SOURCES += %D%/tileset.c %D%/tileset.h
