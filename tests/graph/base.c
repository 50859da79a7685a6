#include "graph/base/affine.h"
#include "graph/base/heap.h"
#include "graph/base/map.h"
#include "graph/base/parallel.h"
#include "graph/base/random.h"
#include "graph/base/sort.h"
#include "graph/data/table.h"
#include "tests/support/test.h"

TEST(sorting_is_stable_and_the_heap_agrees) {
    for (int count = 1; count < 5000; count *= 3) {
        NgRandom random = ng_random_stream(8, (uint64_t)count);
        double *keys = NG_NEW(test_arena, double, count);
        NgHeap heap = {0};
        for (int i = 0; i < count; i++) {
            keys[i] = (ng_random_below(&random, 200) - 100) / 7.0;
            ng_heap_push(test_arena, &heap, keys[i], i);
        }
        const int *order = ng_order_by_key(test_arena, keys, count);
        for (int i = 0; i < count; i++) {
            ASSERT_TRUE(i == 0 || keys[order[i - 1]] < keys[order[i]] ||
                        (keys[order[i - 1]] == keys[order[i]] && order[i - 1] < order[i]));
            ASSERT_INT(ng_heap_pop(&heap).item, order[i]);
        }
    }
}

TEST(a_map_keeps_its_keys_as_it_grows) {
    NgMap map = {0};
    for (int i = 0; i < 5000; i++) {
        *ng_map_slot(test_arena, &map, ng_pair_key(i, -i)) = i;
    }
    for (int i = 1; i < 5000; i++) {
        ASSERT_INT(ng_map_get(&map, ng_pair_key(i, -i)), i);
        ASSERT_INT(ng_map_get(&map, ng_pair_key(-i, i)), -1);
    }
}

static void square(void *context, int index, NgWorker worker) {
    int value = index * index;
    ((int **)context)[index] = NG_COPY(worker.arena, int, &value, 1);
}

TEST(a_parallel_loop_visits_each_index_and_keeps_its_results) {
    int *results[1000];
    ng_parallel_for(test_arena, NG_COUNT(results), square, results);
    for (int i = 0; i < NG_COUNT(results); i++) {
        ASSERT_INT(*results[i], i * i);
    }
}

TEST(a_map_of_space_and_its_inverse_cancel) {
    NgAffine map = ng_affine_place((NgVec3){1, 2, 3}, (NgVec3){10, 20, 30}, (NgVec3){2, -3, 4});
    NgVec3 point = {5, 6, 7};
    ASSERT_NEAR(
        ng_distance3(ng_affine_point(ng_affine_inverse(map), ng_affine_point(map, point)), point),
        0, 1e-12);
    ASSERT_NEAR(ng_affine_determinant(map), -24, 1e-12);
}

TEST(writing_a_shared_table_leaves_the_original_alone) {
    NgTable table = {0};
    ng_table_set(test_arena, &table, "a", 2, ng_number(1.5));
    NgTable shared = ng_table_share(test_arena, &table);
    ng_table_set(test_arena, &shared, "a", 0, ng_number(7));
    ng_table_set(test_arena, &shared, "a", 4, ng_text("word"));
    ASSERT_INT(ng_table_get(&table, "a", 0).type, NG_DATUM_NULL);
    ASSERT_NEAR(ng_table_number(&table, "a", 2, 0), 1.5, 0);
    ASSERT_TEXT(ng_table_text(&shared, "a", 2), "1.5");
    ASSERT_TEXT(ng_table_text(&shared, "a", 3), NULL);
}

TEST(repeated_warnings_fold_into_a_count) {
    for (int i = 0; i < 100; i++) {
        ng_warn(test_log, "shape %d is odd", i);
    }
    ASSERT_INT(test_log->diagnostics.count + NG_LAST(&test_log->diagnostics).more, 100);
    ASSERT_TRUE(test_log->diagnostics.count < 10);
}
