/* First fit on a bitmap. Four shortcuts make it fast: a collision skips the whole obstacle, rows
 * without a wide enough gap are not tried, a tall outline climbs several rows at a time, and an
 * outline starts where the last of about its size and fullness ended up, as the board only gets
 * fuller. */
#include "nodes/color/atlas/board.h"

NgBoard ng_board_create(NgArena *arena, int size, int care) {
    int words = size / 64 + 1;
    return (NgBoard){arena,
                     size,
                     care,
                     words,
                     NG_NEW(arena, uint64_t, (size_t)words * size),
                     .widest_gap = ng_ints_filled(arena, size, size)};
}

static uint64_t *row_of(const NgBoard *board, int y) {
    return board->taken + (size_t)y * board->words;
}

/* The first texel from `x` on that is taken, or else free; the board's size if there is none. */
static int next_texel(const NgBoard *board, const uint64_t *row, int x, bool taken) {
    uint64_t flip = taken ? 0 : UINT64_MAX;
    uint64_t bits = (row[x / 64] ^ flip) & UINT64_MAX << x % 64;
    int word = x / 64;
    while (!bits && word + 1 < board->words) {
        bits = row[++word] ^ flip;
    }
    return bits ? ng_min_int(64 * word + __builtin_ctzll(bits), board->size) : board->size;
}

/* The last taken texel from `first` to `last`, or -1. */
static int last_taken(const uint64_t *row, int first, int last) {
    int word = last / 64;
    uint64_t bits = row[word] & UINT64_MAX >> (63 - last % 64);
    while (!bits && word > first / 64) {
        bits = row[--word];
    }
    int found = bits ? 64 * word + 63 - __builtin_clzll(bits) : -1;
    return found >= first ? found : -1;
}

/* Strips are tried in a scattered order, which meets an obstacle sooner. The one that collided last
 * is kept in `next`, as it is the likeliest to collide again. */
static int leftmost_fit(const NgBoard *board, const NgOutline *outline, int y, int *next) {
    const int prime_above_any_count = 2147483629;
    int count = outline->strips.count;
    int stride = prime_above_any_count % count;
    int x = 0;
    for (int clear = 0; clear < count;) {
        int row = y + outline->strips.items[*next].row;
        NgTexelRun run = outline->strips.items[*next].columns;
        if (x + outline->width > board->size || board->widest_gap[row] <= run.last - run.first) {
            return -1;
        }
        int obstacle = last_taken(row_of(board, row), x + run.first, x + run.last);
        if (obstacle >= 0) {
            x = next_texel(board, row_of(board, row), obstacle, false) - run.first;
            clear = 0;
        } else {
            *next += *next + stride < count ? stride : stride - count;
            clear++;
        }
    }
    return x;
}

static uint64_t class_of(const NgBoard *board, const NgOutline *outline) {
    double area = 0;
    for (int i = 0; i < outline->strips.count; i++) {
        area += outline->strips.items[i].columns.last - outline->strips.items[i].columns.first + 1;
    }
    return ng_pair_key((int)(board->care * log2(outline->width)) << 8 |
                           (int)(board->care * log2(outline->height)),
                       (int)(board->care * area / outline->width / outline->height));
}

bool ng_board_find(NgBoard *board, const NgOutline *outline, int ceiling, int *x, int *y) {
    int *first_row = ng_map_slot(board->arena, &board->first_rows, class_of(board, outline));
    int last = ceiling - outline->height;
    int stride = 1 + outline->height / (2 * board->care);
    int next = 0;
    int failed = ng_max_int(*first_row, 0) - 1;
    for (*y = failed + 1; failed < last; *y = ng_min_int(failed + stride, last)) {
        *x = leftmost_fit(board, outline, *y, &next);
        if (*x >= 0) {
            break;
        }
        failed = *y;
    }
    *first_row = failed + 1;
    for (int row = failed + 1; failed < last && row < *y; row++) {
        int column = leftmost_fit(board, outline, row, &next);
        if (column >= 0) {
            *x = column;
            *y = row;
        }
    }
    return failed < last;
}

void ng_board_take(NgBoard *board, const NgOutline *outline, int x, int y) {
    for (int i = 0; i < outline->strips.count; i++) {
        NgTexelStrip strip = outline->strips.items[i];
        uint64_t *row = row_of(board, y + strip.row);
        int first = x + strip.columns.first;
        int last = x + strip.columns.last;
        for (int word = first / 64; word <= last / 64; word++) {
            row[word] |= UINT64_MAX << (word == first / 64 ? first % 64 : 0) &
                         UINT64_MAX >> (word == last / 64 ? 63 - last % 64 : 0);
        }
        int widest = 0;
        for (int start = 0, end = 0; end < board->size;) {
            start = next_texel(board, row, end, false);
            end = next_texel(board, row, start, true);
            widest = ng_max_int(widest, end - start);
        }
        board->widest_gap[y + strip.row] = widest;
    }
}
