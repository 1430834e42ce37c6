"""Spellings that differ by country or by taste, and are both right."""

import re
from functools import lru_cache

_VARIANTS = [
    (re.compile(pattern), usual)
    for pattern, usual in {
        r"(?<=..[^hfpy])our|(?<=vi)our|(?<=vap)our": "or",
        r"(?<=..[iy])s(?=e|ing|a[tb])": "z",
        r"(?<=.[tb])re(?=s?$)": "er",
        r"(?<=[fct][ei][nc])c(?=es?$)|(?<=cti)c(?=es?$)": "s",
        r"(?<=...)ll(?=ed|ing|er|or|ment|ful|s?$)": "l",
        r"(?<=..)([tps])\1(?=ed|ing|es)": r"\1",
        r"(?<=..[^e])e(?=ments?$|able|ing)": "",
        r"[ao]e(?=[^s].)": "e",
        r"(?<=ward)s$": "",
        r"^grey": "gray",
        r"^en(?=quir)": "in",
        r"(?<=^m)ou(?=l[dt])": "o",
        r"^sce(?=pt)": "ske",
        r"^disc(?=s?$)": "disk",
        r"(?<=^advis)o|(?<=^adapt)o": "e",
    }.items()
]


@lru_cache(maxsize=4096)
def one_spelling(word: str) -> str:
    """Return a key that variants such as "colour" and "color" share. It need not be a word."""
    for pattern, usual in _VARIANTS:
        word = pattern.sub(usual, word)
    return word
