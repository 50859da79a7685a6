/* On a line no trial need fail: a stretch can start anywhere in a gap but its last part, so a gap
 * is drawn by how much longer it is than the stretch. A tree of sums over the gaps does that in
 * logarithmic time.
 *
 * Invariant: the tree holds just the gaps that are longer than the stretch whose turn it is. The
 * others wait in a heap until the stretches have shrunk enough. */
#include "nodes/scatter/pack_line.h"

#include "graph/base/heap.h"
#include "graph/base/random.h"
#include "graph/base/sort.h"

typedef struct {
    NgStretch free;
    bool endless; /* a whole track that wraps */
} Gap;

typedef struct {
    double length;
    int ended; /* how many of the gaps are not endless */
} Sum;

typedef struct {
    NgArena *arena;
    NG_ARRAY(Gap) gaps;
    NgHeap waiting;
    Sum *sums; /* node k has the children 2k and 2k + 1, and gap g is the node `leaves` + g */
    int leaves;
} Gaps;

void ng_tracks_add(NgArena *arena, NgTracks *tracks, NgRing ring, bool open, bool wraps) {
    NgTrack track = {NG_NEW(arena, NgVec2, ring.count + 1), NG_NEW(arena, double, ring.count + 1),
                     1, wraps || !open};
    track.points[0] = ring.points[0];
    for (int edge = 0; edge < ring.count - open; edge++) {
        NgVec2 next = ng_ring_next(ring, edge);
        double distance = ng_track_length(&track) + ng_distance2(ring.points[edge], next);
        if (distance > ng_track_length(&track)) {
            track.points[track.count] = next;
            track.distances[track.count++] = distance;
        }
    }
    if (track.count > 1) {
        NG_PUSH(arena, tracks, track);
    }
}

int ng_track_edge(const NgTrack *track, double distance) {
    return ng_last_at_most(track->distances, track->count - 1, distance);
}

NgVec2 ng_track_point(const NgTrack *track, double distance) {
    int edge = ng_track_edge(track, distance);
    const double *ends = track->distances + edge;
    return ng_lerp2(track->points[edge], track->points[edge + 1],
                    (distance - ends[0]) / (ends[1] - ends[0]));
}

static void set_sum(Gaps *gaps, int gap, Sum sum) {
    int node = gaps->leaves + gap;
    gaps->sums[node] = sum;
    for (node /= 2; node > 0; node /= 2) {
        const Sum *children = &gaps->sums[2 * node];
        gaps->sums[node] =
            (Sum){children[0].length + children[1].length, children[0].ended + children[1].ended};
    }
}

static void add_gap(Gaps *gaps, Gap gap) {
    int index = NG_PUSH(gaps->arena, &gaps->gaps, gap);
    ng_heap_push(gaps->arena, &gaps->waiting, -gap.free.length, index);
}

static double room_for(Sum sum, double length) {
    return sum.length - sum.ended * length;
}

static int draw_gap(const Gaps *gaps, double length, NgRandom *random) {
    double draw = ng_random_unit(random) * room_for(gaps->sums[1], length);
    int node = 1;
    while (node < gaps->leaves) {
        node *= 2;
        const Sum *children = &gaps->sums[node];
        double room = room_for(children[0], length);
        /* Rounding must never lead to a side without gaps. */
        if (children[0].length == 0 || (draw >= room && children[1].length > 0)) {
            draw -= room;
            node++;
        }
    }
    return node - gaps->leaves;
}

static NgStretch take_from_gap(Gaps *gaps, int index, double length, NgRandom *random) {
    Gap gap = gaps->gaps.items[index];
    NgStretch free = gap.free;
    double before = ng_random_unit(random) * (free.length - (gap.endless ? 0 : length));
    NgStretch taken = {free.track, free.start + before, length};
    set_sum(gaps, index, (Sum){0, 0});
    double after = free.length - length - (gap.endless ? 0 : before);
    gaps->gaps.items[index] = (Gap){.free = {free.track, taken.start + length, after}};
    ng_heap_push(gaps->arena, &gaps->waiting, -after, index);
    if (!gap.endless) {
        add_gap(gaps, (Gap){.free = {free.track, free.start, before}});
    }
    return taken;
}

NgStretches ng_pack_tracks(NgArena *arena, NgTracks tracks, NgSeries series, uint64_t seed,
                           int count) {
    Gaps gaps = {ng_arena_create(), .leaves = 1};
    while (gaps.leaves < tracks.count + count) {
        gaps.leaves *= 2;
    }
    gaps.sums = NG_NEW(gaps.arena, Sum, 2 * gaps.leaves);
    NG_RESERVE(gaps.arena, &gaps.gaps, tracks.count + count);
    for (int i = 0; i < tracks.count; i++) {
        add_gap(&gaps, (Gap){{i, 0, ng_track_length(&tracks.items[i])}, tracks.items[i].wraps});
    }
    NgRandom random = ng_random_stream(seed, 0);
    NgStretches stretches = {0};
    while (stretches.count < count) {
        double length = ng_series_term(series, stretches.count);
        while (gaps.waiting.count > 0 && -gaps.waiting.items[0].key > length) {
            int index = ng_heap_pop(&gaps.waiting).item;
            Gap gap = gaps.gaps.items[index];
            set_sum(&gaps, index, (Sum){gap.free.length, !gap.endless});
        }
        if (gaps.sums[1].length == 0) {
            break;
        }
        NgStretch taken = take_from_gap(&gaps, draw_gap(&gaps, length, &random), length, &random);
        taken.start = fmod(taken.start, ng_track_length(&tracks.items[taken.track]));
        NG_PUSH(arena, &stretches, taken);
    }
    ng_arena_destroy(gaps.arena);
    return stretches;
}
