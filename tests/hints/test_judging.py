"""What the judge's verdicts mean for users: sensitivity, rivals, and what --fix may touch."""

import pytest

from tbl_lsp.analysis.analysis import fix_all
from tbl_lsp.text.quotes import quotations
from tests.support import analyse, assert_hints


def codes(text, **settings):
    return [hint.code for hint in analyse(text, **settings).findings()]


def test_each_sensitivity_adds_hints():
    text = "Eat a egg. You need restart the server. The value is can be changed later."
    found = [codes(text, sensitivity=level) for level in ("low", "normal", "high")]
    assert found == [["a-an"], ["a-an", "missing-word"], ["a-an", "missing-word", "extra-word"]]


def test_an_unknown_sensitivity_gets_a_warning_and_the_default(cli, tmp_path):
    (tmp_path / "tbl-lsp.toml").write_text('sensitivity = ["high"]')
    status, _, err = cli("check", "-", stdin=b"The value is can be changed later.")
    assert status == 0
    assert "'sensitivity' must be 'low' or 'normal' or 'high'" in err


def test_a_check_that_is_off_does_not_return_under_another_code():
    text = "There are two kind of images."
    assert codes(text) == ["determiner-number"]
    assert codes(text, checks={"determiner-number": "off"}, sensitivity="high") == []


def test_one_mistake_gets_one_hint():
    assert len(codes("These options allows you to control it.", sensitivity="high")) == 1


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


def test_an_apostrophe_neither_opens_nor_closes_a_quotation():
    text = "It's Jo's. ‘I'm goin’ and she’s not,’ he said. The 5\" nail is the boys'."
    assert [text[start:end] for start, end in quotations(text)] == ["‘I'm goin’ and she’s not,’"]


@pytest.mark.parametrize(
    ("language", "marked"),
    [
        ("markdown", "You may ⟦want **restart→want to **restart⟧** the server."),
        ("markdown", "You may [⟦want](x) restart→want](x) to restart⟧ the server."),
        ("markdown", "> You may ⟦want\n> restart→want\n> to restart⟧ the server."),
        ("markdown", "This is ⟦similar `foo`→similar to `foo`⟧ in the old version."),
        ("latex", "You may ⟦want \\emph{restart→want to \\emph{restart⟧} the server."),
        ("markdown", "Return ⟦a→an⟧ `io_error`, ⟦an→a⟧ `Result`, a `x` or a `Rc`."),
        ("rst", "Raise ⟦a→an⟧ :exc:`IndexError` or a :exc:`~errors.ValueError`."),
        ("html", "<p>Return ⟦a→an⟧ <code>Option</code>.</p>"),
    ],
)
def test_words_go_in_outside_markup_and_code_has_a_sound(language, marked):
    assert_hints(marked, language)


def test_a_sentence_too_long_for_the_network_still_gets_the_rules_hints():
    assert codes("We packed the tent and " * 60 + "a axe.") == ["a-an"]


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
