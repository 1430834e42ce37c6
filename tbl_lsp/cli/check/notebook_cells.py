"""Finds the notebook's cell that holds each hint."""

from bisect import bisect_right
from collections.abc import Sequence

from tbl_lsp.api import Hint
from tbl_lsp.markup.readers.notebook import cells_of


def cell_numbers(source: str, hints: Sequence[Hint]) -> Sequence[int | None]:
    """Return the number of each hint's cell, counting from 1 and including cells of every kind."""
    starts = [cell.start for cell in cells_of(source)] if hints else []
    return [bisect_right(starts, hint.start) for hint in hints]
