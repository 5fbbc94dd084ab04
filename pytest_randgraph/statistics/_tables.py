"""The histograms and tables of a report, as lists of lines."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from . import _chi2
from ._distributions import Distribution
from ._fit import Fit, pool, surprise

_ROWS = 12
_BAR = 30
_LISTED = 5
_NOTABLE = 4.5  # the surprise of three standard deviations


def graphs_histogram(fit: Fit, is_uniform: bool, text_of: Callable[[int], str]) -> list[str]:
    """Show each graph's count or, if there are many, how the counts are spread."""
    if len(fit.observed) <= _ROWS:
        names = [text_of(position) for position in range(len(fit.observed))]
        return _against_expected("graph", names, fit.observed.tolist(), fit.expected.tolist())
    if is_uniform:
        title, values = f"times drawn ({fit.expected[0]:,.0f} expected)", fit.observed
    else:
        ratios = fit.observed / fit.expected.clip(1)
        title, values = "% of expected count", np.rint(100 * ratios).astype(np.int64)
    low = int(values.min())
    width = (int(values.max()) - low) // _ROWS + 1
    heights = np.bincount((values - low) // width).tolist()
    spans = [_span(start, start + width - 1) for start in range(low, values.max() + 1, width)]
    rows = zip(spans, (f"{height:,}" for height in heights), _bars(heights), strict=True)
    return _table(">><", [(title, "graphs", ""), *rows])


def measure_histogram(fit: Fit, distribution: Distribution) -> list[str]:
    """Show a measure's counts, in ranges of values that are about equally likely."""
    starts = pool(fit.expected, fit.expected.sum() / _ROWS)
    bounds = pairwise([*starts.tolist(), len(fit.expected)])
    return _against_expected(
        "value",
        [values_text(distribution, start, stop - 1) for start, stop in bounds],
        np.add.reduceat(fit.observed, starts).tolist(),
        np.add.reduceat(fit.expected, starts).tolist(),
    )


def measures_table(fits: Mapping[str, Fit]) -> list[str]:
    rows = [("measure", "chi-square", "dof", "p", "detectable bias", "")]
    for name, fit in fits.items():
        figures = f"{fit.statistic:,.1f}", f"{fit.dof:,}", p_text(fit.p_value), bias_text(fit)
        rows.append((name, *figures, "" if fit.passed else "FAILED"))
    return _table("<>>>><", rows)


def misfits(fit: Fit, text_of: Callable[[int], str]) -> list[list[str]]:
    """List the outcomes that came too often, too seldom or never, the worst first."""
    scores = surprise(fit.observed, fit.expected)
    notable = scores >= min(_NOTABLE, scores.max() / 2)
    groups = {
        "Too often": notable & (fit.observed > fit.expected),
        "Too seldom": notable & (fit.observed < fit.expected) & (fit.observed > 0),
        "Never": notable & (fit.observed == 0),
    }
    paragraphs = []
    for title, chosen in groups.items():
        positions = np.flatnonzero(chosen)
        worst = positions[np.argsort(-scores[positions], kind="stable")[:_LISTED]].tolist()
        rows = [(f"{fit.observed[i]:,}", _expected(fit.expected[i]), text_of(i)) for i in worst]
        if rows:
            more = f" (the worst {_LISTED} of {len(positions):,})" * (len(positions) > _LISTED)
            table = _table(">><", [("drawn", "expected", ""), *rows])
            paragraphs.append([f"{title}{more}:", *table])
    return paragraphs


def values_text(distribution: Distribution, start: int, last: int) -> str:
    """Name the values at a run of positions in `distribution`."""
    if last == len(distribution.probabilities) - 1 and distribution.has_tails:
        return f"{distribution.first + start:,} or more"
    if start == 0 and distribution.first > 1:
        return f"up to {distribution.first + last:,}"
    return _span(distribution.first + start, distribution.first + last)


def p_text(p_value: float, equals: str = "") -> str:
    return f"{equals}{p_value:.2g}" if p_value >= 1e-300 else "< 1e-300"


def bias_text(fit: Fit) -> str:
    if not fit.dof:
        return "none"
    percent = 100 * _chi2.detectable_bias(fit.dof, int(fit.observed.sum()), fit.alpha)
    return f"{percent:.2g}%" if percent < 10 else f"{percent:.0f}%"


def _against_expected(
    title: str, names: list[str], observed: list[int], expected: list[float]
) -> list[str]:
    counts = (f"{count:,}" for count in observed)
    rows = zip(counts, map(_expected, expected), _bars(observed), names, strict=True)
    return _table(">><<", [("drawn", "expected", "", title), *rows])


def _expected(count: float) -> str:
    return f"{count:,.0f}" if count >= 10 else f"{count:.2g}"


def _span(low: int, high: int) -> str:
    return f"{low:,}" if low == high else f"{low:,}-{high:,}"


def _bars(heights: list[int]) -> list[str]:
    """Round up, so that one graph among thousands still shows."""
    tallest = max(heights)
    return ["#" * -(-height * _BAR // tallest) for height in heights]


def _table(alignments: str, rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    template = "".join(f"  {{:{a}{w}}}" for a, w in zip(alignments, widths, strict=True))
    return [template.format(*row).rstrip() for row in rows]
