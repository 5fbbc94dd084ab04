"""Which combinations of a shape, an order and a weight rule each family offers."""

from __future__ import annotations

# Each key is a name: a shape, perhaps with an order. With weights it gets random ones, and each
# rule listed for it makes one more name. Names may be added, but never changed or taken away.
Catalog = dict[str, str]

TREES: Catalog = {
    "path": "lowest highest rising falling spread",
    "path-backward": "highest",
    "path-reversed": "rising falling",
    "path-shuffled": "highest rising",
    "star": "lowest highest rising falling",
    "star-shuffled": "spread",
    "funnel-backward": "lowest rising falling",
    "caterpillar": "highest rising falling",
    "caterpillar-reversed": "highest",
    "caterpillar-shuffled": "spread",
    "broom": "lowest highest falling",
    "broom-reversed": "rising",
    "broom-shuffled": "spread",
    "double_broom": "lowest highest",
    "double_broom-shuffled": "highest",
    "fork": "highest rising",
    "fork-shuffled": "highest",
    "spider": "highest",
    "spider-reversed": "falling",
    "comb": "highest",
    "comb-reversed": "rising",
    "binary_tree": "lowest highest rising falling",
    "binary_tree-shuffled": "spread",
    "binomial_tree": "highest",
    "binomial_tree-backward": "falling",
    "stretched_binary_tree-shuffled": "highest",
    "star_of_stars-shuffled": "highest",
    "deep_tree": "highest",
    "deep_tree-shuffled": "lowest spread",
    "shallow_tree-shuffled": "spread",
}

GRAPHS: Catalog = {
    "path": "lowest highest rising falling",
    "path-reversed": "highest",
    "path-shuffled": "highest",
    "star": "rising falling",
    "funnel-backward": "rising falling",
    "caterpillar": "",
    "broom": "highest",
    "binary_tree": "",
    "deep_tree-shuffled": "",
    "cycle": "highest detour",
    "shortcuts": "spread detour",
    "shortcuts-shuffled": "spread detour",
    "thin_grid": "spread tolls",
    "square_grid": "lowest highest spread",
    "square_grid-shuffled": "spread",
    "diamonds": "lowest highest",
    "dead_ends": "highest",
    "hub": "highest",
    "fan": "detour",
    "lollipop": "",
    "complete": "lowest detour",
    "complete_bipartite": "",
    "small_components": "",
    "no_edges": "",
}

DAGS: Catalog = {name: rules for name, rules in GRAPHS.items() if not name.startswith("cycle")}
