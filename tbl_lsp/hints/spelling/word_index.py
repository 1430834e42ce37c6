"""Finds the words in a list that are within a small edit distance of a given word."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Bags = NDArray[np.uint64]
"""Each word's bag of letters: a bit for each letter that it has, and a higher bit for a repeat.

A capital has the same bit as its small letter, and other characters share the letters' bits.
"""
_ONE, _TWICE = np.uint64(1), np.uint64(32)


def _bags(words: Sequence[str]) -> Bags:
    """Return each word's bag, built a column of letters at a time. Words come shortest first."""
    once, twice = np.zeros((2, len(words)), np.uint32)
    start = 0
    while start < len(words):
        end = bisect_right(words, len(words[start]), key=len)
        letters = np.frombuffer("".join(words[start:end]).encode("ascii", "replace"), np.uint8)
        for column in letters.reshape(end - start, -1).T:
            bits = np.uint32(1) << (column & 31).astype(np.uint32)
            twice[start:end] |= once[start:end] & bits
            once[start:end] |= bits
        start = end
    bags: Bags = twice.astype(np.uint64) << _TWICE | once
    return bags


def _bag(word: str) -> np.uint64:
    bag = 0
    for letter in word.encode("ascii", "replace"):
        bit = 1 << (letter & 31)
        bag |= bit | (bag & bit) << 32
    return np.uint64(bag)


def _with_at_most(most: int, bits: Bags) -> NDArray[np.intp]:
    for _ in range(most):
        bits &= bits - _ONE
    return np.flatnonzero(bits == 0)


class WordIndex:
    def __init__(self, words: Sequence[str]) -> None:
        """The words must be sorted by length, shortest first, and none may be empty."""
        self._words, self._bags = words, _bags(words)

    def near(self, lower: str, edits: int) -> list[str]:
        """Return the words within `edits`, nearest first. A swap is one edit; case is ignored."""
        from rapidfuzz.distance import OSA
        from rapidfuzz.process import extract

        low, high = (bisect_left(self._words, len(lower) + n, key=len) for n in (-edits, edits + 1))
        if low == high:
            return []
        # An edit adds at most one letter and removes at most one, so the bags rule out most words.
        own = _bag(lower)
        numbers = low + _with_at_most(edits, self._bags[low:high] & ~own)
        numbers = numbers[_with_at_most(edits, own & ~self._bags[numbers])]
        close = list(map(self._words.__getitem__, numbers.tolist()))
        found = extract(
            lower, list(map(str.lower, close)), scorer=OSA.distance, score_cutoff=edits, limit=None
        )
        return [close[index] for *_, index in found]
