libnodegraph_a_SOURCES += %D%/continuous_synthesis.c
libnodegraph_a_SOURCES += %D%/discrete_synthesis.c
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/grid_guides.c %D%/grid_guides.h
libnodegraph_a_SOURCES += %D%/grid_job.c %D%/grid_job.h
libnodegraph_a_SOURCES += %D%/grid_labels.c %D%/grid_labels.h
libnodegraph_a_SOURCES += %D%/quilt.c
libnodegraph_a_SOURCES += %D%/solver.c %D%/solver.h
include %D%/discrete/Makefile.inc
include %D%/continuous/Makefile.inc
