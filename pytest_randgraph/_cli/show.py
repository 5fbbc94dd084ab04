"""`randgraph show`: what is in a file?"""

import argparse
from pathlib import Path

import numpy as np

from .._graph import Graph, is_nan
from .._io import (
    FORMATS,
    MAX_SIZE,
    choose_format,
    counted,
    decode,
    edgelist,
    format_name,
    printable,
    write_atomically,
)
from .._util import components
from .terminal import PAGE_STYLE, Commands, read_input, write_output

_EXAMPLES = """\
examples:
  randgraph show corpus/0001.dimacs
  randgraph show corpus/0001.dimacs --svg picture.svg
  randgraph show roads.csv --format edgelist --directed
  randgraph generate tree --n 10 | randgraph show - --format edgelist"""


def add_to(commands: Commands) -> None:
    parser = commands.add_parser(
        "show",
        help="summarize and draw a graph file",
        description="Print a graph's summary and picture, or write the picture as SVG.\n"
        "Nodes are shown by their labels, or else numbered from 0, even for DIMACS.",
        epilog=_EXAMPLES,
        **PAGE_STYLE,
    )
    parser.add_argument("file", metavar="FILE", help="the graph, or - for standard input")
    parser.add_argument("--svg", metavar="OUT", help="write SVG to this .svg file, or - for output")
    readable = [name for name, format in FORMATS.items() if format.decode]
    switch = argparse.BooleanOptionalAction
    add = parser.add_argument_group("where the file leaves it open").add_argument
    add(
        "--format",
        type=format_name,
        choices=readable,
        metavar="FORMAT",
        help=f"one of {', '.join(readable)} (default: by the suffix)",
    )
    add("--directed", action=switch, help="whether the edges have a direction")
    add("--nodes", choices=edgelist.NODE_STYLES, help="how the file refers to nodes")
    add("--header", action=switch, help="whether the first row is a header")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    svg = arguments.svg
    if svg not in (None, "-") and not svg.lower().endswith(".svg"):
        raise ValueError(f"--svg {svg}: must end in .svg, so that no other file is overwritten")
    if arguments.file == "-" and arguments.format is None:
        raise ValueError("standard input has no suffix to tell its format; pass --format")
    data, name = read_input(arguments.file)
    given = {option: getattr(arguments, option) for option in ("directed", "nodes", "header")}
    options = {option: value for option, value in given.items() if value is not None}
    graph = decode(data, choose_format(Path(name), arguments.format, data), name, options)
    if svg is None:
        print(*_summary(graph), "", graph.draw(), sep="\n")
    elif svg == "-":
        write_output(f"{graph._repr_svg_()}\n".encode())
    else:
        write_atomically(svg, f"{graph._repr_svg_()}\n".encode())
    return 0


def _summary(graph: Graph) -> list[str]:
    facts = ["directed" if graph.directed else "undirected"]
    if max(graph.n, graph.m) <= MAX_SIZE:
        facts.append(counted(len(components(graph.n, graph.edges)), "component"))
    for role, node in ("root", graph.root), ("source", graph.source), ("target", graph.target):
        if node is not None:
            facts.append(f"{role} {printable(graph.label(node), 32)}")
    lines = [f"{counted(graph.n, 'node')}, {counted(graph.m, 'edge')}, {', '.join(facts)}"]
    if graph.n:
        degrees = np.unique(graph.edge_array, return_counts=True)[1]  # n may dwarf m.
        least = degrees.min() if len(degrees) == graph.n else 0
        lines.append(f"degrees from {least} to {degrees.max(initial=0)}")
    if weights := [weight for weight in graph.weights or () if not is_nan(weight)]:
        low, high = (printable(end(weights), 32, str) for end in (min, max))
        lines.append(f"weights from {low} to {high}")
    for owner, columns in ("node", graph.node_data), ("edge", graph.edge_data):
        if columns:
            lines.append(f"{owner} data: {', '.join(printable(name, 32, str) for name in columns)}")
    return lines
