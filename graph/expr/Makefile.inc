libnodegraph_a_SOURCES += %D%/expr.h
libnodegraph_a_SOURCES += %D%/formula.c %D%/formula.h
libnodegraph_a_SOURCES += %D%/functions.c
libnodegraph_a_SOURCES += %D%/parse.c
libnodegraph_a_SOURCES += %D%/run.c
libnodegraph_a_SOURCES += %D%/scope.c %D%/scope.h
libnodegraph_a_SOURCES += %D%/term.h
