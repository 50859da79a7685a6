libnodegraph_a_SOURCES += %D%/bind.c %D%/bind.h
libnodegraph_a_SOURCES += %D%/evaluate.c %D%/evaluate.h
libnodegraph_a_SOURCES += %D%/files.c %D%/files.h
libnodegraph_a_SOURCES += %D%/graph.c %D%/graph.h
libnodegraph_a_SOURCES += %D%/job.c %D%/job.h
libnodegraph_a_SOURCES += %D%/node.c %D%/node.h
libnodegraph_a_SOURCES += %D%/param.c %D%/param.h
