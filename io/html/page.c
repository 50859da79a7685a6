/* Fills page.html with the style, the world and the script. The script's modules become one by
 * being joined without their imports, so these take a line each, and top-level names are unique. */
#include "io/html/html.h"

#include <string.h>

static const unsigned char page_html[] = {
#include "io/html/page.html.bytes"
    0};
static const unsigned char page_css[] = {
#include "io/html/page.css.bytes"
    0};
static const unsigned char vector_js[] = {
#include "io/html/script/vector.js.bytes"
    0};
static const unsigned char world_js[] = {
#include "io/html/script/world.js.bytes"
    0};
static const unsigned char camera_js[] = {
#include "io/html/script/camera.js.bytes"
    0};
static const unsigned char walker_js[] = {
#include "io/html/script/walker.js.bytes"
    0};
static const unsigned char rooms_js[] = {
#include "io/html/script/rooms.js.bytes"
    0};
static const unsigned char gl_js[] = {
#include "io/html/script/gl.js.bytes"
    0};
static const unsigned char pool_js[] = {
#include "io/html/script/pool.js.bytes"
    0};
static const unsigned char renderer_js[] = {
#include "io/html/script/renderer.js.bytes"
    0};
static const unsigned char controls_js[] = {
#include "io/html/script/controls.js.bytes"
    0};
static const unsigned char main_js[] = {
#include "io/html/script/main.js.bytes"
    0};
static const unsigned char backdrop_glsl[] = {
#include "io/html/shaders/backdrop.glsl.bytes"
    0};
static const unsigned char common_glsl[] = {
#include "io/html/shaders/common.glsl.bytes"
    0};
static const unsigned char face_glsl[] = {
#include "io/html/shaders/face.glsl.bytes"
    0};
static const unsigned char feedback_glsl[] = {
#include "io/html/shaders/feedback.glsl.bytes"
    0};
static const unsigned char mesh_vertex_glsl[] = {
#include "io/html/shaders/mesh_vertex.glsl.bytes"
    0};
static const unsigned char picture_glsl[] = {
#include "io/html/shaders/picture.glsl.bytes"
    0};
static const unsigned char screen_vertex_glsl[] = {
#include "io/html/shaders/screen_vertex.glsl.bytes"
    0};
static const unsigned char shadow_glsl[] = {
#include "io/html/shaders/shadow.glsl.bytes"
    0};

/* Each after those that it imports. */
static const unsigned char *const modules[] = {vector_js,   world_js, camera_js, walker_js,
                                               rooms_js,    gl_js,    pool_js,   renderer_js,
                                               controls_js, main_js};

static const struct {
    const char *name;
    const unsigned char *source;
} shaders[] = {{"backdrop", backdrop_glsl},
               {"common", common_glsl},
               {"face", face_glsl},
               {"feedback", feedback_glsl},
               {"mesh_vertex", mesh_vertex_glsl},
               {"picture", picture_glsl},
               {"screen_vertex", screen_vertex_glsl},
               {"shadow", shadow_glsl}};

static void add_script(NgBuffer *page) {
    for (int i = 0; i < NG_COUNT(modules); i++) {
        for (const char *line = (const char *)modules[i]; *line;) {
            size_t length = strcspn(line, "\n");
            length += line[length] != '\0';
            ng_buffer_add(page, line, ng_text_starts_with(line, "import ") ? 0 : length);
            line += length;
        }
    }
}

/* Copies the template up to a mark, and returns what follows that. */
static const char *add_until(NgBuffer *page, const char *template, const char *mark) {
    const char *found = strstr(template, mark);
    ng_buffer_add(page, template, (size_t)(found - template));
    return found + strlen(mark);
}

/* No name in it can end the element that it stands in. */
static void add_json(NgBuffer *page, NgBytes json) {
    for (const char *rest = json.data; *rest;) {
        size_t length = strcspn(rest, "<");
        ng_buffer_add(page, rest, length);
        ng_buffer_add_text(page, rest[length] ? "\\u003c" : "");
        rest += length + (rest[length] != '\0');
    }
}

