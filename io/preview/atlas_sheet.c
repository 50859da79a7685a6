#include "io/preview/atlas_sheet.h"

#include "graph/base/hash.h"
#include "graph/base/parallel.h"
#include "graph/data/edges.h"
#include "graph/data/lattice.h"
#include "io/preview/scene.h"
#include "io/preview/sheet.h"

enum { MARGIN = 28, TITLE_HEIGHT = 44, CAPTION_HEIGHT = 26, USUAL_WIDTH = 1600, MOST_TAPS = 4 };

static const NgInk paper = 0xFF1C2129;
static const char *const channel_names[] = {"Color", "Lightmap", "Normal map"};

/* One texture, and the first mesh that uses it. */
typedef struct {
    const NgMesh *mesh;
    const NgAtlas *atlas;
    NgChannel channel;
} Panel;

typedef NG_ARRAY(Panel) Panels;

static Panels find_panels(NgArena *arena, NgValues values) {
    NgScene scene = ng_scene_empty();
    for (int i = 0; i < values.count; i++) {
        if (values.items[i].type == NG_MESH) {
            ng_scene_add(arena, &scene, values.items[i].mesh);
        }
    }
    Panels panels = {0};
    NgMap seen = {0};
    for (int model = 0; model < scene.models.count; model++) {
        const NgMesh *mesh = scene.models.items[model].mesh;
        for (int face = 0; face < mesh->textures.count; face++) {
            const NgAtlas *atlas = mesh->textures.items[face].atlas;
            int *known = ng_map_slot(arena, &seen, (uintptr_t)atlas);
            for (NgChannel channel = 0; atlas && *known < 0 && channel < NG_CHANNEL_COUNT;
                 channel++) {
                if (atlas->textures[channel].size > 0) {
                    NG_PUSH(arena, &panels, (Panel){mesh, atlas, channel});
                }
            }
            *known = 1;
        }
    }
    return panels;
}

typedef struct {
    Panel panel;
    int side;
    uint8_t *samples;
} Scaling;

static void scale_row(void *context, int y, NgWorker worker) {
    const Scaling *job = context;
    NgChannel channel = job->panel.channel;
    int taps = ng_clamp_int(job->panel.atlas->textures[channel].size / job->side, 1, MOST_TAPS);
    for (int x = 0; x < job->side; x++) {
        NgVec3 sum = {0, 0, 0};
        for (int j = 0; j < taps; j++) {
            for (int i = 0; i < taps; i++) {
                NgVec2 uv = {(x + (i + 0.5) / taps) / job->side,
                             1 - (y + (j + 0.5) / taps) / job->side};
                sum = ng_step3(sum, ng_atlas_read(job->panel.atlas, channel, uv),
                               1.0 / (taps * taps));
            }
        }
        ng_atlas_encode(job->panel.atlas, channel == NG_CHANNEL_NORMAL ? channel : NG_CHANNEL_COLOR,
                        sum, job->samples, (size_t)y * job->side + x);
    }
}

/* Copies of a face, mirrored or not, lie in one place of the atlas. */
static bool is_new(NgArena *arena, NgMap *seen, const NgVec2 uvs[3]) {
    uint64_t key = 0;
    for (int i = 0; i < 3; i++) {
        key += ng_hash_vec2(0, uvs[i]);
    }
    return (*ng_map_slot(arena, seen, key))++ < 0;
}

