"""Inflects any word, even if the tables lack it. All words are in lower case."""

import re
from functools import lru_cache

from tbl_lsp.english.inflection import lemmas_of, listed_forms

_ENDINGS = {"VBZ": "s", "NNS": "s", "VBD": "ed", "VBN": "ed", "VBG": "ing"}
_DEGREES = {"JJR": "more", "RBR": "more", "JJS": "most", "RBS": "most"}
_MODALS = frozenset("can could may might must shall should will would".split())
_MAY_DOUBLE = re.compile(r"(?<![aeiou])[aeiou][bdglmnprt]$")
_ONE_SYLLABLE = re.compile(r"[^aeiou]*[aeiou][^aeiou]")


def _regular(word: str, ending: str) -> list[str]:
    """Return the spellings of the word with a regular ending, the likelier spelling first."""
    if re.search(r"[^aeiou]y$", word) and ending != "ing":
        return [word[:-1] + ("ies" if ending == "s" else "ied")]
    if ending == "s":
        return [word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")]
    if word.endswith("e") and not (ending == "ing" and word.endswith(("ee", "oe", "ye"))):
        return [word[:-1] + ending]
    doubled = [word + word[-1] + ending] if _MAY_DOUBLE.search(word) else []
    return doubled if doubled and _ONE_SYLLABLE.fullmatch(word) else [word + ending, *doubled]


@lru_cache(maxsize=4096)
def forms_of(word: str) -> dict[str, tuple[str, ...]]:
    """Map each form of the word to the Penn tags that it can have. The base form's tag is ""."""
    lemmas = lemmas_of(word)
    lemma = word if word in lemmas or not lemmas else lemmas[0]
    by_tag = listed_forms(lemma)
    for tag, ending in _ENDINGS.items():
        if tag not in by_tag:  # guess "actioned" from "action", but not "news" from "new"
            by_tag[tag] = [f for f in _regular(lemma, ending) if lemma in (lemmas_of(f) or [lemma])]
    forms: dict[str, tuple[str, ...]] = {lemma: ("",)}
    for tag, spellings in by_tag.items():
        for spelling in spellings:
            forms[spelling] = (*forms.get(spelling, ()), tag)
    return forms


def in_form(lemma: str, tag: str) -> str:
    """Inflect a lemma for a Penn tag: `in_form("go", "VBD")` is "went"."""
    if lemma in _MODALS:
        return lemma
    if listed := listed_forms(lemma).get(tag):
        return listed[0]
    if tag in _DEGREES:
        return f"{_DEGREES[tag]} {lemma}"
    return _regular(lemma, _ENDINGS[tag])[0] if tag in _ENDINGS else lemma
