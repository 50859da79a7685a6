libnodegraph_a_SOURCES += %D%/board.c %D%/board.h
libnodegraph_a_SOURCES += %D%/charts.c %D%/charts.h
libnodegraph_a_SOURCES += %D%/footprint.h
libnodegraph_a_SOURCES += %D%/pack.c %D%/pack.h
libnodegraph_a_SOURCES += %D%/patches.c %D%/patches.h
libnodegraph_a_SOURCES += %D%/signal.c %D%/signal.h
libnodegraph_a_SOURCES += %D%/smallest_box.c %D%/smallest_box.h
libnodegraph_a_SOURCES += %D%/texels.c %D%/texels.h
