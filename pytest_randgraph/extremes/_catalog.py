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
    "path-reversed": "highest rising",
    "path-shuffled": "highest",
    "star": "highest rising falling",
    "funnel-backward": "rising falling",
    "caterpillar-shuffled": "",
    "broom": "highest",
    "binary_tree": "rising",
    "deep_tree-shuffled": "spread",
    "cycle": "lowest highest detour",
    "shortcuts": "spread detour countdown tolls",
    "shortcuts-backward": "detour",
    "shortcuts-shuffled": "lowest spread detour countdown",
    "band-backward": "highest spread detour tolls halving",
    "band-shuffled": "highest spread countdown tolls halving",
    "thin_grid": "highest spread tolls",
    "thin_grid-shuffled": "spread tolls halving",
    "square_grid": "lowest highest spread rising falling halving",
    "square_grid-shuffled": "lowest highest spread tolls",
    "triangles": "detour halving",
    "diamonds": "lowest highest",
    "dead_ends": "lowest highest",
    "braids": "highest",
    "hub": "lowest highest",
    "fan": "detour countdown",
    "fan-shuffled": "detour countdown",
    "thorny_fan-shuffled": "detour",
    "lollipop": "highest",
    "complete": "lowest highest falling detour",
    "complete-shuffled": "spread detour countdown",
    "complete_bipartite": "highest rising",
    "small_components": "highest",
    "no_edges": "",
}

DAGS: Catalog = {name: rules for name, rules in GRAPHS.items() if not name.startswith("cycle")}
