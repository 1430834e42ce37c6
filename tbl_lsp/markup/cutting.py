"""Cuts a source into sections that can be read alone, so that an edit re-reads few of them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import repeat
from typing import Protocol

from tbl_lsp.markup.blocks import Block, Prose
from tbl_lsp.markup.directives import NO_MARKUP, OwnMarkup
from tbl_lsp.markup.formats import Format, Read
from tbl_lsp.markup.unchanged import Unchanged


class Cutter(Protocol):
    """Cuts one version of a source into sections."""

    is_provisional: bool
    """Whether the cuts come from a partial parse, which an edit that is not `hurried` corrects."""

    def sections(self, start: int) -> Iterator[tuple[int, Prose]]:
        """Yield each section's end and its prose, beginning with the section at `start`."""

    def edited(self, source: str, same: Unchanged, hurried: bool) -> tuple[Cutter, Unchanged]:
        """Return a cutter for the edited source, and the head and tail whose sections still hold.

        A section in the head is unchanged if the next section also lies in the head. In the tail,
        every section is unchanged after a cut that both versions have. If `hurried`, the cutter may
        parse only the text around the edit.
        """


def cutter_for(source: str, format: Format, own: OwnMarkup) -> Cutter:
    if isinstance(format.read, str):
        from tbl_lsp.markup.readers.comments import (
            CommentCutter,  # imported late to keep start-up short
        )

        return CommentCutter(source, format.read, own)
    return _AtBoundaries(source, format, format.read, own)


def blocks_in(source: str, format: Format) -> Iterator[tuple[Block, str]]:
    """Yield each block with its section's source, which the block's offsets refer to."""
    start = 0
    for end, prose in cutter_for(source, format, NO_MARKUP).sections(start):
        yield from zip(prose.blocks, repeat(source[start:end]))
        start = end


class _AtBoundaries:
    """Cuts at each of the format's boundaries, unless the text before it is unfinished."""

    is_provisional = False

    def __init__(self, source: str, format: Format, read: Read, own: OwnMarkup) -> None:
        self._source, self._format, self._read, self._own = source, format, read, own
        self._has_lf = "\n" in source
        self._searched = source if self._has_lf else source.replace("\r", "\n")
        self._start = int(source.startswith("\ufeff"))
        opening = format.opening and format.opening.find(source, self._start)
        self._body = opening.end() if opening else self._start

    def edited(self, source: str, same: Unchanged, hurried: bool) -> tuple[Cutter, Unchanged]:
        later = _AtBoundaries(source, self._format, self._read, self._own)
        if later._has_lf != self._has_lf:
            return later, Unchanged()
        # A distant edit can create or remove the opening, such as front matter.
        tail = min(same.tail, len(source) - later._body, len(self._source) - self._body)
        return later, Unchanged(same.head if later._body == self._body else 0, tail)

    def sections(self, start: int) -> Iterator[tuple[int, Prose]]:
        if start < self._start:
            yield (start := self._start), Prose([], [])
        if start < self._body and self._format.opening:
            start, prose = self._finished(start, self._body, self._format.opening.read)
            yield start, prose
        while start < len(self._source):
            start, prose = self._finished(start, self._cut_after(start), self._read)
            yield start, prose

    def _finished(self, start: int, end: int, read: Read) -> tuple[int, Prose]:
        """Read a section, extending it until its prose is finished. Return its end and prose."""
        stride = 1
        while True:
            prose = read(self._source[start:end], self._own)
            if not prose.unfinished or end == len(self._source):
                return end, prose
            for _ in range(stride):
                end = self._cut_after(end)
            stride *= 2  # doubling keeps the total time linear

    def _cut_after(self, position: int) -> int:
        boundary = self._format.boundary and self._format.boundary.search(self._searched, position)
        return boundary.end() if boundary else len(self._source)
