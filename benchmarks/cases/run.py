"""Measure `@search` on tests with several arguments, on edit sequences, and on scores.

    python benchmarks/cases/run.py arguments --half tuned --seeds 5 --peer

Each set has a half to tune on, and a held-out half that is only reported. A run of `arguments`
gets 5,000 cases, one of `sequences` two CPU seconds and one of `scores` 10,000 calls. Shrinking
is extra, and ends by its counts of calls, not by the clock: "CPU s" includes it. The peer gets the
same budget. It is `@given`, or for `sequences` a state machine.

"found", "fewest nodes" and "smallest" are shares of all runs. "smallest" also asks for simple
values beside the graph, or for the fewest steps. A score is the median over the seeds of the best
score, as a share of the optimum, and a half's is the mean of those.
"""

import argparse
import time
import zlib
from importlib import import_module
from statistics import mean, median

from common import row

HALVES = ("tuned", "held_out")


def load(name, half, only):
    kind = import_module(name).Subject
    subjects = [s for s in vars(import_module(f"{name}_{half}")).values() if isinstance(s, kind)]
    return [subject for subject in subjects if not only or subject.name in only]


def seeds(subject, options):
    numbers = range(options.first_seed, options.first_seed + options.seeds)
    return [zlib.crc32(f"{subject.name}/{number}".encode()) for number in numbers]


def report_bugs(module, half, subjects, options):
    for peer in (False, True) if options.peer else (False,):
        row(
            f"{half}, {'the peer' if peer else '@search'}",
            "found",
            "fewest nodes",
            "smallest",
            "CPU s",
        )
        table = []
        for subject in subjects:
            start = time.process_time()
            runs = [module.measure(subject, seed, peer) for seed in seeds(subject, options)]
            seconds = (time.process_time() - start) / len(runs)
            table.append([mean(map(bool, column)) for column in zip(*runs, strict=True)])
            row(subject.name, *(f"{share:.0%}" for share in table[-1]), f"{seconds:.1f}")
            for case, _, smallest in runs:
                if options.misses and case and not smallest:
                    print("   ", case)
        row("all", *(f"{mean(column):.0%}" for column in zip(*table, strict=True)))


def report_scores(module, half, subjects, options):
    ways = [way for way in module.WAYS if options.peer or way != "@given"]

    def show(name, cells):
        shares, rates = cells[: len(ways)], cells[len(ways) :]
        remark = ["below blind"] if shares[0] < shares[1] else []
        row(name, *(f"{x:.0%}" for x in shares), *(f"{x:,.0f}" for x in rates), *remark)

    row(half, *ways, *(f"{way}/s" for way in ways))
    table = []
    for subject in subjects:
        runs = [[module.measure(subject, s, way) for s in seeds(subject, options)] for way in ways]
        table.append([median(run[i] for run in each) for i in (0, 1) for each in runs])
        show(subject.name, table[-1])
    show("all", [mean(column) for column in zip(*table, strict=True)])


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("set", choices=("arguments", "sequences", "scores"))
    parser.add_argument("--half", choices=HALVES, help="by default both")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--only", nargs="+", metavar="NAME", help="names of subjects")
    parser.add_argument("--peer", action="store_true", help="also run the peer, which is slow")
    parser.add_argument("--misses", action="store_true", help="print results that are not smallest")
    parser.add_argument("--prove", action="store_true", help="check the subjects instead")
    options = parser.parse_args()
    halves = [options.half] if options.half else HALVES
    chosen = {half: load(options.set, half, options.only) for half in halves}
    unknown = set(options.only or ()) - {s.name for half in halves for s in chosen[half]}
    if unknown:
        parser.error(f"no such subject: {', '.join(sorted(unknown))}")
    if options.seeds < 1:
        parser.error("--seeds must be at least 1")
    module = import_module(options.set)
    report = report_scores if options.set == "scores" else report_bugs
    for half, subjects in chosen.items():
        if options.prove:
            for subject in subjects:
                print(subject.name, module.prove(subject), flush=True)
        elif subjects:
            report(module, half, subjects, options)


if __name__ == "__main__":
    main()
