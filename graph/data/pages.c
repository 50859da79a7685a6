#include "graph/data/pages.h"

#include "graph/data/stitch.h"

/* A node holds its input, its result and as much again to work in, so a quarter is the share of
 * one. The window is smaller, which leaves room for the pages that a preview loads. */
NgPager *ng_pager_for(NgArena *arena, double samples, double memory) {
    double share = memory * NG_MEGABYTE / 4;
    return samples * sizeof(NgSample) > share ? ng_pager_create(arena, (size_t)share / 2) : NULL;
}

int ng_full_order(const NgMesh *mesh, int face) {
    const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
    return !colors ? -1 : mesh->stored ? mesh->stored->orders[face] : colors->order;
}

static int order_at(const NgMesh *mesh, int face, int level) {
    int order = ng_full_order(mesh, face);
    return order < 0 ? order : ng_max_int(order - level, 0);
}

int ng_level_count(const NgMesh *mesh) {
    int count = 0;
    for (int face = 0; face < mesh->colors.count; face++) {
        count = ng_max_int(count, ng_full_order(mesh, face) + 1);
    }
    return count;
}

size_t ng_page_samples(const NgMesh *mesh, int page, int level) {
    size_t count = 0;
    for (int i = 0; i < NG_PAGE_FACES; i++) {
        int order = order_at(mesh, page * NG_PAGE_FACES + i, level);
        count += order < 0 ? 0 : (size_t)ng_sample_count(1 << order);
    }
    return count;
}

NgPages ng_pages_open(NgArena *arena, const NgMesh *mesh) {
    NgPages pages = {mesh, .level_count = ng_level_count(mesh)};
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        pages.has[channel] = ng_mesh_has_channel(mesh, channel);
        if (pages.has[channel] && !mesh->stored) {
            pages.mips[channel] = ng_mips_create(arena, mesh, ng_lattice_view(arena, mesh, channel),
                                                 ng_mesh_joins(arena, mesh, channel));
        }
    }
    return pages;
}

bool ng_page_load(NgArena *arena, const NgPages *pages, NgPageName name, NgLog *log,
                  NgLattice *page) {
    const NgMesh *mesh = pages->mesh;
    int orders[NG_PAGE_FACES];
    for (int i = 0; i < NG_PAGE_FACES; i++) {
        orders[i] = order_at(mesh, name.page * NG_PAGE_FACES + i, name.level);
    }
    *page = ng_lattice_of_orders(arena, orders, NG_PAGE_FACES, NULL);
    if (mesh->stored) {
        return mesh->stored->read(mesh->stored, name, page->samples, NULL, log);
    }
    const NgLattice *whole = &pages->mips[name.channel].levels[name.level];
    ng_pager_copy(whole->pager, page->samples,
                  whole->samples + whole->first[name.page * NG_PAGE_FACES],
                  ng_lattice_count(page) * sizeof(NgSample));
    return true;
}

static bool unstore_channel(NgMesh *mesh, const NgStoredColors *stored, NgPageName name,
                            const NgLattice *lattice, NgLog *log) {
    for (int face = 0; face < mesh->colors.count; face++) {
        NgFaceColors *colors = &mesh->colors.items[face];
        NgSample *samples = lattice->samples + lattice->first[face];
        name.page = face / NG_PAGE_FACES;
        if (face % NG_PAGE_FACES == 0 &&
            !stored->read(stored, name, samples, lattice->pager, log)) {
            return false;
        }
        colors->channels[name.channel] = colors->channels[name.channel] ? samples : NULL;
        colors->order = lattice->orders[face];
        colors->pager = lattice->pager;
    }
    return true;
}

NgMesh *ng_mesh_unstore(NgArena *arena, const NgMesh *source, int level, NgLog *log) {
    NgMesh *mesh = ng_mesh_share(arena, source);
    mesh->stored = NULL;
    NG_RESERVE(arena, &mesh->colors, 1);
    int *orders = NG_NEW(arena, int, mesh->faces.count);
    double samples = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        orders[face] = order_at(source, face, level);
        samples += orders[face] < 0 ? 0 : ng_sample_count(1 << orders[face]);
    }
    NgPager *pager = ng_pager_for(arena, samples, source->stored->memory);
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        if (ng_mesh_has_channel(source, channel)) {
            NgLattice lattice = ng_lattice_of_orders(arena, orders, mesh->faces.count, pager);
            if (!unstore_channel(mesh, source->stored, (NgPageName){channel, level, 0}, &lattice,
                                 log)) {
                return NULL;
            }
        }
    }
    return mesh;
}
