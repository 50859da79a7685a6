run_tests_SOURCES += %D%/autotile.c
run_tests_SOURCES += %D%/drape.c
run_tests_SOURCES += %D%/dungeon.c
run_tests_SOURCES += %D%/grid_surfaces.c
run_tests_SOURCES += %D%/labyrinth.c
run_tests_SOURCES += %D%/terrain.c
run_tests_SOURCES += %D%/trees.c
