/* Disjoint sets of the ints 0 to count - 1, kept as an array of parents. Start from
 * ng_ints_counting. Each set is known by its smallest member. */
#pragma once

#include <stdbool.h>

static inline int ng_set_of(int *parents, int member) {
    while (parents[member] != member) {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    return member;
}

/* Unites the sets of `a` and `b`; false if they were one already. */
static inline bool ng_sets_join(int *parents, int a, int b) {
    a = ng_set_of(parents, a);
    b = ng_set_of(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

/* Replaces each parent by its set's number, counting from 0, and returns how many sets there are.
 */
static inline int ng_sets_number(int *parents, int count) {
    int sets = 0;
    for (int member = 0; member < count; member++) {
        parents[member] = parents[member] == member ? sets++ : parents[parents[member]];
    }
    return sets;
}
