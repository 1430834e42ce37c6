"""The confusion set: which words writers mistakenly put for which others, and how often."""

from dataclasses import dataclass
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


@dataclass(eq=False)
class ConfusionSet:
    """A table with a row for each confusion, sorted by `written`. Columns hold indexes."""

    words: list[str]
    """Word 0 is the empty string, which stands for no word."""
    features: Ints
    """The LSTM's input features for each word."""
    kind_names: list[str]
    written: Ints
    meant: Ints
    kinds: Ints
    rates: Floats

    def __post_init__(self) -> None:
        self.ids = {word: number for number, word in enumerate(self.words)}
        self.starts = self.written.searchsorted(np.arange(len(self.words) + 2))
        """Each written word's first row. An id of `len(words)` stands for any other word."""

    def row(self, row: int) -> Confusion:
        written, meant = self.words[self.written[row]], self.words[self.meant[row]]
        return Confusion(written, meant, self.kind_names[self.kinds[row]], float(self.rates[row]))

    def find(self, written: str, meant: str) -> Confusion | None:
        number = self.ids.get(written, len(self.words))
        start, end = self.starts[number : number + 2]
        rows = (self.meant[start:end] == self.ids.get(meant, -1)).nonzero()[0]
        return self.row(start + rows[0]) if len(rows) else None
