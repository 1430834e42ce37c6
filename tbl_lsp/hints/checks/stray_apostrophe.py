import re

from tbl_lsp.english.inflection import plural
from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Check, Finding, replace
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


@check.at("'s")
def after_pronoun_or_plural(ending: Token) -> Finding | None:
    stem = ending.prev
    if not is_ordinary(stem):
        return None
    is_counted = stem.prev.matches("many several these those") and ending.next.matches(
        f"{CLAUSE_END} ADP"
    )
    opener = stem.prev_past("JJ")
    is_subject = ending.next.matches("are were") and is_first_word(opener) and opener.word == "the"
    is_plural = (is_counted or is_subject) and plural(stem.word) == f"{stem.word}s"
    if (
        stem.matches("your our their her")
        or is_plural
        or (stem.word == "lot" and ending.next.word == "of")
    ):
        message = "{new} takes no apostrophe."
        return replace(stem, message, f"{stem.word}s", last=ending, sure=not is_plural)
    return None


@check.at("the early late mid his her their my your")
def in_decade(before: Token) -> Finding | None:
    decade = before.next
    if decade.word[-2:] != "'s" or not _DECADE.fullmatch(decade.word):
        return None
    return replace(
        decade, "A decade takes no apostrophe: {new}.", decade.word.replace("'", ""), sure=False
    )
