"""Label counts by word in flat arrays, which load faster and are smaller than a dict a word."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, count

import numpy as np

from tbl_lsp.tagging.columns import Ints

Counts = Mapping[str, dict[str, int]]
"""For each lexicon key, how often it has each label."""


class PackedCounts(Mapping[str, dict[str, int]]):
    """Word n has the next `sizes[n]` items of `label_numbers` and `uses`."""

    def __init__(
        self,
        words: Sequence[str],
        labels: Sequence[str],
        sizes: Ints,
        label_numbers: Ints,
        uses: Ints,
    ) -> None:
        self.words = words
        self.labels, self.sizes, self.label_numbers, self.uses = labels, sizes, label_numbers, uses
        self._ends = sizes.cumsum()

    @cached_property
    def numbers(self) -> dict[str, int]:
        return dict(zip(self.words, count()))

    def __getitem__(self, word: str) -> dict[str, int]:
        return self.at(self.numbers[word])

    def at(self, number: int) -> dict[str, int]:
        own = slice(self._ends[number] - self.sizes[number], self._ends[number])
        labels = map(self.labels.__getitem__, self.label_numbers[own].tolist())
        return dict(zip(labels, self.uses[own].tolist(), strict=True))

    def __contains__(self, word: object) -> bool:
        return word in self.numbers

    def __iter__(self) -> Iterator[str]:
        return iter(self.words)

    def __len__(self) -> int:
        return len(self.words)


def packed(counts: Counts) -> PackedCounts:
    if isinstance(counts, PackedCounts):
        return counts
    seen = list(chain.from_iterable(counts.values()))
    numbers = dict(zip(dict.fromkeys(seen), count()))
    return PackedCounts(
        list(counts),
        list(numbers),
        np.fromiter(map(len, counts.values()), np.intp),
        np.fromiter(map(numbers.__getitem__, seen), np.intp),
        np.fromiter(chain.from_iterable(map(dict.values, counts.values())), np.intp),
    )
