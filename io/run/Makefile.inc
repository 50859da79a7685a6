libnodegraph_a_SOURCES += %D%/report.c %D%/report.h
libnodegraph_a_SOURCES += %D%/run.c %D%/run.h
libnodegraph_a_SOURCES += %D%/shell.c %D%/shell.h
libnodegraph_a_SOURCES += %D%/terminal.c %D%/terminal.h
