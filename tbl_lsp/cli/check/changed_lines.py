"""Tells which spans of a text are on changed lines, for `check --changed-since`."""

from collections.abc import Callable

from tbl_lsp.text.line_index import LineIndex, with_lf
from tbl_lsp.text.line_matching import matching_blocks

IsChanged = Callable[[int, int], bool]
"""Tells whether a span of the new text, given by its start and end, has changed."""


def changed_spans(old: str, new: str) -> IsChanged:
    added: set[int] = set()
    after_cut, lines, old_end, new_end = set(), LineIndex(new), 0, 0
    for a, b, size in matching_blocks(with_lf(old).split("\n"), with_lf(new).split("\n")):
        added.update(range(new_end, b))
        if a > old_end:
            after_cut.add(b)
        old_end, new_end = a + size, b + size

    def is_changed(start: int, end: int) -> bool:
        own = range(lines.line_of(start), lines.line_of(end - 1) + 1)
        return not added.isdisjoint(own) or not after_cut.isdisjoint(own[1:])

    return is_changed
