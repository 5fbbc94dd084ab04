"""`randgraph stress`, on compiled programs and on shell scripts."""

import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from pytest_randgraph import extremes, read, strategies
from pytest_randgraph._cli.stress import extremes as stress_extremes
from pytest_randgraph._cli.stress.family import FAMILIES

from ..programs.support import PYTHON, compiled, have_all_ended, noted_pids
from ..search.support import eventually, needs_posix
from .test_process import COMMAND, PIPES, default_interrupt

pytestmark = needs_posix

WEIGHTED = "--connected --weights 1 9 --max-nodes 8 --seconds 60"
HANG = "sleep 300 & echo $! $$ >> pids; wait"


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The C program with one of its bugs, or with none."""
    directory = tmp_path_factory.mktemp("programs")

    def built(bug="RIGHT"):
        if not (path := directory / bug).exists():
            compiled(Path(__file__).with_name("shortest_path.c"), path, f"-D{bug}")
        return shlex.quote(str(path))

    return built


def sh(script):
    """A script as one word of the command line. Its arguments start at $1."""
    return shlex.quote(shlex.join(["sh", "-c", script, "sh"]))


def from_size(n, action):
    return sh(f'read n m; if [ "$n" -ge {n} ]; then {action}; fi')


def smallest():
    return Path("smallest.in").read_text()


@pytest.mark.slow
def test_a_right_program_passes(run, built):
    status, out, err = run(f"stress {built()} --against {built()} --weights 0 9 --count 30")
    assert (status, err, os.listdir()) == (0, "", [])
    assert re.match(r"No failure in 30 graphs, with every simple shape of up to \d nodes", out)


@pytest.mark.slow
def test_a_wrong_answer_is_shrunk_alike_by_any_number_of_jobs(run, built):
    line = f"stress {built('FIRST_ROUTE')} --against {built()} {WEIGHTED} --seed 3 --out new/deep"
    status, out, err = result = run(line)
    given = Path("new/deep/smallest.in").read_bytes()
    graph = read("new/deep/smallest.in")
    assert (status, err, graph.n) == (1, "", 3) and sorted(graph.weights) in ([1, 1, 1], [1, 1, 3])
    found, right = re.search(r"wrong answer: token 1 is '(\d)', but should be '(\d)'", out).groups()
    assert re.search(rf"\noutput:\n  {found}\nexpected, from .*RIGHT'?:\n  {right}\n", out)
    assert "\n  1 -- 2 (" in out  # The picture counts from 1, as the input does.
    assert run(f"{line} --jobs 2") == result
    assert Path("new/deep/smallest.in").read_bytes() == given


@pytest.mark.slow
def test_a_crash(run, built):
    status, out, _ = run(f"stress {built('CRASH')} {WEIGHTED}")
    assert (status, smallest()[:4]) == (1, "3 3\n")
    assert "killed by SIGABRT" in out


@pytest.mark.slow
def test_an_endless_loop(run, built):
    status, out, _ = run(f"stress {built('TIES')} {WEIGHTED} --timeout 1")
    assert (status, smallest()) == (1, "2 1\n1 2 7\n")
    assert "timed out after 1 s" in out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("action", "words"),
    [
        ("echo oops >&2; exit 7", "exited with status 7"),
        (r"printf '\377'", "printed bytes that are not text"),
        ("exec cat /dev/zero", "flooded its output"),
    ],
)
def test_the_report_says_what_happened(run, action, words):
    status, out, _ = run(f"stress {from_size(2, action)} --against true --seconds 60")
    assert (status, smallest()) == (1, "2 0\n")
    assert words in out and len(out) < 3000 and out.replace("\n", "").isprintable()
    assert ("stderr:\n  oops\n" in out) == ("oops" in action)


def test_without_a_judge_any_output_passes(run):
    status, out, _ = run("stress " + sh(r"printf '\377'") + " --seconds 0.01")
    assert status == 0 and "not judged" in out


def test_the_tolerance(run):
    line = "stress 'echo 1.001' --against 'echo 1' --seconds 0.01"
    assert (run(line).status, run(f"{line} --tolerance 0.01").status) == (1, 0)


@pytest.mark.slow
@pytest.mark.parametrize(("against", "answer"), [("", ""), ("--against 'echo right'", "right\n")])
@pytest.mark.parametrize("rejection", [1, 2])
def test_a_checker_gets_three_files(run, against, answer, rejection):
    accepts = 'grep -q "^1 " "$1" || grep -q right "$2"'
    checker = sh(f'{accepts} && exit; cat "$@" > seen; echo too big >&2; exit {rejection}')
    status, out, _ = run(f"stress 'echo mine' --checker {checker} {against} --seconds 60")
    assert (status, Path("seen").read_text()) == (1, f"2 0\nmine\n{answer}")
    assert "the checker says:\n  too big" in out


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("flag", ["against", "checker"])
def test_a_fault_of_the_judge_is_not_the_programs(refused, flag, jobs):
    message = refused(f"stress true --{flag} {sh('echo broken >&2; exit 3')} --jobs {jobs}")
    assert {"against": "the reference", "checker": "the checker"}[flag] in message
    assert "status 3" in message and "  broken" in message and not os.listdir()


def test_a_checker_that_rejects_the_references_answer_is_at_fault(refused):
    message = refused(f"stress 'echo 1' --against 'echo 2' --checker {sh('echo no; exit 1')}")
    assert "rejects the reference's own answer" in message and "it says:\n  no" in message


@pytest.mark.parametrize(("source", "status"), [("oops", 2), ("(", 2), ("assert 0", 1)])
def test_an_uncaught_exception_of_a_checker_is_no_rejection(run, source, status):
    checker = shlex.quote(shlex.join([*PYTHON, "-c", source]))
    result = run(f"stress true --checker {checker} --max-nodes 1")
    assert (result.status, "the checker" in result.err) == (status, status == 2)


@pytest.mark.slow
def test_a_fault_of_the_reference_while_shrinking_does_not_lose_the_failure(run):
    reference = sh('read n m; [ ! -e failed ] || [ "$n" -ge 3 ]')
    solution = from_size(3, "touch failed; exit 1")
    assert run(f"stress {solution} --against {reference} --seconds 60").status == 1
    assert smallest() == "3 0\n"


@pytest.mark.slow
def test_a_timeout_that_does_not_repeat_loses_no_input(run):
    stalls = "[ -e once ] || { touch once; sleep 300; }; cat >> first"
    assert run(f"stress {sh(stalls)} --count 9 --timeout 1").status == 0
    assert run(f"stress {sh('cat >> second')} --count 9").status == 0
    first, second = (Path(name).read_text() for name in ("first", "second"))
    assert first.splitlines()[:20] == second.splitlines()[:20]


def test_a_flaky_failure_keeps_its_input(run):
    status, out, _ = run(f"stress {sh('[ -e once ] || { cat > once; exit 1; }')} --min-nodes 5")
    assert status == 1 and "flaky" in out
    assert smallest() == Path("once").read_text()


@pytest.mark.slow
def test_the_layout_turns_on_terminals_and_names_columns(run):
    layout = r"'{n} {source} {target}\n{cost}\n{edges}'"
    values = "--node-data cost 4 4 --edge-data a -1.0e1 -1e1 --edge-data b 8 8 --weights -3 -3"
    line = f"stress {sh('cat > given; exit 1')} --layout {layout} --base 0 --connected {values}"
    assert run(line).status == 1
    assert re.fullmatch(r"2 (0 1|1 0)\n4 4\n0 1 -3 -10.0 8\n", smallest())
    assert smallest() == Path("given").read_text()


@pytest.mark.parametrize("family", ["graphs --directed --reachable", "dags --reachable"])
def test_a_source_that_the_layout_leaves_out_is_the_first_node(run, family):
    script = sh("cat > $$.tmp; mv $$.tmp $$.in")
    assert run(f"stress {script} --family {family} --min-nodes 6 --seconds 0.1").status == 0
    networkx = pytest.importorskip("networkx")
    graphs = [read(path, directed=True) for path in Path().glob("*.in")]
    assert graphs and all(len(networkx.descendants(g.to_networkx(), 0)) == g.n - 1 for g in graphs)


def test_every_family_is_offered():
    assert set(strategies.__all__) - set(FAMILIES) == {"nodes", "edges", "edit_sequences"}


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_runs(run, family):
    degrees = "--degrees 1 2 1" * (family == "trees_with_degrees")
    assert run(f"stress false --family {family} {degrees}").status == 1
    assert int(smallest().split()[0]) <= 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "edges"),
    [("--connected false --directed", 2), ("--connected strongly false --directed", 3)],
)
def test_connected_may_stand_before_the_program(run, flags, edges):
    assert run(f"stress {flags} --min-nodes 3").status == 1
    assert smallest().startswith(f"3 {edges}\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("./none", "./none: no such program"),
        ("false --against ./none", "./none: no such program"),
        ("false --checker ./none", "./none: no such program"),
        ("''", "must name a program"),
        ("""true --against "a 'b" """, "--against a 'b: no closing quotation"),
        (r"true --layout '{n}\n{m'", r"--layout {n}\n{m: has a brace"),
        (r"true --layout '{n}\n{nodes}'", "{nodes} is not one of"),
        ("true --layout {root}", "has no root"),
        ("true --layout {n} --weights 1 9", "drops the weights"),
        ("true --layout {n} --weights 1 9 --jobs 2", "drops the weights"),
        ("true --layout {n} --weights 1 9 --extremes 9", "drops the weights"),
        ("true --family bipartite_graphs --sides", "drops the node data 'bipartite'"),
        ("true --family trees --directed", "--directed does not go with --family trees"),
        ("true --family trees_with_degrees", "needs --degrees"),
        ("true --weights 9 1", "--weights 9 1: low must be at most high"),
        ("true --weights 1 1e9", "--weights 1 1e9: could mean integers or floats"),
        ("true --node-data a -1e3 5", "--node-data -1e3 5: could mean integers or floats"),
        ("'true | sort'", "no shell reads the |; write sh -c 'true | sort'"),
        ("true --against 'true 2>log'", "--against true 2>log: no shell reads the >"),
        ("true --weights 1 x", "'x' is not a number"),
        ("true --min-nodes 5 --max-nodes 2", "--max-nodes 2"),
        ("true --max-nodes 3 --min-edges 9", "--min-edges 9"),
        ("true --family flow_networks --capacities -5 -1", "capacities"),
        ("true --node-data a 1 2 --node-data a 1 2", "the same name"),
        ("true --jobs 0", "--jobs 0"),
        ("true --seconds nan", "--seconds nan"),
        ("true --timeout 0", "--timeout 0"),
        ("true --tolerance -1", "--tolerance -1"),
        ("true --base -1", "--base -1"),
        ("true --out /dev/null", "must be a directory"),
        ("true --count 0", "--count 0"),
        ("true --stack 0", "--stack 0"),
        ("true --validator ./none", "./none: no such program"),
        ("true --layout {parents}", "needs a tree whose root is its first node"),
        ("true --layout {queries}", "no queries are given"),
        ("true --query {node}", "drops queries; add {queries}"),
        ("true --layout {queries} --query {nod}", "--query {nod}: {nod} is not one of"),
        ("true --layout {queries} --query {node", "--query {node: has a brace"),
        ("true --layout {queries} --query ''", "is empty"),
        ("true --layout {queries} --query {9..1}", "--query {9..1}: low must be at most high"),
        ("true --layout {queries} --query {1..1e9}", "the bound '1e9' must be n, m or digits"),
        ("true --layout {queries} --query {edge} --max-nodes 1 --seconds 0.01", "ruled out"),
        ("true --layout {queries} --query 1 --max-queries 0", "--max-queries 0"),
        ("true --max-queries 3", "--max-queries 3: needs --query"),
        ("true --param k 1 n", "drops k; add {k}"),
        ("true --param n 1 2", "{n} already has a meaning"),
        ("true --layout {k} --param k 0 n-1", "--param k 0 n-1: the bound 'n-1'"),
        ("true --layout {k} --param k -1 -2", "--param k -1 -2: low must be at most high"),
        ("true --layout {k} --param k 1 2 --param k 1 3", "--param k 1 3: the name k is taken"),
        ("true --inputs none.py:x", "--inputs none.py:x: must be a file and a name"),
        ("true --inputs none.py:x --directed", "--directed does not go with --inputs"),
        ("true --inputs none.py:x --layout {n}", "--layout does not go with --inputs"),
        ("true --save-tests tests", "--save-tests tests: needs --extremes"),
        ("true --extremes 9 --save-tests /dev/null", "--save-tests /dev/null: must be a directory"),
        ("true --extremes 9 --min-nodes 10", "--min-nodes 10: must be at most 9"),
        ("true --extremes 9 --validator false", "the validator false rejects all"),
        ("true --validator false --seconds 0.05", "the validator false rejects"),
        ("true --extremes 0", "--extremes 0"),
        ("true --extremes 9 --family tournaments", "--family tournaments"),
        ("true --extremes 9 --max-degree 3", "--max-degree does not go with --extremes"),
    ],
)
def test_bad_usage_is_one_line(refused, words, message):
    error = refused(f"stress {words}")
    assert message in error and error.count("\n") == 1


@pytest.mark.parametrize("words", ["sh sol.sh", "true --against sh brute.sh", "sh -e sol.sh"])
def test_a_command_without_its_quotes(refused, words):
    assert "a command of several words needs quotes" in refused(f"stress {words}")
    assert "quotes" not in refused("stress true --agianst true")


@pytest.mark.slow
@pytest.mark.parametrize("ends", ["1 1.0e9", "1.0 1e9", "1e-3 1"])
def test_bounds_that_are_clearly_floats(run, ends):
    assert run(f"stress false --family trees --min-nodes 2 --weights {ends}").status == 1
    assert isinstance(read("smallest.in").weights[0], float)


def test_extremes_times_each_shape(run):
    status, out, _ = run(f"stress {sh('head -n 1 >> sizes')} --family trees --extremes 50")
    names = re.findall(r"(?m)^(\S+) +\d+ +\d+ +\d+\.\d+ s$", out)
    assert (status, names) == (0, list(extremes.trees(50)))
    assert Path("sizes").read_text() == "50 49\n" * len(names)
    times = dict(re.findall(r"(?m)^(\S+) +\d+ +\d+ +(\d+\.\d+) s$", out))
    name, seconds = re.search(r"The slowest was (\S+), at (\S+) s", out).groups()
    assert times[name] == seconds == max(times.values(), key=float)
    assert "not judged" in out


LCA = r"--family trees --layout '{n} {q}\n{parents}\n{queries}' --query '{node} {node}'"


def inputs_of(run, flags):
    """Each input of a run that passes, as rows of numbers."""
    script = sh("cat >> all; echo = >> all")
    assert run(f"stress {script} {flags}").status == 0
    texts = Path("all").read_text().split("=\n")[:-1]
    return [[list(map(int, line.split())) for line in text.splitlines()] for text in texts]


def awk(script):
    """The script sees the parents of an input in the layout `LCA`, and each query as u and v."""
    start = "NR == 1 { n = $1 } NR == 2 { for (i = 2; i <= n; i++) up[i] = $(i - 1) }"
    return shlex.quote(shlex.join(["awk", f"{start} NR > 2 {{ u = $1; v = $2; {script} }}"]))


@pytest.mark.slow
def test_parents_come_before_their_children_in_any_order(run):
    inputs = inputs_of(run, f"{LCA} --count 60")
    for (n, q), parents, *queries in inputs:
        assert len(parents) == n - 1 and all(1 <= p < v for v, p in enumerate(parents, 2))
        assert 1 <= q == len(queries) <= 10 and all(1 <= v <= n for row in queries for v in row)
    assert any(parents != sorted(parents) for _, parents, *_ in inputs)
    assert {1, 10} <= {q for (_, q), *_ in inputs}


@pytest.mark.slow
@pytest.mark.parametrize("how", ["--count 60", "--extremes 30"])
def test_queries_and_parameters_keep_to_their_bounds(run, how):
    flags = r"--layout '{n} {m} {k} {q}\n{queries}\n{edges}' --base 0 --param k 2 n --max-queries 4"
    inputs = inputs_of(run, f"{flags} --query '1 {{edge}} {{-3..m}}' --query '2 {{node}}' {how}")
    for (n, m, k, q), *rows in inputs:
        assert 2 <= k <= n and 1 <= q <= 4 and len(rows) == q + m
        for kind, first, *rest in rows[:q]:
            assert 0 <= first < {1: m, 2: n}[kind] and len(rest) == 2 - kind
            assert all(-3 <= value <= m for value in rest)
    assert {rows[1][0] for rows in inputs} | {rows[-1 - rows[0][1]][0] for rows in inputs} == {1, 2}


@pytest.mark.slow
@pytest.mark.parametrize("how", ["--seconds 60", "--extremes 100"])
def test_queries_shrink_with_the_graph(run, how):
    cousins = awk("if (up[u] != up[v] && up[up[u]] && up[up[u]] == up[up[v]]) exit 1")
    status, out, _ = run(f"stress {cousins} {LCA} {how}")
    assert status == 1 and "with 5 nodes, 4 edges and 1 query." in out


@pytest.mark.slow
def test_a_parameter_shrinks(run):
    script = sh('read n k; [ "$k" -lt 3 ]')
    assert run(f"stress {script} --layout '{{n}} {{k}}' --param k 1 n").status == 1
    assert smallest() == "3 3\n"


@pytest.mark.slow
@pytest.mark.parametrize("how", ["--seconds 60", "--extremes 60"])
def test_the_program_sees_only_what_the_validator_accepts(run, how):
    validator = awk("if (u >= v || n < 3) exit 3")
    assert run(f"stress {sh('cat >> all; false')} {LCA} --validator {validator} {how}").status == 1
    assert re.fullmatch(r"3 1\n1 [12]\n(1 2|1 3|2 3)\n", smallest())
    assert not re.search(r"(?m)^2 1\n1\n|^1 \d+\n\n", Path("all").read_text())


def test_extreme_queries_are_far_apart_deep_and_repeated(run):
    validator = sh("[ ! -e all ]")  # Only the first shape, which is the path.
    ((_, parents, *queries),) = inputs_of(run, f"{LCA} --extremes 400 --validator {validator}")
    assert parents == list(range(1, 400)) and len(queries) == 400
    assert len({(u, v) for u, v in queries if abs(u - v) > 350}) > 50
    assert len({(u, v) for u, v in queries if min(u, v) > 375}) > 30
    assert queries.count([400, 1]) > 50 and sum(u == v for u, v in queries) > 50


@pytest.mark.slow
def test_extremes_keeps_to_the_least_size(run):
    assert run("stress false --extremes 100 --min-nodes 37 --min-edges 2").status == 1
    assert smallest().startswith("37 2\n")


@pytest.mark.slow
def test_extremes_keeps_to_reachable_graphs(run):
    networkx = pytest.importorskip("networkx")
    assert run("stress true --extremes 30 --directed --reachable --save-tests .").status == 0
    assert run("stress false --extremes 30 --directed --reachable --min-nodes 4").status == 1
    graphs = [read(path, directed=True) for path in Path().glob("*.in")]
    assert len(graphs) > 20
    assert all(len(networkx.descendants(g.to_networkx(), 0)) == g.n - 1 for g in graphs)


@pytest.mark.slow
@pytest.mark.parametrize("save", ["", "--save-tests new/tests"])
def test_extremes_stops_after_three_failures_but_saves_every_test(run, save):
    status, out, _ = run(f"stress true --against 'head -n 2' --family trees --extremes 9 {save}")
    assert (status, out.count(" s  gave a wrong answer")) == (1, 3)
    for name, tree in extremes.trees(9).items() if save else ():
        assert read(f"new/tests/{name}.in").edges == tuple((u, v) for u, v in tree.edges)
        lines = Path(f"new/tests/{name}.in").read_text().splitlines(keepends=True)
        assert Path(f"new/tests/{name}.ans").read_text() == "".join(lines[:2])


def test_the_stack_limit_is_the_programs_and_a_segfault_names_it(run):
    script = sh("ulimit -s; kill -s SEGV $$")
    status, out, _ = run(f"stress {script} --against {sh('ulimit -s')} --stack 1 --max-nodes 1")
    usual = subprocess.check_output(["sh", "-c", "ulimit -s"], text=True)
    assert status == 1 and "output:\n  1024\n" in out and f":\n  {usual}" in out
    assert "The stack was 1 MB; --stack MB sets it." in out


CASES = """
from hypothesis import strategies as st
from pytest_randgraph import Program, strategies as gs

