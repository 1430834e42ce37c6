import pytest

from tbl_lsp.hints.check import Unit
from tbl_lsp.server.writing import Writing
from tests.support import analyse


class Typist:
    """`text` has | for the cursor."""

    def __init__(self, text="|"):
        self.before, self.after = text.split("|")
        self.writing = Writing()
        self.codes()

    def codes(self):
        text = self.before + self.after
        return [hint.code for hint in self.writing.show(analyse(text, "markdown").findings(), text)]

    def change(self, old, new):
        cursor = len(self.before)
        self.writing.follow(self.before + self.after, cursor - len(old), cursor, new)
        self.before = self.before.removesuffix(old) + new
        return self.codes()

    def type(self, keys):
        """The codes that were shown after any key."""
        return {code for key in keys for code in self.change("", key)}


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("|", "Many student loans are large."),
        ("|", "I think your going away was sad."),
        ("|", "They weren’t there, or so it seemed..."),
        ("|", "Use the .NET types, e.g. these."),
        ("|The rest follows.", "We left early. "),
        ("She ate an |apple.", "orange and an "),
        ("The dogs |bark.", "and the old cat both "),
    ],
)
def test_correct_text_draws_no_hint_as_it_is_typed(text, keys):
    assert Typist(text).type(keys) == set()


@pytest.mark.parametrize(
    ("held", "last_key", "code"),
    [
        ("Eat a apple", " ", "a-an"),
        ("We recieve", " ", "spelling"),
        ("She walk home", ".", "subject-verb-agreement"),
        ("She walk to the ferry every", " ", "subject-verb-agreement"),
        ("She walk home\n", "\n", "subject-verb-agreement"),
    ],
)
def test_a_mistake_shows_as_soon_as_it_is_settled(held, last_key, code):
    typist = Typist()
    assert (typist.type(held), typist.type(last_key)) == (set(), {code})


def test_a_phrase_waits_for_a_longer_pause_than_a_word():
    typist = Typist()
    typist.type("Many student ")
    typist.writing.pause(Unit.WORD)
    assert typist.codes() == []
    typist.writing.pause(Unit.PHRASE)
    assert typist.codes() == ["determiner-number"]


@pytest.mark.parametrize(
    ("text", "key"), [("She walk|", " "), ("In the evening|, she walk home.", "s")]
)
def test_a_hint_that_is_shown_stays(text, key):
    assert Typist(text).type(key) == {"subject-verb-agreement"}


def test_pasted_text_is_checked_at_once():
    assert Typist().change("", "She walk home") == ["subject-verb-agreement"]


def test_erasing_a_word_and_wrapping_a_line_count_as_typing():
    assert Typist("Many student loans|").change(" loans", "") == []
    typist = Typist()
    typist.type("Many student")
    assert typist.change(" student", "\nstudent ") == []


def test_shown_hints_stay_under_several_cursors():
    text = "In the evening, she walk home.\n\nIn the evening, she walk home."
    writing = Writing()
    writing.show(analyse(text).findings(), text)
    for cursor in (46, 14):
        writing.follow(text, cursor, cursor, "s")
        text = text[:cursor] + "s" + text[cursor:]
    assert len(writing.show(analyse(text).findings(), text)) == 2
