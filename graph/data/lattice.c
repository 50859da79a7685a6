#include "graph/data/lattice.h"

/* A lattice that still lacks its samples. */
static NgLattice lay_out(NgArena *arena, const int *orders, int face_count, NgPager *pager) {
    NgLattice lattice = {face_count, NG_NEW(arena, uint8_t, face_count),
                         NG_NEW(arena, int, face_count + 1), NULL, pager};
    for (int face = 0; face < face_count; face++) {
        lattice.orders[face] = (uint8_t)ng_max_int(orders[face], 0);
        int count = orders[face] < 0 ? 0 : ng_sample_count(1 << orders[face]);
        if (__builtin_add_overflow(lattice.first[face], count, &lattice.first[face + 1])) {
            ng_out_of_memory();
        }
    }
    return lattice;
}

static NgLattice with_samples(NgArena *arena, NgLattice lattice) {
    lattice.samples = ng_pager_allocate(lattice.pager, arena, (size_t)ng_lattice_count(&lattice),
                                        sizeof(NgSample));
    return lattice;
}

NgLattice ng_lattice_of_orders(NgArena *arena, const int *orders, int face_count, NgPager *pager) {
    return with_samples(arena, lay_out(arena, orders, face_count, pager));
}

static NgLattice lay_out_mesh(NgArena *arena, const NgMesh *mesh, int level) {
    NgArena *scratch = ng_arena_create();
    int *orders = NG_NEW(scratch, int, mesh->faces.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        orders[face] = colors ? ng_max_int(colors->order - level, 0) : -1;
    }
    NgLattice lattice = lay_out(arena, orders, mesh->faces.count, ng_mesh_pager(mesh));
    ng_arena_destroy(scratch);
    return lattice;
}

NgLattice ng_lattice_create(NgArena *arena, const NgMesh *mesh, int level) {
    return with_samples(arena, lay_out_mesh(arena, mesh, level));
}

NgLattice ng_lattice_of_channel(NgArena *arena, const NgMesh *mesh, NgChannel channel) {
    NgLattice lattice = ng_lattice_create(arena, mesh, 0);
    for (int face = 0; face < lattice.face_count; face++) {
        NgSample *samples = lattice.samples + lattice.first[face];
        int count = lattice.first[face + 1] - lattice.first[face];
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        ng_pager_pace(lattice.pager);
        if (colors && colors->channels[channel]) {
            ng_pager_copy(colors->pager, samples, colors->channels[channel],
                          count * sizeof *samples);
            continue;
        }
        NgVec3 usual = channel == NG_CHANNEL_NORMAL ? ng_unit3(ng_mesh_face_vector(mesh, face))
                                                    : (NgVec3){1, 1, 1};
        for (int i = 0; i < count; i++) {
            samples[i] = ng_sample_of(usual);
        }
    }
    return lattice;
}

NgLattice ng_lattice_view(NgArena *arena, const NgMesh *mesh, NgChannel channel) {
    NgLattice lattice = lay_out_mesh(arena, mesh, 0);
    for (int face = 0; face < lattice.face_count; face++) {
        if (ng_lattice_covers(&lattice, face)) {
            const NgSample *samples = mesh->colors.items[face].channels[channel];
            lattice.samples = lattice.samples ? lattice.samples : (NgSample *)samples;
            if (!samples || (uintptr_t)samples - (uintptr_t)lattice.samples !=
                                lattice.first[face] * sizeof *samples) {
                return ng_lattice_of_channel(arena, mesh, channel);
            }
        }
    }
    return lattice;
}

void ng_lattice_attach(NgArena *arena, NgMesh *mesh, NgChannel channel, const NgLattice *lattice) {
    /* The records may be borrowed from another mesh; making room copies them. */
    NG_RESERVE(arena, &mesh->colors, 1);
    for (int face = 0; face < mesh->colors.count; face++) {
        if (ng_lattice_covers(lattice, face)) {
            mesh->colors.items[face].channels[channel] = lattice->samples + lattice->first[face];
            mesh->colors.items[face].pager = lattice->pager;
        }
    }
}
