#include "nodes/file/formats.h"

#include "graph/base/color.h"
#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/csv/csv.h"
#include "io/format/palette.h"
#include "io/geojson/geojson.h"
#include "io/gltf/gltf.h"
#include "io/ngmc/ngmc.h"
#include "io/obj/obj.h"
#include "io/png/values.h"
#include "io/text_map/text_map.h"
#include "io/vox/vox.h"
#include "nodes/file/engine/hulls.h"
#include "nodes/file/fill_face.h"
#include "nodes/file/mend.h"
#include "nodes/geom/markers.h"

#include <string.h>

static bool read_gltf(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                      NgValue *value) {
    NgMesh *mesh = NG_NEW(job->arena, NgMesh, 1);
    *value = ng_mesh_value(mesh);
    return ng_gltf_read(job, file, mesh);
}

static NgUnlit unlit_of(const NgExportParams *params) {
    return !params->has_unlit ? NG_UNLIT_IF_BAKED : params->unlit ? NG_UNLIT_ALL : NG_UNLIT_NONE;
}

static bool set_up_engine(const NgFileJob *job, NgValue value, const NgExportParams *params,
                          NgEngineSetup *setup) {
    *setup = (NgEngineSetup){
        .engine = params->engine, .cut = ng_convex_pieces, .unlit = unlit_of(params)};
    return setup->engine == NG_ENGINE_NONE ||
           ng_find_markers(job->scratch, value.mesh, ng_usual_light(), job->log, &setup->markers);
}

static bool write_glb(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    NgEngineSetup setup;
    return set_up_engine(job, value, params, &setup) && ng_glb_write(job, value.mesh, &setup);
}

static bool write_gltf(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    NgEngineSetup setup;
    return set_up_engine(job, value, params, &setup) && ng_gltf_write(job, value.mesh, &setup);
}

static bool read_obj(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                     NgValue *value) {
    NgMesh *mesh = NG_NEW(job->arena, NgMesh, 1);
    *value = ng_mesh_value(mesh);
    return ng_obj_read(job, file, ng_fill_face, mesh);
}

static bool write_obj(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_obj_write(job, value.mesh, unlit_of(params));
}

static bool read_ngmc(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                      NgValue *value) {
    *value = ng_mesh_value(ng_ngmc_read(job, params->memory));
    return value->mesh != NULL;
}

static bool write_ngmc(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_ngmc_write(job, value.mesh);
}

static bool read_geojson(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                         NgValue *value) {
    NgGeojsonOptions options = {ng_types_as(params->as), params->project, {NAN, NAN}};
    if (params->center.count == 2) {
        options.project = true;
        options.center = (NgVec2){params->center.items[0], params->center.items[1]};
    }
    if (!ng_geojson_read(job, file, options, value)) {
        return false;
    }
    if (value->type != NG_PLAN) {
        return true;
    }
    value->plan = ng_mend_plan(job->arena, value->plan, job->log);
    return value->plan != NULL;
}

static bool write_geojson(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_geojson_write(job, value);
}

static bool read_csv(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                     NgValue *value) {
    NgPoints *points = NG_NEW(job->arena, NgPoints, 1);
    *value = ng_points_value(points);
    return ng_csv_read(job, file, points);
}

static bool write_csv(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_csv_write(job, value.points);
}

static NgHeightRange height_range(NgNumbers range) {
    return range.count == 2 ? (NgHeightRange){range.items[0], range.items[1]}
                            : (NgHeightRange){NAN, NAN};
}

static bool read_png(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                     NgValue *value) {
    NgRaster raster;
    if (!ng_png_decode(job->scratch, file, &raster, job->log)) {
        return false;
    }
    const NgTree *note = ng_note_parse(job, raster.note);
    if (params->as == NG_AS_GRID) {
        NgVec3 color;
        int empty = params->empty && ng_color_parse(params->empty, &color)
                        ? (int)ng_color_to_hex(color)
                        : -1;
        *value = ng_grid_value(
            ng_grid_from_raster(job, raster, note, ng_max_int(params->layers, 0), empty));
        return value->grid != NULL;
    }
    NgImageKind kind = params->as >= NG_AS_COLOR ? (NgImageKind)(params->as - NG_AS_COLOR)
                       : params->range.count > 0 ? NG_IMAGE_HEIGHT
                                                 : ng_raster_kind(raster, note);
    *value =
        ng_image_value(ng_image_from_raster(job, raster, note, kind, height_range(params->range)));
    return value->image != NULL;
}

static bool write_png(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    bool heights = value.type == NG_IMAGE && value.image->kind == NG_IMAGE_HEIGHT;
    if (params->range.count > 0 && !heights) {
        return ng_fail(job->log, "only a height field has a \"range\"; remove it");
    }
    NgRaster raster;
    if (value.type == NG_IMAGE) {
        int bits = params->bits != NG_UNSET ? params->bits : heights ? 16 : 8;
        raster = ng_raster_from_image(job, value.image, bits, height_range(params->range));
    } else if (!ng_raster_from_grid(job, value.grid, &raster)) {
        return false;
    }
    return ng_job_output(job, ng_png_encode(job->arena, raster));
}

