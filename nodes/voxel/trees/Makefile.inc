libnodegraph_a_SOURCES += %D%/automaton.c %D%/automaton.h
libnodegraph_a_SOURCES += %D%/grow_trees.c
