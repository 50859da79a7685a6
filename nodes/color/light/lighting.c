/* Bounces are gathered as in radiosity: each pass reads the light of the pass before from the mesh
 * colors that its rays hit. Bounced light is smooth, so all passes but the last run on a coarse mip
 * level, and more bounces cost almost nothing. */
#include "nodes/color/light/lighting.h"

#include "graph/base/hash.h"
#include "graph/data/mips.h"
#include "graph/data/stitch.h"
#include "nodes/color/light/buried.h"

#include <stdatomic.h>

enum { COARSE_LEVEL = 2 };

typedef enum { OPENNESS, DIRECT, GATHER } Measure;

typedef struct {
    const NgMesh *mesh;
    const NgLightSetup *setup;
    const NgRayScene *scene;
    NgArena *scratch;
    NgJoins joins;
    NgHemisphere hemisphere;
    NgLattice bumps; /* without samples if there is no normal channel */
    _Atomic bool *shining;
    double work;
    atomic_llong done;
} Baking;

typedef struct {
    Baking *job;
    Measure measure;
    NgLattice *lattice;
    const NgLattice *glow;
    uint64_t seed;
    float *weights; /* how far each sample is to be trusted; 0 while it is buried */
} Pass;

static void measure_spots(void *context, NgSpots spots, NgWorker worker) {
    const Pass *pass = context;
    Baking *job = pass->job;
    const NgLightSetup *setup = job->setup;
    bool is_bumpy =
        job->bumps.samples && ng_lattice_count(&job->bumps) == ng_lattice_count(pass->lattice);
    for (int start = 0; start < spots.count; start += NG_PACKET) {
        NgSpots few = {spots.items + start, ng_min_int(NG_PACKET, spots.count - start),
                       spots.first + start};
        NgProbes probes = ng_probes_place(
            job->scene, few, is_bumpy ? job->bumps.samples + few.first : NULL, pass->seed);
        NgSample *results = pass->lattice->samples + few.first;
        if (pass->measure == OPENNESS) {
            ng_probes_openness(&probes, &job->hemisphere, setup->distance, results);
        } else if (pass->measure == DIRECT) {
            ng_probes_direct(&probes, pass->lattice, setup->lamps, setup->rays, job->shining,
                             results);
        } else {
            ng_probes_gather(&probes, &job->hemisphere,
                             (NgSurroundings){setup->sky, setup->ground, pass->glow}, results);
        }
        for (int lane = 0; lane < few.count; lane++) {
            pass->weights[few.first + lane] = (float)(probes.exposed >> lane & 1);
        }
    }
    long long done = atomic_fetch_add(&job->done, spots.count) + spots.count;
    setup->progress(setup->context, ng_min((double)done / job->work, 1));
}

static void run_pass(Baking *job, Measure measure, NgLattice *lattice, const NgLattice *glow) {
    NgArena *scratch = ng_arena_child(job->scratch);
    Pass pass = {job,
                 measure,
                 lattice,
                 glow,
                 ng_hash_add(job->setup->seed, (uint64_t)atomic_load(&job->done)),
                 ng_pager_allocate(lattice->pager, scratch, (size_t)ng_lattice_count(lattice),
                                   sizeof(float))};
    ng_for_spots(scratch, job->mesh, lattice, measure_spots, &pass);
    ng_fill_buried(scratch, lattice, pass.weights);
    ng_lattice_stitch(scratch, lattice, job->joins, pass.weights);
    ng_arena_reset(scratch);
}

static void smooth(const Baking *job, NgLattice *lattice) {
    NgArena *scratch = ng_arena_child(job->scratch);
    NgLattice other =
        job->setup->smoothing > 0 ? ng_lattice_create(scratch, job->mesh, 0) : *lattice;
    for (int i = 0; i < job->setup->smoothing; i++) {
        ng_pager_copy(lattice->pager, other.samples, lattice->samples,
                      ng_lattice_count(lattice) * sizeof(NgSample));
        ng_lattice_filter(scratch, lattice, &other, job->joins);
    }
    ng_arena_reset(scratch);
}

static NgLattice coarse_level(const Baking *job, NgLattice fine, NgJoins joins) {
    NgMips mips = ng_mips_create(job->scratch, job->mesh, fine, joins);
    return mips.levels[ng_min_int(COARSE_LEVEL, mips.count - 1)];
}

/* What the faces give off after all bounces but the last. */
static const NgLattice *bounce(Baking *job, NgLattice direct, NgLattice *glow) {
    const NgMesh *mesh = job->mesh;
    NgLattice albedo = coarse_level(job, ng_lattice_view(job->scratch, mesh, NG_CHANNEL_COLOR),
                                    ng_mesh_joins(job->scratch, mesh, NG_CHANNEL_COLOR));
    direct = coarse_level(job, direct, job->joins);
    NgLattice gathered = ng_lattice_create(job->scratch, mesh, COARSE_LEVEL);
    for (int round = 0; round < job->setup->bounces; round++) {
        run_pass(job, GATHER, &gathered, round > 0 ? glow : NULL);
        for (int i = 0; i < ng_lattice_count(glow); i++) {
            NgSample color = albedo.samples[i];
            NgVec3 reflected = {ng_min(color.x, 1), ng_min(color.y, 1), ng_min(color.z, 1)};
            glow->samples[i] = ng_sample_of(
                ng_multiply3(reflected, ng_add3(ng_sample_vector(direct.samples[i]),
                                                ng_sample_vector(gathered.samples[i]))));
            ng_pager_step(glow->pager, i);
        }
    }
    return glow;
}

static void bake_full(Baking *job, NgLattice *light) {
    const NgLightSetup *setup = job->setup;
    NgLattice direct = ng_lattice_create(job->scratch, job->mesh, 0);
    NgLattice glow = ng_lattice_create(job->scratch, job->mesh, COARSE_LEVEL);
    job->work += (double)setup->bounces * ng_lattice_count(&glow);
    if (setup->lamps.count > 0) {
        job->work += ng_lattice_count(light);
        run_pass(job, DIRECT, &direct, NULL);
    }
    run_pass(job, GATHER, light, setup->bounces > 0 ? bounce(job, direct, &glow) : NULL);
    smooth(job, light);
    for (int i = 0; i < ng_lattice_count(light); i++) {
        light->samples[i] = ng_sample_of(
            ng_add3(ng_sample_vector(light->samples[i]), ng_sample_vector(direct.samples[i])));
        ng_pager_step(light->pager, i);
    }
}

bool ng_light_bake(NgArena *arena, NgArena *scratch, const NgMesh *mesh, const NgLightSetup *setup,
                   NgLog *log, NgBakedLight *baked) {
    *baked = (NgBakedLight){ng_lattice_create(arena, mesh, 0),
                            NG_NEW(arena, _Atomic bool, setup->lamps.count)};
    Baking job = {mesh,
                  setup,
                  ng_rays_create(scratch, mesh, log),
                  scratch,
                  ng_mesh_joins(scratch, mesh, NG_CHANNEL_LIGHT),
                  ng_hemisphere_create(scratch, setup->rays, setup->seed),
                  .shining = baked->shining,
                  .work = ng_lattice_count(&baked->light)};
    if (!job.scene) {
        return false;
    }
    if (setup->occlusion_only) {
        run_pass(&job, OPENNESS, &baked->light, NULL);
        smooth(&job, &baked->light);
        return true;
    }
    if (ng_mesh_has_channel(mesh, NG_CHANNEL_NORMAL)) {
        job.bumps = ng_lattice_view(scratch, mesh, NG_CHANNEL_NORMAL);
    }
    bake_full(&job, &baked->light);
    return true;
}
