"""Pictures of a graph: `text.draw` for terminals, `svg.render` for pages."""
