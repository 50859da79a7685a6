/* The index is kept as digits and the value as a whole numerator, so a step changes two digits at
 * most on average, and no error builds up. Halton, "On the efficiency of certain quasi-random
 * sequences of points in evaluating multi-dimensional integrals", 1960. */
#include "nodes/scatter/halton.h"

bool ng_is_prime(int number) {
    for (int divisor = 2; divisor <= number / divisor; divisor++) {
        if (number % divisor == 0) {
            return false;
        }
    }
    return number >= 2;
}

NgHalton ng_halton(NgArena *arena, int base, NgRandom *random) {
    const int64_t exact_in_doubles = INT64_C(1) << NG_HALTON_DIGITS;
    NgHalton halton = {.base = base};
    int64_t place = 1;
    for (; place <= exact_in_doubles / base; place *= base) {
        halton.digit_count++;
    }
    halton.denominator = (double)place;
    int *scrambles = NG_NEW(arena, int, halton.digit_count *base);
    for (int k = 0; k < halton.digit_count; k++) {
        halton.places[k] = place /= base;
        for (int digit = 0; digit < base; digit++) {
            scrambles[k * base + digit] = digit;
        }
        if (random) {
            ng_random_shuffle(random, scrambles + k * base, base);
        }
    }
    halton.scrambles = scrambles;
    ng_halton_seek(&halton, 0);
    return halton;
}

static int64_t worth(const NgHalton *halton, int k) {
    return halton->scrambles[k * halton->base + halton->digits[k]] * halton->places[k];
}

void ng_halton_seek(NgHalton *halton, int64_t index) {
    halton->numerator = 0;
    for (int k = 0; k < halton->digit_count; k++, index /= halton->base) {
        halton->digits[k] = (int)(index % halton->base);
        halton->numerator += worth(halton, k);
    }
}

double ng_halton_next(NgHalton *halton) {
    bool carry = true;
    for (int k = 0; carry && k < halton->digit_count; k++) {
        halton->numerator -= worth(halton, k);
        carry = ++halton->digits[k] == halton->base;
        halton->digits[k] = carry ? 0 : halton->digits[k];
        halton->numerator += worth(halton, k);
    }
    return (double)halton->numerator / halton->denominator;
}
