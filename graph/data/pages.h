/* Mesh colors in pages: runs of 256 faces, of which each mip level can be had alone (Vining's
 * thesis, section 5.2.3). */
#pragma once

#include "graph/base/log.h"
#include "graph/data/lattice.h"
#include "graph/data/mips.h"

enum { NG_PAGE_FACES = 256, NG_MEGABYTE = 1 << 20 };

typedef struct {
    NgChannel channel;
    int level;
    int page;
} NgPageName;

/* Mesh colors that are still in their file. Their mesh holds just the last level, as faces of order
 * 0. Only nodes that declare `reads_pages` meet such a mesh, and never as an instance. */
struct NgStoredColors {
    const uint8_t *orders; /* per face */
    int level_count;
    double memory; /* megabytes, for ng_pager_for */
    /* Fills in the samples of a page, which `pager` holds; from any thread. */
    bool (*read)(const NgStoredColors *stored, NgPageName name, NgSample *samples, NgPager *pager,
                 NgLog *log);
};

/* A pager, if that many samples are too many for a budget in megabytes; else NULL. */
NgPager *ng_pager_for(NgArena *arena, double samples, double memory);

/* Whether the mesh's own colors are stored or paged. */
static inline bool ng_mesh_is_paged(const NgMesh *mesh) {
    return mesh->stored || ng_mesh_pager(mesh);
}

/* The order of a face at level 0, stored or not; -1 if it has no mesh colors. */
int ng_full_order(const NgMesh *mesh, int face);

static inline int ng_page_count(const NgMesh *mesh) {
    return (mesh->faces.count + NG_PAGE_FACES - 1) / NG_PAGE_FACES;
}

/* 0 for a mesh without mesh colors. */
int ng_level_count(const NgMesh *mesh);

/* How many samples one channel of a page has at a level. */
size_t ng_page_samples(const NgMesh *mesh, int page, int level);

typedef struct {
    const NgMesh *mesh;
    int level_count;
    bool has[NG_CHANNEL_COUNT];
    NgMips mips[NG_CHANNEL_COUNT]; /* unless the colors are stored */
} NgPages;

NgPages ng_pages_open(NgArena *arena, const NgMesh *mesh);

/* A copy of a page in memory, as a lattice of NG_PAGE_FACES faces; from any thread. False and an
 * error if its file is damaged. */
bool ng_page_load(NgArena *arena, const NgPages *pages, NgPageName name, NgLog *log,
                  NgLattice *page);

/* The mesh with one level of its stored colors as ordinary ones. NULL after an error. */
NgMesh *ng_mesh_unstore(NgArena *arena, const NgMesh *source, int level, NgLog *log);
