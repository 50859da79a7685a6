libnodegraph_a_SOURCES += %D%/digging.c %D%/digging.h
libnodegraph_a_SOURCES += %D%/labyrinth.c
libnodegraph_a_SOURCES += %D%/rock.c %D%/rock.h
