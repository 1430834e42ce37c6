"""Validates a Jupyter notebook for `check`, and finds the cell that holds each hint."""

import json
from bisect import bisect_right
from collections.abc import Sequence

from tbl_lsp.api import Hint
from tbl_lsp.errors import TblError
from tbl_lsp.markup.readers.notebook import cells_of


def require_notebook(name: str, source: str) -> None:
    try:
        content = json.loads(source)
    except (ValueError, RecursionError) as error:
        raise TblError(f"{name}: not a notebook: not valid JSON ({error})") from None
    if not isinstance(content, dict) or not isinstance(content.get("cells"), list):
        raise TblError(f"{name}: not a notebook of format 4: it has no cells")


def cell_numbers(source: str, hints: Sequence[Hint]) -> Sequence[int | None]:
    """Return the number of each hint's cell, counting from 1 and including cells of every kind."""
    starts = [cell.start for cell in cells_of(source)] if hints else []
    return [bisect_right(starts, hint.start) for hint in hints]
