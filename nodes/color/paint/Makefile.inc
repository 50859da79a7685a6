libnodegraph_a_SOURCES += %D%/layers.c %D%/layers.h
libnodegraph_a_SOURCES += %D%/marks.c %D%/marks.h
libnodegraph_a_SOURCES += %D%/pyramid.c %D%/pyramid.h
libnodegraph_a_SOURCES += %D%/relief.c %D%/relief.h
libnodegraph_a_SOURCES += %D%/spot_formula.c %D%/spot_formula.h
