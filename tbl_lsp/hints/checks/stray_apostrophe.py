import re

from tbl_lsp.english.inflection import plural
from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import is_first_word, is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "stray-apostrophe",
    """Plurals, decades and words such as "yours" take no apostrophe.""",
    wrong={
        "The choice is your's.": "The choice is yours.",
        "It was built in the 1930's.": "It was built in the 1930s.",
        "We sold many apple's.": "We sold many apples.",
    },
    right=["It was 1930's best film.", "The choice is the owner's."],
    is_grammar=False,
)

_DECADE = re.compile(r"(?:1\d|20)?\d0's")


@check.rule("after_pronoun_or_plural", at="'s")
def after_pronoun_or_plural(ending: Token) -> Candidate | None:
    stem = ending.prev
    if not is_ordinary(stem):
        return None
    ends_phrase = ending.next.matches(f"{CLAUSE_END} ADP")
    is_counted = ends_phrase and stem.prev.matches("many several these those")
    opener = stem.prev_past("JJ")
    is_subject = ending.next.matches("are were") and is_first_word(opener) and opener.word == "the"
    is_plural = (is_counted or is_subject) and plural(stem.word) == f"{stem.word}s"
    is_lots_of = stem.word == "lot" and ending.next.word == "of"
    if stem.matches("your our their her") or is_plural or is_lots_of:
        message = "{new} takes no apostrophe."
        return replace(stem, message, f"{stem.word}s", last=ending, safe=not is_plural)
    return None


@check.rule("in_decade", at="the early late mid his her their my your")
def in_decade(before: Token) -> Candidate | None:
    decade = before.next
    if decade.word[-2:] != "'s" or not _DECADE.fullmatch(decade.word):
        return None
    message = "A decade takes no apostrophe: {new}."
    return replace(decade, message, decade.word.replace("'", ""), safe=False)
