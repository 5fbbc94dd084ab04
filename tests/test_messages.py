import copy
import pickle

import pytest

from pytest_randgraph._util import Argument, argument, checks, fault, message_of


def in_brackets(named):
    return f"[{named.name} {named.value}]"


def error_of(check, *arguments):
    with pytest.raises((TypeError, ValueError)) as caught:
        check(*arguments)
    return caught.value


def test_an_error_is_a_plain_one_that_carries_name_value_and_rule():
    error = error_of(checks.integer, "n", 0, 1)
    assert (type(error), repr(error)) == (ValueError, "ValueError('n=0: must be at least 1')")
    assert type(str(error)) is str  # xdist sends no subclass of str between processes.
    assert message_of(error).parts == (Argument("n", 0, "0"), ": ", "must be at least 1")


def test_only_arguments_are_respelled():
    message = "n=3.txt: " + fault("needs " + argument("method", "growth"), n=5, degree=2) + "!"
    assert message == "n=3.txt: n=5, degree=2: needs method='growth'!"
    assert message.spelled(in_brackets) == "n=3.txt: [n 5], [degree 2]: needs [method growth]!"


def test_the_message_of_any_other_error_is_its_text():
    assert message_of(KeyError(fault("rule", n=1))).spelled(in_brackets) == "'n=1: rule'"
    assert message_of(ValueError()) == ""


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("value", [-1, "six", lambda: 6, (n for n in [6])])
def test_errors_pickle_whatever_they_refuse(value, protocol):
    error = error_of(checks.integer, "n", value)
    for twin in pickle.loads(pickle.dumps(error, protocol)), copy.deepcopy(error):
        assert (type(twin), str(twin)) == (type(error), str(error))
        assert message_of(twin).parts[0].name == "n"
