#include "io/gltf/dress.h"

#include "graph/base/sort.h"
#include "io/format/axes.h"

#include <ctype.h>

static const char lights_extension[] = "KHR_lights_punctual";

/* The convex pieces of one mesh. */
typedef struct {
    const NgPrimitives *runs;
    int count;
    NgGroups by_part;
} Pieces;

typedef struct {
    NgArena *arena;
    NgGltfScene *scene;
    const NgEngineSetup *setup;
    NgNames taken;  /* in lower case, as file systems may not tell cases apart */
    NgInts repeats; /* per taken name, the last number that was put after it */
    NG_ARRAY(Pieces) pieces;
    NgMap piece_numbers; /* by the address of the mesh */
} Dresser;

/* Letters and digits only. Engines give meanings to "_wheel", "-noimp", "UBX_" and many more, and
 * all of those need punctuation. Words are parted by spaces, or for Unreal by capitals. */
static const char *plain_name(NgArena *arena, NgEngine engine, const char *name) {
    const size_t longest = 60;
    NgBuffer plain = {.arena = arena};
    bool starts_word = true;
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        if (plain.size >= longest && (*at & 0xC0) != 0x80) {
            break;
        }
        bool letter = isalnum(*at) || *at >= 0x80;
        if (letter && starts_word && plain.size > 0 && engine != NG_ENGINE_UNREAL) {
            ng_buffer_add_char(&plain, ' ');
        }
        if (letter) {
            ng_buffer_add_char(
                &plain, (char)(starts_word && engine == NG_ENGINE_UNREAL ? toupper(*at) : *at));
        }
        starts_word = !letter;
    }
    return plain.size > 0 ? ng_buffer_text(&plain) : "Part";
}

static int name_number(Dresser *dresser, const char *name) {
    const char *lower = ng_text_to_lower(ng_text_copy(dresser->arena, name));
    int number = ng_names_add(dresser->arena, &dresser->taken, lower);
    if (number == dresser->repeats.count) {
        NG_PUSH(dresser->arena, &dresser->repeats, 0);
    }
    return number;
}

static const char *safe_name(Dresser *dresser, const char *wanted) {
    NgEngine engine = dresser->setup->engine;
    const char *plain = plain_name(dresser->arena, engine, wanted);
    const char *name = plain;
    int first = name_number(dresser, plain);
    for (int number = first; dresser->repeats.items[number]++ > 0;
         number = name_number(dresser, name)) {
        dresser->repeats.items[first] += number != first;
        name = ng_format(dresser->arena, "%s%s%d", plain, engine == NG_ENGINE_UNREAL ? "" : " ",
                         dresser->repeats.items[first]);
    }
    return name;
}

static Pieces pieces_of(Dresser *dresser, const NgSceneMesh *mesh) {
    NgArena *arena = dresser->arena;
    int *number = ng_map_slot(arena, &dresser->piece_numbers, (uintptr_t)mesh->source);
    if (*number < 0) {
        NgInts owners = {0};
        const NgMesh *hulls = dresser->setup->cut(arena, mesh->source, &owners);
        Pieces pieces = {ng_pack_mesh(&dresser->scene->pack, hulls, mesh->origin, false),
                         owners.count,
                         ng_group_by(arena, owners.items, owners.count, mesh->source->parts.count)};
        *number = NG_PUSH(arena, &dresser->pieces, pieces);
    }
    return dresser->pieces.items[*number];
}

/* Unreal finds the collision of a mesh by name, and gives it to every node that uses the mesh. */
static void add_convex_pieces(Dresser *dresser, NgSceneNode owner) {
    static const NgTable nothing = {0};
    NgGltfScene *scene = dresser->scene;
    NgSceneMesh mesh = scene->meshes.items[owner.mesh];
    Pieces pieces = pieces_of(dresser, &mesh);
    NgInts own = mesh.part >= 0 ? ng_group(pieces.by_part, mesh.part)
                                : (NgInts){pieces.by_part.items, pieces.count, 0};
    for (int i = 0; i < own.count; i++) {
        NgSceneMesh piece = {.name = ng_format(dresser->arena, "UCX_%s_%02d", mesh.name, i),
                             .primitives = pieces.runs[own.items[i]]};
        if (piece.primitives.count > 0) {
            int number = NG_PUSH(dresser->arena, &scene->meshes, piece);
            NG_PUSH(dresser->arena, &scene->nodes,
                    (NgSceneNode){.name = piece.name,
                                  .mesh = number,
                                  .placement = owner.placement,
                                  .attributes = &nothing});
        }
    }
}

