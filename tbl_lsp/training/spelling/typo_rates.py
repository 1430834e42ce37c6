"""Counts the slips in people's misspellings, and makes more like them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import exp, log
from random import Random
from string import ascii_lowercase

from tbl_lsp.hints.spelling.typos import Rates, Typo, rate_of, typo_sequences

_PRIOR_SLIPS = 1.5
"""How many of a slip must be seen to outweigh the rate of its kind."""
_SECOND_SLIP_SHARE = 0.06


def _mistypings(word: str) -> Iterator[str]:
    for at in range(len(word) + 1):
        head, tail = word[:at], word[at:]
        for letter in f"{ascii_lowercase} ":
            yield head + letter + tail
            yield head + letter + tail[1:]
        yield from (head + tail[1:], head + tail[2:], head + head[-2:] + tail)
        yield from (head + tail[1::-1] + tail[2:], head + tail[2::-1] + tail[3:])


@lru_cache(maxsize=3000)
def _possible(word: str) -> dict[str, Typo]:
    """Each text that one slip makes of a word."""
    found = ((text, next(typo_sequences(text, word, 1), ())) for text in _mistypings(word))
    return {text: typos[0] for text, typos in found if typos and text == text.strip()}


def count_rates(misspellings: Iterable[tuple[str, str]]) -> Rates:
    """From what was written and what was meant, in lower case."""
    made: Counter[Typo] = Counter()
    chances: Counter[Typo] = Counter()
    # A habit, such as one writer's "accomodate", counts once.
    for written, meant in sorted(set(misspellings)):
        if typo := _possible(meant).get(written):
            made.update([typo, Typo(typo.kind)] if typo.letters else [typo])
            for other in _possible(meant).values():
                chances.update([other, Typo(other.kind)] if other.letters else [other])
    kinds = {typo.kind: (made[typo] + 0.5) / n for typo, n in chances.items() if not typo.letters}
    rates = dict(kinds)
    for typo, n in chances.items():
        if typo.letters:
            prior_chances = _PRIOR_SLIPS / kinds[typo.kind]
            rates[":".join(typo)] = (made[typo] + _PRIOR_SLIPS) / (n + prior_chances)
    return {name: round(log(rate), 2) for name, rate in sorted(rates.items())}


def mistype(word: str, rates: Rates, random: Random) -> str:
    texts: Sequence[str] = list(_possible(word))
    weights = [exp(rate_of((typo,), rates)) for typo in _possible(word).values()]
    [written] = random.choices(texts, weights)
    is_repeated = len(word) > 7 and random.random() < _SECOND_SLIP_SHARE
    return mistype(written, rates, random) if is_repeated else written
