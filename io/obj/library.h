/* The materials that an OBJ file takes from its MTL files. */
#pragma once

#include "io/format/job.h"
#include "io/format/material.h"

/* A zeroed library is empty. */
typedef struct {
    NgNames files;
    NgNames names;
    NG_ARRAY(NgMaterial) materials; /* one per name */
} NgMtlLibrary;

/* Reads what an `mtllib` statement on `line` names. A missing file is only a warning. */
void ng_mtl_load(const NgFileJob *job, NgMtlLibrary *library, NgBytes names, int line);

/* The material `name`; one that no file has defined has no color of its own. */
NgMaterial *ng_mtl_find(const NgFileJob *job, NgMtlLibrary *library, NgBytes name);
