#include "nodes/geom/predicates.h"

void ng_exact_cross(NgExact *result, NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    NgExact left;
    NgExact right;
    NgExact factor;
    ng_exact_difference(&left, b.x, a.x);
    ng_exact_difference(&factor, d.y, c.y);
    ng_exact_multiply(&left, &left, &factor);
    ng_exact_difference(&right, b.y, a.y);
    ng_exact_difference(&factor, d.x, c.x);
    ng_exact_multiply(&right, &right, &factor);
    ng_exact_subtract(result, &left, &right);
}

int ng_turn_exactly(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    if (ng_equal2(a, c) && ng_equal2(b, d)) {
        return 0;
    }
    NgExact cross;
    ng_exact_cross(&cross, a, b, c, d);
    return ng_exact_sign(&cross);
}

bool ng_surely_in_circle(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    const NgVec2 reach[] = {ng_sub2(a, d), ng_sub2(b, d), ng_sub2(c, d)};
    double determinant = 0;
    double magnitude = 0;
    for (int i = 0; i < 3; i++) {
        NgVec2 p = reach[(i + 1) % 3];
        NgVec2 q = reach[(i + 2) % 3];
        double lift = ng_dot2(reach[i], reach[i]);
        determinant += lift * ng_cross2(p, q);
        magnitude += lift * (fabs(p.x * q.y) + fabs(p.y * q.x));
    }
    return determinant > 8 * DBL_EPSILON * magnitude;
}
