/* A texel is the mean of a small grid of taps, as fine as the mesh colors under it. Each tap reads
 * the nearest point of its chart, so that the texels along an outline are not mixed with nothing.
 */
#include "nodes/color/atlas/texels.h"

#include "nodes/color/atlas/footprint.h"
#include "nodes/color/spots.h"

#include <limits.h>
#include <string.h>

enum { TEXELS_PER_PACE = 32, TAPS_PER_BAND = 1 << 15, MOST_TAPS_EACH_WAY = 8, GUTTER_ROUNDS = 6 };

/* Some rows of one chart. */
typedef struct {
    int chart;
    NgTexelRun rows, columns;
    int taps; /* each way */
} Band;

typedef struct {
    NgShading shading;
    const NgCharts *charts;
    NgChannel channel;
    const NgAtlas *atlas;
    int size;
    NG_ARRAY(Band) bands;
    char *texels;
    uint8_t *ages; /* per texel: 0 if empty, 1 if drawn, more the later it was filled in */
} Drawing;

typedef struct {
    bool is_set;
    int face;
    double distance;
    NgFacePoint point;
} Tap;

static void plan_bands(NgArena *arena, Drawing *job, int chart) {
    NgInts faces = job->charts->list.items[chart].faces;
    NgBox2 bounds = NG_EMPTY_BOX2;
    double doubled_area = 0;
    double cells = 0;
    for (int i = 0; i < faces.count; i++) {
        const NgVec2 *corners = job->charts->corners[faces.items[i]];
        bounds = ng_box2_join(bounds, ng_triangle_bounds(corners));
        doubled_area += ng_cross2(ng_sub2(corners[1], corners[0]), ng_sub2(corners[2], corners[0]));
        cells += ldexp(1, 2 * job->shading.mesh->colors.items[faces.items[i]].order);
    }
    Band band = {chart, .columns = ng_texels_near((NgSpan){bounds.min.x, bounds.max.x}),
                 .taps =
                     (int)ng_min(ceil(sqrt(cells / ng_max(doubled_area, 1))), MOST_TAPS_EACH_WAY)};
    int width = band.columns.last - band.columns.first + 1;
    int height = ng_max_int(TAPS_PER_BAND / (width * band.taps * band.taps), 8);
    NgTexelRun rows = ng_texels_near((NgSpan){bounds.min.y, bounds.max.y});
    for (int row = rows.first; row <= rows.last; row += height) {
        band.rows = (NgTexelRun){row, ng_min_int(row + height - 1, rows.last)};
        NG_PUSH(arena, &job->bands, band);
    }
}

static void offer_face(Tap *tap, int face, const NgVec2 corners[3], NgVec2 place) {
    static const NgFacePoint ends[] = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};
    NgFacePoint point = ng_triangle_point(corners, place);
    if (point.x > 0 && point.y > 0 && point.x + point.y < 1) {
        *tap = (Tap){true, face, 0, point};
    }
    for (int i = 0; i < 3 && !(tap->is_set && tap->distance == 0); i++) {
        double share = ng_nearest_on_segment(place, corners[i], corners[(i + 1) % 3]);
        double distance = ng_distance2(place, ng_lerp2(corners[i], corners[(i + 1) % 3], share));
        if (!tap->is_set || distance < tap->distance) {
            *tap = (Tap){true, face, distance, ng_lerp2(ends[i], ends[i + 1], share)};
        }
    }
}

static Tap *taps_of(const Band *band, Tap *taps, int column, int row) {
    int width = band->columns.last - band->columns.first + 1;
    return taps + ((row - band->rows.first) * width + column - band->columns.first) * band->taps *
                      band->taps;
}

static void scan_face(const Band *band, Tap *taps, int face, const NgVec2 corners[3]) {
    NgTexelRun rows = ng_footprint_rows(corners);
    double step = 1.0 / band->taps;
    for (int row = ng_max_int(rows.first, band->rows.first);
         row <= ng_min_int(rows.last, band->rows.last); row++) {
        NgTexelRun columns = ng_footprint_columns(corners, row);
        for (int column = columns.first; column <= columns.last; column++) {
            Tap *tap = taps_of(band, taps, column, row);
            for (int j = 0; j < band->taps; j++) {
                for (int i = 0; i < band->taps; i++, tap++) {
                    if (!tap->is_set || tap->distance > 0) {
                        offer_face(tap, face, corners,
                                   (NgVec2){column - 0.5 + (i + 0.5) * step,
                                            row - 0.5 + (j + 0.5) * step});
                    }
                }
            }
        }
    }
}

