// Solutions to problems of inputs.tsv, for benchmarks/programs.py: `solutions PROBLEM VARIANT`.
// "right" is mostly a brute force, "wrong" has one typical mistake, and "legal" is a validator.
#include <algorithm>
#include <cstdio>
#include <map>
#include <queue>
#include <set>
#include <string>
#include <vector>
using namespace std;
typedef long long ll;
typedef vector<int> Ints;

string variant;
bool wrong;
int n, m, q;
Ints parent, depth, order, up[18];
vector<Ints> adjacent;
vector<ll> value;

int number() {
    int x;
    if (scanf("%d", &x) != 1) exit(3);
    return x;
}
void say(ll x) { printf("%lld\n", x); }
void read_values() {
    value.assign(n + 1, 0);
    for (int v = 1; v <= n; v++) value[v] = number();
}
// Node 1 is the root, and 0 its parent.
void read_tree(bool as_parents = false, int base = 1) {
    adjacent.assign(n + 1, {}), parent.assign(n + 1, 0), depth = parent, order = {1};
    for (int i = 2; i <= n; i++) {
        int u = number() + 1 - base, v = as_parents ? i : number() + 1 - base;
        adjacent.at(u).push_back(v), adjacent.at(v).push_back(u);
    }
    for (int i = 0; i < n; i++)
        for (int u = order.at(i); int v : adjacent[u])
            if (v != parent[u]) parent[v] = u, depth[v] = depth[u] + 1, order.push_back(v);
    up[0] = parent;
    for (int k = 1; k < 18; k++)
        for (int v = 0; v <= n; v++) up[k].push_back(up[k - 1][up[k - 1][v]]);
}
int climb(int u, int v) {
    while (u != v) depth[u] > depth[v] ? u = parent[u] : v = parent[v];
    return u;
}
int ancestor(int v, int steps) {
    for (int k = 0; k < 18; k++)
        if (steps >> k & 1) v = up[k][v];
    return v;
}
int lift(int u, int v, int last_jump = 0, bool checks_ancestor = true) {
    if (depth[u] < depth[v]) swap(u, v);
    u = ancestor(u, depth[u] - depth[v]);
    if (checks_ancestor && u == v) return u;
    for (int k = 17; k >= last_jump; k--)
        if (up[k][u] != up[k][v]) u = up[k][u], v = up[k][v];
    return parent[u];
}
Ints path(int u, int v) {
    Ints rising, falling;
    int top = climb(u, v);
    for (; u != top; u = parent[u]) rising.push_back(u);
    for (; v != top; v = parent[v]) falling.push_back(v);
    rising.push_back(top), rising.insert(rising.end(), falling.rbegin(), falling.rend());
    return rising;
}

