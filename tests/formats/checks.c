/* Mistakes that are found before any file is read. */
#include "tests/formats/support.h"

TEST(an_unknown_extension_gets_advice) {
    test_write("a.gbl", "");
    test_write("a.svg", "");
    ASSERT_CONTAINS(test_import_error("a.gbl", ""), "did you mean \".glb\"");
    ASSERT_CONTAINS(test_import_error("a.svg", ""), "svg_import");
}

TEST(the_type_of_an_import_is_known_from_its_extension) {
    test_write("a.csv", "not even a table");
    const char *error =
        test_cook_error("'read': {'type': 'import', 'file': 'a.csv'},"
                        "'write': {'type': 'export', 'in': 'read', 'file': 'a.glb'}");
    ASSERT_CONTAINS(error, "holds a mesh");
    ASSERT_CONTAINS(error, "use .geojson or .csv");
}

TEST(parameters_of_other_formats_are_refused) {
    test_write("a.obj", "");
    test_write("a.png", "");
    ASSERT_CONTAINS(test_import_error("a.obj", ", 'project': true"),
                    "means nothing for a .obj file");
    ASSERT_CONTAINS(test_import_error("a.obj", ", 'as': 'grid'"), "cannot be read as \"grid\"");
    ASSERT_CONTAINS(test_import_error("a.png", ", 'layers': 2"), "set \"as\" to \"grid\"");
    ASSERT_CONTAINS(test_import_error("a.png", ", 'range': [5, 1]"), "a low and a high");
}
