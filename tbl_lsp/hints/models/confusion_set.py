"""The confusion set: which words writers mistakenly put for which others, and how often."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats


class Confusion(NamedTuple):
    """A written word and the word meant, in lower case. Either may be a contraction, or empty."""

    written: str
    meant: str
    kind: str
    rate: float
    """The log of how often a writer who means `meant` writes `written`."""

    @property
    def is_two_tokens(self) -> bool:
        """Whether what is written is like "it's" or "to send"."""
        return "'" in self.written or " " in self.written

    @property
    def is_about_mark(self) -> bool:
        return self.written == "," or self.meant in (",", "-")


@dataclass(eq=False)
class ConfusionSet:
    """A table with a row for each confusion, sorted by `written`. Columns hold indexes."""

    words: list[str]
    """Word 0 is the empty string, which stands for no word."""
    features: Ints
    """The model's input features for each word."""
    kind_names: list[str]
    written: Ints
    meant: Ints
    kinds: Ints
    rates: Floats

    def __post_init__(self) -> None:
        self.ids = {word: number for number, word in enumerate(self.words)}
        self.starts = self.written.searchsorted(np.arange(len(self.words) + 2))
        """Each written word's first row. An id of `len(words)` stands for any other word."""
        self.actions = sorted({name.split()[0] for name in self.kind_names})
        """The first words of the kinds' names, such as "number" for "number missing"."""

    def numbers(self, words: Sequence[str]) -> Ints:
        return np.fromiter(map(self.ids.get, words, repeat(len(self.words))), np.intp, len(words))

    def rows_for(self, written: Ints) -> tuple[Ints, Ints]:
        """Return the rows of all these written words, and for each row, its word's index."""
        sizes = self.starts[written + 1] - self.starts[written]
        owners = np.arange(len(sizes)).repeat(sizes)
        shifts = self.starts[written] - sizes.cumsum() + sizes
        return np.arange(len(owners)) + shifts[owners], owners

    def row(self, row: int) -> Confusion:
        written, meant = self.words[self.written[row]], self.words[self.meant[row]]
        return Confusion(written, meant, self.kind_names[self.kinds[row]], float(self.rates[row]))

    def index(self, written: str, meant: str) -> int:
        """Return the confusion's row, or -1 if it is not listed."""
        number = self.ids.get(written, len(self.words))
        start, end = self.starts[number : number + 2]
        rows = (self.meant[start:end] == self.ids.get(meant, -1)).nonzero()[0]
        return int(start + rows[0]) if len(rows) else -1

    def find(self, written: str, meant: str) -> Confusion | None:
        return self.row(row) if (row := self.index(written, meant)) >= 0 else None
