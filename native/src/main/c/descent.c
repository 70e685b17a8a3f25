/* DescentKernel. JavaDescentKernel explains the method. It is bound by branches and loads, so one form serves all. */
#include "kernels.h"

#include <string.h>

enum { NONE = -1, QUERY = -2 };

struct fork {
    int32_t from, middle, to, size_x, size_y;
};

struct pass {
    const int32_t *splits;
    int64_t *steps;
    int32_t *before;
    int32_t total;
    int informs;
};

static inline struct fork *put(struct fork *at, int32_t from, int32_t middle, int32_t to, int32_t x, int32_t y) {
    *at = (struct fork){from, middle, to, x, y};
    return at + ((uint32_t)((from - middle) & (middle - to)) >> 31);
}

static void down(struct pass *pass, int32_t node, int32_t *ranks, int32_t leaves, struct fork *forks, struct fork *end) {
    int32_t *const before = pass->before;
    while (pass->splits[2 * node] >= 0 && leaves >= 2) {
        const int32_t split = pass->splits[2 * node + 1];
        int32_t first = 0;
        for (int32_t i = 0; i < leaves; i++) {
            first += ranks[i] < split;
        }
        const int flip = 2 * first > leaves;
        const int32_t small_child = flip ? node - 1 : pass->splits[2 * node];
        node = flip ? pass->splits[2 * node] : node - 1;
        if (first == 0 || first == leaves) {
            continue;
        }
        int32_t small = before[0] = 0;
        for (int32_t i = 0; i < leaves; i++) {
            const int32_t rank = ranks[i];
            ranks[i - small] = ranks[leaves + 1 + small] = rank;
            before[i + 1] = small += (rank < split) ^ flip;
        }
        struct fork *large_end = forks, *small_end = forks + leaves + 1;
        int64_t with_small = 0, with_large = 0;
        for (const struct fork *next = forks; next < end; next++) {
            const struct fork f = *next;
            const int32_t from = before[f.from], middle = before[f.middle], to = before[f.to];
            const int32_t kept_x = f.middle - f.from, kept_y = f.to - f.middle;
            const int64_t one = (int64_t)(to - middle) * (kept_x - middle + from);
            const int64_t other = (int64_t)(middle - from) * (kept_y - to + middle);
            with_small += one * (f.size_x - kept_x) + other * (f.size_y - kept_y);
            with_large += other * (f.size_x - kept_x) + one * (f.size_y - kept_y);
            small_end = put(small_end, from, middle, to, f.size_x, f.size_y);
            large_end = put(large_end, f.from - from, f.middle - middle, f.to - to, f.size_x, f.size_y);
        }
        const int64_t with_neither = (int64_t)small * (leaves - small) * (pass->total - leaves) - with_small - with_large;
        pass->steps[small_child] += with_small - with_neither;
        pass->steps[node] += with_large - with_neither;
        pass->informs |= with_small != with_neither || with_large != with_neither;
        if (small >= 2) {
            down(pass, small_child, ranks + leaves + 1, small, forks + leaves + 1, small_end);
        }
        leaves -= small;
        end = large_end;
    }
}

static struct fork *load(struct pass *pass, const int32_t *gene, const int32_t *rank_of, int32_t *ranks,
                         struct fork *forks) {
    int32_t *top = pass->before, leaves = 0, query = 0;
    struct fork *end = forks, *kept = forks;
    for (int32_t i = 1; i <= gene[0]; i++, top++) {
        *top = leaves;
        if (gene[i] >= 0) {
            const int32_t rank = ranks[leaves] = rank_of[gene[i]];
            query = rank == QUERY ? leaves : query;
            leaves += rank != NONE;
        } else {
            top += gene[i];
            *end++ = (struct fork){top[0], top[1], top[2], 0, 0};
        }
    }
    pass->total = leaves > 0 ? leaves - 1 : 0;
    memcpy(ranks + leaves, ranks, (size_t)query * sizeof *ranks);
    memmove(ranks, ranks + query + 1, (size_t)pass->total * sizeof *ranks);
    for (const struct fork *next = forks; next < end; next++) {
        int32_t from = next->from, middle = next->middle, to = next->to;
        while (from <= query) {
            const int32_t wrapped = from + leaves;
            from = middle, middle = to, to = wrapped;
        }
        kept = put(kept, from - query - 1, middle - query - 1, to - query - 1, middle - from, to - middle);
    }
    return kept;
}

int descend(const int32_t *genes, size_t length, const int32_t *rank_of, const int32_t *splits, int32_t root,
            int64_t *steps, void *scratch) {
    int informing = 0;
    for (const int32_t *gene = genes; gene < genes + length; gene += gene[0] + 1) {
        const size_t room = 2 * (size_t)gene[0] + 32;
        struct fork *forks = scratch;
        int32_t *ranks = (int32_t *)(forks + room);
        struct pass pass = {.splits = splits, .steps = steps, .before = ranks + room};
        struct fork *end = load(&pass, gene, rank_of, ranks, forks);
        down(&pass, root, ranks, pass.total, forks, end);
        informing += pass.informs;
    }
    return informing;
}
