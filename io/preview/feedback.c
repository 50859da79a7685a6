/* The feedback pass of Vining's thesis, section 5.2.3. It looks at the very samples that will be
 * shaded, and takes each face at its nearest and as if seen straight on. So no shading asks for a
 * finer level than it found, and paging changes no pixel while the memory lasts. */
#include "io/preview/feedback.h"

#include "graph/base/heap.h"
#include "graph/base/parallel.h"
#include "io/preview/facet.h"

enum { BAND_ROWS = 48 };

/* What a picture wants of a page. */
typedef struct {
    int model, page;
    int level;
    double samples; /* of the picture that show it */
} Wish;

typedef NG_ARRAY(Wish) Wishes;

typedef struct {
    const NgShot *shot;
    int side;
    NgResidents residents;
    Wishes *bands;
} Feedback;

static void add_wish(NgArena *arena, Wishes *wishes, NgMap *numbers, Wish wish) {
    NG_RESERVE(arena, wishes, 1);
    int *number = ng_map_slot(arena, numbers, ng_pair_key(wish.model, wish.page));
    if (*number < 0) {
        *number = NG_PUSH(arena, wishes, wish);
    } else {
        wishes->items[*number].level = ng_min_int(wishes->items[*number].level, wish.level);
        wishes->items[*number].samples += wish.samples;
    }
}

static void survey_band(void *context, int index, NgWorker worker) {
    const Feedback *job = context;
    const NgScene *scene = job->shot->scene;
    const NgCamera *camera = &job->shot->camera;
    NgRows rows = {index * BAND_ROWS, ng_min_int((index + 1) * BAND_ROWS, camera->height)};
    NgSight sight = ng_sight_of(worker.scratch, job->shot, rows);
    float *nearest = NG_NEW(worker.scratch, float, sight.band.hits.count);
    int *counts = NG_NEW(worker.scratch, int, sight.band.hits.count);
    for (int i = 0; i < (rows.end - rows.first) * sight.band.width; i++) {
        int hit = sight.band.seen[i];
        if (counts[hit]++ == 0 || sight.band.nearness[i] > nearest[hit]) {
            nearest[hit] = sight.band.nearness[i];
        }
    }
    NgMap numbers = {0};
    for (int hit = 1; hit < sight.band.hits.count; hit++) {
        NgHit seen = sight.band.hits.items[hit];
        int model = scene->props.items[seen.prop].model;
        int order = ng_full_order(scene->models.items[model].mesh, seen.face);
        if (counts[hit] > 0 && order >= 0 && job->residents[model]) {
            double width =
                job->side * ng_camera_pixel_size(camera, ng_camera_depth(camera, nearest[hit]));
            double level = ng_mip_level(width, order, ng_sight_facet(&sight, hit)->size);
            add_wish(worker.arena, &job->bands[index], &numbers,
                     (Wish){model, seen.face / NG_PAGE_FACES,
                            level > 0 ? (int)ng_min(level, NG_MAX_ORDER) : 0, counts[hit]});
        }
    }
}

static Wishes gather_wishes(NgArena *arena, Feedback job) {
    int band_count = (job.shot->camera.height + BAND_ROWS - 1) / BAND_ROWS;
    job.bands = NG_NEW(arena, Wishes, band_count);
    ng_parallel_for(arena, band_count, survey_band, &job);
    Wishes wishes = {0};
    NgMap numbers = {0};
    for (int band = 0; band < band_count; band++) {
        for (int i = 0; i < job.bands[band].count; i++) {
            add_wish(arena, &wishes, &numbers, job.bands[band].items[i]);
        }
    }
    return wishes;
}

static double level_bytes(const NgPages *pages, int page, int level) {
    int channels =
        pages->has[NG_CHANNEL_COLOR] + pages->has[NG_CHANNEL_LIGHT] + pages->has[NG_CHANNEL_NORMAL];
    return (double)(ng_page_samples(pages->mesh, page, level) * channels * sizeof(NgSample));
}

/* Gives up levels, first those that serve the fewest pixels for their size. Returns the bytes that
 * were wished for. */
static double fit_wishes(NgArena *arena, Wishes wishes, const NgPages *pages, double room) {
    NgHeap heap = {0};
    double wished = 0;
    for (int i = 0; i < wishes.count; i++) {
        Wish *wish = &wishes.items[i];
        int last = pages[wish->model].level_count - 1;
        wish->level = ng_min_int(wish->level, last);
        for (int level = wish->level; level <= last; level++) {
            double bytes = level_bytes(&pages[wish->model], wish->page, level);
            wished += bytes;
            if (level < last) {
                ng_heap_push(arena, &heap, wish->samples / bytes, i);
            }
        }
    }
    for (double bytes = wished; bytes > room && heap.count > 0;) {
        Wish *wish = &wishes.items[ng_heap_pop(&heap).item];
        bytes -= level_bytes(&pages[wish->model], wish->page, wish->level++);
    }
    return wished;
}

static bool load_page(NgArena *arena, const NgPages *pages, Wish wish, NgLog *log,
                      NgResident *resident) {
    resident->finest = wish.level;
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        NgMips *mips = &resident->mips[channel];
        mips->count = pages->has[channel] ? pages->level_count : 0;
        for (int level = wish.level; level < mips->count; level++) {
            if (!ng_page_load(arena, pages, (NgPageName){channel, level, wish.page}, log,
                              &mips->levels[level])) {
                return false;
            }
        }
    }
    return true;
}

NgResidents ng_residents_load(NgArena *arena, const NgShot *shot, int side, double megabytes,
                              NgLog *log) {
    const NgScene *scene = shot->scene;
    NgArena *scratch = ng_arena_child(arena);
    NgResidents residents = NULL;
    NgPages *pages = NULL;
    for (int model = 0; model < scene->models.count; model++) {
        const NgMesh *mesh = scene->models.items[model].mesh;
        if (ng_mesh_is_paged(mesh)) {
            residents = residents ? residents : NG_NEW(arena, NgResident *, scene->models.count);
            pages = pages ? pages : NG_NEW(scratch, NgPages, scene->models.count);
            residents[model] = NG_NEW(arena, NgResident, ng_page_count(mesh));
            pages[model] = ng_pages_open(scratch, mesh);
        }
    }
    if (!residents) {
        return NULL;
    }
    Wishes wishes = gather_wishes(scratch, (Feedback){shot, side, residents, NULL});
    double wished = fit_wishes(scratch, wishes, pages, megabytes * NG_MEGABYTE) / NG_MEGABYTE;
    if (wished > megabytes) {
        ng_warn(log,
                "some mesh colors are shown coarser, to fit in %g MB; set \"memory\" to %.0f for "
                "full detail",
                megabytes, ceil(wished));
    }
    bool is_sound = true;
    for (int i = 0; i < wishes.count && is_sound; i++) {
        Wish wish = wishes.items[i];
        is_sound =
            load_page(arena, &pages[wish.model], wish, log, &residents[wish.model][wish.page]);
    }
    ng_arena_reset(scratch);
    return residents;
}
