"""The verdict of a test, and how it is put into words, histograms and tables.

A report's text is a list of paragraphs, and a paragraph is a list of lines. Stored pickles name
`Report` in this module.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ._fit import POWER, Fit, Floats, Ints, detectable_bias, fit, pool, surprise
from ._measures import Distribution, Fingerprints, Measure, Repeats
from ._run import Run, Stray


@dataclass(frozen=True, repr=False)
class Report:
    """The outcome of a statistical test. It is true if the test passed; print it for details.

    Where several measures of large trees were tested, the figures are those of the worst fit, and
    `p_value` is the least p-value multiplied by the number of tests (Bonferroni's correction).

    Examples:
        >>> from pytest_randgraph import statistics
        >>> report = statistics.tree_uniformity(3)
        >>> report.passed, report.cells, report.samples
        (True, 9, 100000)
    """

    passed: bool
    """False if `p_value` is below `alpha`, or if one outcome's count is far off all by itself."""
    p_value: float
    """The probability of so poor a fit from a correct generator; 0 if a sample left the family."""
    statistic: float
    """Pearson's chi-square; infinite if a sample left the family."""
    dof: int
    """The degrees of freedom: one less than `cells`."""
    cells: int
    """The number of cells, empty ones included, after rare outcomes were pooled."""
    samples: int
    """The number of graphs drawn."""
    _text: str

    def assert_passed(self) -> None:
        """Raise `AssertionError`, with the whole report as its message, unless the test passed.

        Examples:
            >>> from pytest_randgraph import statistics
            >>> statistics.tree_uniformity(3, "growth").assert_passed()
            Traceback (most recent call last):
            AssertionError: FAILED uniformity over the rooted trees on 3 nodes: ...
        """
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(self._text)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Report {self._text.splitlines()[0]}>"


def graphs_report(
    run: Run, family: str, counts: Ints, probabilities: Floats, text_of: Callable[[int], str]
) -> Report:
    """Judge the count of each graph of a family. `text_of` spells out the graph at a position."""
    is_uniform = probabilities.min() == probabilities.max()
    claim = f"{'uniformity' if is_uniform else 'the distribution'} over the {family}"
    if run.stray:
        return _stray_report(run, run.stray, claim, len(counts))
    result = fit(counts, probabilities, run.alpha)
    summary = f"{run.samples:,} samples in {result.cells:,} cell{'s' * (result.cells > 1)}"
    if result.dof:
        summary += f": chi-square {result.statistic:,.1f}, {result.dof:,} degrees of freedom"
    paragraphs = [
        [_verdict(result, claim, result.p_value, run.alpha), summary, *_sensitivity(result)],
        graphs_histogram(result, is_uniform, text_of),
        *([] if result.passed else misfits(result, text_of)),
    ]
    return _report(result, result.passed, result.p_value, paragraphs)


def measures_report(
    run: Run,
    family: str,
    trees: int,
    measures: list[Measure],
    tallies: list[Ints],
    fingerprints: Fingerprints,
) -> Report:
    """Judge each measure against its distribution, and the repeats, with equal shares of alpha."""
    claim = f"uniformity over the {family}"
    if run.stray:
        return _stray_report(run, run.stray, claim, len(tallies[0]))
    tests = len(measures) + 1
    alpha = run.alpha / tests
    repeats = fingerprints.judge(trees)
    varied = repeats.p_value >= alpha
    distributions = {name: distribution for name, distribution, _ in measures}
    fits = {
        name: fit(counts, distributions[name].probabilities, alpha)
        for name, counts in zip(distributions, tallies, strict=True)
    }
    name = min(fits, key=lambda name: (fits[name].passed, fits[name].p_value))
    worst, distribution = fits[name], distributions[name]
    p_value = min(1.0, tests * min(worst.p_value, repeats.p_value))

    def value_text(position: int) -> str:
        return f"{name}: {values_text(distribution, position, position)}"

    paragraphs = [
        [
            _verdict(worst, claim, p_value, run.alpha)
            if varied
            else f"FAILED {claim}: trees repeat too often, {_figures(p_value, run.alpha)}",
            f"{run.samples:,} samples cannot fill a cell for each tree, so {len(fits)} measures "
            "were tested against their exact distributions, and repeated trees were counted.",
            "A bias that moves none of them goes unseen.",
        ],
        measures_table(fits),
        [_repeats_text(repeats) + ("" if varied else "  FAILED")],
        [f"Poorest fit: {name}", *_sensitivity(worst)],
        measure_histogram(worst, distribution),
        *([] if worst.passed else misfits(worst, value_text)),
    ]
    return _report(worst, worst.passed and varied, p_value, paragraphs)


def _repeats_text(repeats: Repeats) -> str:
    return (
        f"Distinct trees: {repeats.distinct:,} in {repeats.samples:,} samples "
        f"(expected: {repeats.expected:,.0f} or more), "
        f"p {p_text(repeats.p_value, equals='<= ')}"
    )


def _stray_report(run: Run, stray: Stray, claim: str, cells: int) -> Report:
    text = (
        f"FAILED {claim}: sample {stray.number:,} is outside the family\n\n"
        f"The graph {run.origin(stray)} {stray.reason}:\n  {stray.text}"
    )
    return Report(False, 0.0, math.inf, cells - 1, cells, stray.number, text)


def _report(result: Fit, passed: bool, p_value: float, paragraphs: list[list[str]]) -> Report:
    text = "\n\n".join("\n".join(lines) for lines in paragraphs)
    samples = int(result.observed.sum())
    return Report(passed, p_value, result.statistic, result.dof, result.cells, samples, text)


def _figures(p_value: float, alpha: float) -> str:
    return f"p {p_text(p_value, equals='= ')}, alpha = {alpha:g}"


def _verdict(result: Fit, claim: str, p_value: float, alpha: float) -> str:
    figures = _figures(p_value, alpha)
    if result.outlier and result.p_value >= result.alpha:
        return f"FAILED {claim}: one count is too far off to be chance (overall {figures})"
    return f"{'PASSED' if result.passed else 'FAILED'} {claim}: {figures}"


def _sensitivity(result: Fit) -> list[str]:
    if not result.dof:
        return ["Smallest detectable bias: none, as one cell leaves nothing to compare"]
    return [
        f"Smallest detectable bias: {bias_text(result)} "
        f"(cells off by that much, in root mean square, fail {POWER:.0%} of runs)"
    ]


_ROWS = 12
_BAR = 30
_LISTED = 5
_NOTABLE = 4.5  # the surprise of three standard deviations


def graphs_histogram(result: Fit, is_uniform: bool, text_of: Callable[[int], str]) -> list[str]:
    """Show each graph's count or, if there are many, how the counts are spread."""
    if len(result.observed) <= _ROWS:
        names = [text_of(position) for position in range(len(result.observed))]
        return _against_expected("graph", names, result.observed.tolist(), result.expected.tolist())
    if is_uniform:
        title, values = f"times drawn ({result.expected[0]:,.0f} expected)", result.observed
    else:
        ratios = result.observed / result.expected.clip(1)
        title, values = "% of expected count", np.rint(100 * ratios).astype(np.int64)
    low = int(values.min())
    width = (int(values.max()) - low) // _ROWS + 1
    heights = np.bincount((values - low) // width).tolist()
    spans = [_span(start, start + width - 1) for start in range(low, values.max() + 1, width)]
    rows = zip(spans, (f"{height:,}" for height in heights), _bars(heights), strict=True)
    return _table(">><", [(title, "graphs", ""), *rows])


def measure_histogram(result: Fit, distribution: Distribution) -> list[str]:
    """Show a measure's counts, in ranges of values that are about equally likely."""
    starts = pool(result.expected, result.expected.sum() / _ROWS)
    bounds = pairwise([*starts.tolist(), len(result.expected)])
    return _against_expected(
        "value",
        [values_text(distribution, start, stop - 1) for start, stop in bounds],
        np.add.reduceat(result.observed, starts).tolist(),
        np.add.reduceat(result.expected, starts).tolist(),
    )


def measures_table(fits: Mapping[str, Fit]) -> list[str]:
    rows = [("measure", "chi-square", "dof", "p", "detectable bias", "")]
    for name, result in fits.items():
        figures = (
            f"{result.statistic:,.1f}",
            f"{result.dof:,}",
            p_text(result.p_value),
            bias_text(result),
        )
        rows.append((name, *figures, "" if result.passed else "FAILED"))
    return _table("<>>>><", rows)


def misfits(result: Fit, text_of: Callable[[int], str]) -> list[list[str]]:
    """List the outcomes that came too often, too seldom or never, the worst first."""
    scores = surprise(result.observed, result.expected)
    notable = scores >= min(_NOTABLE, scores.max() / 2)
    groups = {
        "Too often": notable & (result.observed > result.expected),
        "Too seldom": notable & (result.observed < result.expected) & (result.observed > 0),
        "Never": notable & (result.observed == 0),
    }
    paragraphs = []
    for title, chosen in groups.items():
        positions = np.flatnonzero(chosen)
        worst = positions[np.argsort(-scores[positions], kind="stable")[:_LISTED]].tolist()
        rows = [
            (f"{result.observed[i]:,}", _expected(result.expected[i]), text_of(i)) for i in worst
        ]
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


def bias_text(result: Fit) -> str:
    if not result.dof:
        return "none"
    percent = 100 * detectable_bias(result.dof, int(result.observed.sum()), result.alpha)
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
