"""Estimates typo rates from people's misspellings, and makes synthetic typos at those rates."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import exp, log
from random import Random
from string import ascii_lowercase

from tbl_lsp.hints.spelling.typos import Rates, Typo, rate_of, typo_sequences

_PRIOR_TYPOS = 1.5
"""A pseudo-count: a typo must be seen this often for its own rate to outweigh that of its kind."""
_SECOND_TYPO_SHARE = 0.06


def _mistypings(word: str) -> Iterator[str]:
    for at in range(len(word) + 1):
        head, tail = word[:at], word[at:]
        for letter in f"{ascii_lowercase} ":
            yield head + letter + tail
            yield head + letter + tail[1:]
        yield from [f"{head}y{tail[2:]}"] * tail.startswith("ie")
        yield from (head + tail[1:], head + tail[2:], head + head[-2:] + tail)
        yield from (head + tail[1::-1] + tail[2:], head + tail[2::-1] + tail[3:])


@lru_cache(maxsize=3000)
def _possible(word: str) -> dict[str, Typo]:
    """Return each text that one typo can make of the word, with that typo."""
    found = ((text, next(typo_sequences(text, word, 1), ())) for text in _mistypings(word))
    return {text: typos[0] for text, typos in found if typos and text == text.strip()}


def count_rates(misspellings: Iterable[tuple[str, str]]) -> Rates:
    """Return the typos' log rates, given (written, meant) pairs in lower case."""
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
            prior_chances = _PRIOR_TYPOS / kinds[typo.kind]
            rates[":".join(typo)] = (made[typo] + _PRIOR_TYPOS) / (n + prior_chances)
    return {name: round(log(rate), 2) for name, rate in sorted(rates.items())}


def mistype(word: str, rates: Rates, random: Random) -> str:
    texts: Sequence[str] = list(_possible(word))
    weights = [exp(rate_of((typo,), rates)) for typo in _possible(word).values()]
    [written] = random.choices(texts, weights)
    is_repeated = len(word) > 7 and random.random() < _SECOND_TYPO_SHARE
    return mistype(written, rates, random) if is_repeated else written