several = st.lists(gs.trees(), min_size=1).map(
    lambda trees: f"{len(trees)}\\n" + "".join(map(Program("none").input, trees))
)
numbers = st.integers()
broken = numbers.map(lambda _: 1 / 0)
nothing = st.text().filter(lambda _: False)

@st.composite
def words(draw):
    return draw(st.text("ab"))
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "pattern", "expected"),
    [("several", "^4 3$", r"1\n4 3\n(\d \d\n){3}"), ("words", "ba", "ba")],
)
def test_inputs_from_a_strategy_shrink(run, name, pattern, expected):
    Path("cases.py").write_text(CASES)
    script = sh(f"! grep -q '{pattern}'")
    assert run(f"stress {script} --inputs cases.py:{name} --seconds 60").status == 1
    assert re.fullmatch(expected, smallest())


@pytest.mark.parametrize(
    ("source", "name", "message"),
    [
        (CASES, "other", "has no Hypothesis strategy other"),
        (CASES, "numbers", "must give strings"),
        (CASES, "broken", "ZeroDivisionError: division by zero (line 9)"),
        (CASES, "nothing", "ruled out"),
        ("(", "x", "SyntaxError"),
        ("exit()", "x", "SystemExit"),
    ],
    ids=range(6),
)
def test_bad_inputs_are_one_line(refused, source, name, message):
    Path("cases.py").write_text(source)
    error = refused(f"stress true --inputs cases.py:{name} --seconds 0.05")
    assert message in error and error.count("\n") == 1


