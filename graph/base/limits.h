/* Limits on what comes from the outside. Each lies far above real use, and is checked before the
 * memory is asked for. docs/limits.md lists them for users. */
#pragma once

enum {
    NG_MAX_FILE_BYTES = 1 << 30,
    NG_MAX_NESTING = 256,          /* of JSON values, XML elements and expressions */
    NG_MAX_VERTICES = 50000000,    /* of one plan, mesh or set of points */
    NG_MAX_FACES = 100000000,      /* of one mesh, with its instances expanded */
    NG_MAX_CELLS = 1 << 28,        /* of one grid */
    NG_MAX_IMAGE_SIDE = 16384,     /* pixels */
    NG_MAX_COORDINATE = 100000000, /* meters from the origin */
    NG_MAX_HEIGHT = 100000,        /* meters, of a height or thickness in a level */
    NG_MAX_THREADS = 1024,
};