static bool read_vox(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                     NgValue *value) {
    *value = ng_grid_value(ng_vox_read(job, file));
    return value->grid != NULL;
}

static bool write_vox(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_vox_write(job, value.grid);
}

static bool read_text_map(const NgFileJob *job, NgBytes file, const NgImportParams *params,
                          NgValue *value) {
    *value = ng_grid_value(ng_text_map_read(job, file, params->empty));
    return value->grid != NULL;
}

static bool write_text_map(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_text_map_write(job, value.grid);
}

static const NgFormat formats[] = {
    {".glb", NG_MESH, NG_READ_BYTES, read_gltf, write_glb, " engine unlit "},
    {".gltf", NG_MESH, NG_READ_BYTES, read_gltf, write_gltf, " engine unlit "},
    {".obj", NG_MESH, NG_READ_TEXT, read_obj, write_obj, " unlit "},
    {".ngmc", NG_MESH, NG_READ_NOTHING, read_ngmc, write_ngmc, " memory "},
    {".geojson", NG_PLAN | NG_POINTS, NG_READ_TEXT, read_geojson, write_geojson,
     " project center "},
    {".csv", NG_POINTS, NG_READ_TEXT, read_csv, write_csv, ""},
    {".png", NG_IMAGE | NG_GRID, NG_READ_BYTES, read_png, write_png,
     " origin size range bits cell_size layers empty labels "},
    {".vox", NG_GRID, NG_READ_BYTES, read_vox, write_vox, " origin cell_size labels "},
    {".txt", NG_GRID, NG_READ_TEXT, read_text_map, write_text_map,
     " origin cell_size empty labels "},
};

const NgFormat *ng_format_of(const char *file) {
    for (int i = 0; i < NG_COUNT(formats); i++) {
        if (ng_path_has_extension(file, formats[i].extension)) {
            return &formats[i];
        }
    }
    return NULL;
}

static NgTexts extensions(NgArena *arena, unsigned types) {
    NgTexts list = {0};
    for (int i = 0; i < NG_COUNT(formats); i++) {
        if (formats[i].types & types) {
            NG_PUSH(arena, &list, formats[i].extension);
        }
    }
    return list;
}

const char *ng_formats_holding(NgArena *arena, unsigned types) {
    return ng_texts_join(arena, extensions(arena, types), "", "or");
}

static const char *advice(NgArena *arena, const char *file) {
    if (ng_path_has_extension(file, ".svg") || ng_path_has_extension(file, ".svgz")) {
        return "drawings are read by \"svg_import\" and written by \"preview\"";
    }
    if (ng_path_has_extension(file, ".json")) {
        return "if it is GeoJSON, end its name with .geojson";
    }
    const char *extension = ng_path_extension(file);
    const char *nearest = ng_nearest_name(extensions(arena, NG_ANY), extension);
    const char *all = ng_formats_holding(arena, NG_ANY);
    return nearest && ng_edit_distance(nearest, extension) == 1
               ? ng_format(arena, "did you mean \"%s\"? The formats are %s", nearest, all)
               : ng_format(arena, "use %s", all);
}

const NgFormat *ng_format_check(NgCheck *check, const char *file) {
    const NgFormat *format = ng_format_of(file);
    if (!format) {
        ng_fail_param(check, "file", "the extension of \"%s\" names no known format; %s",
                      ng_path_name(file), advice(check->arena, file));
    }
    return format;
}

bool ng_format_check_options(NgCheck *check, NgParams params, const NgFormat *format) {
    bool fine = true;
    for (int i = 0; i < params.count; i++) {
        const char *name = params.items[i].name;
        const char *options = ng_format(check->arena, " file as %s", format->options);
        if (ng_node_has(check->node, name) &&
            !strstr(options, ng_format(check->arena, " %s ", name))) {
            fine = ng_fail_param(check, name, "\"%s\" means nothing for a %s file; remove it", name,
                                 format->extension);
        }
    }
    return fine;
}

bool ng_check_range(NgCheck *check, NgNumbers range) {
    return range.count == 0 || (range.count == 2 && range.items[0] < range.items[1]) ||
           ng_fail_param(check, "range",
                         "\"range\" is not a low and a high number; give, say, [0, 40]");
}

unsigned ng_types_as(NgImportAs as) {
    static const unsigned types[] = {NG_ANY, NG_PLAN, NG_POINTS, NG_MESH, NG_GRID};
    return as < NG_AS_IMAGE ? types[as] : NG_IMAGE;
}

NgFileJob ng_file_job(const NgCook *cook, const char *file) {
    return (NgFileJob){file, cook->arena, cook->scratch, cook->log, cook->files};
}
