"""A column: one feature's value in every cell of a table, as numbers."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.rules import EDGE

Ints = NDArray[np.intp]


class Column(NamedTuple):
    codes: dict[str, int]
    """Each value's number, in order of first appearance. `EDGE` is 0."""
    cells: Ints


def encode(values: Iterable[str]) -> Column:
    """Number the values. Cell 0 is `EDGE`, so the n-th value is in cell n + 1."""
    codes: dict[str, int] = defaultdict(count().__next__)
    cells = np.fromiter(map(codes.__getitem__, chain([EDGE], values)), np.intp)
    return Column(dict(codes), cells)
