/* The distance from the first node to the last. Each macro plants one bug. */
#include <stdio.h>
#include <stdlib.h>

#ifdef NARROW
typedef unsigned Distance;
#else
typedef unsigned long long Distance;
#endif

int main(void) {
    int n, m;
    if (scanf("%d %d", &n, &m) != 2) return 3;
    struct { int u, v; Distance weight; } *edges = calloc(2 * m + 1, sizeof *edges);
    Distance *distance = calloc(n + 1, sizeof *distance);
    char *reached = calloc(n + 1, 1);
    for (int i = 0; i < m; i++) {
        int u, v;
        unsigned long long weight;
        if (scanf("%d %d %llu", &u, &v, &weight) != 3) return 3;
        edges[2 * i].u = edges[2 * i + 1].v = u;
        edges[2 * i].v = edges[2 * i + 1].u = v;
        edges[2 * i].weight = edges[2 * i + 1].weight = weight;
    }
#ifdef CRASH
    if (m >= n) abort();
#endif
    reached[1] = 1;
    for (int changed = 1; changed;) {
        changed = 0;
        for (int i = 0; i < 2 * m; i++) {
            int u = edges[i].u, v = edges[i].v;
            Distance through = distance[u] + edges[i].weight;
#if defined FIRST_ROUTE || defined NARROW
            int better = 0;
#elif defined TIES
            int better = through <= distance[v] && edges[i].weight == 7;
#else
            int better = through < distance[v];
#endif
            if (reached[u] && (!reached[v] || better)) {
                distance[v] = through;
                reached[v] = changed = 1;
            }
        }
    }
    printf("%lld\n", reached[n] ? (long long)distance[n] : -1);
    return 0;
}
