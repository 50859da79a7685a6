run_tests_SOURCES += %D%/barycentric.c
run_tests_SOURCES += %D%/paging.c
EXTRA_DIST += %D%/version1.ngmc tests/browser
