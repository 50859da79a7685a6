libnodegraph_a_SOURCES += %D%/colors.c %D%/colors.h
libnodegraph_a_SOURCES += %D%/read.c
libnodegraph_a_SOURCES += %D%/spacing.c %D%/spacing.h
libnodegraph_a_SOURCES += %D%/text_map.h
libnodegraph_a_SOURCES += %D%/write.c
