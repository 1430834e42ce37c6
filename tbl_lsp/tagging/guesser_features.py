"""The guesser's features, from a word's spelling and the dictionary, for many words at once.

The features give saved models their meaning: changing one needs a new format version.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from operator import itemgetter
from typing import Any, NamedTuple

from tbl_lsp.tagging.dictionary import Dictionary, FactColumns

FIRST = " "
"""The prefix of the lexicon key of a capitalised word that opens a sentence.

Such a word has a key of its own because its capital says little about its tag.
"""

_NUMBER = re.compile(r"[-+'.]?\d[\d,.:/-]*")
_ADDRESS = re.compile(r"://|^www\.|\w@\w|\w\.(?:com|org|net|edu|gov)\b")
_DIGIT, _LETTERS = re.compile(r"\d"), re.compile(r"[^\W\d]+")

_HOW = ("", "-loosely", "-broadly")
"""What a feature's name ends in for a word's own cluster, and for the two wider clusters."""


class FeatureGroup(NamedTuple):
    source: str | Callable[[Any], list[str]]
    """A feature's name or, where many words share a value, a function from value to features."""
    values: Iterable[Any]
    """A value for each word. This may be an iterator, so read it only once."""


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
    """Lexicon keys, with each key's lower-case form, shape and dictionary facts."""

    keys: Sequence[str]
    lowers: list[str]
    shapes: list[str]
    facts: FactColumns


def spell_out(keys: Sequence[str], dictionary: Dictionary) -> Spellings:
    forms = list(map(str.removeprefix, keys, repeat(FIRST)))
    lowers = list(map(str.lower, forms))
    return Spellings(keys, lowers, list(map(shape_of, forms)), dictionary.look_up_all(lowers))


def feature_groups(spellings: Spellings, dictionary: Dictionary) -> list[FeatureGroup]:
    keys, lowers, shapes, facts = spellings
    styles = [
        "first-title" if shape == "title" and key[0] == FIRST else shape
        for key, shape in zip(keys, shapes, strict=True)
    ]
    # A capital in mid-sentence changes what the lower-case word's clusters say about the tag.
    cases = ["title" if style == "title" else "lower" for style in styles]
    names = dictionary.cluster_names

    def lower_likenesses(value: tuple[str, str]) -> list[str]:
        case, cluster = value
        return [
            f"case+like{how}={case} {name}"
            for how, name in zip(_HOW, names.get(cluster, ()), strict=False)
        ]

    def capital_likenesses(cluster: str) -> list[str]:
        return [
            f"capital-like{how}={name}"
            for how, name in zip(_HOW[:2], names.get(cluster, ()), strict=False)
        ]

    def sliced(start: int | None, stop: int | None) -> Iterable[str]:
        return map(itemgetter(slice(start, stop)), lowers)

    outlines = ["" if lower.isalpha() else _outline(lower) for lower in lowers]
    return [
        FeatureGroup("start", sliced(None, 3)),
        *(FeatureGroup("end", sliced(-size, None)) for size in (2, 3, 4)),
        FeatureGroup("outline", outlines),
        FeatureGroup(_length_features, map(len, lowers)),
        FeatureGroup(_last_letter_features, zip(styles, sliced(-1, None), strict=True)),
        FeatureGroup(_dictionary_features, zip(styles, facts.classes, facts.casings, strict=True)),
        FeatureGroup(capital_likenesses, facts.capital_clusters),
        FeatureGroup(lower_likenesses, zip(cases, facts.lower_clusters, strict=True)),
    ]


def _outline(lower: str) -> str:
    return _DIGIT.sub("9", _LETTERS.sub("a", lower[:12]))


def _length_features(length: int) -> list[str]:
    return [f"length={min(length, 9)}"]


def _last_letter_features(value: tuple[str, str]) -> list[str]:
    style, letter = value
    return [f"shape={style}", f"end={letter}", f"shape+end={style} {letter}"]


def _dictionary_features(value: tuple[str, str, str]) -> list[str]:
    style, classes, casing = value
    features = [f"shape+classes={style} {classes}", f"shape+casing={style} {casing}"]
    return [*features, f"classes={classes}"] if classes else features


def features_by_word(keys: Sequence[str], dictionary: Dictionary) -> list[list[str]]:
    """Return each word's features, as strings such as `end=ing`."""
    words: list[list[str]] = [[] for _ in keys]
    for source, values in feature_groups(spell_out(keys, dictionary), dictionary):
        for features, value in zip(words, values, strict=True):
            features += source(value) if callable(source) else [f"{source}={value}"] * bool(value)
    return words
