import re

from tbl_lsp.english.word_classes import CLAUSE_END
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "stray-apostrophe",
    """Plurals, decades and words such as "yours" take no apostrophe.""",
    wrong={
        "The choice is your's.": "The choice is yours.",
        "It was built in the 1930's.": "It was built in the 1930s.",
        "We sold many apple's.": "We sold many apples.",
    },
    right=["It was 1930's best film.", "The choice is the owner's."],
)

_DECADE = re.compile(r"(?:1\d|20)?\d0's")


@check.at("'s")
def after_pronoun_or_plural(ending: Token) -> Finding | None:
    stem = ending.prev
    if not is_ordinary(stem):
        return None
    counted = stem.prev.matches("many several these those") and stem.can_be("NN")
    is_plural = (
        counted and ending.next.matches(f"{CLAUSE_END} ADP are were") and stem.word[-1] not in "sy"
    )
    if (
        stem.matches("your our their her")
        or is_plural
        or (stem.word == "lot" and ending.next.word == "of")
    ):
        return replace(stem, "{new} takes no apostrophe.", f"{stem.word}s", last=ending)
    return None


@check.at("the early late mid his her their my your")
def in_decade(before: Token) -> Finding | None:
    decade = before.next
    if decade.word[-2:] != "'s" or not _DECADE.fullmatch(decade.word):
        return None
    return replace(decade, "A decade takes no apostrophe: {new}.", decade.word.replace("'", ""))