// Wrong: binary lifting skips its last jump. "right" climbs a step at a time.
void company_queries_2() {
    n = number(), q = number(), read_tree(true);
    while (q--) {
        int u = number(), v = number();
        say(variant == "right" ? climb(u, v) : lift(u, v, wrong));
    }
}
// Wrong: the bound on the steps is off by one.
void company_queries_1() {
    n = number(), q = number(), read_tree(true);
    while (q--) {
        int v = number(), k = number();
        say(k > depth[v] - wrong ? -1 : ancestor(v, k));
    }
}
// Wrong: forgets that one node may be an ancestor of the other.
void distance_queries() {
    n = number(), q = number(), read_tree();
    while (q--) {
        int u = number(), v = number();
        say(wrong ? depth[u] + depth[v] - 2 * depth[lift(u, v, 0, false)] : path(u, v).size() - 1);
    }
}
// Wrong: the differences end at the common ancestor's parent twice, and never at itself.
void counting_paths() {
    n = number(), q = number(), read_tree();
    Ints count(n + 1);
    while (q--) {
        int u = number(), v = number();
        if (wrong) count[u]++, count[v]++, count[parent[lift(u, v)]] -= 2;
        else for (int w : path(u, v)) count[w]++;
    }
    for (int i = n - 1; wrong && i; i--) count[parent[order[i]]] += count[order[i]];
    for (int v = 1; v <= n; v++) say(count[v]);
}
// Wrong: an update adds the difference to the sums, but does not note the new value.
void subtree_queries() {
    n = number(), q = number(), read_values(), read_tree();
    vector<ll> sum = value;
    for (int i = n - 1; i; i--) sum[parent[order[i]]] += sum[order[i]];
    while (q--) {
        int kind = number(), v = number();
        if (kind == 2) { say(sum[v]); continue; }
        int x = number();
        for (int u = v; u; u = parent[u]) sum[u] += x - value[v];
        if (!wrong) value[v] = x;
    }
}
// Wrong: the sum has 32 bits.
void path_queries() {
    n = number(), q = number(), read_values(), read_tree();
    while (q--) {
        int kind = number(), v = number();
        if (kind == 1) { value[v] = number(); continue; }
        ll sum = 0;
        for (; v; v = parent[v]) sum += value[v];
        say(wrong ? (int)sum : sum);
    }
}
// Wrong: heavy-light decomposition compares the depths of the nodes, not of their chains' heads.
void path_queries_2() {
    n = number(), q = number(), read_values(), read_tree();
    Ints size(n + 1, 1), heavy(n + 1), head(n + 1);
    for (int i = n - 1; i; i--) {
        int v = order[i], p = parent[v];
        size[p] += size[v];
        if (!heavy[p] || size[v] > size[heavy[p]]) heavy[p] = v;
    }
    for (int v : order) head[v] = heavy[parent[v]] == v ? head[parent[v]] : v;
    while (q--) {
        int kind = number(), u = number(), v = number();
        if (kind == 1) { value[u] = v; continue; }
        ll best = 0;
        for (; wrong && u && head[u] != head[v]; u = parent[head[u]]) {
            if (depth[u] < depth[v]) swap(u, v);
            for (int w : path(u, head[u])) best = max(best, value[w]);
        }
        if (u) for (int w : path(u, v)) best = max(best, value[w]);
        say(best);
    }
}
// Wrong: on the way down, it counts the steps from the common ancestor instead of from the end.
void jump_on_tree() {
    n = number(), q = number(), read_tree(false, 0);
    while (q--) {
        int u = number() + 1, v = number() + 1, i = number(), rise = depth[u] - depth[lift(u, v)];
        Ints way = path(u, v);
        if (i >= (int)way.size()) say(-1);
        else say((wrong && i > rise ? ancestor(v, i - rise - 1) : way[i]) - 1);
    }
}
// Wrong: a child's depths are merged before its pairs are counted, one depth at a time.
void fixed_length_paths_1() {
    n = number();
    int k = number();
    read_tree();
    ll total = 0;
    vector<map<int, ll>> at(n + 1, {{0, 1}});
    for (int i = n - 1; i; i--) {
        int v = order[i], p = parent[v];
        map<int, ll> before = at[p];
        for (auto [d, count] : at[v]) total += count * (wrong ? at[p] : before)[k - d - 1], at[p][d + 1] += count;
    }
    say(total);
}
// Wrong: Floyd and Warshall's loop over the middle node is the innermost.
void shortest_routes_2() {
    n = number(), m = number(), q = number();
    const ll far = 1e18;
    vector<vector<ll>> d(n, vector<ll>(n, far));
    for (int v = 0; v < n; v++) d[v][v] = 0;
    while (m--) {
        int u = number() - 1, v = number() - 1;
        d[u][v] = d[v][u] = min<ll>(d[u][v], number());
    }
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            for (int c = 0; c < n; c++)
                if (wrong) d[a][b] = min(d[a][b], d[a][c] + d[c][b]);
                else d[b][c] = min(d[b][c], d[b][a] + d[a][c]);
    while (q--) {
        int u = number() - 1, v = number() - 1;
        say(d[u][v] < far ? d[u][v] : -1);
    }
}
// Wrong: a route ends when it first reaches the last city. Legal: there are k routes.
void flight_routes() {
    n = number(), m = number();
    int k = number();
    vector<vector<pair<int, int>>> flights(n + 1);
    while (m--) {
        int u = number(), v = number();
        flights[u].push_back({v, number()});
    }
    Ints visits(n + 1);
    priority_queue<pair<ll, int>> heap;
    for (heap.push({0, 1}); !heap.empty();) {
        auto [cost, u] = heap.top();
        heap.pop();
        if (visits[u]++ >= k) continue;
        if (u == n) say(-cost);
        if (u != n || !wrong) for (auto [v, price] : flights[u]) heap.push({cost - price, v});
    }
    if (variant == "legal") exit(visits[n] < k);
}

// These are only validators.
void lca() {
    n = number(), q = number();
    for (int v = 1; v < n; v++) if (number() >= v) exit(1);
    while (q--) if (int u = number(); u >= number()) exit(1);
}
void distinct_weights() {
    n = number(), m = number();
    for (set<int> seen; m--;) if (number(), number(), !seen.insert(number()).second) exit(1);
}
void fixed_length_paths_2() {
    number();
    if (int low = number(); low > number()) exit(1);
}
void contour(int with_range) {
    n = number(), q = number(), read_values(), read_tree(false, 0);
    while (q--) {
        int kind = number();
        number();
        if (kind == with_range) if (int low = number(); low >= number()) exit(1);
        if (kind == 0) number();
    }
}

int main(int, char** words) {
    variant = words[2], wrong = variant == "wrong";
    map<string, void (*)()>{
        {"Company Queries I", company_queries_1},
        {"Company Queries II", company_queries_2},
        {"Counting Paths", counting_paths},
        {"Distance Queries", distance_queries},
        {"Fixed-Length Paths I", fixed_length_paths_1},
        {"Fixed-Length Paths II", fixed_length_paths_2},
        {"Flight Routes", flight_routes},
        {"Path Queries", path_queries},
        {"Path Queries II", path_queries_2},
        {"Shortest Routes II", shortest_routes_2},
        {"Subtree Queries", subtree_queries},
        {"incremental_minimum_spanning_forest", distinct_weights},
        {"jump_on_tree", jump_on_tree},
        {"lca", lca},
        {"vertex_add_range_contour_sum_on_tree", [] { contour(1); }},
        {"vertex_get_range_contour_add_on_tree", [] { contour(0); }},
    }.at(words[1])();
}
