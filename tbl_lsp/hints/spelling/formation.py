"""Finds how an unlisted word may be formed from listed words: by affixes, or as a compound."""

from collections.abc import Iterator
from typing import NamedTuple

from tbl_lsp.hints.spelling.word_list import WordList

_PREFIXES = tuple(
    """un re de pre non sub super mis over under inter intra multi auto co anti meta micro macro
    mono poly semi pseudo post up down out dis bi tri hyper mini uni cross ultra para bio geo
    tele hetero homo quasi trans back""".split()
)
_SUFFIXES = """s es ed ing er ers or ors able ably ability ness less ful ly ize izes ized izing
    izer ization izable ise ises ised ising isation ify ified ifier ification ish y ism ist ists
    ity al ally ic ee ees ive wise like ation ations ion ions ment ship ian est ette oid""".split()
_FREE_ENDINGS = "ize izes ized izing ization ise ised ising isation able less ness".split()
_SHORTEST_STEM, _SHORTEST_CLIPPING, _COMMON_STEM = 3, 5, 35


class Formation(NamedTuple):
    kind: str
    """"prefix", "suffix" or "compound"."""
    affix: str
    stem: str
    commonness: float
    """The commonness of the word's rarest part."""


def _stems(word: str, suffix: str) -> Iterator[str]:
    rest = word[: -len(suffix)]
    yield rest
    if suffix[0] in "aeiouy":
        yield f"{rest}e"
        if rest[-1] == rest[-2]:
            yield rest[:-1]
    if rest[-1] == "i":
        yield f"{rest[:-1]}y"


def _with_affix(word: str) -> Iterator[tuple[str, str, str]]:
    for prefix in _PREFIXES if word.startswith(_PREFIXES) else ():
        if word.startswith(prefix) and len(word) - len(prefix) >= _SHORTEST_STEM:
            yield "prefix", prefix, word[len(prefix) :]
    for suffix in filter(word.endswith, _SUFFIXES):
        if len(word) - len(suffix) >= _SHORTEST_STEM:
            yield from (("suffix", suffix, stem) for stem in _stems(word, suffix))


def formations(word: str, words: WordList) -> list[Formation]:
    """Analyse a lower-case word. With two affixes, report the outer, and halve the commonness."""
    accepted, found = words.accepted, []
    for kind, affix, stem in _with_affix(word):
        if frequency := accepted.get(stem) or accepted.get(stem.capitalize()):
            found.append(Formation(kind, affix, stem, frequency.commonness))
        elif inner := [accepted[s].commonness for *_, s in _with_affix(stem) if s in accepted]:
            found.append(Formation(kind, affix, stem, max(inner) / 2))
    for cut in range(_SHORTEST_STEM, len(word) - _SHORTEST_STEM + 1):
        if (first := accepted.get(word[:cut])) and (second := accepted.get(word[cut:])):
            shorter = min(word[:cut], word[cut:], key=len)
            commonness = min(first.commonness, second.commonness)
            found.append(Formation("compound", "", shorter, commonness))
    return found


def is_coinage(word: str, rival: str, words: WordList) -> bool:
    """Whether the word clips or derives from a common word other than its correction, `rival`."""
    if len(word) > _SHORTEST_CLIPPING and words.is_clipping(word) and not rival.startswith(word):
        return True
    for ending in filter(word.endswith, _FREE_ENDINGS):
        stem = word.removesuffix(ending)
        rival_stem = rival.removesuffix(ending)
        is_common = len(stem) > _SHORTEST_STEM and words.frequency(stem).size <= _COMMON_STEM
        if is_common and rival_stem not in (rival, stem[:-1], f"{stem[:-1]}i", stem + stem[-1]):
            return True
    return False
