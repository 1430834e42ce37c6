"""Sets of a table's cells, with a bit for each, so that one operation tests every word."""

import numpy as np
from bitarray import bitarray
from numpy.typing import NDArray

from tbl_lsp.tagging.columns import Column, Ints

Cells = bitarray
_SHORT_COLUMN = 2000
"""Beyond this many cells, NumPy packs bits faster than bitarray does."""
_FEW_CELLS = 300


def no_cells(size: int) -> Cells:
    return bitarray(size, endian="big")


def as_cells(holds: NDArray[np.bool_]) -> Cells:
    cells = no_cells(0)
    if len(holds) < _SHORT_COLUMN:
        cells.pack(holds.tobytes())
    else:
        cells.frombytes(np.packbits(holds).tobytes())
        del cells[len(holds) :]
    return cells


def positions_of(cells: Cells) -> Ints:
    packed = np.frombuffer(cells.tobytes(), np.uint8)
    return np.unpackbits(packed, count=len(cells)).view(bool).nonzero()[0]


class CellsByValue(dict[str, Cells]):
    """The cells that hold each of a column's values, found on demand."""

    def __init__(self, column: Column) -> None:
        self._codes = column.codes
        self._cells = column.cells.astype(np.min_scalar_type(len(column.codes)))

    def __missing__(self, value: str) -> Cells:
        code = self._codes.get(value)
        found = self[value] = (
            no_cells(len(self._cells)) if code is None else as_cells(self._cells == code)
        )
        return found


class CellsByWord(CellsByValue):
    """For a column of many values. A rare one's set is quicker to make again than to keep."""

    def __init__(self, column: Column) -> None:
        super().__init__(column)
        self._sorted = self._cells.argsort(kind="stable")
        sizes = np.bincount(self._cells, minlength=len(self._codes))
        self._starts = [0, *sizes.cumsum().tolist()]

    def __missing__(self, value: str) -> Cells:
        if (code := self._codes.get(value)) is None:
            return no_cells(len(self._cells))
        start, end = self._starts[code : code + 2]
        if end - start > _FEW_CELLS:
            return super().__missing__(value)
        found = no_cells(len(self._cells))
        found[self._sorted[start:end].tolist()] = 1
        return found