/* A row of the node's own, with `name` set in it. */
static void set_extra(NgArena *arena, NgSceneNode *node, const char *name, NgDatum value) {
    NgTable *table = NG_NEW(arena, NgTable, 1);
    if (node->attributes) {
        ng_table_copy_row(arena, table, 0, node->attributes, node->row);
    }
    ng_table_set(arena, table, name, 0, value);
    node->attributes = table;
    node->row = 0;
}

static void dress_node(Dresser *dresser, int index, bool first_use) {
    NgEngine engine = dresser->setup->engine;
    NgSceneNode *node = &dresser->scene->nodes.items[index];
    node->name = ng_format(dresser->arena, "%s%s", engine == NG_ENGINE_UNREAL ? "SM_" : "",
                           safe_name(dresser, node->name));
    if (first_use) {
        dresser->scene->meshes.items[node->mesh].name = node->name;
    }
    if (engine == NG_ENGINE_GODOT) {
        node->name = ng_format(dresser->arena, "%s-col", node->name);
    } else if (engine == NG_ENGINE_UNITY) {
        set_extra(dresser->arena, node, "collider", ng_text("mesh"));
    } else if (first_use) {
        add_convex_pieces(dresser, *node);
    }
}

static void add_marker(Dresser *dresser, NgMarker marker) {
    NgGltfScene *scene = dresser->scene;
    const char *spawn = dresser->setup->engine == NG_ENGINE_UNREAL ? "PlayerStart" : "Spawn";
    NgSceneNode node = {.name = safe_name(dresser, marker.light ? "Light" : spawn),
                        .mesh = -1,
                        .placement = NG_IDENTITY};
    node.placement.origin = ng_to_y_up(ng_sub3(marker.position, scene->origin));
    set_extra(dresser->arena, &node, "marker", ng_text(marker.light ? "light" : "spawn"));
    if (marker.light) {
        node.light = NG_PUSH(dresser->arena, &scene->lights, marker) + 1;
    }
    NG_PUSH(dresser->arena, &scene->nodes, node);
}

void ng_scene_dress(NgArena *arena, NgGltfScene *scene, const NgEngineSetup *setup) {
    if (setup->engine == NG_ENGINE_NONE || scene->nodes.count == 0) {
        return;
    }
    Dresser dresser = {.arena = arena, .scene = scene, .setup = setup};
    int count = scene->nodes.count;
    bool *used = NG_NEW(arena, bool, scene->meshes.count);
    /* Markers go first, so that scripts find them under their plain names. */
    for (int i = 0; i < setup->markers.count; i++) {
        add_marker(&dresser, setup->markers.items[i]);
    }
    for (int i = 0; i < count; i++) {
        int mesh = scene->nodes.items[i].mesh;
        dress_node(&dresser, i, !used[mesh]);
        used[mesh] = true;
    }
}

static void begin_extension(NgJsonWriter *json) {
    ng_json_begin_object(json, "extensions");
    ng_json_begin_object(json, lights_extension);
}

static void end_extension(NgJsonWriter *json) {
    ng_json_end_object(json);
    ng_json_end_object(json);
}

void ng_write_node_light(NgJsonWriter *json, const NgSceneNode *node) {
    if (node->light > 0) {
        begin_extension(json);
        ng_json_number(json, "light", node->light - 1);
        end_extension(json);
    }
}

void ng_write_lights(NgJsonWriter *json, const NgGltfScene *scene) {
    /* Engines need a light to end somewhere: where it has fallen to this. */
    const double faintest = 0.01;
    if (scene->lights.count == 0) {
        return;
    }
    begin_extension(json);
    ng_json_begin_list(json, "lights");
    for (int i = 0; i < scene->lights.count; i++) {
        NgMarker light = scene->lights.items[i];
        ng_json_begin_object(json, NULL);
        ng_json_text(json, "type", "point");
        ng_json_datum(json, "color", ng_vector(light.color));
        ng_json_number(json, "intensity", light.strength);
        ng_json_number(json, "range", ng_max(ceil(sqrt(light.strength / faintest)), 1));
        ng_json_end_object(json);
    }
    ng_json_end_list(json);
    end_extension(json);
}

NgTexts ng_scene_extensions(NgArena *arena, const NgGltfScene *scene) {
    NgTexts names = {0};
    if (scene->lights.count > 0) {
        NG_PUSH(arena, &names, lights_extension);
    }
    return names;
}
