"""Builds the new text for a match from a house rule's `replace` template."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tbl_lsp.english.word_forms import forms_of, in_form
from tbl_lsp.hints.check import with_usual_apostrophe
from tbl_lsp.hints.patterns.matching import Hit, Match
from tbl_lsp.hints.patterns.notation import ANY_FORM, Item, PatternError
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.tokens import EDGE, Sentence, Token
from tbl_lsp.text.forms import normalise

_FIELD = re.compile(rf"\{{(?P<item>\d{{1,9}})\}}|(?<!\S){ANY_FORM}(?P<word>[^\W\d_][\w-]*)")
_LONGEST_ACRONYM = 3
_AFTER_AN_OPENING = (",", ":", ";", "-", "--", "–", "—")
_OPENING_MARKS = ("(", "[", '"')
_ONE_WORD = re.compile(r"[^\W\d_][\w-]*")


def parse_replacement(text: str, items: Sequence[Item]) -> str:
    """Validate a template. If the pattern has a ~, a one-word template gets a ~ too."""
    marked = [number for number, item in enumerate(items, 1) if not item.is_negated]
    choices = (choice for item in items if not item.is_negated for choice in item.choices)
    inflects = any(term.inflected for choice in choices for term in choice)
    for field in _FIELD.finditer(text):
        if field["word"] and not inflects:
            raise PatternError(f"{field[0]} needs a word with {ANY_FORM} in 'match'")
        if field["item"] and not marked[0] <= int(field["item"]) <= marked[-1]:
            raise PatternError(
                f"{field[0]} is not among the items {marked[0]} to {marked[-1]}; "
                "a negated item at either end is only context"
                if 1 <= int(field["item"]) <= len(items)
                else f"{field[0]} is not among the items 1 to {len(items)}"
            )
    text = " ".join(text.split())
    return ANY_FORM + text if inflects and _ONE_WORD.fullmatch(text) else text


def _text(hits: Sequence[Hit]) -> str:
    return hits[0].first.text_through(hits[-1].last) if hits else ""


def _form(hits: Sequence[Hit]) -> str:
    """Return the Penn tag of the first word that a ~ term matched, or "" for a base form."""
    for hit in hits:
        word, tagged = normalise(_text([hit])).lower(), hit.last.tag
        for lemma in hit.term.inflected:
            if tags := forms_of(lemma).get(word):
                return tagged if tagged in tags else tags[0]
    return ""


def _inflected(word: str, tag: str) -> str:
    """Inflect the word, keeping its capitals: "API" becomes "APIs"."""
    form = in_form(word.lower(), tag)
    return word + form[len(word) :] if form.startswith(word.lower()) else form


def replacement(template: str, match: Match) -> str | None:
    """Fill the template, in the old text's case. None if it splits a contraction or copies code."""
    hits = [hit for own in match for hit in own]
    first, last = hits[0].first, hits[-1].last
    old = first.text_through(last)

    def filled(field: re.Match[str]) -> str:
        if field["word"]:
            return _inflected(field["word"], _form(hits))
        own = match[int(field["item"]) - 1]
        text = _text(own)
        moves_inward = own[:1] == (hits[0],) and field.start() and _opens_sentence(first)
        return text[:1].lower() + text[1:] if moves_inward and not _is_name(first) else text

    new = " ".join(_FIELD.sub(filled, with_usual_apostrophe(template, first)).split())
    splits_word = first.ends_contraction or (last.next.ends_contraction and last.next.tag != "POS")
    if OPAQUE in new or splits_word:
        return None
    # Do not copy capitals that the pattern spells out, or that the word always has.
    is_cased = not any(w.islower() and old.lower().startswith(w) for w in hits[0].term.words)
    keeps_case = not (hits[0].term.words and is_cased) and first.word != "i"
    if keeps_case and len(old) > 1 and old.isupper():
        if _is_shouted(first, last, old, new):
            return new.upper()
        keeps_case = False
    has_own_capitals = any(map(str.isupper, new.partition(" ")[0]))
    if old[0].isupper() and (keeps_case or _opens_sentence(first)) and not has_own_capitals:
        return new[:1].upper() + new[1:]
    return new


def _is_shouted(first: Token, last: Token, old: str, new: str) -> bool:
    """Whether the text is in capitals for emphasis, unlike "DB" and "OS X"."""
    beside = (first.prev_past("PUNCT"), last.next)
    if any(len(token.text) > _LONGEST_ACRONYM and token.text.isupper() for token in beside):
        return True
    if _is_in_capitals(first.sentence):
        return True
    return new.islower() and any(len(w) > _LONGEST_ACRONYM and w.isalpha() for w in old.split())


@lru_cache(maxsize=1)
def _is_in_capitals(sentence: Sentence) -> bool:
    """Cached across a sentence's matches, so that time stays linear in a very long sentence."""
    return not any(map(str.islower, sentence.tokens[0].text_through(sentence.tokens[-1])))


def _opens_sentence(token: Token) -> bool:
    return token.prev_past("PUNCT") is EDGE


def _is_name(token: Token) -> bool:
    return token.upos == "PROPN" or token.word == "i" or not token.text[1:].islower()


class Removal(NamedTuple):
    start: int
    end: int
    rest: str = ""
    """The span's new text."""
    safe: bool = True


def removal(first: Token, last: Token) -> Removal | None:
    """Delete tokens, tidying spaces, marks and the opening capital. None for a whole sentence."""
    following, is_opening = last.next, _opens_sentence(first)
    if is_opening and following.word in _AFTER_AN_OPENING:
        following = following.next
    elif following.word == "," == first.prev.word:  # the sentence may need one of the commas
        return Removal(first.prev.start, following.end, safe=False)
    if following is not EDGE and (following.upos != "PUNCT" or not following.touches_prev):
        if is_opening and first.text[0].isupper() and following.text.islower():
            return Removal(first.start, following.end, following.text.capitalize())
        return Removal(first.start, following.start)
    kept = first.prev.prev if first.prev.word == "," else first.prev
    return None if is_opening or kept.word in _OPENING_MARKS else Removal(kept.end, last.end)
