"""Parses the notation for a run of tokens, which docs/patterns.md describes.

Nothing in a pattern repeats, so a match has a bounded length.
"""

import re
from difflib import get_close_matches
from typing import NamedTuple

from tbl_lsp.english.word_forms import forms_of
from tbl_lsp.tagging.tagsets import PENN_NAMES, UPOS_NAMES
from tbl_lsp.text.forms import normalise

ANY_FORM = "~"
MOST_WORDS = 20
_TAGS = [*UPOS_NAMES, *(tag for tag in PENN_NAMES if tag[0].isalpha())]
_ITEM = re.compile(r'\s*(!?)(?:\(((?:"[^"]*"|[^"()])*+)\)|((?:"[^"]*"|[^\s"()?])++))(\??)(?!\S)')
_PART = re.compile(r'"[^"]*"|[|/]|\s+|[^\s"|/]+')


class PatternError(ValueError):
    """A malformed pattern. The message is worded to follow the pattern's name."""


class Term(NamedTuple):
    """One written word. An empty set of words or of tags allows any."""

    words: frozenset[str]
    """A word with capitals must match exactly. The others match in any case."""
    tags: frozenset[str]
    inflected: tuple[str, ...] = ()
    """The words marked with ~. All of their forms are in `words`."""


Choice = tuple[Term, ...]
"""One alternative of an item: a sequence of words."""


class Item(NamedTuple):
    choices: tuple[Choice, ...]
    is_optional: bool
    is_negated: bool


Pattern = tuple[Item, ...]


def parse_pattern(text: str) -> Pattern:
    items, position, text = [], 0, normalise(text).strip()
    while position < len(text):
        if not (found := _ITEM.match(text, position)):
            raise PatternError(
                f"cannot read {text[position:].strip()[:40]!r}. Separate items with spaces, close "
                'each bracket and quote, and quote a mark that is meant as text, as in "?"'
            )
        negated, group, single, optional = found.groups()
        choices = _group(group) if single is None else tuple((t,) for t in _terms(single))
        if negated and (optional or any(len(choice) > 1 for choice in choices)):
            raise PatternError(f"{found[0].strip()!r}: ! is for one word that is not optional")
        items.append(Item(choices, bool(optional), bool(negated)))
        position = found.end()
        if sum(max(map(len, item.choices)) for item in items) > MOST_WORDS:
            raise PatternError(f"it is longer than {MOST_WORDS} words")
    if all(item.is_optional or item.is_negated for item in items):
        raise PatternError("it needs a word or a tag that is neither optional nor negated")
    return tuple(items)


def _split(text: str, separator: str) -> list[str]:
    """Split at each separator outside quotes. A space stands for any white space."""
    pieces = [""]
    for part in _PART.findall(text):
        if (part.strip() or " ") == separator:
            pieces.append("")
        else:
            pieces[-1] += part
    return pieces


def _group(text: str) -> tuple[Choice, ...]:
    phrases = (_split(phrase.strip(), " ") for phrase in _split(text, "|"))
    return tuple(tuple(term for word in words for term in _terms(word)) for words in phrases)


def _is_tag(text: str) -> bool:
    return text in _TAGS or (len(text) > 1 and text.isupper() and text.isalpha())


def _terms(text: str) -> list[Term]:
    """Parse alternatives. In `big|large/ADJ|ADV`, each word goes with each tag."""
    sides = [_split(side, "|") for side in _split(text, "/")]
    if len(sides) == 2 and not any(map(_is_tag, sides[0])) and all(map(_is_tag, sides[1])):
        return [_term(*sides)]
    terms, words = [], []
    for alternative in _split(text, "|"):
        match _split(alternative, "/"):
            case [tag] if _is_tag(tag):
                terms.append(_term([], [tag]))
            case [word]:
                words.append(word)
            case [word, tag]:
                terms.append(_term([word], [tag]))
            case _:
                raise PatternError(f"{alternative!r} has more than one /")
    return terms + ([_term(words, [])] if words else [])


def _term(words: list[str], tags: list[str]) -> Term:
    for tag in (tag for tag in tags if tag not in _TAGS):
        nearest = get_close_matches(tag.upper()[:20], _TAGS, n=1, cutoff=0.7)
        guess = f"; did you mean {nearest[0]!r}?" if nearest else "."
        raise PatternError(
            f"unknown tag {tag!r}{guess} A word in capitals, or with a / in it, goes in quotes"
        )
    inflected = tuple(_word(w[1:]).lower() for w in words if w.startswith(ANY_FORM))
    plain = (_word(word) for word in words if not word.startswith(ANY_FORM))
    spellings = {*plain, *(form for word in inflected for form in forms_of(word))}
    return Term(frozenset(spellings), frozenset(tags), inflected)


def _word(text: str) -> str:
    word = text[1:-1] if text.startswith('"') and text.endswith('"') else text
    if not word:
        raise PatternError("a word is missing beside |, /, ~ or a bracket")
    if '"' in word or any(map(str.isspace, word)):
        raise PatternError(f"{text!r} is not one word; put a phrase in brackets, not in quotes")
    if word == text and (mark := re.search(r"[!?*~\\\[\]^]|(?<=\w)\+$", word)):
        raise PatternError(
            f"{mark[0]} has no meaning there in {text!r}. A pattern is not a regular expression; "
            "quote a mark that is meant as text"
        )
    return word
