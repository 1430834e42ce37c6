"""What `--fix` may apply, and what it leaves to a person."""

import pytest

from tbl_lsp.analysis.analysis import fix_all
from tests.support import analyse


def codes(text, **settings):
    return [hint.code for hint in analyse(text, **settings).findings()]


@pytest.mark.parametrize(
    "text",
    [
        "You may want restart the server.",
        "Return a `Error` if it fails.",
        "For example the shop was shut.",
        "It was built in the 1930's.",
        "the shop is shut.",
        'He said, "They was late."',
        "He said, ‘They was late.’",
        "'They was late,' he said.",
        '"It rained all through the morning. '
        + "Nobody wanted to go outside. " * 20
        + 'They was late."',
    ],
)
def test_a_hint_that_is_not_nearly_certain_is_not_applied(text):
    analysis = analyse(text, "markdown")
    assert (len(analysis.findings()), fix_all(analysis)) == (1, [])


def test_a_fix_after_the_quotation_ends_is_applied():
    [hint] = fix_all(analyse('He said "no", and the boys\' dog barked. They was late.'))
    assert hint.replacements[0] == "were"


def test_optional_style_is_opt_in_and_never_applied():
    text = "Finally we can not find the web site."
    analysis = analyse(text, checks={"optional-comma": "hint", "closed-form": "hint"})
    assert (codes(text), len(analysis.findings()), fix_all(analysis)) == ([], 3, [])


@pytest.mark.parametrize(
    "text", ["I don't really got the time.", "Do you got a map?", "He doesn't got any."]
)
def test_got_for_have_is_dialect_that_fix_all_leaves(text):
    assert fix_all(analyse(text)) == []
    assert len(fix_all(analyse("You didn't got it."))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "The vectors 1 and i behave as usual.",
        "The entries at position i differ.",
        "Both `j` and i change.",
    ],
)
def test_fix_all_leaves_an_i_that_may_be_a_variable(text):
    assert fix_all(analyse(text, "markdown")) == []
    assert len(fix_all(analyse("It rained, but i stayed."))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "It finds the packages (aka. packages that live inside a folder are used first).",
        "We know that i i = a e, so it is done.",
        "The product is a a + b in this ring.",
    ],
)
def test_fix_all_leaves_what_may_be_an_abbreviation_or_a_formula(text):
    assert fix_all(analyse(text)) == []
    assert len(fix_all(analyse("It rained. we stayed in a a small inn."))) == 2


def test_fix_all_leaves_an_its_that_may_open_the_main_clause():
    assert fix_all(analyse("If it floats it's wood, and if it sinks it's iron.")) == []
    assert codes("If you change it's value, the program fails.") == ["its-its"]
