libnodegraph_a_SOURCES += %D%/graph_file.c %D%/graph_file.h
libnodegraph_a_SOURCES += %D%/reference.c %D%/reference.h
libnodegraph_a_SOURCES += %D%/reference_json.c
libnodegraph_a_SOURCES += %D%/schema.c %D%/schema.h
libnodegraph_a_SOURCES += %D%/settings.c %D%/settings.h
