"""What a table from elsewhere states about itself: its direction and its size."""

import re
from dataclasses import dataclass

from . import columns, text
from .errors import BadFileError, advice, check_size
from .table import Table

EITHER_DIRECTION = advice("pass directed=True or directed=False")

_LONGEST_REMARK = 200  # characters that are searched
_KONECT = re.compile(r"(a?sym|bip)(?:\s+(\w*(?:weighted|positive|signed)|dynamic)\b.*)?", re.I)
# The word "directed" in a clause of its own, or before a word for a graph, or before its value.
_DIRECTION = re.compile(
    r"(?:^|[,;:(]| - )(?P<before>[\w' ]*?)(?<![\w-])(?:(?P<un>un-?)?directed"
    r"(?:\s*[:=]\s*(?P<value>true|false|yes|no|0|1)\b|\s*(?:$|[,;:.()])"
    r"|(?: (?!by\b)[\w-]+){0,3} (?:multi)?(?:graph|network|edge|arc|tree|adjacency"
    r"|(?:un)?weighted|acyclic))|digraph\b)"
)
_HEDGES = re.compile(r"\b(not|no|non|from|was|were|originally|than|to|into|if|or|force)\b|n't")
_COUNT = re.compile(
    r"\b(nodes|vertices|edges|arcs|n|m) ?[:=] *(\d+)\b|\b(\d+) (nodes|vertices|edges|arcs)\b"
)
_FILLER = re.compile(r"\W|\b(number|of|and|with|an?|graph|network|(un)?(directed|weighted))\b")
_IS_DIRECTED = {
    "type": {"directed": True, "undirected": False, "mutual": False},  # Gephi's
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}


@dataclass(frozen=True)
class Counts:
    n: int | None = None
    m: int | None = None
    n_line: int | None = None
    m_line: int | None = None


@dataclass(frozen=True)
class Konect:
    """The first lines of a KONECT file: "% bip unweighted", and perhaps "% m n1 n2"."""

    kind: str  # "sym", "asym", or "bip", which numbers each of its two sides from 1
    weights: str  # such as "unweighted", "signed", or "positive", which allows parallel edges
    counts: Counts
    left: int | None  # the number of nodes on the first side


def counts_in(words: list[tuple[int, str]]) -> Counts:
    """Read n, and m if it is there, each from its line and word."""
    n, *m = (text.to_count(word, line, "a count") for line, word in words)
    check_size(n, sum(m), words[0][0])
    return Counts(n, m[0] if m else None, words[0][0], words[-1][0])


def konect(table: Table) -> Konect | None:
    for index, (line, comment) in enumerate(table.comments):
        if match := _KONECT.fullmatch(comment.lower()):
            if match[2] == "dynamic":
                raise BadFileError("this is a history of added and removed edges", line)
            at, below = next(iter(table.comments[index + 1 :]), (line, ""))
            if not (sizes := re.fullmatch(r"(\d+)[\s,]+(\d+)[\s,]+(\d+)", below)):
                return Konect(match[1], match[2] or "", Counts(), None)
            m, left, right = (text.to_count(word, at, "a count") for word in sizes.groups())
            n = left + right if match[1] == "bip" else left if left == right else None
            return Konect(match[1], match[2] or "", Counts(n, m, at, at), left)
    return None


def _remarks(table: Table) -> list[tuple[int, str]]:
    """The comments and titles, in lower case and in the file's order."""
    joint = " " if table.separator in " \t" else ", "
    titles = [(line, joint.join(row)) for line, row in table.heading if not columns.named_ends(row)]
    remarks = sorted(table.comments + titles)
    return [
        (at, words[:_LONGEST_REMARK].lower()) for at, words in remarks if "randgraph:" not in words
    ]


def counts(table: Table) -> Counts:
    """Read counts in the remarks above the edges, such as SNAP's "Nodes: 5 Edges: 4"."""
    found: dict[str, tuple[int, int]] = {}
    for line, remark in _remarks(table):
        if table.lines and line > table.lines[0]:
            break  # Among the edges it may count only some of them.
        remark = re.sub(r"^p \w+ (\d+) (\d+)$", r"n=\1 m=\2", remark)  # PACE's
        stated = {
            "n" if (name or noun)[0] in "nv" else "m": (int(after or before), line)
            for name, after, before, noun in _COUNT.findall(remark)
        }
        # Amid other words they may count another graph, unless the edges bear them out.
        is_alone = not _FILLER.sub("", _COUNT.sub("", remark))
        if is_alone or stated.get("m") == (len(table.rows), line):
            found |= stated
    (n, n_line), (m, m_line) = (found.get(letter, (None, None)) for letter in "nm")
    return Counts(n, m, n_line, m_line)


def direction(table: Table) -> bool | None:
    """Whether the file calls its graph directed, or None. Its heading must be off."""
    claims = _claims_of_a_column(table) or _claims_of_remarks(table)
    for line, directed in claims:
        if directed != claims[0][1]:
            kinds = ("undirected", "directed")
            rule = f"this says {kinds[directed]}, and line {claims[0][0]} {kinds[not directed]}; "
            raise BadFileError(rule + EITHER_DIRECTION, line)
    return claims[0][1] if claims else None


def _claims_of_remarks(table: Table) -> list[tuple[int, bool]]:
    if heading := konect(table):
        return [(0, heading.kind == "asym")]
    headlines: list[tuple[int, bool]] = []
    asides: list[tuple[int, bool]] = []
    for line, remark in _remarks(table):
        match = ("directed" in remark or "digraph" in remark) and _DIRECTION.search(remark)
        if match and not _HEDGES.search(match["before"]):
            is_directed = bool(match["un"]) == (match["value"] in ("false", "no", "0"))
            (asides if match.start() else headlines).append((line, is_directed))
    # SNAP heads a file "Directed graph" if it lists both arcs, and may add "..., undirected edges".
    return headlines or asides


def _claims_of_a_column(table: Table) -> list[tuple[int, bool]]:
    """Read a column such as Gephi's Type. One with other words in it is about something else."""
    for index, name in enumerate(table.header):
        meanings = _IS_DIRECTED.get(name.lower())
        if meanings and index not in (columns.named_ends(table.header) or (0, 1)):
            words = ("".join(row[index : index + 1]).lower() for row in table.rows)
            filled = [(line, word) for line, word in zip(table.lines, words, strict=True) if word]
            if all(word in meanings for _, word in filled):
                return [(line, meanings[word]) for line, word in filled]
    return []