/* Adds the outlines of the charts to the path, and returns the share that they cover. */
static double trace_charts(NgCanvas *canvas, Panel panel, NgVec2 corner, double side) {
    const int *twins = ng_mesh_twins(canvas->arena, panel.mesh);
    int set = ng_uv_set(panel.channel);
    double coverage = 0;
    NgMap seen = {0};
    bool is_shown = false;
    for (int edge = 0; edge < 3 * panel.mesh->textures.count; edge++) {
        const NgFaceTexture *face = &panel.mesh->textures.items[edge / 3];
        if (edge % 3 == 0) {
            is_shown = face->atlas == panel.atlas && is_new(canvas->arena, &seen, face->uvs[set]);
        }
        if (!is_shown) {
            continue;
        }
        NgVec2 from = face->uvs[set][edge % 3];
        NgVec2 to = face->uvs[set][(edge + 1) % 3];
        coverage +=
            fabs(ng_cross2(ng_sub2(to, from), ng_sub2(face->uvs[set][(edge + 2) % 3], from))) / 6;
        int twin = twins[edge];
        const NgFaceTexture *other = twin < 0 ? NULL : ng_mesh_face_texture(panel.mesh, twin / 3);
        if (!other || !ng_equal2(other->uvs[set][twin % 3], to) ||
            !ng_equal2(other->uvs[set][(twin + 1) % 3], from)) {
            ng_canvas_line(canvas, ng_step2(corner, (NgVec2){from.x, 1 - from.y}, side),
                           ng_step2(corner, (NgVec2){to.x, 1 - to.y}, side));
        }
    }
    return coverage;
}

static void draw_panel(NgCanvas *canvas, Panel panel, NgVec2 corner, double side, bool outlines) {
    int left = (int)(corner.x * canvas->zoom);
    int top = (int)(corner.y * canvas->zoom);
    Scaling job = {panel, .side = ng_max_int((int)(side * canvas->zoom), 1)};
    job.samples = NG_NEW(canvas->arena, uint8_t, (size_t)3 * job.side * job.side);
    ng_parallel_for(canvas->arena, job.side, scale_row, &job);
    ng_canvas_raster(canvas, left, top, (NgRaster){job.side, job.side, 3, 8, job.samples, NULL});
    corner = ng_scale2((NgVec2){left, top}, 1 / canvas->zoom);
    double coverage = trace_charts(canvas, panel, corner, job.side / canvas->zoom);
    ng_canvas_paint(canvas,
                    (NgPen){.stroke = outlines ? ng_ink_faded(paper, 0.7) : 0, .width = 0.7});
    int size = panel.atlas->textures[panel.channel].size;
    NgFont font = {14, ng_ink_on(paper), .align = NG_ALIGN_LEFT};
    const char *caption = ng_format(canvas->arena, "%s, %d x %d, %.0f%% covered",
                                    channel_names[panel.channel], size, size, 100 * coverage);
    ng_canvas_text(canvas, (NgVec2){corner.x, corner.y + side + 19},
                   ng_text_fitted(canvas->arena, caption, font, side), font);
}

NgCanvas *ng_atlas_sheet_draw(NgArena *arena, NgValues values, int width, int height,
                              const char *title, bool outlines) {
    Panels panels = find_panels(arena, values);
    int columns = panels.count <= 3 ? ng_max_int(panels.count, 1) : (int)ceil(sqrt(panels.count));
    int rows = ng_max_int((panels.count + columns - 1) / columns, 1);
    width = width > 0    ? width
            : height > 0 ? ng_min_int(height * columns / rows, 4 * USUAL_WIDTH)
                         : USUAL_WIDTH;
    height = height > 0 ? height : width * rows / columns + width / 25;
    NgCanvas *canvas = ng_sheet_page(arena, width, height, paper);
    NgVec2 page = {canvas->width / canvas->zoom, canvas->height / canvas->zoom};
    double top = MARGIN + (title ? TITLE_HEIGHT : 0);
    double side = ng_max(ng_min((page.x - MARGIN) / columns - MARGIN,
                                (page.y - top) / rows - CAPTION_HEIGHT - MARGIN / 2.0),
                         1);
    double left = (page.x - columns * (side + MARGIN) + MARGIN) / 2;
    ng_canvas_set_title(canvas, title);
    if (title) {
        NgFont font = {24, ng_ink_on(paper), .bold = true};
        ng_canvas_text(canvas, (NgVec2){left, MARGIN + 24},
                       ng_text_fitted(arena, title, font, page.x - 2 * left), font);
    }
    for (int i = 0; i < panels.count; i++) {
        int row = i / columns;
        NgVec2 corner = {left + i % columns * (side + MARGIN),
                         top + row * (side + CAPTION_HEIGHT + MARGIN / 2.0)};
        draw_panel(canvas, panels.items[i], corner, side, outlines);
    }
    return canvas;
}
