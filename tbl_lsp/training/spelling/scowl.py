"""Reads SCOWL's word lists, which come in dialects and sizes. Larger sizes hold rarer words."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import OSA

from tbl_lsp.english.variants import one_spelling
from tbl_lsp.errors import TblError
from tbl_lsp.hints.spelling.special_forms import without_accents

DEBIAN_SCOWL = Path("/usr/share/dict/scowl")
LARGEST_ACCEPTED, OBSCURE = 70, 80
"""The largest sizes whose words are accepted, and known as obscure.

Larger lists hold common misspellings.
"""
_LARGEST_FOR_SHORT_FORMS = 40
_LIST_NAME = re.compile(r"(\w+)-([a-z-]+)\.(\d\d)")
_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
_OWN_LISTS = {
    "american": "american",
    "australian": "australian",
    "british": "british british_z",
    "british-ise": "british",
    "canadian": "canadian",
    "oxford": "british_z",
}
_ALSO_RIGHT = {
    "american": "variant_1",
    "australian": "australian_variant_1",
    "canadian": "",  # its variants include "color" and "center"
}
"""The other dialects take Britain's variants."""
_DOUBLED_L = re.compile(r"[aeiou]ll(?:ed|ing|ers?)$")
"""SCOWL allows "cancelled" in American English, but its style guides do not."""
_IRREGULAR = {
    "(?<=gram)me(?=s?$)": "", "(?<=^che)que": "ck", "^tyr": "tir", "^kerb": "curb", "^pyj": "paj",
    "(?<=^alumin)ium": "um", "(?<=^plo)ugh": "w", "^aeropl": "airpl", "^mous(?=tach)": "mus",
    "(?<=^jewel)lery": "ry", "(?<=euv)r(?:e(?=s?$)|(?=[eia]))": "er", "(?<=log)ue(?=s?$)": "",
    "^cos(?=y|i[el])": "coz", "(?<=ent)r(?=ed|ing)": "er", "^sulph": "sulf", "^draught": "draft",
}  # fmt: skip
"""Differences between the dialects that `one_spelling` does not cover."""


class Scowl(NamedTuple):
    sizes: dict[str, int]
    """For each word, with its capitals, the size of the smallest list that has it."""
    respellings: dict[str, dict[str, str]]
    accented: list[str]
    variants: set[str]
    """The words that no dialect prefers, such as "programing"."""


def _words(path: Path) -> list[str]:
    """Return a list's words, less possessives."""
    data = path.read_bytes()
    try:
        text = data.decode()
    except UnicodeDecodeError:  # SCOWL's own release is in Latin-1, and Debian's in UTF-8
        text = data.decode("latin-1")
    return [word for word in text.split() if _WORD.fullmatch(word) and not word.endswith("'s")]


def _usual(word: str) -> str:
    for pattern, usual in _IRREGULAR.items():
        word = re.sub(pattern, usual, word)
    return one_spelling(word)


def _respellings(wrong: set[str], right: set[str], sizes: dict[str, int]) -> dict[str, str]:
    same = defaultdict(list)
    for word in right:
        same[_usual(word)].append(word)
    return {
        word: min(others, key=lambda other: (OSA.distance(word, other), sizes[other], other))
        for word in sorted(filter(str.islower, wrong))
        if (others := same[_usual(word)])
    }


def read_scowl(folder: Path) -> Scowl:
    sizes: dict[str, int] = {}
    accented = set()
    by_dialect: dict[str, set[str]] = defaultdict(set)
    for path in sorted(folder.glob("*-*.[0-9][0-9]")):
        if (name := _LIST_NAME.fullmatch(path.name)) and (size := int(name[3])) <= OBSCURE:
            for written in _words(path):
                word = written if written.isascii() else without_accents(written)  # as many type it
                if word != written and word.islower() and size <= LARGEST_ACCEPTED:
                    accented.add(written)
                # Nearly any two or three letters are in some dictionary.
                is_short = word.islower() and (len(word) < 3 or name[2] == "abbreviations")
                is_obscure = is_short and name[1] != "special" and size > _LARGEST_FOR_SHORT_FORMS
                sizes[word] = min(OBSCURE if is_obscure else size, sizes.get(word, OBSCURE))
                if size <= LARGEST_ACCEPTED:
                    by_dialect[name[1]].add(word)
    if not sizes:
        raise TblError(f"{folder}: no SCOWL lists here; Debian's package is `scowl`")

    def listed(names: str) -> set[str]:
        return set().union(*(by_dialect[name] for name in names.split()))

    respellings, regional = {}, listed(" ".join(_OWN_LISTS.values()))
    for dialect, own in _OWN_LISTS.items():
        variants = listed(_ALSO_RIGHT.get(dialect, "british_variant_1"))
        if dialect == "american":
            variants = {word for word in variants if not _DOUBLED_L.search(word)}
        right = listed(f"{own} english special") | variants
        respellings[dialect] = _respellings(regional - right, right, sizes)
    return Scowl(
        sizes, respellings, sorted(accented), sizes.keys() - regional - listed("english special")
    )
