"""Reads SCOWL's word lists, which come in dialects and sizes. Larger sizes hold rarer words."""

import re
import unicodedata
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import OSA

from tbl_lsp.english.variants import one_spelling
from tbl_lsp.errors import TblError

DEBIAN_SCOWL = Path("/usr/share/dict/scowl")
LARGEST_ACCEPTED, OBSCURE = 70, 80
"""The largest sizes whose words are accepted, and known as obscure.

Larger lists hold common misspellings.
"""
_LARGEST_FOR_SHORT_FORMS = 40
_LIST_NAME = re.compile(r"(\w+)-([a-z-]+)\.(\d\d)")
_WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")
_OWN_LISTS = {"american": ("american",), "british": ("british", "british_z")}
_ALSO_RIGHT = {
    "american": ("english", "variant_1", "special"),
    "british": ("english", "british_variant_1", "special"),
}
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


def _words(path: Path) -> list[str]:
    """Return a list's words, less possessives. Accents are dropped, as many people drop them."""
    data = path.read_bytes()
    try:
        text = data.decode()
    except UnicodeDecodeError:  # SCOWL's own release is in Latin-1, and Debian's in UTF-8
        text = data.decode("latin-1")
    plain = unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()
    return [word for word in plain.split() if _WORD.fullmatch(word) and not word.endswith("'s")]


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
    by_dialect: dict[str, set[str]] = defaultdict(set)
    for path in sorted(folder.glob("*-*.[0-9][0-9]")):
        if (name := _LIST_NAME.fullmatch(path.name)) and (size := int(name[3])) <= OBSCURE:
            for word in _words(path):
                # Nearly any two or three letters are in some dictionary.
                is_short = word.islower() and (len(word) < 3 or name[2] == "abbreviations")
                is_obscure = is_short and name[1] != "special" and size > _LARGEST_FOR_SHORT_FORMS
                sizes[word] = min(OBSCURE if is_obscure else size, sizes.get(word, OBSCURE))
                if size <= LARGEST_ACCEPTED:
                    by_dialect[name[1]].add(word)
    if not sizes:
        raise TblError(f"{folder}: no SCOWL lists here; Debian's package is `scowl`")

    def listed(names: tuple[str, ...]) -> set[str]:
        return set().union(*(by_dialect[name] for name in names))

    respellings = {}
    for dialect, other in (("american", "british"), ("british", "american")):
        right = listed(_OWN_LISTS[dialect] + _ALSO_RIGHT[dialect])
        respellings[dialect] = _respellings(listed(_OWN_LISTS[other]) - right, right, sizes)
    return Scowl(sizes, respellings)
