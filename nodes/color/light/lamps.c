#include "nodes/color/light/lamps.h"

#include "graph/data/elements.h"
#include "io/format/attributes.h"

static NgVec3 place_in_shape(NgElements shapes, int row, double height) {
    int position = ng_text_index(ng_measure_names(NG_SHAPES), "position");
    NgVec3 middle = ng_measure(shapes, position, row).vector;
    NgDatum tag = ng_table_get(shapes.attributes, "light_at", row);
    return ng_at_height(ng_xy(tag.type == NG_DATUM_VECTOR ? tag.vector : middle),
                        middle.z + height);
}

static bool add_rows(NgArena *arena, NgValue value, NgMarker usual, NgLog *log,
                     NgMarkers *markers) {
    NgElements elements = ng_elements(value, ng_main_domain(value.type));
    const NgColumn *tags = ng_table_find(elements.attributes, "light");
    bool only_tagged = value.type == NG_PLAN && tags && tags->type != NG_DATUM_NULL;
    for (int row = 0; row < elements.count; row++) {
        NgDatum tag = ng_column_get(tags, row);
        if (!ng_datum_is_true(tag) && (only_tagged || tag.type != NG_DATUM_NULL)) {
            continue;
        }
        NgMarker light = usual;
        if (value.type == NG_POINTS) {
            ng_attribute_color(ng_table_find(elements.attributes, "color"), row, &light.color);
        }
        if (!ng_read_light(elements.attributes, row, log, &light)) {
            return false;
        }
        light.position = value.type == NG_POINTS ? value.points->positions.items[row]
                                                 : place_in_shape(elements, row, light.height);
        NG_PUSH(arena, markers, light);
    }
    return true;
}

bool ng_lamps_add(NgArena *arena, NgValue value, NgMarker usual, NgLog *log, NgLamps *lamps) {
    NgMarkers markers = {0};
    if (value.type == NG_MESH ? !ng_find_markers(arena, value.mesh, usual, log, &markers)
                              : !add_rows(arena, value, usual, log, &markers)) {
        return false;
    }
    for (int i = 0; i < markers.count; i++) {
        NgMarker marker = markers.items[i];
        if (marker.light && marker.strength > 0) {
            NG_PUSH(arena, lamps,
                    (NgLamp){marker.position, ng_scale3(marker.color, marker.strength),
                             .radius = marker.radius});
        }
    }
    return true;
}
