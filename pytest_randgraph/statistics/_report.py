"""The verdict of a test, and how it is put into words."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from . import _chi2, _tables
from ._fit import Fit, Floats, Ints, fit
from ._measures import Measure
from ._repeats import Fingerprints, Repeats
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
    """The chance of so poor a fit from a correct generator; 0 if a sample left the family."""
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
        _tables.graphs_histogram(result, is_uniform, text_of),
        *([] if result.passed else _tables.misfits(result, text_of)),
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
        return f"{name}: {_tables.values_text(distribution, position, position)}"

    paragraphs = [
        [
            _verdict(worst, claim, p_value, run.alpha)
            if varied
            else f"FAILED {claim}: trees repeat too often, {_figures(p_value, run.alpha)}",
            f"{run.samples:,} samples cannot fill a cell for each tree, so {len(fits)} measures "
            "were tested against their exact distributions, and repeated trees were counted.",
            "A bias that moves none of them goes unseen.",
        ],
        _tables.measures_table(fits),
        [_repeats_text(repeats) + ("" if varied else "  FAILED")],
        [f"Poorest fit: {name}", *_sensitivity(worst)],
        _tables.measure_histogram(worst, distribution),
        *([] if worst.passed else _tables.misfits(worst, value_text)),
    ]
    return _report(worst, worst.passed and varied, p_value, paragraphs)


def _repeats_text(repeats: Repeats) -> str:
    return (
        f"Distinct trees: {repeats.distinct:,} in {repeats.samples:,} samples "
        f"(expected: {repeats.expected:,.0f} or more), "
        f"p {_tables.p_text(repeats.p_value, equals='<= ')}"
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
    return f"p {_tables.p_text(p_value, equals='= ')}, alpha = {alpha:g}"


def _verdict(result: Fit, claim: str, p_value: float, alpha: float) -> str:
    figures = _figures(p_value, alpha)
    if result.outlier and result.p_value >= result.alpha:
        return f"FAILED {claim}: one count is too far off to be chance (overall {figures})"
    return f"{'PASSED' if result.passed else 'FAILED'} {claim}: {figures}"


def _sensitivity(result: Fit) -> list[str]:
    if not result.dof:
        return ["Smallest detectable bias: none, as one cell leaves nothing to compare"]
    return [
        f"Smallest detectable bias: {_tables.bias_text(result)} "
        f"(cells off by that much, in root mean square, fail {_chi2.POWER:.0%} of runs)"
    ]
