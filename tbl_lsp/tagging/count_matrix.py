"""Label counts by word as a sparse matrix, so that many words are looked up at once.

The weight here gives saved models their meaning: changing it needs a new format version.
"""

from collections.abc import Mapping, Sequence
from itertools import count, filterfalse, repeat

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.packed_counts import PackedCounts

_TEXT_WEIGHT = 0.7
"""A word's n uses in a teacher's text count as 0.7 √n uses in the corpus.

People labelled the corpus, and the text is a biased sample, so the text must not drown it out.
"""


class CountMatrix:
    """A row for each key and a column for each label. Row 0 is an unknown word, and is empty."""

    def __init__(
        self, corpus: PackedCounts, text: PackedCounts, column_of: Mapping[str, int]
    ) -> None:
        # The text's words come first, so that their rows serve as its index too.
        self._text, self._row_of = text, dict(zip(text, count(1)))
        others = list(filterfalse(self._row_of.__contains__, corpus))
        self._row_of.update(zip(others, count(len(text) + 1)))
        height, width = len(self._row_of) + 1, len(column_of)
        rows, columns, values = self._cells(corpus, self.rows(corpus.words), column_of)
        self.corpus_uses = np.bincount(columns, values, width)
        """How often the corpus has each label."""
        if text:
            text_rows, text_columns, uses = self._cells(text, np.arange(len(text)) + 1, column_of)
            uses *= _TEXT_WEIGHT / np.sqrt(np.bincount(text_rows, uses)[text_rows])
            cells = np.concatenate([rows * width + columns, text_rows * width + text_columns])
            cells, places = np.unique(cells, return_inverse=True)
            rows, columns = np.divmod(cells, width)
            values = np.bincount(places, np.concatenate([values, uses])).astype(np.float64)
        self._sizes = np.bincount(rows, minlength=height)
        self._starts = self._sizes.cumsum() - self._sizes
        self._columns, self._values = columns, values
        self.totals = np.bincount(rows, values, height)

    def _cells(
        self, counts: PackedCounts, rows: Ints, column_of: Mapping[str, int]
    ) -> tuple[Ints, Ints, NDArray[np.float64]]:
        columns = np.array([column_of[label] for label in counts.labels], np.intp)
        return (
            rows.repeat(counts.sizes),
            columns[counts.label_numbers],
            counts.uses.astype(np.float64),
        )

    def in_text(self, key: str) -> dict[str, int]:
        """Return a key's own counts in the teacher's text."""
        row = self._row_of.get(key, 0)
        return self._text.at(row - 1) if 0 < row <= len(self._text) else {}

    def rows(self, keys: Sequence[str]) -> Ints:
        return np.fromiter(map(self._row_of.get, keys, repeat(0)), np.intp, len(keys))

    def add_to(self, weights: Floats, rows: Ints, scales: Floats) -> None:
        """Add `scales[n]` times the matrix's row `rows[n]` to `weights[n]`."""
        sizes = self._sizes[rows]
        words = np.arange(len(rows)).repeat(sizes)
        cells = np.arange(len(words)) + (self._starts[rows] - sizes.cumsum() + sizes)[words]
        weights[words, self._columns[cells]] += self._values[cells] * scales[words]
