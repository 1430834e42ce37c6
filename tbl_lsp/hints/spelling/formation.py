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
_FREE_PREFIXES = ("un", "re", "pre", "non")
_LEARNED_PREFIXES = "auto multi meta micro macro hyper pseudo semi ultra".split()
_COMPOUND_ENDS = "net set map lib log key file path name type list tree base".split()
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
    if not (rest[-1] == "y" and rest[-2] not in "aeiou" and suffix in ("s", "es", "ed")):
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


def is_neoclassical(word: str, words: WordList) -> bool:
    """Whether a prefix such as "auto" is joined to a long, common word. No typo does that."""
    stems = (word.removeprefix(prefix) for prefix in filter(word.startswith, _LEARNED_PREFIXES))
    return any(len(s) > 6 and words.frequency(s).size <= _COMMON_STEM for s in stems)


def is_archaic(word: str, words: WordList) -> bool:
    """Whether it is an old form of a common verb, such as "maketh"."""
    stems = _stems(word, "eth") if word.endswith("eth") and len(word) > 5 else ()
    return any(
        words.frequency(f"{stem.removesuffix('e')}ing").size <= _COMMON_STEM for stem in stems
    )


def is_coinage(word: str, rival: str, words: WordList) -> bool:
    """Whether the word clips or derives from a common word other than its correction, `rival`."""
    return any(test(word, rival, words) for test in (_is_clipped, _has_prefix, _has_ending))


def _is_clipped(word: str, rival: str, words: WordList) -> bool:
    """As "compat" is, or "convnet" before its last part."""
    shares_stem = rival.startswith(word) or word[:-1] in (rival, f"{rival[:-3]}y")
    if len(word) > _SHORTEST_CLIPPING and words.is_clipping(word) and not shares_stem:
        return True
    head, tail = word[:4], word[4:]
    is_noun = tail in _COMPOUND_ENDS and not rival.endswith(tail)
    return is_noun and words.is_clipping(head)


def _has_prefix(word: str, rival: str, words: WordList) -> bool:
    """As "unacked" has. The rival must not be just the right spelling of the same form."""
    for prefix in filter(word.startswith, _FREE_PREFIXES):
        rest = word.removeprefix(prefix)
        for ending in filter(rest[_SHORTEST_STEM:].endswith, ("ed", "ing")):
            known = (stem for stem in _stems(rest, ending) if words.frequency(stem).sources > 1)
            if any(not rival.startswith(prefix + stem[:-1]) for stem in known):
                return True
    return False


def _has_ending(word: str, rival: str, words: WordList) -> bool:
    for ending in filter(word.endswith, _FREE_ENDINGS):
        stem = word.removesuffix(ending)
        rival_stem = rival.removesuffix(ending)
        is_common = len(stem) > _SHORTEST_STEM and words.frequency(stem).size <= _COMMON_STEM
        if is_common and rival_stem not in (rival, stem[:-1], f"{stem[:-1]}i", stem + stem[-1]):
            return True
    return False
