#include "tests/scatter/support.h"

#include "graph/base/sort.h"

NgValue scatter_cook(const char *nodes, const char *port, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *members = ng_format_list(test_arena, format, arguments);
    va_end(arguments);
    return test_cook(ng_format(test_arena, "%s 'n': {%s}", nodes, members),
                     ng_format(test_arena, "n.%s", port));
}

const char *scatter_error(const char *nodes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *members = ng_format_list(test_arena, format, arguments);
    va_end(arguments);
    return test_cook_error(ng_format(test_arena, "%s 'n': {%s}", nodes, members));
}

void assert_prefix(const NgPoints *shorter, const NgPoints *longer) {
    ASSERT_TRUE(shorter->positions.count > 0 && shorter->positions.count < longer->positions.count);
    for (int i = 0; i < shorter->positions.count; i++) {
        ASSERT(ng_equal3(shorter->positions.items[i], longer->positions.items[i]),
               "point %d has moved", i);
        for (int k = 0; k < shorter->attributes.columns.count; k++) {
            const NgColumn *column = &shorter->attributes.columns.items[k];
            ASSERT(ng_datum_equal(ng_column_get(column, i),
                                  ng_table_get(&longer->attributes, column->name, i)),
                   "the %s of point %d has changed", column->name, i);
        }
    }
}

void assert_same_distribution(const double *a, const double *b, int count, const char *label) {
    const int *order_a = ng_order_by_key(test_arena, a, count);
    const int *order_b = ng_order_by_key(test_arena, b, count);
    double widest = 0;
    for (int i = 0, j = 0; i < count && j < count;) {
        *(a[order_a[i]] <= b[order_b[j]] ? &i : &j) += 1;
        widest = ng_max(widest, fabs((double)(i - j)) / count);
    }
    double bound = sqrt(-log(1e-4 / 2) / count);
    ASSERT(widest < bound, "%s: the distributions differ by %g, and chance allows %g", label,
           widest, bound);
}
