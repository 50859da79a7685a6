libnodegraph_a_SOURCES += %D%/attributes.c %D%/attributes.h
libnodegraph_a_SOURCES += %D%/axes.h
libnodegraph_a_SOURCES += %D%/bytes.h
libnodegraph_a_SOURCES += %D%/job.c %D%/job.h
libnodegraph_a_SOURCES += %D%/material.c %D%/material.h
libnodegraph_a_SOURCES += %D%/shading.c %D%/shading.h
libnodegraph_a_SOURCES += %D%/welder.c %D%/welder.h
