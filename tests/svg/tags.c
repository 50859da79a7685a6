/* Tags, names, layers and kinds. */
#include "nodes/plan/svg_import/tags.h"
#include "nodes/plan/svg_import/tag_parser.h"
#include "tests/svg/support.h"

#define ROOM "<rect width='20' height='20' fill='wheat'/>"
#define LAYER(name) "<g inkscape:groupmode='layer' inkscape:label='" name "'>"

static const char *parsed(const char *text) {
    NgTags tags = ng_tags_parse(test_arena, text, (NgTagSource){.log = test_log});
    NgBuffer all = {.arena = test_arena};
    for (int i = 0; i < tags.count; i++) {
        ng_buffer_print(&all, "%s%s:%s", i > 0 ? " " : "", tags.items[i].key,
                        ng_datum_text(test_arena, tags.items[i].value));
    }
    return ng_buffer_text(&all);
}

TEST(tags_are_read_as_people_type_them) {
    const char *cases[][2] = {
        {"Great hall;6;roof", "height:6 roof:true name:Great hall"},
        {" 2,5 ; ROOF ;; ", "height:2.5 roof:true"},
        {"@ 2\n\u22121", "base:2 height:-1"},
        {"\u00A04 m", "height:4"},
        {"\u2013 0.5M", "height:-0.5"},
        {"250cm", "height:2.5"},
        {"Window;Sill = 1,2", "kind:portal sill:1.2"},
        {"Roof connector;no walls", "kind:roof-connector nowalls:true"},
        {"\uFB02oor;up=North", "kind:floor up:north"},
        {"profile=House;roof=no", "profile:House roof:false"},
        {"Hollow;lift=5m", "hollow:true lift:5"},
        {"Upper @4.2", "base:4.2 name:Upper"},
        {"@2 4", "base:2 height:4"},
        {"note=to be done", "note:to be done"},
        {"Rectangle 4", "name:Rectangle 4"},
        {"Room 4", "name:Room 4"},
        {"Stairs 2;Room: 4;Floor 2 west", "name:Stairs 2 Room: 4 Floor 2 west"},
        {"\uFF12\uFF0E\uFF15", "height:2.5"},
        {"2E1", "name:2E1"},
        {"1.;nan;inf;0x10", "name:1. nan inf 0x10"},
        {"wall;rooms;door2;pool", "name:wall rooms door2 pool"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_TEXT(parsed(cases[i][0]), cases[i][1]);
    }
    ASSERT_NO_WARNING();
}

TEST(near_misses_get_a_warning) {
    const char *cases[][2] = {
        {"botomless", "did you mean \"bottomless\"?"},
        {"Protal", "\"portal\"?"},
        {"sil=1", "\"sill\"?"},
        {"sill=high", "a length in meters"},
        {"@two", "a start as @2.5"},
        {"Hall, 6, roof", "\"Hall, 6, roof\" is read as a name; if it holds tags"},
        {"6 roof", "\"6 roof\" is read as a name"},
        {"10 ft", "a height in meters"},
        {"3;4", "height is given twice"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        parsed(cases[i][0]);
        ASSERT_CONTAINS(test_messages(), cases[i][1]);
    }
}

TEST(values_get_their_type_and_standard_columns_exist) {
    const NgPlan *plan =
        svg_import(ROOM "<text x='5' y='6'>loot=3;locked=true;team=Red;spawn</text>", "");
    const NgTable *table = &plan->shape_attributes;
    ASSERT_INT(ng_table_find(table, "loot")->type, NG_DATUM_NUMBER);
    ASSERT_INT(ng_table_find(table, "locked")->type, NG_DATUM_BOOLEAN);
    ASSERT_TEXT(ng_table_text(table, "team", 0), "Red");
    ASSERT_TEXT(svg_attribute(plan, 0, "spawn_at"), "[5, 94, 0]");
    ASSERT_TRUE(ng_table_find(table, "roof") && ng_table_find(table, "base"));
}

TEST(a_text_goes_to_the_topmost_shape_of_its_own_layer) {
    const NgPlan *plan = svg_import(
        LAYER("Ground") ROOM
        "<rect x='10' y='10' width='5' height='5'/><text x='2' y='2'>3</text><text x='11' "
        "y='12'>1</text></g>" LAYER("Upper;@4.2;roof") ROOM "<text x='2' y='2'>@1;2</text>" LAYER(
            "Loft @2") "<rect x='30' width='5' height='5' "
                       "data-tags='@0.5;roof=false'/></g></g>" LAYER("Labels") "<text x='2' "
                                                                               "y='5'>Hall</text></"
                                                                               "g>",
        "");
    ASSERT_TEXT(svg_column(plan, "height"), "3|1|2|");
    ASSERT_TEXT(svg_column(plan, "ground"), "||4.2|6.2");
    ASSERT_TEXT(svg_column(plan, "base"), "||5.2|6.7");
    ASSERT_TEXT(svg_column(plan, "roof"), "||true|false");
    ASSERT_TEXT(svg_column(plan, "layer"), "Ground|Ground|Upper|Loft");
    ASSERT_TEXT(svg_column(plan, "name"), "Hall|||");
    ASSERT_NO_WARNING();
}

TEST(a_text_counts_where_its_letters_are) {
    const char *door = ROOM "<rect x='9' y='9' width='2' height='2' fill='red'/>";
    const char *texts[][2] = {
        {"<text x='10' y='10' text-anchor='middle'>Front gate;3</text>", "|3"},
        {"<text x='6.7' y='10.3'>Front gate;3</text>", "|3"},
        {"<text x='6.7' y='8.9'>Front gate;3</text>", "3|"},
        {"<text x='6.7' y='8.9' dominant-baseline='hanging'>Front gate;3</text>", "|3"},
        {"<text x='6.7' y='11.2'>Front gate;3</text>", "|3"},
        {"<g style='dominant-baseline:central'><text x='6.7' y='11.2'>Front gate;3</text></g>",
         "3|"},
        {"<text x='6.7' y='11.45' dominant-baseline='text-after-edge'>Front gate;3</text>", "|3"},
        {"<text x='9.5' y='10'>Front gate;3</text>", "|3"},
        {"<text x='6' y='10'>The great hall of kings;3</text>", "3|"},
        {"<text x='20.3' y='3' text-anchor='end'>Hall;3</text>", "3|"},
        {"<text transform='translate(10 10) rotate(90)'>3</text>", "|3"},
        {"<text><tspan x='2' y='2'>4</tspan><tspan x='10' y='10'>3</tspan></text>", "4|3"},
        {"<text x='2' y='2'>2<tspan dx='.1' font-weight='bold'>.</tspan>5<title>9</title></text>",
         "2.5|"},
        {"<text x='2' y='2'><tspan>@2</tspan><tspan x='2' dy='1.2em'>4</tspan></text>", "4|"},
        {"<text x='2' y='2' style='white-space:pre'>Hall\n4</text>", "4|"},
        {"<defs><path id='p' d='M9.5 10h9'/></defs><text><textPath href='#p'>3</textPath></text>",
         "|3"},
    };
    for (int i = 0; i < NG_COUNT(texts); i++) {
        const char *heights =
            svg_column(svg_import(ng_format(test_arena, "%s%s", door, texts[i][0]), ""), "height");
        ASSERT(ng_text_equal(heights, texts[i][1]), "%s gives %s", texts[i][0], heights);
    }
}

TEST(a_text_beside_a_line_tags_it) {
    const NgPlan *plan = svg_import(
        ROOM
        "<g stroke='black' fill='none'><path d='M2 5h9'/><path d='M2 15h9'/><path d='M40 5h9'/></g>"
        "<text x='3' y='4.5'>solid;2</text><text x='3' y='14.5'>6</text>"
        "<text x='43' y='4'>1</text>\n<text x='70' y='70'>7</text><text x='70' y='80'>Title</text>",
        "");
    ASSERT_TEXT(svg_column(plan, "height"), "6|2||1");
    ASSERT_CONTAINS(test_messages(), "plan.svg:3: warning");
    ASSERT_CONTAINS(test_messages(), "\"7\" at (70, 30) stands on no shape");
    ASSERT_TRUE(!strstr(test_messages(), "Title"));
}

TEST(the_font_shorthand_may_give_its_size_in_percent) {
    const NgPlan *plan = svg_import("<path d='M2 5h9' stroke='black'/>"
                                    "<text x='3' y='12' style='font:700 400% serif'>3</text>",
                                    "");
    ASSERT_TEXT(svg_column(plan, "height"), "3");
}

TEST(an_edge_tag_marks_the_nearest_edge) {
    const NgPlan *plan = svg_import(
        ROOM "<text x='1' y='10'>edge=gable</text><text x='20.5' y='10'>edge=hip</text>", "");
    NgRing ring = plan->shapes.items[0].polygon.rings[0];
    for (int i = 0; i < 4; i++) {
        double x = (ring.points[i].x + ng_ring_next(ring, i).x) / 2;
        ASSERT_TRUE(ng_text_equal(ng_table_text(&plan->edge_attributes, "edge_profile", i),
                                  x == 0    ? "gable"
                                  : x == 20 ? "hip"
                                            : NULL));
    }
}

TEST(names_come_from_every_place_that_programs_put_them) {
    const NgPlan *plan =
        svg_import("<rect width='1' height='1' id='x' inkscape:label='A;1'/><rect width='2' "
                   "height='1' id='_2' data-name='B;2'/>"
                   "<rect width='3' height='1' id='x3'><title>C;3</title></rect><rect width='4' "
                   "height='1' id='D_d_x3B_4_1_'/>"
                   "<rect width='5' height='1' id='rect5-2' data-tags='5'/><rect width='6' "
                   "height='1' id='\xC3\x83\xC2\xA9;6'/>"
                   "<path d='M0 9h7v1z' aria-label='Kitchen' fill='wheat'/><rect width='8' "
                   "height='1' id='ignore'/>",
                   "");
    ASSERT_TEXT(svg_column(plan, "name"), "A|B|C|D d||\u00E9|Kitchen");
    ASSERT_TEXT(svg_column(plan, "height"), "1|2|3|4|5|6|");
    ASSERT_TEXT(plan->shapes.items[4].origin.id, "rect5-2");
    ASSERT_TEXT(plan->shapes.items[4].origin.place.file, "plan.svg");
}

static const char *kinds_of(const char *colors, const char *parameters) {
    NgBuffer body = {.arena = test_arena};
    for (int x = 0; *colors; x += 3) {
        int length = (int)strcspn(colors, " ");
        ng_buffer_print(&body, "<rect x='%d' width='2' height='2' fill='%.*s'/>", x, length,
                        colors);
        colors += length + (colors[length] == ' ');
    }
    return svg_column(svg_import(ng_buffer_text(&body), parameters), "kind");
}

TEST(clear_hues_give_kinds) {
    ASSERT_TEXT(kinds_of("red #e74c3c darkred #f88", ""), "portal|portal|portal|portal");
    ASSERT_TEXT(kinds_of("blue #3498db navy skyblue", ""), "floor|floor|floor|floor");
    ASSERT_TEXT(kinds_of("green lime #2ecc71 #8fb07c", ""), "ramp|ramp|ramp|ramp");
    ASSERT_TEXT(kinds_of("wheat tan beige peru orange yellow", ""),
                "room|room|room|room|room|room");
    ASSERT_TEXT(kinds_of("gray black aliceblue mistyrose purple slategray", ""),
                "room|room|room|room|room|room");
    ASSERT_TEXT(kinds_of("red wheat", "'colors': false"), "room|room");
    ASSERT_TEXT(kinds_of("red wheat", "'kind': 'solid'"), "portal|solid");
    ASSERT_TEXT(
        kinds_of(
            "#e33 #f80 #454444 blue #123",
            "'colors': {'red': 'room', 'orange': 'ramp', '#444': 'solid;3', 'portal': ['#123']}"),
        "room|ramp|solid|floor|portal");
}

TEST(a_tag_beats_a_layer_and_a_layer_beats_a_color) {
    const NgPlan *plan = svg_import(
        LAYER("Doors") "<rect width='2' height='2' fill='blue'/>"
                       "<rect x='5' width='2' height='2' fill='blue' data-tags='solid'/></g>",
        "");
    ASSERT_TEXT(svg_column(plan, "kind"), "portal|solid");
    ASSERT_TEXT(svg_column(plan, "layer"), "Doors|Doors");
}

TEST(room_numbers_are_names_when_tags_are_off) {
    const char *body = ROOM "<text x='5' y='5'>219</text>";
    const NgPlan *plan = svg_import(body, "'tags': false");
    ASSERT_TEXT(svg_column(plan, "name"), "219");
    ASSERT_TEXT(svg_column(plan, "height"), "");
    ASSERT_TEXT(svg_column(svg_import(body, "'tags': true"), "height"), "219");
    ASSERT_NO_WARNING();
    svg_import(body, "");
    ASSERT_CONTAINS(
        test_messages(),
        "219 m high; if the numbers in the drawing are room numbers, set \"tags\": false");
}

TEST(layers_are_picked_and_excluded_by_name) {
    const char *body =
        LAYER("Ground") ROOM "<rect id='bed' width='2' height='1'/></g>" LAYER("Upper;@4") ROOM
        "<text x='5' y='5'>9</text></g>"
        "<g inkscape:label='Cellar' inkscape:groupmode='layer' display='none'><rect width='3' "
        "height='3'/></g>" LAYER("Notes;ignore") ROOM
        "<text x='5' y='5'>8</text></g>" LAYER("Labels") "<text x='5' y='5'>3</text></g>";
    ASSERT_TEXT(svg_column(svg_import(body, ""), "layer"), "Ground|Ground|Upper");
    ASSERT_TEXT(svg_column(svg_import(body, "'layers': 'ground'"), "height"), "3|");
    ASSERT_TEXT(svg_column(svg_import(body, "'layers': ['Cellar', 'Up*']"), "layer"),
                "Upper|Cellar");
    ASSERT_TEXT(svg_column(svg_import(body, "'layers': 'Upper', 'tags': false"), "ground"), "");
    ASSERT_TEXT(svg_column(svg_import(body, "'exclude': ['bed', 'Upper']"), "height"), "3");
    ASSERT_CONTAINS(svg_import_error(svg_bytes(svg_page(body)), "'layers': 'Uper'"),
                    "did you mean \"Upper\"?");
}

TEST(a_leader_line_does_not_take_the_tag_of_a_room) {
    const NgPlan *plan =
        svg_import(LAYER("Rooms") ROOM
                   "</g>" LAYER("Labels") "<path d='M2 5h9' stroke='black'/><text x='3' "
                                          "y='4.5'>6</text></g>" LAYER(
                                              "Solids") "<path d='M2 15h9' stroke='black'/><text "
                                                        "x='3' y='14.5'>2</text></g>",
                   "");
    ASSERT_TEXT(svg_column(plan, "height"), "6||2");
}

TEST(a_light_stands_at_its_text_or_in_the_middle) {
    const NgPlan *plan = svg_import(
        ROOM
        "<text x='5' y='6'>light=6</text><rect x='30' width='4' height='2' data-tags='Light'/>",
        "");
    ASSERT_TEXT(svg_column(plan, "light"), "6|1");
    ASSERT_TEXT(svg_column(plan, "light_at"), "[5, 94, 0]|[32, 99, 0]");
}

TEST(a_raised_digit_is_no_height) {
    const NgPlan *plan = svg_import(
        ROOM "<text x='2' y='9' font-size='4'>12 m<tspan dy='-2' font-size='2.4'>2</tspan>"
             "<tspan x='2' y='12' font-size='2.4'>3</tspan></text>",
        "");
    ASSERT_TEXT(svg_column(plan, "name"), "12 m2");
    ASSERT_TEXT(svg_column(plan, "height"), "3");
}

TEST(text_that_runs_from_the_right_lies_left_of_its_anchor) {
    const NgPlan *plan =
        svg_import(ROOM "<rect x='20' width='20' height='20' fill='wheat'/>"
                        "<text x='19' y='9' font-size='2' direction='rtl'>Great hall;5</text>",
                   "");
    ASSERT_TEXT(svg_column(plan, "height"), "5|");
}

TEST(the_background_of_a_drawio_label_is_no_shape) {
    const NgPlan *plan = svg_import_document(
        "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='400' "
        "content='&lt;mxfile/&gt;'>"
        "<rect width='200' height='200' fill='wheat'/><g font-size='12'>"
        "<rect fill='#ffffff' stroke='none' x='48' y='40' width='12' height='14' stroke-width='0'/>"
        "<text x='50' y='50'>3</text></g></svg>",
        "");
    ASSERT_TEXT(svg_column(plan, "height"), "3");
}

TEST(a_layer_of_rooms_is_said_to_overrule_the_given_kind) {
    const NgPlan *plan = svg_import(LAYER("Rooms") ROOM "</g><rect x='30' width='5' height='5'/>",
                                    "'kind': 'solid'");
    ASSERT_TEXT(svg_column(plan, "kind"), "room|solid");
    ASSERT_CONTAINS(test_messages(), "the layer \"Rooms\" makes rooms");
}
