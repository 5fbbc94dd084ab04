"""When two outputs count as the same."""

import pytest

from pytest_randgraph._programs.judge import first_difference


@pytest.mark.parametrize(
    ("output", "answer", "tolerance"),
    [
        (b"1  2\r\n\n3", b"1 2 3\n", 0),
        (b"", b"\n", 0),
        (b"1.0 -0.00 1e3 .5", b"1 0 1000 0.5", 0),
        (b"0.3", b"0.2", 0.1),
        (b"1000000.5", b"1000000", 1e-6),
        (b"5", b"6", 1),
        (b"nan inf \xff ", b"nan inf \xff", 0),
    ],
)
def test_the_same(output, answer, tolerance):
    assert first_difference(output, answer, tolerance) is None


@pytest.mark.parametrize(
    ("output", "answer", "tolerance", "words"),
    [
        (b"1 2", b"1 3", 0, "token 2 is '2', but should be '3'"),
        (b"1", b"1 3", 0, "ends before token 2, which should be '3'"),
        (b"1 2", b"1", 0, "token 2 is '2', but the output should have ended"),
        (b"yes", b"YES", 1, "token 1"),
        (b"0.31", b"0.2", 0.1, "token 1"),
        (b"1000000000000000001", b"1000000000000000000", 1e-6, "token 1"),
        (b"9" * 5000, b"9" * 4999 + b"8", 1e-6, "token 1"),
        (b"0110", b"110", 0, "token 1"),
        (b"1_0", b"10", 0, "token 1"),
        (b"nan", b"1.0", 1, "token 1"),
        (b"1.0", b"inf", 1, "token 1"),
        (b"1e999", b"2e999", 1e-6, "token 1"),
        (b"1e99999999999999999999", b"1", 1e-6, "token 1"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_different(output, answer, tolerance, words):
    assert words in first_difference(output, answer, tolerance)
