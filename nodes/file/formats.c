#include "nodes/file/formats.h"

#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/geojson/geojson.h"
#include "io/gltf/gltf.h"
#include "io/obj/obj.h"

static bool write_glb(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_glb_write(job, value.mesh);
}

static bool write_gltf(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_gltf_write(job, value.mesh);
}

static bool write_obj(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_obj_write(job, value.mesh);
}

static bool write_geojson(const NgFileJob *job, NgValue value, const NgExportParams *params) {
    return ng_geojson_write(job, value);
}

static const NgFormat formats[] = {
    {".glb", NG_MESH, write_glb},
    {".gltf", NG_MESH, write_gltf},
    {".obj", NG_MESH, write_obj},
    {".geojson", NG_PLAN | NG_POINTS, write_geojson},
};

const NgFormat *ng_format_of(const char *file) {
    for (int i = 0; i < NG_COUNT(formats); i++)
        if (ng_path_has_extension(file, formats[i].extension))
            return &formats[i];
    return NULL;
}

static NgTexts extensions(NgArena *arena, unsigned types) {
    NgTexts list = {0};
    for (int i = 0; i < NG_COUNT(formats); i++)
        if (formats[i].types & types)
            NG_PUSH(arena, &list, formats[i].extension);
    return list;
}

const char *ng_formats_holding(NgArena *arena, unsigned types) {
    return ng_texts_join(arena, extensions(arena, types), "", "or");
}

static const char *advice(NgArena *arena, const char *file) {
    if (ng_path_has_extension(file, ".svg") || ng_path_has_extension(file, ".svgz"))
        return "drawings are read by \"svg_import\" and written by \"preview\"";
    if (ng_path_has_extension(file, ".json"))
        return "if it is GeoJSON, end its name with .geojson";
    const char *extension = ng_path_extension(file);
    const char *nearest = ng_nearest_name(extensions(arena, NG_ANY), extension);
    const char *all = ng_formats_holding(arena, NG_ANY);
    return nearest && ng_edit_distance(nearest, extension) == 1
               ? ng_format(arena, "did you mean \"%s\"? The formats are %s", nearest, all)
               : ng_format(arena, "use %s", all);
}

const NgFormat *ng_format_check(NgCheck *check, const char *file) {
    const NgFormat *format = ng_format_of(file);
    if (!format)
        ng_fail_param(check, "file", "the extension of \"%s\" names no known format; %s",
                      ng_path_name(file), advice(check->arena, file));
    return format;
}

NgFileJob ng_file_job(const NgCook *cook, const char *file) {
    return (NgFileJob){file, cook->arena, cook->scratch, cook->log, cook->files};
}