static void add_vector(NgJsonWriter *json, const char *key, NgVec3 vector) {
    ng_json_datum(json, key, isnan(vector.x) ? NG_NULL : ng_vector(vector));
}

static void add_settings(NgJsonWriter *json, const NgStage *stage, NgVec3 origin,
                         NgPageSetup setup) {
    const NgView *view = &setup.view;
    ng_json_text(json, "title", view->title);
    add_vector(json, "origin", origin);
    add_vector(json, "low", ng_sub3(stage->scene.bounds.min, origin));
    add_vector(json, "high", ng_sub3(stage->scene.bounds.max, origin));
    NgBox3 focus = ng_box3_is_empty(view->focus) ? stage->scene.bounds : view->focus;
    add_vector(json, "focusLow", ng_sub3(focus.min, origin));
    add_vector(json, "focusHigh", ng_sub3(focus.max, origin));
    add_vector(json, "start", ng_sub3(stage->eye, origin));
    ng_json_number(json, "outlook", stage->outlook);
    ng_json_boolean(json, "walking", view->kind == NG_VIEW_EYE);
    ng_json_number(json, "azimuth", stage->azimuth);
    ng_json_number(json, "elevation", view->kind == NG_VIEW_TOP ? 90 : view->elevation);
    ng_json_number(json, "fieldOfView", view->field_of_view);
    ng_json_number(json, "cut", view->cut - origin.z);
    add_vector(json, "cutColor", view->cut_color);
    add_vector(json, "background", stage->background);
    ng_json_number(json, "sunAzimuth", stage->sun_azimuth);
    ng_json_number(json, "sunElevation", view->sun_elevation);
    ng_json_number(json, "haze", view->haze);
    ng_json_boolean(json, "shadows", view->shadows);
    ng_json_boolean(json, "outlines", view->outlines);
    ng_json_boolean(json, "grid", view->grid);
    ng_json_boolean(json, "labels", setup.labels);
    ng_json_begin_object(json, "shaders");
    for (int i = 0; i < NG_COUNT(shaders); i++) {
        ng_json_text(json, shaders[i].name, (const char *)shaders[i].source);
    }
    ng_json_end_object(json);
}

static bool describe(NgJsonWriter *json, NgValues values, NgPageSetup setup, NgLog *log) {
    const size_t longest_text = 500000000; /* that browsers can hold */
    NgStage stage;
    if (!ng_view_stage(json->text.arena, values, setup.view, log, &stage)) {
        return false;
    }
    if (stage.scene.props.count == 0) {
        ng_warn(log, "the page has nothing to show; check the nodes before this one with "
                     "`nodegraph inspect`");
    }
    NgVec3 origin = ng_storage_origin(stage.scene.bounds);
    ng_json_begin_object(json, NULL);
    add_settings(json, &stage, origin, setup);
    if (!ng_html_add_scene(json, &stage.scene, origin, setup, log)) {
        return false;
    }
    ng_json_end_object(json);
    return json->text.size <= longest_text ||
           ng_fail(log, "the page would take %zu MB, more than browsers open; lower \"memory\"",
                   json->text.size / 1000000);
}

bool ng_html_write(NgArena *arena, NgValues values, NgPageSetup setup, NgLog *log, NgBytes *file) {
    NgJsonWriter json = {.text = {.arena = ng_arena_create()}};
    bool described = describe(&json, values, setup, log);
    if (described) {
        NgBuffer page = {.arena = arena};
        const char *rest = add_until(&page, (const char *)page_html, "{{style}}");
        ng_buffer_add_text(&page, (const char *)page_css);
        rest = add_until(&page, rest, "{{world}}");
        add_json(&page, ng_json_finish(&json));
        rest = add_until(&page, rest, "{{script}}");
        add_script(&page);
        ng_buffer_add_text(&page, rest);
        *file = ng_buffer_bytes(&page);
    }
    ng_arena_destroy(json.text.arena);
    return described;
}
