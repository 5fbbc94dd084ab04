"""Pictures of a graph: `text.draw` for terminals, `svg.render` for pages.

An SVG is made in three steps. A layout positions the nodes of each component: `tidy` for a tree,
`layers` for a DAG and `stress` for the rest. `scene` adds the edges and the labels, and `svg` packs
the components onto a page. Only `stress` needs numpy, so it is imported when a graph calls for it.
"""
