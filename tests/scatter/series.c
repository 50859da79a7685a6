#include "nodes/scatter/series.h"

#include "graph/base/random.h"
#include "tests/scatter/support.h"

TEST(powers_agree_with_the_c_library) {
    NgRandom random = ng_random_stream(1, 0);
    for (int i = 0; i < 20000; i++) {
        double base = exp(ng_random_between(&random, -20, 20));
        double exponent = ng_random_between(&random, -3, 3);
        ASSERT_NEAR(ng_power(base, exponent) / pow(base, exponent), 1, 5e-14);
    }
    ASSERT_NEAR(ng_power(1, 1.3), 1, 0);
    ASSERT_NEAR(ng_power(1e-9, 200), 0, 0);
}

TEST(the_first_term_follows_from_known_zeta_values) {
    ASSERT_NEAR(ng_series(1, 2, 0).first, 6 / (NG_PI * NG_PI), 1e-14);
    ASSERT_NEAR(ng_series(1, 4, 0).first, 90 / pow(NG_PI, 4), 1e-14);
    ASSERT_NEAR(ng_series(1, 1.5, 0).first, 1 / 2.612375348685488, 1e-14);
    /* The sum of 1 / (i + 1/2)^2 from i = 1 is pi^2 / 2 - 4. */
    ASSERT_NEAR(ng_series(3, 2, 0.5).first, 3 / 2.25 / (NG_PI * NG_PI / 2 - 4), 1e-13);
}

TEST(terms_and_tail_add_up_to_the_total) {
    NgSeries series = ng_series(7, 1.05, 12.5);
    double sum = 0;
    for (int i = 0; i < 5000; i++) {
        sum += ng_series_term(series, i);
    }
    ASSERT_NEAR(sum + ng_series_tail(series, 5000), 7, 1e-11);
    ASSERT_NEAR(ng_series_exponent_for(series.first / 7, 12.5), 1.05, 1e-12);
}
