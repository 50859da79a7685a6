libnodegraph_a_SOURCES += %D%/ball_grid.c %D%/ball_grid.h
libnodegraph_a_SOURCES += %D%/boundary.c %D%/boundary.h
libnodegraph_a_SOURCES += %D%/collide.c %D%/collide.h
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/form.c %D%/form.h
libnodegraph_a_SOURCES += %D%/pack.c %D%/pack.h
libnodegraph_a_SOURCES += %D%/series.c %D%/series.h
libnodegraph_a_SOURCES += %D%/sieve.c %D%/sieve.h
