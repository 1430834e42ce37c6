"""The passages of a document that are still to be checked, handed out from any place in it."""

from bisect import bisect_left
from collections.abc import Iterable
from operator import itemgetter

from tbl_lsp.analysis.checking.analyser import size_of
from tbl_lsp.text.passages import Passage


class Backlog:
    def __init__(self, placed: Iterable[tuple[int, Passage]]) -> None:
        """`placed` has each passage after the offset in the source where it starts."""
        self._placed = sorted(placed, key=itemgetter(0))
        self.size = size_of(passage for _, passage in self._placed)
        """In characters."""

    def has_any(self, start: int, end: int) -> bool:
        """Whether a passage that is still waiting starts in this span."""
        return self._first_from(start) < self._first_from(end)

    def take(self, offset: int, size: int) -> list[Passage]:
        """Remove about `size` characters from an offset on, or else the nearest before it."""
        first = last = self._first_from(offset)
        while size > 0 and last < len(self._placed):
            size, last = size - len(self._placed[last][1].text), last + 1
        while size > 0 and first:
            size, first = size - len(self._placed[first - 1][1].text), first - 1
        taken = [passage for _, passage in self._placed[first:last]]
        del self._placed[first:last]
        self.size -= size_of(taken)
        return taken

    def _first_from(self, offset: int) -> int:
        return bisect_left(self._placed, offset, key=itemgetter(0))
