#include "tests/formats/support.h"

#include <string.h>

static const NgPoints *read_csv(const char *text) {
    test_write("points.csv", text);
    return test_import("points.csv", "").points;
}

static const char *csv_error(const char *text) {
    test_write("points.csv", text);
    return test_import_error("points.csv", "");
}

TEST(every_type_of_attribute_comes_back_exactly) {
    const char *texts[] = {"=1+1", "'@x", "a,\"b\"\nc", " é ", "", "-4", "TRUE"};
    NgPoints points = {0};
    for (int i = 0; i < NG_COUNT(texts); i++) {
        NG_PUSH(test_arena, &points.positions, (NgVec3){i / 3.0, -1e-9 * i, NG_PI});
        NgDatum data[] = {ng_text(texts[i]),
                          ng_text("12"),
                          ng_number(i / 7.0),
                          ng_boolean(i % 2),
                          ng_vector((NgVec3){i, 0.1, -2}),
                          ng_color((NgVec3){1, 0, 1})};
        const char *names[] = {"name", "code", "area", "lit", "scale", "color"};
        for (int c = 0; c < NG_COUNT(names); c++) {
            ng_table_set(test_arena, &points.attributes, names[c], i,
                         c > 0 && i == c ? NG_NULL : data[c]);
        }
    }
    const NgPoints *back = test_round_trip(ng_points_value(&points), "points.csv").points;
    const char *file = test_read("points.csv").data;
    ASSERT_TRUE(
        ng_text_starts_with(file, "x,y,z,name,code,area,lit,scale.x,scale.y,scale.z,color\n"));
    ASSERT_TRUE(!strstr(file, ",=") && !strstr(file, ",\"="));
    ASSERT_INT(back->attributes.columns.count, 6);
    for (int i = 0; i < NG_COUNT(texts); i++) {
        ASSERT_TRUE(ng_equal3(back->positions.items[i], points.positions.items[i]));
        for (int c = 0; c < 6; c++) {
            const NgColumn *column = &points.attributes.columns.items[c];
            NgDatum found = ng_table_get(&back->attributes, column->name, i);
            ASSERT(found.type == ng_column_get(column, i).type &&
                       ng_datum_equal(found, ng_column_get(column, i)),
                   "%s of row %d", column->name, i);
        }
    }
}

TEST(text_like_a_number_with_a_decimal_comma_stays_text) {
    const char *texts[] = {"3,4", "'3,4", " 1,000 "};
    for (int i = 0; i < 2 * NG_COUNT(texts); i++) {
        NgPoints points = {0};
        NG_PUSH(test_arena, &points.positions, (NgVec3){i % 2 ? 0.5 : 1, 0, 0});
        ng_table_set(test_arena, &points.attributes, "cell", 0, ng_text(texts[i / 2]));
        const NgPoints *back = test_round_trip(ng_points_value(&points), "points.csv").points;
        ASSERT_TRUE(ng_text_equal(ng_table_text(&back->attributes, "cell", 0), texts[i / 2]));
    }
}

TEST(spreadsheets_of_any_locale_give_the_same_points) {
    const char *files[] = {
        "x,y,z,size\n1.5,-2,0,0.25\n",
        "\xEF\xBB\xBFsep=;\r\nX;Y;Z;size;\r\n1,5;-2;0;0,25;\r\n;;;;\r\n",
        "Trees of the east wood\n\nsize\ty\tx\n0,25\t\u22122\t1,5",
        "\"x\",\"y\",\"z\",\"size\"\n\"1.5\",\"-2\",\"\",\"0.25\"\n",
        "x, y, z, size\n\"1,5\", -2, 0, \"0,25\"\n",
    };
    for (int i = 0; i < NG_COUNT(files); i++) {
        const NgPoints *points = read_csv(files[i]);
        ASSERT_INT(points->positions.count, 1);
        ASSERT_TRUE(ng_equal3(points->positions.items[0], (NgVec3){1.5, -2, 0}));
        ASSERT_INT(points->attributes.columns.count, 1);
        ASSERT_NEAR(ng_table_number(&points->attributes, "size", 0, 0), 0.25, 0);
    }
    test_write_bytes("wide.CSV", (NgBytes){"\xFF\xFEx\0,\0y\0\n\0"
                                           "1\0,\0"
                                           "2\0",
                                           16});
    ASSERT_NEAR(test_import("wide.CSV", "").points->positions.items[0].y, 2, 0);
}

TEST(codes_stay_text_and_gaps_stay_unset) {
    const NgPoints *points = read_csv("x,y,room,age\n0,0,007,NA\n1,1,12,3\n");
    ASSERT_TEXT(ng_table_text(&points->attributes, "room", 0), "007");
    ASSERT_INT(ng_table_get(&points->attributes, "age", 0).type, NG_DATUM_NULL);
    ASSERT_NEAR(ng_table_number(&points->attributes, "age", 1, 0), 3, 0);
}

TEST(what_could_be_misread_is_refused_with_its_line) {
    ASSERT_CONTAINS(csv_error("1,2,3\n"), "x,y,z");
    ASSERT_CONTAINS(csv_error("x;y\n1.234;0\n2,5;0\n"), "points.csv:3: error");
    ASSERT_CONTAINS(csv_error("x,y\n\"1,234\",0\n"), "decimals or thousands");
    ASSERT_CONTAINS(csv_error("x,y\n1,5,2,5\n"), "4 cells");
    ASSERT_CONTAINS(csv_error("x,y,a\n0,0,\"two\nlines\"\n1,east\n"), "points.csv:4: error");
    ASSERT_CONTAINS(csv_error("x,y,a\n0,0,\"open\n"), "quoted cell");
    ASSERT_CONTAINS(csv_error("x,y,a,a\n"), "two columns");
}