/* `shape` is that of `*shaped_face`, and is renewed when the face changes. */
static NgVec3 read_tap(const Drawing *job, const Tap *tap, NgFaceShape *shape, int *shaped_face) {
    const NgFaceColors *colors = &job->shading.mesh->colors.items[tap->face];
    if (!colors->channels[job->channel]) {
        return job->channel == NG_CHANNEL_NORMAL ? (NgVec3){0, 0, 1} : (NgVec3){1, 1, 1};
    }
    NgVec3 value = ng_colors_linear(colors, job->channel, tap->point);
    if (job->channel != NG_CHANNEL_NORMAL) {
        return value;
    }
    if (*shaped_face != tap->face) {
        *shape = ng_face_shape(&job->shading, tap->face);
        *shaped_face = tap->face;
    }
    NgAffine frame = ng_tangent_frame(shape->corners, job->charts->corners[tap->face],
                                      ng_shape_normal(shape, tap->point));
    return (NgVec3){ng_dot3(value, frame.x), ng_dot3(value, frame.y), ng_dot3(value, frame.z)};
}

static void draw_band(void *context, int index, NgWorker worker) {
    const Drawing *job = context;
    const Band *band = &job->bands.items[index];
    int per_texel = band->taps * band->taps;
    Tap *taps = NG_NEW(worker.scratch, Tap,
                       (band->rows.last - band->rows.first + 1) *
                           (band->columns.last - band->columns.first + 1) * per_texel);
    NgInts faces = job->charts->list.items[band->chart].faces;
    for (int i = 0; i < faces.count; i++) {
        scan_face(band, taps, faces.items[i], job->charts->corners[faces.items[i]]);
    }
    NgFaceShape shape = {0};
    int shaped_face = -1;
    for (int row = band->rows.first; row <= band->rows.last; row++) {
        for (int column = band->columns.first; column <= band->columns.last; column++) {
            const Tap *own = taps_of(band, taps, column, row);
            if (!own->is_set) {
                continue;
            }
            if ((row + column) % TEXELS_PER_PACE == 0) {
                ng_pager_pace(job->shading.mesh->colors.items[own->face].pager);
            }
            NgVec3 sum = {0, 0, 0};
            for (int i = 0; i < per_texel; i++) {
                sum = ng_step3(sum, read_tap(job, &own[i], &shape, &shaped_face), 1.0 / per_texel);
            }
            size_t texel = (size_t)(job->size - 1 - row) * job->size + column;
            ng_atlas_encode(job->atlas, job->channel,
                            job->channel == NG_CHANNEL_NORMAL ? ng_unit3(sum) : sum, job->texels,
                            texel);
            job->ages[texel] = 1;
        }
    }
}

/* Grows the charts a few texels. What is farther away repeats the texel before it, which keeps
 * coarse mip levels from darkening and costs a file nothing. */
static void fill_gaps(const Drawing *job, size_t texel_bytes) {
    ptrdiff_t size = job->size;
    ptrdiff_t count = size * size;
    for (int age = 1; age <= GUTTER_ROUNDS; age++) {
        for (const uint8_t *gap = memchr(job->ages, 0, count); gap;
             gap = memchr(gap + 1, 0, job->ages + count - gap - 1)) {
            ptrdiff_t texel = gap - job->ages;
            const ptrdiff_t neighbors[] = {texel - 1, texel + 1, texel - size, texel + size};
            for (int i = 0; i < 4 && !*gap; i++) {
                if (neighbors[i] >= 0 && neighbors[i] < count && job->ages[neighbors[i]] == age) {
                    memcpy(job->texels + texel * texel_bytes,
                           job->texels + neighbors[i] * texel_bytes, texel_bytes);
                    job->ages[texel] = (uint8_t)(age + 1);
                }
            }
        }
    }
    ptrdiff_t last = 0;
    while (last + 1 < count && !job->ages[last]) {
        last++;
    }
    for (ptrdiff_t texel = 0; texel < count; texel++) {
        if (job->ages[texel]) {
            last = texel;
        } else {
            memmove(job->texels + texel * texel_bytes, job->texels + last * texel_bytes,
                    texel_bytes);
        }
    }
}

void ng_texels_draw(NgArena *arena, NgArena *scratch, const NgMesh *mesh, const NgCharts *charts,
                    NgChannel channel, int size, NgAtlas *atlas) {
    int bits = channel == NG_CHANNEL_LIGHT ? 16 : 8;
    size_t texel_bytes = 3 * bits / CHAR_BIT;
    Drawing job = {ng_shading(mesh),
                   charts,
                   channel,
                   atlas,
                   size,
                   .texels = ng_allocate(arena, (size_t)size * size, texel_bytes),
                   .ages = NG_NEW(scratch, uint8_t, (size_t)size * size)};
    for (int chart = 0; chart < charts->list.count; chart++) {
        plan_bands(scratch, &job, chart);
    }
    ng_parallel_for(scratch, job.bands.count, draw_band, &job);
    fill_gaps(&job, texel_bytes);
    atlas->textures[channel] = (NgTexture){size, bits, job.texels};
}
