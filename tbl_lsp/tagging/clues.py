"""What can be said of a word from its spelling and the dictionary, for many words at once.

Clues give saved models their meaning: changing one needs a new format version.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tbl_lsp.tagging.dictionary import Dictionary, Facts

FIRST = " "
"""Starts the key of a capitalised word that opens a sentence, where the capital says little."""

_NUMBER = re.compile(r"[-+'.]?\d[\d,.:/-]*")
_ADDRESS = re.compile(r"://|^www\.|\w@\w|\w\.(?:com|org|net|edu|gov)\b")
_DIGIT, _LETTERS = re.compile(r"\d"), re.compile(r"[^\W\d]+")

ClueColumns = list[tuple[str, list[str]]]
"""Each kind of clue, with its value for every word. An empty value is no clue."""


def shape_of(form: str) -> str:
    if form.isalpha():
        if form.islower():
            return "lower"
        if form.isupper():
            return "upper" if len(form) > 1 else "letter"
        return "title" if form.istitle() else "mixed"
    if _NUMBER.fullmatch(form):
        return "number"
    if _ADDRESS.search(form):
        return "address"
    if any(map(str.isdigit, form)):
        return "digits"
    if not any(map(str.isalpha, form)):
        return "symbol"
    return "marked-title" if form[0].isupper() else "marked"


class Spellings(NamedTuple):
    keys: Sequence[str]
    lowers: list[str]
    shapes: list[str]
    facts: list[Facts]


def spell_out(keys: Sequence[str], dictionary: Dictionary) -> Spellings:
    forms = [key.removeprefix(FIRST) for key in keys]
    lowers = list(map(str.lower, forms))
    return Spellings(
        keys, lowers, list(map(shape_of, forms)), list(map(dictionary.look_up, lowers))
    )


def _outline(lower: str) -> str:
    return _DIGIT.sub("9", _LETTERS.sub("a", lower[:12]))


def clue_columns(spellings: Spellings) -> ClueColumns:
    keys, lowers, shapes, facts = spellings
    styles = [
        "first-title" if shape == "title" and key[0] == FIRST else shape
        for key, shape in zip(keys, shapes, strict=True)
    ]

    def with_style(values: list[str]) -> list[str]:
        return list(map(" ".join, zip(styles, values, strict=True)))

    last_letters = [lower[-1:] for lower in lowers]
    classes = [fact.classes for fact in facts]
    columns = [
        ("shape", styles),
        ("length", ["0123456789"[min(len(lower), 9)] for lower in lowers]),
        ("start", [lower[:3] for lower in lowers]),
        ("end", last_letters),
        *(("end", [lower[-n:] for lower in lowers]) for n in (2, 3, 4)),
        ("shape+end", with_style(last_letters)),
        ("shape+classes", with_style(classes)),
        ("shape+casing", with_style([fact.casing for fact in facts])),
        ("classes", classes),
        ("outline", ["" if lower.isalpha() else _outline(lower) for lower in lowers]),
        ("capital-like", [fact.capital_cluster[0] for fact in facts]),
        ("capital-like-loosely", [fact.capital_cluster[1] for fact in facts]),
    ]
    # A capital in mid-sentence changes what the lower-case word's likenesses mean.
    cases = ["title " if style == "title" else "lower " for style in styles]
    for depth, kind in enumerate(("case+like", "case+like-loosely", "case+like-broadly")):
        names = [fact.lower_cluster[depth] for fact in facts]
        columns.append((kind, [n and case + n for case, n in zip(cases, names, strict=True)]))
    return columns


def clues_by_word(keys: Sequence[str], dictionary: Dictionary) -> list[list[str]]:
    """Each clue as `kind=value`."""
    kinds, columns = zip(*clue_columns(spell_out(keys, dictionary)), strict=True)
    return [
        [f"{kind}={value}" for kind, value in zip(kinds, values, strict=True) if value]
        for values in zip(*columns, strict=True)
    ]