COLUMNS = r"--layout '{n}\n{a}\n{b}\n{edges}' --node-data a 5 9 --node-data b 5 9"


def test_extremes_fills_columns_of_data(run):
    script = sh("cat > given; [ -e first ] || cp given first")
    flags = f"{COLUMNS} --edge-data c 0.5 1 --weights 3 3 --family dags --extremes 2"
    assert run(f"stress {script} {flags}").status == 0
    assert re.fullmatch(r"2\n[5-9] [5-9]\n[5-9] [5-9]\n", Path("given").read_text())  # No edges.
    assert re.search(r"\n1 2 3 0\.[5-9]\d*\n$", Path("first").read_text())


@pytest.mark.slow
def test_extremes_shrinks_columns_of_data(run):
    script = sh('read n; read a; read b; [ -e first ] || echo "$a,$b" > first; [ "$n" -lt 3 ]')
    assert run(f"stress {script} {COLUMNS} --family trees --extremes 60").status == 1
    a, b = (column.split() for column in Path("first").read_text().split(","))
    assert a != b and len(a) == 60 and set(a) == set(b) == set("56789")
    assert smallest().startswith("3\n5 5 5\n5 5 5\n")


@pytest.mark.slow
def test_extremes_shrinks_an_overflow(run, built, monkeypatch):
    monkeypatch.setattr(stress_extremes, "_SHRINK_CALLS", 60)
    monkeypatch.setattr(stress_extremes, "_SHRINK_SECONDS", 100)
    flags = "--family trees --weights 1000000000 1000000000 --extremes 300"
    status, out, _ = run(f"stress {built('NARROW')} --against {built()} {flags}")
    graph = read("smallest.in")
    assert (status, graph.n, sum(graph.weights)) == (1, 6, 5 * 10**9)
    assert re.search(r"(?m)^path\S* .* s  gave a wrong answer", out)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("how", "status", "jobs"), [("SIGINT", 130, 1), ("SIGINT", 130, 2), ("SIGTERM", 143, 2)]
)
def test_a_signal_leaves_no_process(tmp_path, how, status, jobs):
    command = [*COMMAND, "stress", f"sh -c '{HANG}'", "--timeout", "300", "--jobs", str(jobs)]
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=default_interrupt, **PIPES) as process:
        assert eventually(lambda: len(noted_pids(tmp_path / "pids")) == 2 * jobs, seconds=60)
        process.send_signal(getattr(signal, how))
        try:
            assert b"Traceback" not in process.communicate(timeout=30)[1]
        finally:
            process.kill()
    assert process.returncode == status
    assert have_all_ended(tmp_path / "pids")


@pytest.mark.parametrize("flags", ["--min-nodes 5", "--extremes 5"])
def test_an_interrupt_keeps_the_failure_so_far(run, flags):
    script = "if [ -e first ]; then kill -s INT $PPID; sleep 300; fi; cat > first; exit 1"
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        status, out, _ = run(f"stress {sh(script)} {flags}")
    finally:
        signal.signal(signal.SIGINT, before)
    assert (status, smallest()) == (130, Path("first").read_text())
    assert "cut short" in out


@pytest.mark.slow
def test_other_commands_do_not_import_hypothesis():
    code = "from pytest_randgraph._cli.parser import parse; parse(['show', 'x']); import sys"
    code += "; sys.exit('hypothesis' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
