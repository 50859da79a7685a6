libnodegraph_a_SOURCES += %D%/family.c
