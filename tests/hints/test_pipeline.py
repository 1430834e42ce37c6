"""What scoring and selection mean for users: sensitivity, rivals, and checks that are off."""

import pytest

from tests.support import analyse, assert_hints


def codes(text, **settings):
    return [hint.code for hint in analyse(text, **settings).findings()]


def test_each_sensitivity_adds_hints():
    text = "Eat a egg. You need restart the server. When the train arrive, we will go."
    found = [codes(text, sensitivity=level) for level in ("low", "normal", "high")]
    assert found == [
        ["a-an"],
        ["a-an", "missing-word"],
        ["a-an", "missing-word", "subject-verb-agreement"],
    ]


def test_an_unknown_sensitivity_gets_a_warning_and_the_default(cli, tmp_path):
    (tmp_path / "tbl-lsp.toml").write_text('sensitivity = ["high"]')
    status, _, err = cli("check", "-", stdin=b"When the train arrive, we will go.")
    assert status == 0
    assert "'sensitivity' must be 'low' or 'normal' or 'high'" in err


def test_a_check_that_is_off_does_not_return_under_another_code():
    text = "There are two kind of images."
    assert codes(text) == ["determiner-number"]
    assert codes(text, checks={"determiner-number": "off"}, sensitivity="high") == []


def test_one_mistake_gets_one_hint():
    assert len(codes("These options allows you to control it.", sensitivity="high")) == 1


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


def test_a_sentence_too_long_for_the_lstm_still_gets_the_rules_hints():
    assert codes("We packed the tent and " * 60 + "a axe.") == ["a-an"]
