libnodegraph_a_SOURCES += %D%/bake_atlas.c
libnodegraph_a_SOURCES += %D%/bake_light.c
libnodegraph_a_SOURCES += %D%/barycentric.c
libnodegraph_a_SOURCES += %D%/face_order.c %D%/face_order.h
libnodegraph_a_SOURCES += %D%/family.c
libnodegraph_a_SOURCES += %D%/mesh_colors.c
libnodegraph_a_SOURCES += %D%/paint.c
libnodegraph_a_SOURCES += %D%/panels.c %D%/panels.h
libnodegraph_a_SOURCES += %D%/recolor.c %D%/recolor.h
libnodegraph_a_SOURCES += %D%/remesh.c
libnodegraph_a_SOURCES += %D%/retile.c %D%/retile.h
libnodegraph_a_SOURCES += %D%/span.h
libnodegraph_a_SOURCES += %D%/spots.c %D%/spots.h
libnodegraph_a_SOURCES += %D%/vertex_blend.c %D%/vertex_blend.h
include %D%/atlas/Makefile.inc
include %D%/light/Makefile.inc
include %D%/paint/Makefile.inc
