/*
 * The weight of a run of nodes (Quartets.atDirection), written once for two kinds of number. The including file defines
 *   NAME(f)      the function's name for this kind
 *   NUMBER       a vector of doubles, or one integer
 *   SIZE         the scalar type of a node's sizes
 *   A(c), B(c)   the leaves of each part in cluster c
 *   WITH_B(m, b, o)  b * o + m * b * (b - 1) / 2, the pairs bo and bb in one direction
 */

static inline NUMBER NAME(forks)(const int32_t *nodes, const SIZE *sizes, size_t count, const struct count *counts,
                                 int lane) {
    NUMBER first = {0}, second = {0};
    (void)lane;
    for (size_t i = 0; i < count; i++, nodes += 3, sizes += 4) {
        const SIZE m = sizes[0];
        const NUMBER a1 = A(nodes[0]), a2 = A(nodes[1]), a3 = A(nodes[2]) - a1 - a2;
        const NUMBER b1 = B(nodes[0]), b2 = B(nodes[1]), b3 = B(nodes[2]) - b1 - b2;
        const NUMBER o1 = sizes[1] - m * (a1 + b1), o2 = sizes[2] - m * (a2 + b2), o3 = sizes[3] - m * (a3 + b3);
        const NUMBER g1 = WITH_B(m, b1, o1), g2 = WITH_B(m, b2, o2), g3 = WITH_B(m, b3, o3);
        first += a1 * (a2 * g3 + a3 * g2) + a2 * a3 * g1;
        second += b1 * (b2 * (a3 * o3) + b3 * (a2 * o2)) + b2 * b3 * (a1 * o1);
    }
    return first + second;
}

static inline NUMBER NAME(polytomies)(const int32_t *nodes, const SIZE *sizes, size_t length,
                                      const struct count *counts, int lane) {
    NUMBER weight = {0};
    (void)lane;
    for (size_t at = 0; at < length;) {
        const size_t end = at + 2 + (size_t)nodes[at];
        const SIZE m = sizes[at];
        const NUMBER all_a = A(nodes[at + 1]), all_b = B(nodes[at + 1]);
        NUMBER a = all_a, b = all_b, pairs_a = {0}, pairs_b = {0}, sum = {0};
        for (size_t i = at + 2; i < end; i++) {
            a -= A(nodes[i]);
            b -= B(nodes[i]);
            pairs_a += A(nodes[i]) * a;
            pairs_b += B(nodes[i]) * b;
        }
        /* The direction that the children leave comes first, then each child. */
        for (size_t i = at + 1;; a = A(nodes[i]), b = B(nodes[i])) {
            const NUMBER o = sizes[i] - m * (a + b);
            sum += (pairs_a - a * (all_a - a)) * WITH_B(m, b, o) + (pairs_b - b * (all_b - b)) * (a * o);
            if (++i == end) {
                break;
            }
        }
        weight += sum;
        at = end;
    }
    return weight;
}

#undef NAME
#undef NUMBER
#undef SIZE
#undef A
#undef B
#undef WITH_B
