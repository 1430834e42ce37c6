"""What `--fix` may apply, and what it leaves to a person."""

import pytest

from tbl_lsp.analysis.analysis import fix_all as fixes
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.scoring.fix_safety import MEASURED_SAFE
from tests.support import analyse


def fix_all(analysis):
    """What even `--unsafe-fixes` leaves, `--fix` leaves too."""
    return fixes(analysis, unsafe=True)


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


@pytest.mark.parametrize(
    "text",
    [
        "Put the lid back on an bake for an hour.",
        "I had bring the car to the garage twice last week.",
        "The door closed. Her hands shook. She need to find the key. The guard walked away.",
        "He ran to the gate and looked back. He want to go home. Nobody followed him.",
        "Once the disk is readded, the array rebuilds.",
        "It isnt' ready yet.",
        "---\nlang: fr\n---\n\n## Exemple\n\nOuvrez le fichier.",
        "We haven't add many problems with the new boiler.",
        "The best way to to ask the driver.",
        "Use this method to simulate logging in in your tests.",
        "This is for those of you have have tried both.",
        "All I am sayin is that the first copy takes a loong time.",
        "I could defiently use a new pan.",
        "We needs to act quick, captain.",
        "If you use the old oven. then you should turn the tray.",
        "If the header is set, the the browser will not load it.",
    ],
)
def test_fix_leaves_a_mistake_that_has_another_reading(text):
    assert fixes(analyse(text, "markdown")) == []


def test_a_kind_that_is_not_measured_safe_needs_the_flag(cli):
    text = b"They walks to a inn. They recieve the the mail."
    assert (
        cli("check", "--fix", "-", stdin=text).out == "They walks to an inn. They receive the mail."
    )
    assert cli("check", "--fix", "--unsafe-fixes", "-", stdin=text).out.startswith(
        "They walk to an"
    )
    assert "needs --fix" in cli("check", "--unsafe-fixes", "-").err


def test_every_safe_kind_exists():
    rules = {id for check in CHECKS.values() for id, *_ in check.rules}
    assert MEASURED_SAFE - rules - set(CHECKS) == set()


@pytest.mark.parametrize(
    "text",
    [
        "I know I know it was a good ending.",
        "The two things are are good about this film are the music and the cast.",
        "It lets more the the flavour come through.",
        "I will just say avoid avoid and find another film.",
        "It cannot predict what the user whats to do.",
        "The apple is soft, and it is almost meely if that makes sense.",
        "It sells scarves and other hot (he he) gifts.",
        "It is more rain than I have seen im my life.",
        "Cristian Gonzalez, a farmer from Mexico, spoke first.",
    ],
)
def test_a_slip_with_another_likely_reading_is_left_to_a_person(text):
    assert fixes(analyse(text)) == []


@pytest.mark.parametrize(
    "text",
    [
        "They are are looking for a funny film.",
        "It is one of the of the best.",
        "Look at the the map.",
    ],
)
def test_a_plain_repetition_is_still_fixed(text):
    assert [hint.code for hint in fixes(analyse(text))] == ["repeated-word"]
